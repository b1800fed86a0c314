using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>The independent samples behind the test of one decision.</summary>
/// <remarks>
/// The decision is part of their key. So a decision that was improved with one test's results gets fresh scenarios
/// in the next, even under the same seed.
/// </remarks>
/// <param name="sampler">The design and the seed.</param>
/// <param name="decision">The decision.</param>
/// <param name="count">The scenarios of the main sample, or null for the whole support.</param>
internal sealed class TestSamples(Sampler sampler, double[] decision, long? count)
{
    /// <summary>The independent estimates of the Hessian, whose spread shows its error.</summary>
    private const int HessianGroups = 8;

    /// <summary>Under a design with dependent points, the batches must be many for a covariance of full rank.</summary>
    private const int FewestBatches = 100, BatchesPerVariable = 5;

    private const int ProbeSamples = 1000;

    private readonly long key = (long)(decision.Aggregate(
        0ul, (hash, value) => Kernels.Mix(hash, BitConverter.DoubleToUInt64Bits(value + 0.0))) >> 33) << 3;

    private enum Use
    {
        Gradient,
        Hessian,
        Pilot,
        Probe,
        Simulation,
    }

    public IEnumerable<Sample> Main => count is { } total
        ? sampler.DrawBatches(total, Batches(total), Purpose.Optimality, Round(Use.Gradient))
        : [new SupportSample(sampler.Randomness)];

    public IEnumerable<Sample> ForHessian => sampler.DrawBatches(
        Math.Min(count!.Value, (long)HessianGroups * Design.LargestSample), HessianGroups, Purpose.Optimality,
        Round(Use.Hessian));

    public Sample Pilot => sampler.Draw(LikelihoodRatios.PilotSamples, Purpose.Optimality, Round(Use.Pilot));

    public Sample Probe =>
        count is null ? Main.Single() : sampler.Draw(ProbeSamples, Purpose.Optimality, Round(Use.Probe));

    public double[] Typical => sampler.Draw(1, Purpose.Optimality, Round(Use.Probe), 1).ToBlock().Values.Column(0);

    public RandomStream Simulation => new(sampler.Seed, Purpose.Optimality, Round(Use.Simulation));

    /// <summary>With fewer independent observations, a lack of variance could come from their number alone.</summary>
    public static int Fewest(int variables) => variables + 30;

    private long Round(Use use) => key + (int)use;

    private long Batches(long total) => Math.Max(
        ObjectiveEstimator.BatchesFor(total),
        sampler.Design.IsIndependent
            ? 0
            : Math.Min(total, Math.Max(FewestBatches, BatchesPerVariable * decision.Length)));
}
