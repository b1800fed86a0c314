using GrpcSaa.Engine.Analyses.Simulate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Simulation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>Trains a policy by SDDP, and puts a limit on its gap for the true distribution.</summary>
/// <remarks>
/// The gap is the policy's simulated cost less the mean bound of independent trees. The rounds share the error by
/// <see cref="ErrorBudget"/>, half on each side.
/// </remarks>
internal sealed record SddpSolve(SddpOptions Options) : ISolveMethod<MultistageExperiment>
{
    public SolveReport Run(MultistageExperiment experiment, SolveObserver observer) =>
        new SddpRun(experiment, Options, observer).Run();

    /// <summary>Solves a small finite tree by nested decomposition.</summary>
    public static SolveReport Exact(MultistageExperiment experiment, SolveObserver observer)
    {
        var branches = (int)experiment.Program.Periods.Max(period => period.Noise.Independent.Scenarios);
        return new SddpRun(experiment, new() { Branches = branches, MaxCuts = int.MaxValue }, observer).OverWholeTree();
    }

    /// <exception cref="Failure">The model does not suit SDDP.</exception>
    public static void RequireSuited(MultistageProgram program, string subject)
    {
        if (program.SddpObstacle is { } obstacle)
        {
            throw Failure.Unsupported(
                $"{subject} needs continuous variables, and noise that is independent across stages; but {obstacle}. "
                + (program.Dependence is null ? "" : "If the past only adds to limits, make it a variable, as in "
                + "level[2] == 0.5*level[1] + noise[2]. ")
                + "A tree can be solved whole, or sampled.");
        }
    }
}

file sealed class SddpRun
{
    private const int UsualWholeNodes = 20_000, MostRounds = 16, MostStalls = 3, MostRetries = 30, PilotPaths = 1280;

    /// <summary>
    /// The shares of the target for the policy's gap on its own tree, and for the simulation's margin.
    /// </summary>
    private const double TrainingShare = 0.3, MarginShare = 0.25;

    /// <summary>
    /// What the two shares shrink by in each round, and what a limit must shrink by to count as progress.
    /// </summary>
    private const double Shrink = 0.7, Progress = 0.9;

    /// <summary>Relative gaps on a whole tree: that at which sweeps take over, and that which counts as none.</summary>
    private const double RoughGap = 1e-3, ClosedGap = 1e-8;

    /// <summary>The work of the first round's simulation, at the most.</summary>
    private const double SimulationBudget = 3e8;

    private const string AssumedFeasible =
        "Some states leave a later stage no feasible decision. The policy met none on the fresh paths, nor in the "
        + "extreme outcomes that were tried; the result assumes that it never does.";

    private readonly Study study;
    private readonly MultistageProgram program;
    private readonly SddpOptions options;
    private readonly SddpTraining training;
    private readonly RoundHistory history;

    public SddpRun(MultistageExperiment experiment, SddpOptions options, SolveObserver observer)
    {
        SddpSolve.RequireSuited(experiment.Program, "SDDP");
        study = experiment;
        program = experiment.Program;
        this.options = options;
        history = new RoundHistory(observer.Showing(_ => Best));
        training = new(study, program, options) { Observer = () => observer.Interim(Best) };
        training.NextTree();
    }

    private Tolerance Target => options.Target ?? new CertifiedOptions().Target;

    /// <summary>The judged policy with the narrowest gap or, while there is none, the one in training.</summary>
    private SolveReport Best => history.Best.Gap is null ? Trained(0) : training.WithKept(history.Best);

    public SolveReport Run() =>
        training.Tree is { IsWhole: true, Nodes: <= UsualWholeNodes }
            && options is { Iterations: null, Simulations: null }
            ? OverWholeTree()
            : BySampling();

    /// <summary>What training alone shows.</summary>
    private SolveReport Trained(long simulations) => new()
    {
        Decision = training.State.Decision,
        SampleBound = training.State.Bound,
        Bound = training.Tree.IsWhole ? training.State.Bound : null,
        Samples = training.Tree.Branches,
        Solver = SolverKind.Decomposition,
        Details = training.Report(simulations),
        Rounds = history.Rounds,
    };

    public SolveReport OverWholeTree()
    {
        training.Train(new(RoughGap, 0), null);
        for (var (least, stalls) = (double.PositiveInfinity, 0); ;)
        {
            study.Report("following the policy over the whole tree", 0, 0);
            var (value, points) =
                training.Step(() => WholeTree.Of(training.Policy, training.Tree, program.Risk, study.Workers));
            var gap = Math.Max(0, value - training.State.Bound);
            var report = double.IsInfinity(gap)
                ? Trained(0)
                : Trained(0) with { Objective = Estimate.Exactly(value), Gap = new(gap, gap) };
            (least, stalls) = gap < least ? (gap, 0) : (least, stalls + 1);
            if (double.IsFinite(gap)
                && (gap <= ClosedGap * Math.Abs(value) || points.All(states => states.Length == 0)))
            {
                return report with { Verdict = Verdict.Exact };
            }

            if (double.IsFinite(gap) && gap <= options.Target?.At(value))
            {
                return report with { Verdict = Verdict.Certified };
            }

            Offer(report);
            if (stalls > 10 * MostRetries)
            {
                return Best.Warning("The cuts that are kept no longer narrow the gap. Allow more of them.");
            }

            training.Sweep(points);
        }
    }

    private SolveReport BySampling()
    {
        for (var (round, stalls, retries) = (1, 0, 0); ;)
        {
            // 1. Train on a sampled tree, and try the policy on a few true paths.
            using var span = study.Workers.Host.Span("round", round);
            var scale = Math.Pow(Shrink, round - 1);
            training.Train(TrainingShare * scale * Target, retries > 0 ? null : options.Iterations);
            var cost = Simulate(options.Simulations ?? PilotPaths, Purpose.Pilot, round + retries);

            // 2. Bound the optimum by independent trees, unless the tree is the true one.
            var tail = ErrorBudget.ShareOf(round, study.Confidence) / (training.Tree.IsWhole ? 1 : 2);
            var trees = cost.Failures.Length > 0 || program.Risk is not null || training.Tree.IsWhole
                ? (BatchMeans?)null
                : training.IndependentBounds(round).Aggregate(default(BatchMeans), (means, bound) => means.With(bound));
            var bound = trees?.Estimate(1 - (2 * tail)).Interval!.Value.Lower ?? training.State.Bound;

            // 3. Simulate as many fresh paths as the target needs, if it is within reach.
            var mean = cost.Means.Moments.Mean;
            var error = cost.Means.StandardError;
            var isLast = options.Iterations is not null || program.Risk is not null || round == MostRounds
                || stalls == MostStalls;
            if (cost.Failures.Length == 0 && options.Simulations is null
                && (isLast || mean - error - bound <= Target.At(mean)))
            {
                var room = Target.At(mean) - Math.Max(0, mean + (2 * error) - bound);
                var wanted = cost.PathsFor(Math.Max(MarginShare * scale * Target.At(mean), room / 2), tail);
                var most = Math.Max(PilotPaths, SimulationBudget / program.Work / (scale * scale));
                cost = Simulate(
                    (long)double.MinNumber(Math.Max(wanted, PilotPaths), most), Purpose.Estimate, round + retries);
            }

            // 4. A path that fails makes the cost infinite. Require its outcome to be feasible, and train again.
            if (cost.Failures.Length > 0)
            {
                history.Withdraw();
                if (++retries > MostRetries)
                {
                    return Failing(cost.Failures[0]);
                }

                training.Guard(cost.Failures);
                continue;
            }

            // With feasibility cuts in play, the policy is feasible only as far out as they happened to reach.
            var (remote, caveats, hasCuts) = training.Step(SearchRemote);
            if (remote is not null && hasCuts)
            {
                return Failing(remote);
            }

            // 5. Stop if the limit meets the target.
            var least = history.Rounds.Select(each => each.Gap.Upper).DefaultIfEmpty(double.PositiveInfinity).Min();
            var gap = program.Risk is null ? Assess(cost, trees?.Moments.Mean ?? bound, bound, tail) : null;
            var report = gap is null
                ? UnderRisk(Simulated(cost, caveats))
                : Simulated(cost, caveats) with { Bound = bound, Gap = gap };
            if (report.Gap is not { Upper: var limit })
            {
                return report;
            }

            if (Target.IsMetBy(report) || options is { Target: null, Iterations: not null })
            {
                return report with { Verdict = Verdict.Certified };
            }

            Offer(report);
            if (isLast)
            {
                return Best.Warning(Shortfall(Best.Objective!));
            }

            round = round + 1;
            stalls = limit < Progress * least ? 0 : stalls + 1;
            training.NextTree();
        }
    }

    /// <summary>Makes the policy in training the one to return, if its gap is the narrowest so far.</summary>
    private void Offer(SolveReport report)
    {
        var isBest = report.Gap is { } gap && !(history.Best.Gap?.Upper < gap.Upper);
        if (isBest)
        {
            training.Keep();
        }

        history.Keep(isBest ? report : history.Best);
    }

    private SimulatedCost Simulate(long paths, Purpose purpose, int round) =>
        training.Step(() => new PolicySimulation(study, program, training.Policy).Run(paths, purpose, round));

    private Gap Assess(SimulatedCost cost, double optimum, double bound, double tail)
    {
        var mean = cost.Means.Moments.Mean;
        var limit = Math.Max(0, cost.Ceiling(tail) - bound);
        var gap = new Gap(Math.Clamp(mean - optimum, 0, limit), limit);
        history.Add(new(training.Tree.Branches, training.Tree.IsWhole ? 1 : options.Replications, mean, bound, gap));
        return gap;
    }

    private SolveReport UnderRisk(SolveReport report) => report with
    {
        Verdict = Verdict.NoGuarantee,
        IsExpectation = true,
        Warnings =
        [
            "The objective is the policy's simulated mean. Under nested risk that is not a bound on the risk-adjusted "
            + "optimum, so there is no gap. The bound is on the nested measure"
            + (training.Tree.IsWhole ? "." : ", and holds for the sampled tree alone."),
            .. report.Warnings,
        ],
    };

    private (StageFailure? Failure, string[] Caveats, bool HasCuts) SearchRemote()
    {
        var (failure, caveats) = new PolicySimulation(study, program, training.Policy).SearchRemote();
        return training.Policy.Futures.Any(future => future.All.Any(cut => !cut.IsCost))
            ? (failure, [.. caveats, AssumedFeasible], true)
            : (failure, caveats, false);
    }

    private SolveReport Simulated(SimulatedCost cost, string[] caveats)
    {
        var tree = training.Tree;
        var sampled = program.Periods.Select(period => period.Noise.Independent)
            .Where((noise, stage) => noise.Scenarios > tree.Stages[stage].Length)
            .SelectMany(noise => noise.Components);
        var rare = Caveats.RareOutcomes(program.Randomness, cost.Paths)
            .Concat(Caveats.RareOutcomes(new([.. sampled]), (long)tree.Branches * options.Replications));
        return Trained(cost.Paths) with
        {
            Objective = cost.Means.Estimate(study.Confidence),
            Confidence = study.Confidence,
            Warnings = [.. caveats, .. rare.Take(1)],
        };
    }

    private SolveReport Failing(StageFailure failure) => Trained(0) with
    {
        Verdict = Verdict.NoGuarantee,
        Objective = Estimate.Exactly(double.PositiveInfinity),
        Confidence = study.Confidence,
        Infeasibility = new PolicySimulation(study, program, training.Policy).Count(PilotPaths, failure),
        Warnings = [PolicyEvaluation.Warning(program, failure)],
    };

    private string Shortfall(Estimate objective) => "The target was not reached. "
        + (Target.IsOutOfReach(objective) ? GapTarget.AboutZero
            : options.Iterations is not null ? "Train for more iterations, or leave their number out."
            : "Allow more branches, cuts or simulations, or ask for a wider gap.");
}
