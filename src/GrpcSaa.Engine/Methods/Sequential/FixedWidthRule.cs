using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Sequential;

/// <summary>
/// Bayraksan and Pierre-Louis (2012): stop once the gap's limit plus an inflation is at most a target ε, and claim ε.
/// </summary>
/// <remarks>
/// The inflation keeps a small sample that happens to vary little from stopping the run. Their 1/√n is in the
/// objective's units, so here it is a share of ε that falls at the same rate.
/// </remarks>
internal sealed record FixedWidthRule(Tolerance Target) : StoppingRule
{
    /// <summary>The inflation of the first iteration, as a share of the target.</summary>
    private const double FirstInflation = 0.5;

    /// <summary>Samples grow geometrically, which is enough for a cost that has only a finite variance.</summary>
    private const double Growth = 1.5;

    private int firstSamples;
    private double tail;

    public override StoppingRule Prepare(
        Experiment experiment, GapPlan first, IEnumerable<GapEstimate> pilot, Func<TailWeight> tailWeight) =>
        this with { firstSamples = first.Samples, tail = 1 - experiment.Confidence };

    public override double Samples(int iteration) => Math.Ceiling(firstSamples * Math.Pow(Growth, iteration - 1));

    public override double UpperLimit(GapEstimate estimate, int iteration) => estimate.UpperLimit(tail);

    public override double? Stop(GapEstimate estimate, int iteration, Estimate objective)
    {
        var target = Target.For(objective);
        var inflation = target * FirstInflation * Math.Sqrt((double)firstSamples / estimate.Plan.Samples);
        return estimate.UpperLimit(tail) + inflation <= target ? target : null;
    }

    public override string Hint(Estimate objective) => Target.IsOutOfReach(objective)
        ? "give an absolute gap: the objective is about zero, where a relative one cannot be met"
        : "ask for a wider gap";
}
