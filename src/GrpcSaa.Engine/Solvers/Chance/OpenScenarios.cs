using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Solvers.Chance;

/// <summary>Limits on each decision.</summary>
internal sealed record Box(double[] Lower, double[] Upper)
{
    /// <summary>The limits on the decisions of one row.</summary>
    public Box Of(LossTable row) =>
        new(Array.ConvertAll(row.Columns, column => Lower[column]),
            Array.ConvertAll(row.Columns, column => Upper[column]));
}

/// <summary>Slope · x ≤ Limit, over the decisions of one row of a chance constraint.</summary>
internal sealed record QuantileCut(LossTable Row, double[] Slope, double Limit);

/// <summary>The scenarios of a chance constraint that some decisions of a box fail in and others may not.</summary>
/// <param name="Chance">The constraint.</param>
/// <param name="Scenarios">The indices of the open scenarios.</param>
/// <param name="Budget">What is left for them, after the scenarios that the whole box fails in.</param>
internal sealed record OpenScenarios(SampledChance Chance, int[] Scenarios, double Budget)
{
    /// <summary>A row surely fails where its excess passes this, relative to its constant.</summary>
    public const double SureFailure = 1e-9;

    public LossTable[] Rows => Chance.Source.Tables;

    /// <summary>Whether the box fails too often.</summary>
    public bool IsOverdrawn => Budget < 0;

    public static OpenScenarios Of(SampledChance chance) => new(
        chance, [.. Enumerable.Range(0, chance.Source.Weights.Length)], chance.Budget * (1 + UpperTail.Rounding));

    /// <summary>What is left open in a smaller box.</summary>
    public OpenScenarios Within(Box box)
    {
        var fails = new bool[Scenarios.Length];
        var mayFail = new bool[Scenarios.Length];
        foreach (var row in Rows)
        {
            var ((lower, upper), slope) = (box.Of(row), new double[row.Columns.Length]);
            for (var index = 0; index < Scenarios.Length; index++)
            {
                row.Gather(Scenarios[index], slope);
                var constant = row.Constants![Scenarios[index]];
                fails[index] |=
                    constant - BoxBound.Most(slope, -1, lower, upper) > SureFailure * (1 + Math.Abs(constant));
                mayFail[index] |= constant + BoxBound.Most(slope, 1, lower, upper) > 0;
            }
        }

        var spent = Scenarios.Where((_, index) => fails[index]).Sum(j => Chance.Source.Weights[j]);
        return new(Chance, [.. Scenarios.Where((_, index) => mayFail[index] && !fails[index])], Budget - spent);
    }

    /// <summary>
    /// The quantile cut of Luedtke (2014) along a row's slope in the scenarios that are about to fail at a point. Each
    /// scenario that holds limits that direction, and only the budget's worth of those limits can be given up.
    /// </summary>
    /// <returns>Null if it limits nothing.</returns>
    public QuantileCut? Cut(LossTable row, Box box, double[] point)
    {
        var weights = Array.ConvertAll(Scenarios, j => Chance.Source.Weights[j]);
        if (weights.Sum() <= Budget)
        {
            return null;
        }

        var ((lower, upper), slope) = (box.Of(row), new double[row.Columns.Length]);
        var values = new double[Scenarios.Length];
        var local = Array.ConvertAll(row.Columns, column => point[column]);
        for (var index = 0; index < values.Length; index++)
        {
            row.Gather(Scenarios[index], slope);
            values[index] = row.Constants![Scenarios[index]] + Kernels.Dot(slope, local);
        }

        var low = UpperTail.Threshold(values, weights, 1.1 * Budget);
        var high = UpperTail.Threshold(values, weights, 0.9 * Budget);
        var near = Scenarios.Where((_, index) => values[index] >= low && values[index] <= high).ToList();
        var direction =
            Array.ConvertAll(row.Slopes, slopes => slopes[near[0]] + near.Average(j => slopes[j] - slopes[near[0]]));
        for (var index = 0; index < values.Length; index++)
        {
            row.Gather(Scenarios[index], slope);
            values[index] = -BoxBound.Most(direction, slope, -row.Constants![Scenarios[index]], lower, upper);
        }

        return -UpperTail.Threshold(values, weights, Budget) is var limit && double.IsFinite(limit)
            && Kernels.Magnitude(direction) > 0
            ? new QuantileCut(row, direction, limit)
            : null;
    }
}
