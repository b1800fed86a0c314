using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>What one sampled problem shows about a decision.</summary>
/// <param name="Index">The place among the replications, from 0.</param>
/// <param name="Solution">The problem's solution, from the decision as a start.</param>
internal sealed record GapReplication(int Index, Solution Solution)
{
    /// <summary>A stratified sample whose own variance is needed is drawn in this many independent batches.</summary>
    public const int Batches = 32;

    /// <summary>The stratified replications in which the range of one scenario's cost is measured.</summary>
    private const int Probed = 4;

    /// <summary>The decision against the solution, if the variance or the range within the sample is needed.</summary>
    public PairedCosts? Paired { get; private init; }

    /// <summary>The jackknife's estimate of how far the sampled optimum is below the true one, or 0.</summary>
    public double Bias { get; private init; }

    /// <summary>The decision's mean cost on the sample.</summary>
    public double Cost => Solution.StartValue;

    /// <summary>The cost less the solver's proved bound. Its expectation is at least the true gap.</summary>
    public double Gap => Math.Max(0, Cost - Solution.Bound);

    /// <summary>The size of a design's independent groups, or null if all of a sample's points are dependent.</summary>
    public static int? GroupSize(Design design) => design.IsIndependent ? 1 : design == Design.Antithetic ? 2 : null;

    /// <summary>Solves a plan's sampled problems.</summary>
    /// <param name="experiment">The cost, the sampler and the threads.</param>
    /// <param name="plan">The problems.</param>
    /// <param name="decision">The decision to judge.</param>
    /// <param name="activity">A phrase for display.</param>
    /// <param name="ended">
    /// Is given each replication as it ends, one at a time, with those before the first that has not. The quickest
    /// replications are no random subset, so only such a prefix may go into an estimate.
    /// </param>
    /// <exception cref="NoRecourseException">The decision has no feasible recourse in a scenario.</exception>
    public static GapReplication[] Run(
        Experiment experiment, GapPlan plan, double[] decision, string activity,
        Action<GapReplication, GapReplication[]>? ended = null)
    {
        var done = new GapReplication?[plan.Replications];
        return new Problems(plan, decision).Run(experiment, activity, End);

        void End(GapReplication replication)
        {
            lock (done)
            {
                done[replication.Index] = replication;
                ended?.Invoke(replication, [.. done.TakeWhile(each => each is not null).OfType<GapReplication>()]);
            }
        }
    }

    private static GapReplication Solve(Experiment experiment, GapPlan plan, double[] decision, int index)
    {
        // 1. Solve the sampled problem, from the decision.
        var parts = Draw(experiment.Sampler, plan, index);
        var problem = new SampledProblem(experiment.Cost, parts.Length == 1 ? parts[0] : new JoinedSample(parts))
        {
            Cuts = plan.Cuts,
        };
        var controls = new SolveControls
        {
            Solver = plan.Solver,
            Tolerance = plan.Tolerance ?? GapPlan.Accuracy(experiment.Program),
            Start = decision,
        };
        var solution = SolverChoice.Solve(problem, controls, experiment.Workers);
        if (solution.StartFailure is { } scenario)
        {
            return plan.GoesOnIfInfeasible
                ? new GapReplication(index, solution)
                : throw new NoRecourseException(ScenarioCost.Of(experiment.Cost, decision), scenario);
        }

        // 2. If the bias falls as 1/n, the halves have twice the whole's, and the difference estimates it (Quenouille,
        // 1956). Their values are used and not their bounds, so that a solver's slack never shrinks the gap.
        var bias = !plan.Jackknife ? 0 : solution.Bound - parts.Sum(half => (double)half.Count / plan.Samples
            * SolverChoice.Solve(
                problem with { Sample = half }, controls with { Start = solution.Decision }, experiment.Workers).Value);
        var replication = new GapReplication(index, solution) { Bias = Math.Max(0, bias) };

        // 3. Compare the decision with the solution scenario by scenario, for the variance of Bayraksan and Morton
        // (2006) or for the ranges.
        var design = experiment.Sampler.Design;
        var isProbed = plan.RangeProbe == RangeProbe.Stratified && GroupSize(design) is null && index < Probed;
        if (!GapPlan.LooksWithin(plan.Procedure) && !isProbed)
        {
            return replication;
        }

        return replication with
        {
            Paired = PairedCosts.Of(experiment, decision, solution.Decision, parts, Groups(design, parts))
                ?? throw new Failure(
                    FailureKind.Numerical,
                    "A sample's solution is feasible only up to rounding. Rescale the model's units."),
        };
    }

    /// <summary>The independent parts of a replication's sample.</summary>
    public static Sample[] Draw(Sampler sampler, GapPlan plan, int index)
    {
        // Half of a stratified sample is not stratified, and would overstate the jackknife's bias.
        var parts = plan.Jackknife ? 2
            : GapPlan.LooksWithin(plan.Procedure) && GroupSize(sampler.Design) is null ? Math.Min(Batches, plan.Samples)
            : 1;
        return
        [
            .. Enumerable.Range(0, parts).Select(part => sampler.Draw(
                (plan.Samples + parts - 1 - part) / parts, plan.Purpose, plan.Round,
                plan.FirstStream + (index * plan.StreamsEach) + part)),
        ];
    }

    /// <summary>The sizes of the independent groups in a sample: points, pairs, or whole batches.</summary>
    private static IEnumerable<int> Groups(Design design, Sample[] parts) => GroupSize(design) is { } size
        ? Enumerable.Range(0, (parts[0].Count + size - 1) / size)
            .Select(group => Math.Min(size, parts[0].Count - (group * size)))
        : parts.Select(part => part.Count);

    private sealed record Problems(GapPlan Plan, double[] Decision) : ReplicationJob<GapReplication>(Plan.Replications)
    {
        protected override GapReplication Solve(Experiment experiment, int index) =>
            GapReplication.Solve(experiment, Plan, Decision, index);
    }
}
