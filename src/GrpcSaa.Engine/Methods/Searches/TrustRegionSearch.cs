using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>The algorithm of Shapiro and Homem-de-Mello (1998), section 6.1.</summary>
/// <remarks>
/// The region is a box around the decision, and a step that raises the cost is taken back. A small sample accepts
/// nearly any decision, so the test may end the search only once the sample is as large as it may be.
/// </remarks>
/// <param name="StopPValue">The paper's β.</param>
internal sealed record TrustRegionSearch(double StopPValue) : SearchMethod
{
    public const double UsualStopPValue = 0.2;

    /// <summary>The paper's first sample, its limit on the samples, and on their growth at one time.</summary>
    private const int FirstSamples = 50, UsualSamples = 5000, LargestJump = 10;

    /// <summary>
    /// At a kink the test rejects even the optimum, so after this many rejections the decision is judged.
    /// </summary>
    private const int MostRejections = 10;

    private const double UsualStep = 0.1;

    /// <summary>A predicted decrease below this share of the objective counts as none.</summary>
    private const double NoDecrease = 1e-9;

    /// <summary>The least radius after a test of optimality, in the variables' sizes.</summary>
    private const double LeastRadius = 1e-5;

    public override string Name => "The trust-region method";

    public override int Iterations(SearchSpace space) => 300;

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        if (KktValidation.Objection(space.Program) is { } objection)
        {
            throw Failure.Unsupported(
                $"{Name} stops by a KKT test, and this model can have none. {objection.Message}", objection.Field);
        }

        var options = space.Options;
        var fewest = TestSamples.Fewest(space.Program.Decisions);
        var most = Math.Max(fewest, options.Largest(Math.Clamp(5e6 / space.Program.Work, 1000, UsualSamples)));
        var model = new LocalModel(space, Math.Max(fewest, options.First(FirstSamples)));
        var radius = options.Step ?? UsualStep;
        var isQuadratic = false;
        var rejections = 0;
        var critical = -MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, 1 - space.Experiment.Confidence);
        while (true)
        {
            // 1. Minimise the linear or the quadratic model within the region.
            var (next, predicted) = model.Minimize(radius, isQuadratic);
            var length = next.Select((value, i) => Math.Abs(value - model.Point[i]) / space.Sizes[i]).Max();

            // 2. Compare the two points scenario by scenario, and size the region by how well the model did.
            var gain = model.Gain(next);
            var ratio = gain.Mean / predicted;
            var margin = critical * Math.Sqrt(gain.SampleVariance / gain.Weight);
            var isClose = predicted <= NoDecrease * Math.Abs(model.Objective.Value)
                || Math.Max(gain.Mean, ratio < 0.25 ? predicted : 0) <= margin;
            radius = isClose ? radius : !(ratio >= 0.25) ? length / 4 : ratio > 0.75 && length >= 0.99 * radius
                ? 2 * radius
                : radius;
            if (gain.Mean > 0)
            {
                model.MoveTo(next);
            }

            if (!isClose)
            {
                yield return new(model.Point, model.Objective, model.Samples);
                continue;
            }

            // 3. The paired t-test (34) sees no gain. Draw afresh, and grow the sample by (22) and (23).
            isQuadratic = true;
            radius = ratio >= 0.25 ? 2 * radius : radius / 2;
            model.Resample();
            var needed = model.SamplesToDescend() ?? double.PositiveInfinity;
            model.Extend((int)Math.Min(most, Math.Min(LargestJump * model.Samples, Math.Max(needed, model.Samples))));

            // 4. Test the optimality conditions by T2.
            var test = model.Test();
            rejections += model.Samples == most ? 1 : 0;
            var isSettled = model.Samples == most && (test.PValue >= StopPValue || rejections == MostRejections);
            yield return new(model.Point, model.RefinedObjective(), model.Samples)
            {
                Test = test,
                IsSettled = isSettled,
            };
            (most, rejections) = isSettled ? (options.Largest(4.0 * most), 0) : (most, rejections);
            radius = Math.Max(radius, LeastRadius);
        }
    }

    /// <summary>Adds the intervals (35), from scenarios that did not choose the decision.</summary>
    public override SolveReport Complete(SearchSpace space, SolveReport report, SearchDetails details)
    {
        string[] unfinished = details.Iterates[^1] is { IsSettled: true, Test.PValue: var pValue }
            && pValue >= StopPValue
            ? []
            : ["The search ended before its KKT test accepted a decision. At a kink, the test may never do so."];
        if (report.Infeasibility is not null || GradientProbes.DiscreteKinks(space.Program) is not null)
        {
            return report with { Warnings = [.. report.Warnings, .. unfinished] };
        }

        var test = KktValidation.Run(
            space.Experiment with { Sampler = space.Experiment.Sampler with { Design = Design.MonteCarlo } },
            new(report.Decision!, []),
            new()
            {
                Samples = Math.Max(KktOptions.DefaultSamples, details.Iterates[^1].Samples),
                Hessian = HessianMethod.Differences
            },
            null);
        return report with
        {
            Details = details with { Optimum = test.Optimum },
            Warnings = [.. report.Warnings, .. unfinished, .. test.Warnings.TakeLast(test.Optimum is null ? 1 : 0)],
        };
    }
}
