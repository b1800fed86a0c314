using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Sequential;

/// <summary>Sets the sample sizes of a sequential solve, and says when it stops and what it may then claim.</summary>
internal abstract record StoppingRule
{
    /// <summary>What the rule adds to a result, once it is prepared.</summary>
    public virtual SolveDetails? Details => null;

    /// <summary>The rule for one run, with everything chosen that was left out.</summary>
    /// <param name="experiment">Has the confidence.</param>
    /// <param name="first">The first iteration's plan.</param>
    /// <param name="pilot">Makes trial iterations as they are asked for, on samples that the run does not use.</param>
    /// <param name="tailWeight">Probes how heavy the cost's tails are near the optimum.</param>
    public abstract StoppingRule Prepare(
        Experiment experiment, GapPlan first, IEnumerable<GapEstimate> pilot, Func<TailWeight> tailWeight);

    /// <summary>The least size of each sampled problem in an iteration, counted from 1.</summary>
    public abstract double Samples(int iteration);

    /// <summary>The limit that holds if the run is cut short after this iteration.</summary>
    public abstract double UpperLimit(GapEstimate estimate, int iteration);

    /// <summary>The limit to claim if the run may stop here, and otherwise null.</summary>
    /// <param name="estimate">The iteration's estimate.</param>
    /// <param name="iteration">The iteration's number.</param>
    /// <param name="objective">The best estimate there is of the candidate's cost.</param>
    public abstract double? Stop(GapEstimate estimate, int iteration, Estimate objective);

    /// <summary>What to change, beside the limits, after a run that did not stop.</summary>
    public abstract string Hint(Estimate objective);
}
