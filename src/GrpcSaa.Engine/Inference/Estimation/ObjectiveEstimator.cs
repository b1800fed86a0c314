using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>A decision's expected cost.</summary>
/// <param name="Cost">The estimate, which is infinite if a scenario had no feasible recourse.</param>
/// <param name="StdDev">The standard deviation of the cost from one scenario to another.</param>
/// <param name="Samples">The scenarios behind the estimate.</param>
internal sealed record ObjectiveEstimate(Estimate Cost, double StdDev, long Samples)
{
    /// <summary>What rounding can add to a mean cost, relative to its size.</summary>
    public const double RelativeRounding = 1e-12;

    /// <summary>The independent observations behind the interval: points, or the means of batches.</summary>
    public Moments Observations { get; init; }

    /// <summary>The means of the batches, which give the interval's skew.</summary>
    private BatchMeans Means { get; init; }

    /// <summary>A scenario with no feasible recourse, if one was met. The evaluation stopped there.</summary>
    public double[]? InfeasibleScenario { get; init; }

    /// <summary>Costs of this size that are no further apart than this differ only by rounding.</summary>
    public double RoundingError => RelativeRounding * (Math.Abs(Cost.Value) + StdDev);

    /// <summary>Whether the observations of a sample were all the same.</summary>
    public bool LacksVariation => Math.Sqrt(Observations.SampleVariance / Observations.Weight) <= RoundingError;

    /// <summary>The interval comes from the points if they are independent, and otherwise from the batches.</summary>
    public static ObjectiveEstimate Of(Experiment experiment, Moments points, BatchMeans means, double stdDev)
    {
        var observations = experiment.Sampler.Design.IsIndependent ? points : means.Moments;
        return new(means.Estimate(experiment.Confidence, observations), stdDev, (long)points.Weight)
        {
            Observations = observations,
            Means = means,
        };
    }

    /// <summary>A value that the true cost is below only with probability <paramref name="tail"/>.</summary>
    public double Floor(double tail)
    {
        // A confidence that rounded to 1 would have no interval.
        var confidence = Math.Min(1 - (2 * tail), Math.BitDecrement(1));
        return Means.Estimate(confidence, Observations).Interval!.Value.Lower;
    }

    public static ObjectiveEstimate Infinite(double[] scenario) =>
        new(Estimate.Exactly(double.PositiveInfinity), double.NaN, 0) { InfeasibleScenario = scenario };
}

/// <summary>Estimates a decision's expected cost, in memory that does not grow with the number of scenarios.</summary>
internal static class ObjectiveEstimator
{
    /// <summary>
    /// Points of a stratified design are not independent, so the interval comes from the means of this many
    /// independent batches, or more.
    /// </summary>
    public const int Batches = 40;

    /// <summary>Larger samples get more batches instead, so that a run that is cut short has an estimate.</summary>
    private const int LargestBatch = 1 << 16;

    public const string Activity = "evaluating the decision";

    /// <summary>The independent batches that a sample is drawn in.</summary>
    public static long BatchesFor(long samples) =>
        Math.Max(Math.Min(Batches, samples), (samples + LargestBatch - 1) / LargestBatch);

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="samples">At least 2.</param>
    /// <param name="round">Keeps the sample apart from those of other rounds.</param>
    /// <param name="interim">Is given the estimate so far, now and then.</param>
    public static ObjectiveEstimate Sampled(
        Experiment experiment, double[] decision, long samples, int round, Action<ObjectiveEstimate>? interim = null)
    {
        var means = default(BatchMeans);
        var points = default(Moments);
        var batches = ScenarioCost.On(experiment.Cost, decision).Summarize(
            experiment, new(samples, Purpose.Estimate, round), new(), done =>
                experiment.Report(Activity, done, samples));
        try
        {
            foreach (var (size, costs) in batches)
            {
                means = means.With(costs.Mean);
                points += new Moments(size, costs.Mean, costs.Variance * size);
                if (means.Count >= 2 && (means.Count <= Batches || means.Count % 16 == 0))
                {
                    interim?.Invoke(Current());
                }
            }

            return Current();
        }
        catch (NoRecourseException found)
        {
            return ObjectiveEstimate.Infinite(found.Scenario);
        }

        ObjectiveEstimate Current() =>
            ObjectiveEstimate.Of(experiment, points, means, Math.Sqrt(points.SampleVariance));
    }

    /// <summary>The expected cost over every scenario of a finite distribution.</summary>
    public static ObjectiveEstimate Exact(Experiment experiment, double[] decision)
    {
        var support = new SupportSample(experiment.Randomness);
        try
        {
            var total = ScenarioCost.On(experiment.Cost, decision).Summarize(
                [support], experiment.Workers, new Summarizer(), done =>
                    experiment.Report(Activity, done, support.Count))
                .Single().Costs;
            return new ObjectiveEstimate(Estimate.Exactly(total.Mean), Math.Sqrt(total.Variance), support.Count);
        }
        catch (NoRecourseException found)
        {
            return ObjectiveEstimate.Infinite(found.Scenario);
        }
    }
}
