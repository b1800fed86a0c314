using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>A basis with its factor and its duals: all that stays the same when only limits change.</summary>
internal sealed class SimplexBasis<TFactor>(ScaledProgram program)
    where TFactor : struct, IBasisFactor<TFactor>
{
    /// <summary>An exchange whose pivot is smaller than this makes a basis that is as good as singular.</summary>
    private const double SmallestPivot = 1e-9;

    /// <summary>Keeps an updated edge weight positive in spite of cancellation.</summary>
    private const double SmallestWeight = 1e-4;

    private readonly double[] image = new double[Block.Pad(program.Rows)];
    private TFactor factor = TFactor.Create(program);

    public ref TFactor Factor => ref factor;

    /// <summary>The variable that is basic in each row.</summary>
    public int[] Basic { get; } = new int[program.Rows];

    /// <summary>The row in which each variable is basic, or -1.</summary>
    public int[] Positions { get; } = new int[program.Variables];

    public BasisStatus[] Statuses { get; } = new BasisStatus[program.Variables];

    /// <summary>The reduced cost of each variable. A row's reduced cost is its dual value.</summary>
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

    /// <summary>Factorises a basis afresh.</summary>
    /// <returns>False if it is singular, which leaves this one unusable.</returns>
    public bool Load(ReadOnlySpan<BasisStatus> statuses)
    {
        statuses.CopyTo(Statuses);
        var columns = program.Variables - program.Rows;
        factor.Reset();
        Array.Fill(Positions, -1);
        for (var row = 0; row < program.Rows; row++)
        {
            Basic[row] = columns + row;
            Positions[columns + row] = row;
        }

        for (var variable = 0; variable < columns; variable++)
        {
            if (Statuses[variable] == BasisStatus.Basic && !BringIn(variable))
            {
                return false;
            }
        }

        Price(program.Cost);
        factor.WriteEdgeWeights(Weights);
        for (var variable = 0; variable < program.Variables; variable++)
        {
            var side = Statuses[variable] == BasisStatus.Lower ? 1 : Statuses[variable] == BasisStatus.Upper ? -1 : 0;
            Perturbed[variable] = Duals[variable] + (side * Pricing.Perturbation(variable));
        }

        return Statuses.AsSpan().Count(BasisStatus.Basic) == program.Rows;
    }

    /// <summary>Computes the duals of some scaled costs from the factor.</summary>
    public void Price(double[] costs)
    {
        for (var row = 0; row < program.Rows; row++)
        {
            Column.Values[row] = costs[Basic[row]];
        }

        factor.BackwardSolve(Column.Values, Row);
        costs.CopyTo(Duals, 0);
        Pricing.Combine(program.ByRow, Row, -1, Duals);
    }

    /// <inheritdoc cref="IBasisFactor{TSelf}.CopyFrom"/>
    public void CopyFrom(SimplexBasis<TFactor> other, bool wasEqual = false)
    {
        factor.CopyFrom(in other.factor, wasEqual);
        other.Basic.CopyTo(Basic, 0);
        other.Positions.CopyTo(Positions, 0);
        other.Statuses.CopyTo(Statuses, 0);
        other.Duals.CopyTo(Duals, 0);
        other.Perturbed.CopyTo(Perturbed, 0);
        other.Weights.CopyTo(Weights, 0);
    }

    /// <summary>
    /// Makes a variable basic in a row, given <see cref="Row"/> and <see cref="Column"/>. The column is spoilt.
    /// </summary>
    public void Exchange(int row, int variable)
    {
        var column = Column.Values;
        var weights = Weights;
        var pivot = Column.Values[row];
        var length = Kernels.Dot(Row.Values, Row.Values);
        foreach (var i in Column.Indices)
        {
            column[i] *= 1 / pivot;
        }

        column[row] = 1 - (1 / pivot);
        factor.Update(row, variable, Column, Row, image);
        foreach (var i in Column.Indices)
        {
            var weight = weights[i] + (column[i] * ((column[i] * length) - (2 * image[i])));
            weights[i] = double.MaxNative(SmallestWeight, weight);
        }

        weights[row] = length / (pivot * pivot);
        Positions[Basic[row]] = -1;
        Positions[variable] = row;
        Basic[row] = variable;
    }

    /// <summary>Takes in a basic row whose entries have changed.</summary>
    public void Refresh(int row) =>
        Weights[Positions[program.Variables - program.Rows + row]] = factor.UpdateRow(row, Positions);

    /// <summary>Pivots a variable in, instead of the row with the largest entry among those that must leave.</summary>
    private bool BringIn(int variable)
    {
        factor.ForwardSolve(program.ByColumn, variable, Column);
        var chosen = -1;
        var largest = SmallestPivot;
        foreach (var row in Column.Indices)
        {
            if (Statuses[Basic[row]] != BasisStatus.Basic && Math.Abs(Column.Values[row]) > largest)
            {
                chosen = row;
                largest = Math.Abs(Column.Values[row]);
            }
        }

        if (chosen >= 0)
        {
            factor.BackwardSolve(chosen, Row);
            Exchange(chosen, variable);
        }

        return chosen >= 0;
    }
}
