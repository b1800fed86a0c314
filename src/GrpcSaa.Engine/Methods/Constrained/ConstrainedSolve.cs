using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Methods.Constrained;

/// <summary>
/// The certified solve of a model with stochastic constraints: a decision that is confirmed feasible, and its gap.
/// </summary>
/// <remarks>
/// Half of the error goes to the tests of feasibility and half to the gaps, so both claims hold together.
/// </remarks>
/// <param name="Options">The target and the limits.</param>
/// <param name="Approach">What stands for the chance constraints.</param>
internal sealed record ConstrainedSolve(CertifiedOptions Options, ChanceApproach Approach) : ISolveMethod<Experiment>
{
    public IEnumerable<Precondition> Requires => [NeedsChanceConstraint];

    public SolveReport Run(Experiment experiment, SolveObserver observer)
    {
        // Tuning keeps more between steps than a checkpoint holds, so a run that starts again repeats them.
        var run = new ConstrainedRun(experiment with { Journal = null }, Options, Approach, observer);
        return run.OverEveryScenario() ?? run.BySampling();
    }

    private Failure? NeedsChanceConstraint(CompiledModel model) =>
        Approach == ChanceApproach.Tuned || model.StochasticConstraints.Any(each => each.IsChance)
            ? null
            : new(
                FailureKind.InvalidOption,
                "This method is for constraints that hold with a probability, and the model has none. Leave it out.",
                Approach is ScenarioApproach ? "scenario" : "cvar_approximation");
}

file sealed class ConstrainedRun
{
    /// <summary>A run ends after this many rounds in a row that leave the limit above this share of the best.</summary>
    private const int MostStalls = 2;

    private const double Progress = 0.8;
    /// <summary>The share of the target by which the problems that bound the optimum may stop short.</summary>
    private const double BoundSlack = 0.15;

    private const int ExactNodes = 20_000, ConvincingRound = 3;

    private readonly Experiment experiment;
    private readonly CertifiedOptions options;
    private readonly ChanceApproach approach;
    private readonly SolveObserver observer;
    private readonly SampleSchedule schedule;
    private readonly ConstraintSizes sizes;
    private readonly FeasibilityWatch feasibility;
    private readonly TunedCandidate tuner;
    private readonly RoundHistory history;
    private readonly TailWatch tails;

    /// <summary>The history's best report or, while a candidate is being judged, that candidate's.</summary>
    private SolveReport best = new();

    public ConstrainedRun(
        Experiment experiment, CertifiedOptions options, ChanceApproach approach, SolveObserver observer)
    {
        this.experiment = experiment;
        this.options = options;
        this.approach = approach;
        this.observer = observer;
        history = new RoundHistory(observer);
        tails = new TailWatch(experiment, options.Target);
        schedule = new(experiment.Program, experiment.Sampler.Design, options.Replications, options.MaxSamples);
        sizes = new(experiment.Program, options.MaxSamples ?? SampleSchedule.DefaultLargest);
        feasibility = new(experiment);
        tuner = new TunedCandidate(experiment, approach, sizes, feasibility, HalfConfidence);
    }

    private double HalfConfidence => (1 + experiment.Confidence) / 2;

    /// <summary>Only the tuned approach has a target. The others have one round.</summary>
    private bool HasTarget => approach == ChanceApproach.Tuned;

    /// <summary>The result if scenarios are few, and a search of fixed length solves the problem over them.</summary>
    public SolveReport? OverEveryScenario()
    {
        if (!HasTarget || !schedule.TakesEveryScenario(schedule.First)
            || experiment.Randomness.Scenarios > ConstraintSample.Capacity(experiment.Program))
        {
            return null;
        }

        var report = DirectSolve.Toward(
            options.Target, DirectSolve.Exact(experiment, options.Solver, observer.Interim, ExactNodes));
        return report is { Gap: not null, Verdict: not Verdict.LimitReached } ? report : null;
    }

    public SolveReport BySampling()
    {
        for (var (round, stalls) = (1, 0); ; round++)
        {
            using var span = experiment.Workers.Host.Span("round", round);
            var isLast = !HasTarget
                || experiment.Program.StochasticConstraints.All(each => sizes.Bound(each, round) == sizes.Largest);
            var before = best.Gap?.Upper ?? double.PositiveInfinity;
            try
            {
                isLast |= !RunRound(round);
            }
            catch (Failure failure) when (failure.Kind is FailureKind.Infeasible or FailureKind.Unbounded
                && (best.Decision is not null || (!isLast && round < ConvincingRound)))
            {
                // A sample can be infeasible or unbounded by chance.
                if (best.Decision is null)
                {
                    continue;
                }
            }
            catch (NoRecourseException found)
            {
                if (history.Reject(feasibility, new() { Decision = best.Decision }, found.Scenario, !isLast) is { } end)
                {
                    return end;
                }

                best = history.Best;
                continue;
            }

            stalls = best.Gap?.Upper < Progress * before ? 0 : stalls + 1;
            if (MeetsTarget(best) || isLast || !tails.Findings.HasVariance
                || stalls > MostStalls - (best.Gap is null ? 0 : 1))
            {
                return Conclude();
            }
        }
    }

    /// <returns>Whether larger samples could prove more.</returns>
    private bool RunRound(int round)
    {
        // 1. Find a decision that a fresh sample confirms.
        var program = experiment.Program;
        var samples = program.Traits.HasCertainCost ? 1 : schedule.Grow(schedule.First, Math.Pow(4, round - 1));
        var size = program.Traits.HasCertainCost ? 1 : schedule.Candidate(samples);
        var slack = program.Traits.HasIntegers ? CertifiedOptions.IntegerSlack : CertifiedOptions.CandidateSlack;
        var controls = new SolveControls { Solver = options.Solver, Tolerance = slack * options.Target };
        var candidate = Find();
        tails.Settle(candidate.Decision, (long)samples * options.Replications, () =>
        {
            candidate = Find();
            return candidate.Decision;
        });
        samples = tails.Suited(samples, schedule.Largest);
        var report = new SolveReport
        {
            Decision = candidate.Decision,
            Confidence = experiment.Confidence,
            Constraints = candidate.Checks,
            Rounds = history.Rounds,
        };
        var kept = best;
        best = report;
        history.Keep(kept.Gap is null ? report : kept);

        // 2. Estimate its objective, and bound the optimum.
        var judge = new ConstrainedJudge(tails, candidate.Decision, schedule, feasibility, round);
        var bound = new OptimumBound(
            tails.Experiment, candidate.Decision, candidate.Checks, candidate.Multipliers, round)
        {
            Size = constraint => sizes.Bound(constraint, round),
            Samples = samples,
            MayGiveUp = kept.Gap is not null,
            Settings = new(options.Solver, BoundSlack * options.Target, feasibility.Cuts),
        };
        var tail = HasTarget ? ErrorBudget.ShareOf(round, HalfConfidence) : 1 - HalfConfidence;
        if (judge.Run(bound, options.Replications, tail) is not var (judged, solutions))
        {
            best = kept;
            return false;
        }

        if (judged.Gap is not null)
        {
            history.Add(
                new((int)judged.Samples, solutions.Count, judged.Objective!.Value, judged.Bound!.Value, judged.Gap));
        }

        // 3. Keep the confirmed decision with the least limit. One that is not confirmed has no gap to speak of.
        report = judged with { Constraints = candidate.Checks, Gap = candidate.Passes ? judged.Gap : null };
        var isBetter = report.Gap?.Upper <= kept.Gap?.Upper
            || (kept.Gap is null && (candidate.Passes || !Passes(kept)));
        history.Keep(isBetter ? report : kept);
        best = history.Best;
        return true;

        Candidate Find() => tuner.Find(
            new(experiment.Cost,
                tails.Experiment.Sampler.Draw(tails.Suited(size, schedule.Largest), Purpose.Candidate, round)),
            controls,
            round);

        static bool Passes(SolveReport report) =>
            report.Decision is not null && report.Constraints.All(check => check.Passes);
    }

    private bool MeetsTarget(SolveReport report) =>
        HasTarget ? options.Target.IsMetBy(report) : report.Gap is not null;

    private SolveReport Conclude() =>
        !best.Constraints.All(check => check.Holds) || (best.Gap is null && (!HasTarget || !tails.Findings.HasVariance))
            ? best with { Verdict = Verdict.NoGuarantee }
        : MeetsTarget(best) ? best with { Verdict = Verdict.Certified }
        : best.Warning(
                "The decision is confirmed feasible, but larger samples no longer narrow its gap to the target. With "
                + "chance constraints or integers it is often the bound that is weak, and not the decision. Ask for a "
                + "wider gap, or an absolute one if the objective is about zero.");
}
