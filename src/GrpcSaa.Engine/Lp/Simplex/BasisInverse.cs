using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>The inverse of a basis, held whole and by columns.</summary>
/// <remarks>
/// Up to about a thousand rows this beats a sparse factorisation: every solve is a few vector operations with no
/// indirection, and an update touches only the columns in which the pivot row is not zero.
/// </remarks>
internal readonly unsafe struct BasisInverse(ScaledProgram program) : IBasisFactor<BasisInverse>
{
    /// <summary>Past this many rows, HiGHS with its sparse factorisation is faster.</summary>
    public const int MostRows = 1500;

    private readonly int rows = program.Rows;

    // The extra cache line keeps a row's entries from sharing cache sets.
    private readonly int stride = Block.Pad(program.Rows) | Block.Padding;
    private readonly double[] entries = new double[program.Rows * (Block.Pad(program.Rows) | Block.Padding)];

    /// <summary>The columns that have been updated since the last copy.</summary>
    private readonly bool[] changed = new bool[program.Rows];

    public static BasisInverse Create(ScaledProgram program) => new(program);

    public ReadOnlySpan<double> Column(int column) => entries.AsSpan(column * stride, Block.Pad(rows));

    public void Reset()
    {
        Array.Clear(entries);
        for (var row = 0; row < rows; row++)
        {
            entries[(row * stride) + row] = -1;
        }
    }

    public void CopyFrom(in BasisInverse other, bool wasEqual)
    {
        for (var column = 0; column < rows; column++)
        {
            if (changed[column] || !wasEqual)
            {
                other.Column(column).CopyTo(entries.AsSpan(column * stride));
            }
        }

        Array.Clear(changed);
    }

    public void ForwardSolve(SparseMatrix columns, int column, PackedVector result)
    {
        Array.Clear(result.Values);
        for (var p = columns.Starts[column]; p < columns.Starts[column + 1]; p++)
        {
            AddColumn(columns.Indices[p], columns.Values[p], result.Values);
        }

        result.Pack();
    }

    public void SubtractForwardSolve(PackedVector rightSide, double[] values)
    {
        foreach (var row in rightSide.Indices)
        {
            AddColumn(row, -rightSide.Values[row], values);
        }
    }

    public void BackwardSolve(int position, PackedVector result)
    {
        fixed (double* source = entries, values = result.Values)
        {
            var entry = source + position;
            for (var column = 0; column < rows; column++, entry += stride)
            {
                values[column] = *entry;
            }
        }

        result.Pack();
    }

    public void BackwardSolve(double[] rightSide, PackedVector result)
    {
        for (var row = 0; row < rows; row++)
        {
            result.Values[row] = Kernels.Dot(Column(row), rightSide);
        }

        result.Pack();
    }

    public void Update(int position, int entering, PackedVector eta, PackedVector row, double[] image)
    {
        Array.Clear(image);
        var nonzeros = eta.Indices.Length;
        var length = Block.Pad(rows);
        fixed (double* all = entries, left = eta.Values, sums = image)
        fixed (int* indices = eta.Indices)
        {
            foreach (var k in row.Indices)
            {
                var target = all + ((nint)k * stride);
                var scale = row.Values[k];
                changed[k] = true;
                if (nonzeros * Vector<double>.Count < length)
                {
                    for (var p = 0; p < nonzeros; p++)
                    {
                        var i = indices[p];
                        var old = target[indices[p]];
                        sums[i] = sums[i] + (scale * old);
                        target[i] = old - (scale * left[i]);
                    }

                    continue;
                }

                var plus = new Vector<double>(scale);
                var minus = new Vector<double>(-scale);
                for (nint i = 0; i < length; i += Vector<double>.Count)
                {
                    var old = Vector.Load(target + i);
                    Vector.MultiplyAddEstimate(plus, old, Vector.Load(sums + i)).Store(sums + i);
                    Vector.MultiplyAddEstimate(minus, Vector.Load(left + i), old).Store(target + i);
                }
            }
        }
    }

    public double UpdateRow(int row, int[] positions)
    {
        var matrix = program.ByRow;
        var position = positions[program.Variables - rows + row];
        var length = 0.0;
        for (var column = 0; column < rows; column++)
        {
            var old = Column(column);
            var sum = column == row ? -1.0 : 0;
            for (var entry = matrix.Starts[row]; entry < matrix.Starts[row + 1] - 1; entry++)
            {
                sum += positions[matrix.Indices[entry]] is >= 0 and var other ? matrix.Values[entry] * old[other] : 0;
            }

            entries[(column * stride) + position] = sum;
            changed[column] = true;
            length += sum * sum;
        }

        return length;
    }

    public void WriteEdgeWeights(double[] weights)
    {
        Array.Clear(weights);
        for (var column = 0; column < rows; column++)
        {
            TensorPrimitives.MultiplyAdd(Column(column), Column(column), weights, weights);
        }
    }

    /// <summary>Adds a multiple of one column to a padded vector.</summary>
    private void AddColumn(int column, double multiple, Span<double> sum)
    {
        var source = MemoryMarshal.Cast<double, Vector<double>>(Column(column));
        var target = MemoryMarshal.Cast<double, Vector<double>>(sum)[..source.Length];
        var scale = new Vector<double>(multiple);
        for (var i = 0; i < source.Length; i++)
        {
            target[i] = Vector.MultiplyAddEstimate(scale, source[i], target[i]);
        }
    }
}
