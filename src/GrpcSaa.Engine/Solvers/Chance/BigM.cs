using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Solvers.Chance;

/// <summary>
/// The sampled chance constraints as an integer program over a region, with a binary variable for each scenario that
/// may fail. A row's big-M is the most by which it can fail anywhere in the region.
/// </summary>
internal sealed class BigM
{
    /// <summary>Up to this many rows get a linear program each, after the cheap bounds.</summary>
    private const int MostSolved = 1500;

    /// <summary>The quantile cuts of a row to bound it by.</summary>
    private const int LatestCuts = 4;

    /// <summary>The share by which a linear program's bound on a row is widened against rounding.</summary>
    private const double Margin = 1e-9;

    private readonly ChanceRegion region;
    private readonly List<(OpenScenarios Open, LossTable Row, List<(int Scenario, double Excess)> Failures)> rows;
    private readonly Dictionary<(SampledChance, int), int> binaries = [];

    public BigM(ChanceRegion region)
    {
        this.region = region;
        rows = [.. region.Open.SelectMany(open => open.Rows, (open, row) => (open, row, Estimate(open, row)))];
    }

    /// <summary>The scenarios that may fail.</summary>
    public int Choices =>
        rows.SelectMany(each => each.Failures, (each, one) => (each.Open, one.Scenario)).Distinct().Count();

    /// <summary>The decisions that have a random coefficient in a row that may fail.</summary>
    public int[] RandomColumns =>
    [
        .. rows.Where(each => each.Failures.Count > 0 && !HasCertainSlope(each.Row))
            .SelectMany(each => each.Row.Columns).Distinct(),
    ];

    public static bool HasCertainSlope(LossTable row) =>
        Array.TrueForAll(row.Slopes, slopes => !slopes.AsSpan().ContainsAnyExcept(slopes[0]));

    /// <param name="unbounded">A row that can fail by any amount, if that is why there is no program.</param>
    public LinearProgram? Formulate(out (SampledChance Chance, LossTable Row) unbounded)
    {
        var builder = region.Describe();
        var refines = rows.Sum(each => each.Failures.Count) <= MostSolved;
        foreach (var (open, row, failures) in rows)
        {
            var kept = Refine(row, failures, refines);
            unbounded = (open.Chance, row);
            if (kept.Exists(each => !(each.Excess < LinearProgram.LargestCoefficient * Size(row, each.Scenario))))
            {
                return null;
            }

            foreach (var (scenario, _) in kept.Where(each => !binaries.ContainsKey((open.Chance, each.Scenario))))
            {
                var isAffordable = open.Chance.Source.Weights[scenario] <= open.Budget;
                binaries[(open.Chance, scenario)] = builder.AddColumn(0, 0, isAffordable ? 1 : 0, isInteger: true);
            }

            if (HasCertainSlope(row) && kept.Count > 0)
            {
                AddStairs(builder, open.Chance, row, kept);
                continue;
            }

            foreach (var (scenario, excess) in kept)
            {
                builder.Matrix.Add(binaries[(open.Chance, scenario)], -excess / Size(row, scenario));
                EndRow(builder, row, scenario);
            }
        }

        foreach (var (chance, _, budget) in region.Open)
        {
            var own = binaries.Where(each => ReferenceEquals(each.Key.Item1, chance)).ToList();
            var unit = own.Select(each => chance.Source.Weights[each.Key.Item2]).DefaultIfEmpty(1).Average();
            own.ForEach(each => builder.Matrix.Add(each.Value, chance.Source.Weights[each.Key.Item2] / unit));
            builder.EndRow(double.NegativeInfinity, budget / unit);
        }

        unbounded = default;
        return builder.Build();
    }

    /// <summary>The weights of the scenarios that a solution of the program does not give up.</summary>
    public double[] Kept(SampledChance chance, double[] values)
    {
        var kept = (double[])[.. chance.Source.Weights];
        var open = region.Open.First(each => ReferenceEquals(each.Chance, chance));
        foreach (var ((_, scenario), column) in binaries.Where(each => ReferenceEquals(each.Key.Item1, chance)))
        {
            kept[scenario] = values[column] > 0.5 ? 0 : kept[scenario];
        }

        // Of the scenarios that the box decides, those that fail at one of its points fail at all.
        foreach (var scenario in Enumerable.Range(0, kept.Length).Except(open.Scenarios))
        {
            var fails = open.Rows.Any(row => row.Constants![scenario] + row.Columns.Select((column, index) =>
                row.Slopes[index][scenario]
                    * Math.Clamp(values[column], region.Box.Lower[column], region.Box.Upper[column]))
                .Sum() > OpenScenarios.SureFailure / 2 * (1 + Math.Abs(row.Constants[scenario])));
            kept[scenario] = fails ? 0 : kept[scenario];
        }

        return kept;
    }

    private static double Size(LossTable row, int scenario) =>
        row.Slopes.Select(slopes => Math.Abs(slopes[scenario])).Append(0).Max() is var size and > 0 ? size : 1;

    private static void EndRow(LinearProgram.Builder builder, LossTable row, int scenario)
    {
        var slope = new double[row.Columns.Length];
        row.Gather(scenario, slope);
        builder.Matrix.AddNonzeros(row.Columns, slope, 1 / Size(row, scenario));
        builder.EndRow(double.NegativeInfinity, -row.Constants![scenario] / Size(row, scenario));
    }

    /// <summary>
    /// The extended formulation of Luedtke, Ahmed and Nemhauser (2010), for a row whose constant alone is random: one
    /// row, relaxed a step further for each scenario that is given up in order.
    /// </summary>
    private void AddStairs(
        LinearProgram.Builder builder, SampledChance chance, LossTable row,
        List<(int Scenario, double Excess)> failures)
    {
        var order = failures.OrderByDescending(each => row.Constants![each.Scenario]).ToList();
        var steps = order.ConvertAll(_ => builder.AddColumn(0, 0, 1));
        foreach (var (index, (scenario, _)) in order.Index())
        {
            foreach (var above in steps.GetRange(Math.Max(0, index - 1), Math.Min(1, index))
                .Append(binaries[(chance, scenario)]))
            {
                builder.Matrix.Add(steps[index], 1);
                builder.Matrix.Add(above, -1);
                builder.EndRow(double.NegativeInfinity, 0);
            }
        }

        foreach (var (index, (scenario, excess)) in order.Index())
        {
            var rise = index + 1 < order.Count
                ? row.Constants![scenario] - row.Constants[order[index + 1].Scenario]
                : excess;
            builder.Matrix.Add(steps[index], -rise / Size(row, scenario));
        }

        EndRow(builder, row, order[0].Scenario);
    }

    /// <summary>Bounds a row in each open scenario by the box and by one quantile cut at a time.</summary>
    private List<(int Scenario, double Excess)> Estimate(OpenScenarios open, LossTable row)
    {
        var ((lower, upper), slope) = (region.Box.Of(row), new double[row.Columns.Length]);
        var cuts = region.Cuts.Where(cut => cut.Row == row).TakeLast(LatestCuts).ToList();
        var failures = new List<(int, double)>();
        foreach (var scenario in open.Scenarios)
        {
            row.Gather(scenario, slope);
            var most = BoxBound.Most(slope, 1, lower, upper);
            foreach (var cut in cuts)
            {
                most = Math.Min(most, BoxBound.Most(slope, cut.Slope, cut.Limit, lower, upper));
            }

            if (row.Constants![scenario] + most is var excess
                && excess > Tolerances.RelativeRounding * Math.Abs(row.Constants[scenario]))
            {
                failures.Add((scenario, excess));
            }
        }

        return failures;
    }

    private List<(int Scenario, double Excess)> Refine(
        LossTable row, List<(int Scenario, double Excess)> failures, bool refinesAll)
    {
        var slope = new double[row.Columns.Length];
        var isCertain = HasCertainSlope(row);
        var most = (double?)null;
        return failures.ConvertAll(Lower).FindAll(each => each.Excess > 0);

        (int Scenario, double Excess) Lower((int Scenario, double Excess) failure)
        {
            if (!refinesAll && !isCertain && double.IsFinite(failure.Excess))
            {
                return failure;
            }

            row.Gather(failure.Scenario, slope);
            most = isCertain && most is not null ? most : region.Most(row.Columns, slope);
            var excess = row.Constants![failure.Scenario] + most + (Margin * Math.Abs(most ?? 0));
            return (failure.Scenario, Math.Min(failure.Excess, excess ?? failure.Excess));
        }
    }
}
