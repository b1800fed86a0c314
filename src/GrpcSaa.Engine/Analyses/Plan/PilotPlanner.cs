using System.Diagnostics;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Analyses.Plan;

/// <summary>What a pilot predicts of a certified solve.</summary>
internal sealed record PilotReport : Report
{
    /// <summary>For the options given, and then with more replications.</summary>
    public IReadOnlyList<Prediction> Predictions { get; init; } = [];

    public IReadOnlyList<Round> Rounds { get; init; } = [];

    public double? Decay { get; init; }

    public ModelConstants? Constants { get; init; }

    public double? TheorySamples { get; init; }
}

/// <summary>Runs a few small rounds of a certified solve, and predicts the rest from how their gaps fall.</summary>
internal sealed class PilotPlanner
{
    /// <summary>The pilot goes on until its prediction is within this factor of its own last size.</summary>
    private const int TrustedReach = 16;

    private const int SmallestRound = 8;

    /// <summary>With a budget there is no target to set the solver's slack by, so this one stands in.</summary>
    private static readonly Tolerance BudgetTarget = new(1e-5, 0);

    private readonly Experiment experiment;
    private readonly CertifiedOptions options;
    private readonly double? budget;
    private readonly SampleSchedule schedule;
    private readonly FeasibilityWatch feasibility;
    private readonly TailWatch tails;
    private readonly List<PilotRound> rounds = [];

    private PilotPlanner(Experiment experiment, CertifiedOptions options, double? budget)
    {
        // Streams of its own, so that a solve with the same seed is not planned on the samples that will judge it.
        var seed = new RandomStream(experiment.Sampler.Seed, Purpose.Planning).Keys(0).Item1;
        this.experiment = experiment with { Sampler = experiment.Sampler with { Seed = seed } };

        this.options = budget is null ? options : options with { Target = BudgetTarget };
        this.budget = budget;
        schedule = new SampleSchedule(
            experiment.Program, experiment.Sampler.Design, options.Replications, options.MaxSamples);
        feasibility = new FeasibilityWatch(this.experiment);
        tails = new TailWatch(this.experiment, this.options.Target);
    }

    /// <summary>Where scenarios are cheap the pilot can afford more rounds, and more replications in each.</summary>
    private (int Rounds, int Replications) Effort =>
        experiment.Program.IsLight ? (4, 40) : (3, CertifiedOptions.FewestReplications);

    /// <param name="experiment">The model, and the design and threads that the solve will use.</param>
    /// <param name="options">The solve's options.</param>
    /// <param name="budget">Seconds in which to find the best gap, in place of the options' target.</param>
    /// <param name="interim">Is given the prediction so far.</param>
    public static PilotReport Run(
        Experiment experiment, CertifiedOptions options, double? budget, Action<PilotReport> interim)
    {
        experiment.Program.Require(Needs.HardConstraints("A pilot run"));
        if (!experiment.Program.HasProvedBounds(options.Solver))
        {
            throw Failure.Unsupported(
                $"There is no certificate to plan for. {Caveats.LocalOptimum(experiment.Program)}");
        }

        // The prediction rests on how long each step takes, so none may be skipped.
        var planner = new PilotPlanner(experiment with { Journal = null }, options, budget);
        return planner.schedule.TakesEveryScenario(planner.schedule.First)
            ? planner.Exact()
            : planner.BySampling(interim);
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>A model this small is quickest to predict by solving it.</summary>
    private PilotReport Exact()
    {
        var (solved, seconds) = Timed(() => DirectSolve.Exact(experiment, options.Solver, _ => { }));
        var rivals = Enumerable.Range(1, 4).SelectMany(round => Rivals(solved.Decision!, 1 << round, round));
        return new PilotReport
        {
            Verdict = Verdict.Exact,
            Predictions =
                [new Prediction(solved.Samples, 1, 1, seconds, solved.Gap!.Upper, seconds <= (budget ?? seconds))],
            Constants = ModelConstants.Estimate(
                experiment, new SupportSample(experiment.Randomness), solved.Decision!, rivals),
        };
    }

    private IEnumerable<double[]> Rivals(double[] best, int samples, int round)
    {
        try
        {
            var plain = experiment with { Sampler = experiment.Sampler with { Design = Design.MonteCarlo } };
            return Replicate(new(plain, options.Target), best, CertifiedOptions.FewestReplications, samples, round)
                .Solutions.Select(solution => solution.Decision);
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Unbounded)
        {
            // So few scenarios can be unbounded by chance, and then they point in no direction.
            return [];
        }
    }

    private PilotReport BySampling(Action<PilotReport> interim)
    {
        var samples = Math.Min(schedule.Largest, Math.Max(SmallestRound, schedule.First / 4));
        while (true)
        {
            var candidate =
                tails.Settle(Candidate(samples), (long)schedule.First * options.Replications, () => Sampled(samples));
            samples = tails.Suited(samples, schedule.Largest);
            var round = rounds.Count + 1;
            var (replications, seconds) =
                Timed(() => Replicate(tails, candidate, Effort.Replications, samples, round));
            if (!replications.CandidateIsFeasible)
            {
                throw Failure.Unsupported(
                    "The pilot's decision has no feasible recourse in some scenarios, so it has no gap to predict "
                    + "from. "
                    + "Solve the model, which says in which, and repairs that where it can.");
            }

            rounds.Add(new PilotRound(replications, seconds));
            var report = Predict(candidate);
            interim(report);
            var isFar = report.Predictions[0].Samples > TrustedReach * samples;
            if (samples == schedule.Largest || round == Effort.Rounds || (round >= Effort.Rounds - 1 && !isFar))
            {
                return Conclude(report, isFar);
            }

            samples = schedule.Grow(samples);
        }
    }

    /// <summary>Chosen as a certified solve would choose it.</summary>
    private double[] Candidate(int samples)
    {
        if (rounds.Count > 0 && feasibility.Cuts.Count == 0)
        {
            var previous = rounds[^1].Replications;
            return (previous with { Solutions = [.. previous.Solutions.Take(options.Replications)] })
                .Consensus(tails.Experiment, rounds.Count);
        }

        return Sampled(samples);
    }

    private double[] Sampled(int samples)
    {
        var size = tails.Suited(schedule.Candidate(samples), schedule.Largest);
        var sample = tails.Experiment.Sampler.Draw(size, Purpose.Candidate, rounds.Count);
        return SampledCandidate.Of(
            feasibility, sample, options.Solver, options.CandidateTolerance(experiment.Program), "pilot", null);
    }

    private SolverSettings Settings(Tolerance tolerance) => new(options.Solver, tolerance, feasibility.Cuts);

    private Replications Replicate(TailWatch source, double[] candidate, int count, int samples, int round) =>
        Replications.Run(
            source, Settings(options.ReplicationTolerance(experiment.Program)), candidate, count, samples, round);

    private PilotReport Predict(double[] candidate)
    {
        var last = rounds[^1].Replications;
        var size = (long)last.Samples * last.Solutions.Count;
        var seconds = Timed(() => ObjectiveEstimator.Sampled(experiment, candidate, size, rounds.Count)).Seconds;
        var forecast = new SolveForecast(experiment, options, rounds, seconds / size);
        var target = options.Target.At(last.Costs.Mean);
        return new PilotReport
        {
            Predictions =
            [
                .. Enumerable.Range(0, 3).Select(doublings => options.Replications << doublings).Select(replications =>
                    budget is { } allowed
                        ? forecast.ForBudget(allowed, replications)
                        : forecast.ForTarget(target, replications)),
            ],
            Decay = forecast.Decay,
            Rounds = [.. rounds.Select(round => Round.Of(round.Replications, 1 - experiment.Confidence))],
        };
    }

    private PilotReport Conclude(PilotReport report, bool isFar)
    {
        var last = rounds[^1].Replications;
        var prediction = report.Predictions[0];
        var constants = ModelConstants.Estimate(
            experiment,
            experiment.Sampler.Draw(last.Samples, Purpose.Estimate),
            last.Consensus(experiment, rounds.Count),
            rounds[0].Replications.Solutions.Select(solution => solution.Decision));
        var slack = budget is null ? options.Target.At(constants.Cost) : prediction.Gap;
        var distance = Phrases.Count(prediction.Samples / last.Samples);
        return report with
        {
            Verdict = Verdict.NoGuarantee,
            Constants = constants,
            TheorySamples = constants is { Diameter: { } diameter, Variance: > 0 } && slack > 0
                ? SampleSizes.Lipschitz(constants.Variance, slack, experiment.Program.Decisions, diameter,
                    constants.Lipschitz, 1 - experiment.Confidence)
                : null,
            Warnings = isFar
                ? [$"The prediction reaches {distance} times as far as the pilot's largest samples, so it is rough."]
                : [],
        };
    }
}
