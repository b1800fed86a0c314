using System.Numerics.Tensors;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>A basis with its inverse and its duals: all that stays the same when only limits change.</summary>
internal sealed class SimplexBasis(ScaledProgram program)
{
    /// <summary>An exchange whose pivot is smaller than this makes a basis that is as good as singular.</summary>
    private const double SmallestPivot = 1e-9;

    private readonly double[] image = new double[Block.Pad(program.Rows)];

    public BasisInverse Inverse { get; } = new(program.Rows);

    /// <summary>The place that is basic in each row.</summary>
    public int[] Basic { get; } = new int[program.Rows];

    /// <summary>The row in which each place is basic, or -1.</summary>
    public int[] Positions { get; } = new int[program.Variables];

    public BasisStatus[] Statuses { get; } = new BasisStatus[program.Variables];

    /// <summary>The reduced cost of each place. That of a row is its dual value.</summary>
    public double[] Duals { get; } = new double[Block.Pad(program.Variables)];

    /// <summary>
    /// The reduced costs under slightly perturbed costs, which break the ties that could make pivots cycle.
    /// </summary>
    public double[] Perturbed { get; } = new double[Block.Pad(program.Variables)];

    /// <summary>
    /// The squared length of each row of the inverse: the steepest edges of Forrest and Goldfarb (1992).
    /// </summary>
    public double[] Weights { get; } = new double[Block.Pad(program.Rows)];

    /// <summary>A row of the inverse.</summary>
    public PackedVector Row { get; } = new(program.Rows);

    /// <summary>The inverse times a column of the program.</summary>
    public PackedVector Column { get; } = new(program.Rows);

    /// <summary>Relative to a typical cost. The check at the end of a solve uses the true costs.</summary>
    public static double Perturbation(int variable) =>
        1e-8 * (1 + ((Kernels.Mix(Kernels.Mix(0, (ulong)variable), 0) >> 11) / (double)(1L << 53)));

    /// <summary>Inverts a basis afresh.</summary>
    /// <returns>False if it is singular, which leaves this one unusable.</returns>
    public bool Load(ReadOnlySpan<BasisStatus> statuses)
    {
        statuses.CopyTo(Statuses);
        var columns = program.Variables - program.Rows;
        Inverse.Reset();
        Array.Fill(Positions, -1);
        for (var row = 0; row < program.Rows; row++)
        {
            (Basic[row], Positions[columns + row]) = (columns + row, row);
        }

        for (var variable = 0; variable < columns; variable++)
        {
            if (Statuses[variable] == BasisStatus.Basic && !BringIn(variable))
            {
                return false;
            }
        }

        Price(program.Cost);
        Array.Clear(Weights);
        for (var row = 0; row < program.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(Inverse.Column(row), Inverse.Column(row), Weights, Weights);
        }

        for (var variable = 0; variable < program.Variables; variable++)
        {
            var side = Statuses[variable] == BasisStatus.Lower ? 1 : Statuses[variable] == BasisStatus.Upper ? -1 : 0;
            Perturbed[variable] = Duals[variable] + (side * Perturbation(variable));
        }

        return Statuses.AsSpan().Count(BasisStatus.Basic) == program.Rows;
    }

    /// <summary>Computes the duals of some scaled costs from the inverse.</summary>
    public void Price(double[] costs)
    {
        for (var row = 0; row < program.Rows; row++)
        {
            Column.Values[row] = costs[Basic[row]];
        }

        for (var row = 0; row < program.Rows; row++)
        {
            Row.Values[row] = Kernels.Dot(Inverse.Column(row), Column.Values);
        }

        Row.Pack();
        costs.CopyTo(Duals, 0);
        Pricing.Combine(program.ByRow, Row, -1, Duals);
    }

    /// <inheritdoc cref="BasisInverse.CopyFrom"/>
    public void CopyFrom(SimplexBasis other, bool wasEqual = false)
    {
        Inverse.CopyFrom(other.Inverse, wasEqual);
        other.Basic.CopyTo(Basic, 0);
        other.Positions.CopyTo(Positions, 0);
        other.Statuses.CopyTo(Statuses, 0);
        other.Duals.CopyTo(Duals, 0);
        other.Perturbed.CopyTo(Perturbed, 0);
        other.Weights.CopyTo(Weights, 0);
    }

    /// <summary>
    /// Makes a place basic in a row, given <see cref="Row"/> and <see cref="Column"/>. It spoils the latter.
    /// </summary>
    public void Exchange(int row, int variable)
    {
        var (column, weights, pivot) = (Column.Values, Weights, Column.Values[row]);
        var length = Kernels.Dot(Row.Values, Row.Values);
        foreach (var i in Column.Indices)
        {
            column[i] *= 1 / pivot;
        }

        column[row] = 1 - (1 / pivot);
        Inverse.Update(Column, Row, image);
        foreach (var i in Column.Indices)
        {
            weights[i] = double.MaxNative(1e-4, weights[i] + (column[i] * ((column[i] * length) - (2 * image[i]))));
        }

        weights[row] = length / (pivot * pivot);
        (Positions[Basic[row]], Positions[variable], Basic[row]) = (-1, row, variable);
    }

    /// <summary>
    /// Takes in a basic row whose entries have changed. That changes only its own row of the inverse.
    /// </summary>
    public void Refresh(int row)
    {
        var (matrix, position) = (program.ByRow, Positions[program.Variables - program.Rows + row]);
        var length = 0.0;
        for (var column = 0; column < program.Rows; column++)
        {
            var old = Inverse.Column(column);
            var sum = column == row ? -1.0 : 0;
            for (var entry = matrix.Starts[row]; entry < matrix.Starts[row + 1] - 1; entry++)
            {
                sum += Positions[matrix.Indices[entry]] is >= 0 and var other ? matrix.Values[entry] * old[other] : 0;
            }

            Inverse.Set(position, column, sum);
            length += sum * sum;
        }

        Weights[position] = length;
    }

    /// <summary>Pivots a variable in, in place of the row with the largest entry among those that must leave.</summary>
    private bool BringIn(int variable)
    {
        Inverse.Solve(program.ByColumn, variable, Column);
        var (chosen, largest) = (-1, SmallestPivot);
        foreach (var row in Column.Indices)
        {
            if (Statuses[Basic[row]] != BasisStatus.Basic && Math.Abs(Column.Values[row]) > largest)
            {
                (chosen, largest) = (row, Math.Abs(Column.Values[row]));
            }
        }

        if (chosen >= 0)
        {
            Inverse.ReadRow(chosen, Row);
            Exchange(chosen, variable);
        }

        return chosen >= 0;
    }
}
