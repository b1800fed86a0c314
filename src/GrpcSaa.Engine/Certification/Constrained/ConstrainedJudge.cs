using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification.Constrained;

/// <summary>Finds a decision's objective and gap in a model with stochastic constraints.</summary>
/// <param name="tails">Has probed the decision, and has the model and the sampler.</param>
/// <param name="decision">The decision.</param>
/// <param name="schedule">Sizes the objective's estimate.</param>
/// <param name="feasibility">The run's feasibility cuts.</param>
/// <param name="round">Keeps the samples apart from those of other rounds.</param>
internal sealed class ConstrainedJudge(
    TailWatch tails, double[] decision, SampleSchedule schedule, FeasibilityWatch feasibility, int round)
{
    /// <param name="bound">The problems that bound the optimum.</param>
    /// <param name="replications">The fewest such problems.</param>
    /// <param name="tail">The probability with which the gap's limit, and the bound, may be wrong.</param>
    /// <returns>Null if the bound gave up.</returns>
    /// <exception cref="NoRecourseException">The decision has no feasible recourse in some scenario.</exception>
    public (SolveReport Report, IReadOnlyList<Solution> Solutions)? Run(
        OptimumBound bound, int replications, double tail)
    {
        var experiment = tails.Experiment;
        var findings = tails.Findings;
        var isCertain = experiment.Program.Traits.HasCertainCost;
        var size = isCertain ? 2 : schedule.Estimate(bound.Samples, default, target: 0);
        var (estimate, caveats) = OutOfSampleEstimate.Of(experiment, feasibility, decision, size, round);

        var boundTail = isCertain ? tail : tail / 2;
        if (bound.Solve(replications, boundTail) is not { } gap)
        {
            return null;
        }

        var limit = gap.UpperLimit(tail) + findings.Unsampled;
        var obstacle = findings.Obstacle("the objective", bound.Samples);
        var isProved = obstacle is null && double.IsFinite(gap.UpperLimit(boundTail));
        var samples = experiment.Program.StochasticConstraints.Select(bound.Size).Append(bound.Samples).Max();
        string[] unproved = isProved
            ? []
            : [obstacle ?? "The sampled problems proved no bound on the optimum. Bound the variables."];
        var report = new SolveReport
        {
            Decision = decision,
            Objective = findings.Widen(estimate.Cost),
            Bound = isProved ? estimate.Floor(tail / 2) - gap.UpperLimit(boundTail) - findings.Unsampled : null,
            Gap = isProved ? new Gap(Math.Min(gap.Estimate, limit), limit) : null,
            Confidence = experiment.Confidence,
            Samples = samples,
            Solver = gap.Replications.Solver,
            Warnings = [.. caveats, .. unproved,
                .. Caveats.RareOutcomes(experiment.Randomness, (long)samples * replications)],
        };
        return (report, gap.Replications.Solutions);
    }
}
