using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Constraints;

/// <summary>Linear rows that may fail only in scenarios of a sample that weigh no more than a budget.</summary>
internal sealed record SampledChance(ConstraintSample Source, double Budget)
{
    /// <summary>How far rounding may move a decision: outright, and as a share of its size.</summary>
    private const double AbsoluteRounding = 1e-9, RelativeRounding = 5e-8;

    /// <summary>The excess that the widest stand-in overlooks, in standard deviations of the worst row.</summary>
    private const double SpreadLeeway = 1e-3;

    private readonly double[] largest = new double[Source.Weights.Length], taken = new double[Source.Weights.Length];
    private readonly int[] owners = new int[Source.Weights.Length];
    private double[]? scales;

    /// <summary>Whether any scenario may fail. If none may, the constraint is convex.</summary>
    public bool AllowsFailure => Source.Weights.Min() <= Budget * (1 + UpperTail.Rounding);

    /// <summary>The excess of each row that is rounding error at a decision, which the source was moved to.</summary>
    public static double[] Tolerances(ConstraintSample source, double[] decision) =>
    [
        .. source.Tables.Select(table => table.Slopes.Zip(table.Columns, (slopes, column) =>
            slopes.Average(Math.Abs) * (AbsoluteRounding + (RelativeRounding * Math.Abs(decision[column])))).Sum()),
    ];

    /// <summary>The weight of the scenarios that a decision fails in.</summary>
    public double Failures(CostFunction cost, double[] decision, Workers workers)
    {
        Source.Move(cost, decision, workers);
        var tolerances = Tolerances(Source, decision);
        return Enumerable.Range(0, largest.Length)
            .Where(j => Source.Tables.Where((table, row) => table.Values[j] > tolerances[row]).Any())
            .Sum(j => Source.Weights[j]);
    }

    /// <summary>
    /// The cautious convex stand-in of Nemirovski and Shapiro (2006): the worst row's CVaR at the budget.
    /// </summary>
    public SampledConstraint Cvar() => new Surrogate(this, Source.Weights, Budget);

    /// <summary>The rows hold in each scenario that keeps some weight.</summary>
    public SampledConstraint Keeping(double[] weights) => new Surrogate(this, weights, 0);

    /// <summary>
    /// A convex stand-in that gives up the scenarios that are worst where the source was last moved to. Of the budget,
    /// it keeps a share back, and the mean of the worst row over twice that must hold. At a share of 0, every scenario
    /// that is left must.
    /// </summary>
    public SampledConstraint Around(double share)
    {
        Combine();
        var kept = (double[])[.. Source.Weights];
        var left = (1 - share) * Budget * (1 + UpperTail.Rounding);
        var threshold = UpperTail.Threshold(largest, kept, (1 - share) * Budget);
        foreach (var tied in (bool[])[false, true])
        {
            for (var j = 0; j < kept.Length; j++)
            {
                if ((tied ? largest[j] == threshold : largest[j] > threshold) && kept[j] <= left)
                {
                    left = left - kept[j];
                    kept[j] = 0;
                }
            }
        }

        return new Surrogate(this, kept, Math.Min(2 * share * Budget, 0.99 * kept.Sum()))
        {
            Leeway = share * SpreadLeeway * Math.Sqrt(Moments.Of(largest, Source.Weights).Variance),
        };
    }

    /// <summary>Finds each scenario's worst row, with each row in units of its largest mean slope.</summary>
    private void Combine()
    {
        scales ??= Array.ConvertAll(
            Source.Tables,
            table => table.Slopes.Select(slopes => slopes.Average(Math.Abs)).Append(0).Max() is var size and > 0
                ? 1 / size
                : 1);
        Kernels.Rescale(Source.Tables[0].Values, scales[0], 0, largest);
        Array.Clear(owners);
        for (var row = 1; row < scales.Length; row++)
        {
            var values = Source.Tables[row].Values;
            var scale = scales[row];
            for (var j = 0; j < values.Length; j++)
            {
                if (scale * values[j] > largest[j])
                {
                    largest[j] = scale * values[j];
                    owners[j] = row;
                }
            }
        }
    }

    /// <summary>
    /// The mean of the worst row over the worst share of some weights; at a share of 0, each row's worst.
    /// </summary>
    private sealed record Surrogate(SampledChance Chance, double[] Weights, double Share)
        : SampledConstraint(Chance.Source)
    {
        public override IReadOnlyList<Reading> Read(CostFunction cost, double[] decision, Workers workers)
        {
            if (Share == 0)
            {
                return [.. Source.Tables.Select(table => Worst(table, decision)).OrderByDescending(each => each.Value)];
            }

            Chance.Combine();
            var taken = UpperTail.Take(Chance.largest, Weights, Share, Chance.taken);
            var slope = new double[decision.Length];
            for (var j = 0; j < taken.Length; j++)
            {
                if (taken[j] > 0)
                {
                    var table = Source.Tables[Chance.owners[j]];
                    var part = taken[j] * Chance.scales![Chance.owners[j]];
                    for (var index = 0; index < table.Columns.Length; index++)
                    {
                        slope[table.Columns[index]] += part / Share * table.Slopes[index][j];
                    }
                }
            }

            return [new Reading(Kernels.Dot(taken, Chance.largest) / Share, slope, [], Share)];
        }

        private Reading Worst(LossTable table, double[] decision)
        {
            var worst = 0;
            var value = double.NegativeInfinity;
            var slope = new double[decision.Length];
            for (var j = 0; j < Weights.Length; j++)
            {
                (worst, value) = table.Values[j] > value && Weights[j] > 0 ? (j, table.Values[j]) : (worst, value);
            }

            foreach (var (index, column) in table.Columns.Index())
            {
                slope[column] = table.Slopes[index][worst];
            }

            return new Reading(value, slope, [], 0);
        }
    }
}
