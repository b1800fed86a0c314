using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Methods.Sequential;

/// <summary>
/// Bayraksan and Morton (2011): stop once the gap's estimate is at most h' s + ε, and claim h s + ε. Here s is √n
/// standard errors, n counts all of an iteration's scenarios, and ε is the solver's slack.
/// </summary>
internal sealed record RelativeWidthRule : StoppingRule
{
    private const int PilotIterations = 3;

    /// <summary>h' is this share of the pilot's mean ratio, so that a better candidate than usual stops.</summary>
    private const double PilotShare = 0.9;

    private RelativeWidthSchedule? schedule;
    private int replications;

    /// <summary>h', above 0.</summary>
    public double? StopRatio { get; init; }

    /// <summary>h, above h'.</summary>
    public double? LimitRatio { get; init; }

    /// <summary>q.</summary>
    public double Growth { get; init; } = RelativeWidthSchedule.DefaultGrowth;

    public override SolveDetails Details => new RelativeWidthDetails(StopRatio!.Value, LimitRatio!.Value);

    private double Margin => LimitRatio!.Value - StopRatio!.Value;

    public override StoppingRule Prepare(
        Experiment experiment, GapPlan first, IEnumerable<GapEstimate> pilot, Func<TailWeight> tailWeight)
    {
        var sizes = new RelativeWidthSchedule(Growth, experiment.Confidence, tailWeight() > TailWeight.Light);
        var margin = sizes.MarginFor(first.Scenarios);
        var stop = StopRatio ?? (LimitRatio is { } limit ? Math.Max(limit - margin, limit / 2) : FromPilot());
        return this with
        {
            StopRatio = stop,
            LimitRatio = LimitRatio ?? stop + margin,
            schedule = sizes,
            replications = first.Replications,
        };

        // Samples that do not vary have no ratio. If all are like that, any h' will do.
        double FromPilot() => PilotShare * pilot.Take(PilotIterations)
            .Where(estimate => !estimate.LacksVariation && estimate.Value > estimate.Slack)
            .Select(estimate => (estimate.Value - estimate.Slack) / Deviation(estimate, sizes, 1))
            .DefaultIfEmpty(margin)
            .Average();
    }

    public override double Samples(int iteration) => Math.Ceiling(schedule!.Samples(iteration, Margin) / replications);

    /// <summary>The schedule's margins have errors that sum to α, so this holds in every iteration at once.</summary>
    public override double UpperLimit(GapEstimate estimate, int iteration) =>
        estimate.Value + (Margin * Deviation(estimate, schedule!, iteration));

    public override double? Stop(GapEstimate estimate, int iteration, Estimate objective)
    {
        var deviation = Deviation(estimate, schedule!, iteration);
        var slack = estimate.Slack + estimate.Resolution;
        return estimate.Value <= (StopRatio * deviation) + slack ? (LimitRatio * deviation) + slack : null;
    }

    public override string Hint(Estimate objective) => "give a larger stop ratio, or a wider margin above it";

    /// <summary>s, widened so that the iteration's normal quantile gives the estimate's whole margin.</summary>
    private static double Deviation(GapEstimate estimate, RelativeWidthSchedule schedule, int iteration)
    {
        // Beyond the cap the tail is too small for the quantile's search, and adds nothing to the error.
        var normal = Math.Min(7, Math.Sqrt(schedule.Samples(iteration, margin: 1)));
        return estimate.Margin(Normal.CDF(0, 1, -normal)) / normal * Math.Sqrt(estimate.Plan.Scenarios);
    }
}

/// <summary>The h' and h that a run used.</summary>
internal sealed record RelativeWidthDetails(double StopRatio, double LimitRatio) : SolveDetails;
