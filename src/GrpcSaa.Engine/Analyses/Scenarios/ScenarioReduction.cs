using System.Numerics.Tensors;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Analyses.Scenarios;

/// <summary>A few weighted scenarios that stand for many.</summary>
/// <param name="Scenarios">The scenarios that were kept, each with the weight of all that are nearest to it.</param>
/// <param name="Distance">The Wasserstein distance of order 1 between the kept and the original scenarios.</param>
/// <param name="Scales">What each quantity was divided by in the Euclidean distance between two scenarios.</param>
/// <param name="IsComplete">False if the search was stopped early.</param>
internal sealed record ReducedSample(Sample Scenarios, double Distance, double[] Scales, bool IsComplete);

/// <summary>
/// Chooses scenarios by the forward selection of Heitsch and Römisch (2003), and improves the choice by the eager
/// swaps of Schubert and Rousseeuw (2021).
/// </summary>
/// <remarks>
/// Moving each scenario's weight to the nearest one kept is an optimal transport (Dupačová, Gröwe-Kuska and
/// Römisch, 2003), so the distance is exact for any choice. Distances are computed as needed, never as a matrix.
/// </remarks>
internal sealed class ScenarioReduction
{
    public const int MostKept = 10_000;

    /// <summary>The most scenarios times quantities, where each scenario's bookkeeping counts as a few more.</summary>
    public const double MostNumbers = 1 << 25, Bookkeeping = 4;

    /// <summary>The arithmetic of one pass over the candidates. It allows all of 10,000 small scenarios.</summary>
    private const double PassBudget = 1.5e9;

    /// <summary>Swapping ends with a pass that gains less than this share of the distance.</summary>
    private const double SmallGain = 1e-3;

    /// <summary>A swap that gains less than this share of the distance gains only rounding error.</summary>
    private const double SwapRounding = 1e-12;

    private readonly double[][] points;
    private readonly double[] weights, distances, scratch;
    private readonly List<int> kept = [];

    /// <summary>
    /// For each scenario, the positions in <see cref="kept"/> of the two nearest, and their distances.
    /// </summary>
    private readonly int[] nearest, second;
    private readonly double[] toNearest, toSecond;

    private readonly ProgressHandler report;
    private readonly CancellationToken stop;

    private ScenarioReduction(double[][] points, double[] weights, ProgressHandler report, CancellationToken stop)
    {
        this.points = points;
        this.weights = weights;
        this.report = report;
        this.stop = stop;
        var count = weights.Length;
        distances = new double[count];
        scratch = new double[count];
        nearest = new int[count];
        second = new int[count];
        toNearest = [.. Enumerable.Repeat(double.PositiveInfinity, count)];
        toSecond = [.. toNearest];
    }

    private double Distance => Kernels.Dot(weights, toNearest);

    /// <summary>The most scenarios that can be reduced in bounded memory.</summary>
    public static int MostScenarios(int dimension) => (int)(MostNumbers / (dimension + Bookkeeping));

    /// <param name="sample">At most <see cref="MostScenarios"/>.</param>
    /// <param name="count">How many to keep. Fewer are kept if fewer are distinct.</param>
    /// <param name="standardize">Whether to measure each quantity in its standard deviations.</param>
    /// <param name="report">Is told of progress.</param>
    /// <param name="stop">Ends the search with the choice so far.</param>
    public static ReducedSample Run(
        Sample sample, int count, bool standardize, ProgressHandler report, CancellationToken stop)
    {
        // 1. Merge equal scenarios, and put the quantities on one scale.
        var block = sample.ToBlock();
        var all = new FiniteDistribution(
            [.. Enumerable.Range(0, sample.Dimension).Select(row => block.Values[row].ToArray())], [.. block.Weights]);
        double[] scales = [.. all.Columns.Select((_, i) =>
            standardize && Math.Sqrt(all.Variance(i)) is > 0 and var spread ? spread : 1)];
        if (all.Count <= count)
        {
            return new ReducedSample(SampleOf(all), 0, scales, IsComplete: true);
        }

        if (!double.IsFinite(all.Columns.Sum(column => Math.Pow(column.Max() - column.Min(), 2))))
        {
            throw new Failure(FailureKind.NotFinite, "The scenarios are too far apart to measure. Use larger units.");
        }

        var search = new ScenarioReduction(
            [.. all.Columns.Select((column, i) => Array.ConvertAll(column, value => (value - column[0]) / scales[i]))],
            all.Probabilities, report, stop);

        // 2. Add the scenario that helps most until there are enough, and then swap while that helps.
        var candidates = search.Candidates(count);
        search.Select(candidates, count);
        search.Swap(candidates);

        // 3. Give each scenario's weight to the nearest one kept. Equal weights add up as whole numbers, exactly.
        var shares = new double[search.kept.Count];
        var unit = all.Probabilities.Max();
        for (var j = 0; j < all.Count; j++)
        {
            shares[search.nearest[j]] += all.Probabilities[j] / unit;
        }

        var reduced = new FiniteDistribution(
            Array.ConvertAll(all.Columns, column => search.kept.Select(row => column[row]).ToArray()), shares);
        return new ReducedSample(SampleOf(reduced), search.Distance, scales, !stop.IsCancellationRequested);
    }

    private static SupportSample SampleOf(FiniteDistribution outcomes) =>
        new(new RandomVector([new Component([.. outcomes.Columns.Select((_, i) => $"{i}")], outcomes, 0)]));

    /// <summary>
    /// Every scenario, or as many as the budget allows, drawn by weight without replacement (Efraimidis and
    /// Spirakis, 2006). Swaps gain more for each pass in this random order than from low to high.
    /// </summary>
    private int[] Candidates(int count)
    {
        new RandomStream(0, Purpose.Export, Round: 1).Uniforms(0, 0, scratch);
        var affordable = PassBudget / (weights.Length * (points.Length + Bookkeeping));
        return [.. Enumerable.Range(0, weights.Length)
            .OrderBy(j => -Math.Log(scratch[j]) / weights[j])
            .Take((int)Math.Max(4 * count, affordable))];
    }

    private void Select(int[] candidates, int count)
    {
        const string Activity = "selecting scenarios";
        report(Activity, 0, count);
        Keep(0, candidates.TakeWhile((_, i) => i == 0 || !stop.IsCancellationRequested)
            .MinBy(candidate => Kernels.Dot(weights, Measure(candidate))));

        // A gain only shrinks as others are kept, so a fresh one that beats every stale one is best (Minoux, 1978).
        var queue = new PriorityQueue<int, double>(
            candidates.Where(candidate => candidate != kept[0]).Select(each => (each, double.NegativeInfinity)));
        while (kept.Count < count && !stop.IsCancellationRequested)
        {
            var candidate = queue.Dequeue();
            TensorPrimitives.Subtract(Measure(candidate), toNearest, scratch);
            TensorPrimitives.Min(scratch, 0, scratch);
            var change = Kernels.Dot(weights, scratch);
            if (queue.TryPeek(out _, out var rival) && rival < change)
            {
                queue.Enqueue(candidate, change);
            }
            else
            {
                Keep(kept.Count, candidate);
                report(Activity, kept.Count, count);
            }
        }
    }

    private void Swap(int[] candidates)
    {
        var losses = new double[kept.Count];
        for (var (pass, before) = (1, double.PositiveInfinity); Distance < (1 - SmallGain) * before; pass++)
        {
            before = Distance;
            var activity = $"improving the selection, pass {pass}";
            for (var i = 0; i < candidates.Length && !stop.IsCancellationRequested; i++)
            {
                report(activity, i, candidates.Length);

                // What adding the candidate gains, and what dropping each kept scenario would then lose.
                var gain = 0.0;
                Array.Clear(losses);
                Measure(candidates[i]);
                for (var j = 0; j < weights.Length; j++)
                {
                    var closest = double.MinNative(distances[j], toNearest[j]);
                    gain += weights[j] * (toNearest[j] - closest);
                    losses[nearest[j]] += weights[j] * (double.MinNative(distances[j], toSecond[j]) - closest);
                }

                var position = Array.IndexOf(losses, losses.Min());
                if (gain - losses[position] > SwapRounding * before)
                {
                    Keep(position, candidates[i]);
                }
            }
        }
    }

    /// <summary>Puts a scenario at a position among those kept: a new one at the end, or in another's stead.</summary>
    private void Keep(int position, int scenario)
    {
        var replaces = position < kept.Count;
        if (replaces)
        {
            kept.RemoveAt(position);
        }

        kept.Insert(position, scenario);
        Measure(scenario);
        for (var j = 0; j < weights.Length; j++)
        {
            if (!replaces || (nearest[j] != position && second[j] != position))
            {
                Offer(j, position, distances[j]);
                continue;
            }

            toNearest[j] = toSecond[j] = double.PositiveInfinity;
            for (var other = 0; other < kept.Count; other++)
            {
                var squares = 0.0;
                foreach (var column in points)
                {
                    squares += (column[j] - column[kept[other]]) * (column[j] - column[kept[other]]);
                }

                Offer(j, other, Math.Sqrt(squares));
            }
        }
    }

    private void Offer(int scenario, int position, double distance)
    {
        if (distance < toNearest[scenario])
        {
            second[scenario] = nearest[scenario];
            toSecond[scenario] = toNearest[scenario];
            nearest[scenario] = position;
            toNearest[scenario] = distance;
        }
        else if (distance < toSecond[scenario])
        {
            second[scenario] = position;
            toSecond[scenario] = distance;
        }
    }

    /// <summary>The distances from one scenario to all.</summary>
    private double[] Measure(int scenario)
    {
        Array.Clear(distances);
        foreach (var column in points)
        {
            TensorPrimitives.Subtract(column, column[scenario], scratch);
            TensorPrimitives.MultiplyAdd<double>(scratch, scratch, distances, distances);
        }

        TensorPrimitives.Sqrt<double>(distances, distances);
        return distances;
    }
}
