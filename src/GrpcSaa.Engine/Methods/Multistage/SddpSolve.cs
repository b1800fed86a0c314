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

    /// <summary>The times that a policy is trained anew, outside the rounds, for the tails that it showed.</summary>
    private const int MostRevisions = 6;

    /// <summary>The share of a round's error at which two simulations of one policy clearly differ.</summary>
    private const double ClearShare = 0.01;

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

    private const string Contradicted =
        "The simulated costs and the bounds contradict each other, so there is no certificate, and the interval can be "
        + "wrong. Some samples may have met a rare outcome that others missed. Allow more branches or simulations.";

    private readonly Study study;
    private readonly MultistageProgram program;
    private readonly SddpOptions options;
    private readonly SddpTraining training;
    private readonly RoundHistory history;
    private Bracket bracket = Bracket.Open;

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
            var meetsTarget = double.IsFinite(gap) && gap <= options.Target?.At(value);
            if (double.IsFinite(gap)
                && (gap <= ClosedGap * Math.Abs(value) || points.All(states => states.Length == 0)))
            {
                var judged = Accuracy.Judge(
                    report with { Verdict = Verdict.Exact },
                    new(training.State.Decision, value, training.State.Bound),
                    isSearch: false,
                    () => Accuracy.LeastTerms(program.Periods.Select(period => period.Program)));
                if (judged.Verdict == Verdict.Exact || !meetsTarget)
                {
                    return judged;
                }
            }

            if (meetsTarget)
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
        for (var (round, stalls, retries, revisions) = (1, 0, 0, 0); ;)
        {
            // 1. Train on a sampled tree, and try the policy on a few true paths.
            using var span = study.Workers.Host.Span("round", round);
            var scale = Math.Pow(Shrink, round - 1);
            training.Train(TrainingShare * scale * Target, retries > 0 ? null : options.Iterations);
            var pilot = Simulate(PilotPaths, Purpose.Pilot, round + retries);

            // 2. Probe its cost. Limits from samples that lacked a tail do not stand, and nor does the tree.
            if (pilot.Failures.Length == 0 && training.Probe(Target, options.Simulations ?? PilotPaths))
            {
                Withdraw();
                if (++revisions <= MostRevisions)
                {
                    training.Replant();
                    continue;
                }

                pilot = Simulate(PilotPaths, Purpose.Pilot, round + retries);
            }

            // 3. Bound the optimum by independent trees, unless the tree is the true one.
            var obstacle = PolicyTails.Obstacle(training.Findings, pilot.Paths);
            var hasGap = program.Risk is null && obstacle is null;
            var tail = ErrorBudget.ShareOf(round, study.Confidence) / (training.Tree.IsWhole ? 1 : 2);
            var trees = pilot.Failures.Length > 0 || !hasGap || training.Tree.IsWhole
                ? (BatchMeans?)null
                : training.IndependentBounds(round).Aggregate(default(BatchMeans), (means, bound) => means.With(bound));
            var bound = trees?.Estimate(1 - (2 * tail)).Interval!.Value.Lower ?? training.State.Bound;

            // 4. Simulate as many fresh paths as the target needs, if it is within reach.
            var cost = pilot;
            var mean = pilot.Means.Moments.Mean;
            var error = pilot.Means.StandardError;
            var isLast = options.Iterations is not null || program.Risk is not null || round == MostRounds
                || stalls == MostStalls;
            if (pilot.Failures.Length == 0 && options.Simulations is null && obstacle is null
                && (isLast || mean - error - bound <= Target.At(mean)))
            {
                var room = Target.At(mean) - Math.Max(0, mean + (2 * error) - bound);
                var wanted = pilot.PathsFor(Math.Max(MarginShare * scale * Target.At(mean), room / 2), tail);
                var most = Math.Max(PilotPaths, SimulationBudget / program.Work / (scale * scale));
                var paths = (long)double.MinNumber(Math.Max(wanted, PilotPaths), most);
                cost = Simulate(paths, Purpose.Estimate, round + retries).Spanning(pilot.Range);
            }

            // 5. A path that fails makes the cost infinite. Require its outcome to be feasible, and train again.
            if (cost.Failures.Length > 0)
            {
                Withdraw();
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

            var report = Simulated(cost, caveats);
            if (!hasGap)
            {
                report = report.Warning(obstacle is null ? [] : [obstacle]) with { Verdict = Verdict.NoGuarantee };
                return program.Risk is null ? report : UnderRisk(report);
            }

            // 6. Withdraw all limits if some contradict each other. Otherwise stop if this one meets the target.
            var least = history.Best.Gap?.Upper ?? double.PositiveInfinity;
            var ceiling = cost.Ceiling(tail) + training.Findings.Unsampled;
            var gap = Assess(cost, trees?.Moments.Mean ?? bound, bound, ceiling);
            bracket = bracket.With(bound, ceiling);
            if (bracket.IsEmpty || new Bracket(pilot.Floor(ClearShare * tail), ceiling).IsEmpty)
            {
                Withdraw();
                if (isLast)
                {
                    return report.Warning(Contradicted) with { Verdict = Verdict.NoGuarantee, Rounds = history.Rounds };
                }
            }
            else
            {
                report = report with { Bound = bound, Gap = gap, Rounds = history.Rounds };
                if (Target.IsMetBy(report) || options is { Target: null, Iterations: not null })
                {
                    return report with { Verdict = Verdict.Certified };
                }

                Offer(report);
                if (isLast)
                {
                    return Best.Warning(Shortfall(Best.Objective!));
                }
            }

            round = round + 1;
            stalls = gap.Upper < Progress * least ? 0 : stalls + 1;
            training.NextTree();
        }
    }

    /// <summary>Drops every limit so far, and the policy that was the best by them.</summary>
    private void Withdraw()
    {
        bracket = Bracket.Open;
        history.Withdraw();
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

    /// <summary>Follows the paths that the options ask for, or else at least some number.</summary>
    private SimulatedCost Simulate(long least, Purpose purpose, int round) => training.Step(() =>
        new PolicySimulation(training.Study, program, training.Policy).Run(
            options.Simulations ?? PolicyTails.Suited(training.Study.Sampler, least), purpose, round));

    private Gap Assess(SimulatedCost cost, double optimum, double bound, double ceiling)
    {
        var mean = cost.Means.Moments.Mean;
        var limit = Math.Max(0, ceiling - bound);
        var gap = new Gap(Math.Clamp(mean - optimum, 0, limit), limit);
        history.Add(new(training.Tree.Branches, training.Tree.IsWhole ? 1 : options.Replications, mean, bound, gap));
        return gap;
    }

    private SolveReport UnderRisk(SolveReport report) => report with
    {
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
        var rare = training.Findings.RareOutcomes(program.Randomness, cost.Paths)
            .Concat(training.Findings.RareOutcomes(new([.. sampled]), (long)tree.Branches * options.Replications));
        return Trained(cost.Paths) with
        {
            Objective = training.Findings.Widen(cost.Means.Estimate(study.Confidence)),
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
