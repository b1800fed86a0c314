using System.Numerics;
using System.Runtime.InteropServices;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>The inverse of a basis, held whole and by columns.</summary>
/// <remarks>
/// Up to about a thousand rows this beats a sparse factorisation: every solve is a few vector operations with no
/// indirection, and an update touches only the columns in which the pivot row is not zero.
/// </remarks>
internal sealed unsafe class BasisInverse(int rows)
{
    // The extra cache line keeps a row's entries from sharing cache sets.
    private readonly int stride = Block.Pad(rows) | Block.Padding;
    private readonly double[] entries = new double[rows * (Block.Pad(rows) | Block.Padding)];

    /// <summary>The columns that have been updated since the last copy.</summary>
    private readonly bool[] changed = new bool[rows];

    public ReadOnlySpan<double> Column(int column) => entries.AsSpan(column * stride, Block.Pad(rows));

    /// <summary>Becomes the inverse of -I, the basis of all the rows.</summary>
    public void Reset()
    {
        Array.Clear(entries);
        for (var row = 0; row < rows; row++)
        {
            entries[(row * stride) + row] = -1;
        }
    }

    /// <param name="other">The inverse to become.</param>
    /// <param name="wasEqual">
    /// Whether the two were equal at the last copy, so that only the changes need undoing.
    /// </param>
    public void CopyFrom(BasisInverse other, bool wasEqual)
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

    public void Set(int row, int column, double value) =>
        (entries[(column * stride) + row], changed[column]) = (value, true);

    public void ReadRow(int row, PackedVector result)
    {
        fixed (double* source = entries, values = result.Values)
        {
            var entry = source + row;
            for (var column = 0; column < rows; column++, entry += stride)
            {
                values[column] = *entry;
            }
        }

        result.Pack();
    }

    /// <summary>Adds a multiple of one column to a padded vector.</summary>
    public void AddColumn(int column, double multiple, Span<double> sum)
    {
        var source = MemoryMarshal.Cast<double, Vector<double>>(Column(column));
        var target = MemoryMarshal.Cast<double, Vector<double>>(sum)[..source.Length];
        var scale = new Vector<double>(multiple);
        for (var i = 0; i < source.Length; i++)
        {
            target[i] = Vector.MultiplyAddEstimate(scale, source[i], target[i]);
        }
    }

    /// <summary>Multiplies one row of a sparse matrix, taken as a column.</summary>
    public void Solve(SparseMatrix columns, int column, PackedVector result)
    {
        Array.Clear(result.Values);
        for (var p = columns.Starts[column]; p < columns.Starts[column + 1]; p++)
        {
            AddColumn(columns.Indices[p], columns.Values[p], result.Values);
        }

        result.Pack();
    }

    /// <summary>Subtracts an outer product, and on the way multiplies the old inverse by the row.</summary>
    /// <param name="column">The product's left factor.</param>
    /// <param name="row">Its right factor.</param>
    /// <param name="image">Gets the old inverse times the row, at least wherever the column is not zero.</param>
    public void Update(PackedVector column, PackedVector row, double[] image)
    {
        Array.Clear(image);
        var (nonzeros, length) = (column.Indices.Length, Block.Pad(rows));
        fixed (double* all = entries, left = column.Values, sums = image)
        fixed (int* places = column.Indices)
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
                        var (i, old) = (places[p], target[places[p]]);
                        (sums[i], target[i]) = (sums[i] + (scale * old), old - (scale * left[i]));
                    }

                    continue;
                }

                var (plus, minus) = (new Vector<double>(scale), new Vector<double>(-scale));
                for (nint i = 0; i < length; i += Vector<double>.Count)
                {
                    var old = Vector.Load(target + i);
                    Vector.MultiplyAddEstimate(plus, old, Vector.Load(sums + i)).Store(sums + i);
                    Vector.MultiplyAddEstimate(minus, Vector.Load(left + i), old).Store(target + i);
                }
            }
        }
    }
}
