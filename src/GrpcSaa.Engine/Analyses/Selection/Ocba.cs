using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Analyses.Selection;

/// <summary>
/// The optimal computing budget allocation of Chen, Lin, Yücesan and Chick (2000). As its formulas assume, each
/// contender has scenarios of its own.
/// </summary>
internal sealed class Ocba(Experiment experiment, IReadOnlyList<Contender> contenders, long budget) : ISelector
{
    public const int FewestForEach = 2 * FirstBatches;

    /// <summary>The batches that each contender gets at first, and on average in the end.</summary>
    private const int FirstBatches = 10, UsualBatches = 100;

    /// <summary>Each step adds this share to what has been spent.</summary>
    private const double Step = 0.1;

    /// <summary>The least squared difference from the leader's mean, in units of the largest variance.</summary>
    private const double LeastSquaredDifference = 1e-12;

    /// <summary>A standard deviation below this share of the mean is rounding error.</summary>
    private const double NoSpread = 1e-12;

    private readonly int batch = (int)Math.Clamp(budget / contenders.Count / UsualBatches, 1, Design.LargestSample);
    private readonly List<Entry> entries = [];
    private long spent;

    /// <summary>What the probes of the contenders found.</summary>
    public TailFindings Tails { get; init; } = new([]);

    public bool IsExact => experiment.Randomness.Scenarios <= Math.Min(budget / contenders.Count, int.MaxValue);

    public Choice? Choose(Action<Choice> interim)
    {
        var feasible = contenders.Where(each => each.IsFeasible).ToList();
        if (IsExact)
        {
            feasible.ForEach(each => each.EvaluateExactly(experiment));
            return contenders.MinBy(each => each.Mean) is { IsFeasible: true } best
                ? new Choice(best, Verdict.Exact) { Indifference = 0, Probability = 1 }
                : null;
        }

        // 1. Give each contender a few batches.
        if (spent == 0)
        {
            entries.AddRange(feasible.Select((each, index) =>
                new Entry(each, RiskThreshold.Fit(experiment, each.Decision, budget / contenders.Count, 1), index)));
            Observe([.. entries.Select(_ => FirstBatches)]);
        }

        while (true)
        {
            entries.RemoveAll(entry => !entry.Contender.IsFeasible);
            if (entries.MinBy(entry => entry.Means.Mean) is not { } leader)
            {
                return null;
            }

            // 2. Stop once the budget is spent.
            var variances = Variances();
            var choice = new Choice(leader.Contender, Verdict.LimitReached)
            {
                Probability = Probability(leader, variances),
                Warnings = [.. Warnings()],
            };
            var more = (int)Math.Min((budget / batch) - spent, Math.Ceiling(Step * spent));
            if (more <= 0 || entries.Count == 1)
            {
                return choice with { Verdict = Verdict.NoGuarantee };
            }

            // 3. Spend a little more, on those that are furthest below their optimal shares.
            interim(choice);
            Observe(Allocate(Shares(leader, variances), more));
        }
    }

    /// <summary>
    /// A contender that has not varied yet may still, so it counts as if one batch had strayed as others do.
    /// </summary>
    private double[] Variances()
    {
        var largest = entries.Max(entry => entry.LacksVariation ? 0 : entry.Means.SampleVariance);
        return
        [
            .. entries.Select(each => each.LacksVariation ? largest / each.Means.Weight : each.Means.SampleVariance),
        ];
    }

    /// <summary>N(i) is in proportion to (σ(i) / δ(i))², and N(b) = σ(b) √(Σ N(i)² / σ(i)²).</summary>
    private double[] Shares(Entry leader, double[] variances)
    {
        if (variances.Max() is not (> 0 and var largest))
        {
            return [.. entries.Select(_ => 1.0)];
        }

        // In units of the largest variance, in which a tie has a large share and not an infinite one.
        var squares = entries.ConvertAll(
            entry => Math.Max(LeastSquaredDifference, Math.Pow(entry.Means.Mean - leader.Means.Mean, 2) / largest));
        var shares = entries.Select((entry, i) => entry == leader ? 0 : variances[i] / largest / squares[i]).ToArray();
        var best = entries.IndexOf(leader);
        shares[best] = Math.Sqrt(variances[best] / largest * shares.Zip(squares, (n, square) => n / square).Sum());
        return shares;
    }

    private int[] Allocate(double[] shares, int more)
    {
        var total = entries.Sum(entry => entry.Means.Weight) + more;
        var sum = shares.Sum();
        var counts = new int[entries.Count];
        var surplus = new PriorityQueue<int, double>(
            entries.Select((entry, i) => (i, entry.Means.Weight - (total * shares[i] / sum))));
        for (; more > 0 && surplus.TryDequeue(out var neediest, out var lead); more--)
        {
            counts[neediest]++;
            surplus.Enqueue(neediest, lead + 1);
        }

        return counts;
    }

    private void Observe(int[] counts)
    {
        var found = experiment.Step([batch, spent, counts], () => entries.Zip(counts, Evaluate).ToArray());
        foreach (var (entry, costs) in entries.Zip(found))
        {
            entry.Contender.Record(costs);
            entry.Means += costs.Batches.Moments;
        }

        spent += counts.Sum();

        BatchCosts Evaluate(Entry entry, int count)
        {
            experiment.Report("spending the budget", spent * batch, budget);
            var costs = new BatchCosts();
            if (count > 0)
            {
                costs.Take(experiment, entry.Decision, Enumerable.Range((int)entry.Means.Weight, count)
                    .Select(index => experiment.Sampler.Draw(batch, Purpose.Allocation, entry.Stream, index)));
            }

            return costs;
        }
    }

    /// <summary>The product of the chances that the leader beats each rival. Null if nothing has varied.</summary>
    private double? Probability(Entry leader, double[] variances)
    {
        var own = variances[entries.IndexOf(leader)] / leader.Means.Weight;
        return entries.Count > 1 && own == 0 ? null : entries.Select((rival, i) => rival == leader ? 1 : StudentT.CDF(
                0,
                Math.Sqrt(own + (variances[i] / rival.Means.Weight)),
                Math.Min(leader.Means.Weight, rival.Means.Weight) - 1,
                rival.Means.Mean - leader.Means.Mean))
            .Aggregate((product, chance) => product * chance);
    }

    private IEnumerable<string> Warnings()
    {
        var fewest = entries.Min(entry => entry.Contender.Samples);
        string?[] own =
        [
            !Tails.IsComplete && entries.Exists(each => each.LacksVariation)
                ? Caveats.NoVariation("A decision's objective", fewest)
                : null,
            SelectionOptions.ThinTail(experiment.Program, fewest),
        ];
        return Tails.RareOutcomes(experiment.Randomness, fewest).Concat(own.OfType<string>());
    }

    /// <summary>A contender with its CVaR threshold, its own stream of scenarios, and its batches' means.</summary>
    private sealed record Entry(Contender Contender, double[] Decision, int Stream)
    {
        public Moments Means { get; set; }

        public bool LacksVariation => Math.Sqrt(Means.SampleVariance) <= NoSpread * Math.Abs(Means.Mean);
    }
}
