using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Analyses.Selection;

/// <summary>
/// Screening and selection with an indifference zone, after Nelson, Swann, Goldsman and Song (2001), on common random
/// numbers and with the screening repeated at every stage.
/// </summary>
/// <remarks>
/// The best contender is dropped, or one that is worse by more than the indifference is chosen, only if the confidence
/// limit on some rival's excess over the best falls short. A stage of k contenders has k - 1 such limits, which share
/// its error, and the stages' errors sum to α. So the guarantee holds however the true costs lie, and at any stage.
/// </remarks>
internal sealed class Screening : ISelector
{
    public const double DefaultRelativeIndifference = 1e-3;
    public const long FewestSamples = 1000;

    private const int Batches = ObjectiveEstimator.Batches;

    private readonly Experiment experiment;
    private readonly IReadOnlyList<Contender> contenders;
    private readonly long mostSamples;
    private readonly int round;
    private double? indifference;
    private string? sameness;
    private int stage, batch;
    private long drawn;

    /// <param name="experiment">The cost, the sampler and the confidence.</param>
    /// <param name="contenders">Distinct decisions.</param>
    /// <param name="options">The indifference, and the most scenarios for one contender.</param>
    /// <param name="round">Keeps the samples apart from those of a run's other selections.</param>
    public Screening(Experiment experiment, IReadOnlyList<Contender> contenders, SelectionOptions options, int round)
    {
        this.experiment = experiment;
        this.contenders = contenders;
        this.round = round;
        indifference = options.Indifference;
        mostSamples = options.MaxSamples ?? (10 * SampleSchedule.DefaultEvaluation(experiment.Program));

        // A batch is as large as a first sampled problem: it expects each listed outcome, and ten points in a tail.
        batch = new SampleSchedule(
            experiment.Program, experiment.Sampler.Design, CertifiedOptions.FewestReplications, Room).First;
    }

    /// <summary>What the probes of the contenders found.</summary>
    public TailFindings Tails { get; init; } = new([]);

    public bool IsExact => stage == 0 && TakesEveryScenario;

    /// <summary>The scenarios of the latest stage.</summary>
    public long Samples => (long)batch * Batches;

    private bool TakesEveryScenario => experiment.Randomness.Scenarios <= Math.Min(Samples, int.MaxValue);

    /// <summary>The largest batch that a further stage may have.</summary>
    private int Room => (int)Math.Min(Design.LargestSample, (mostSamples - drawn) / Batches);

    public Choice? Choose(Action<Choice> interim)
    {
        while (contenders.Any(each => each.IsFeasible))
        {
            // A decision that has no feasible recourse is no reason to have dropped another.
            var survivors = contenders.Where(each => each.IsFeasible).ToList();
            survivors.ForEach(each => each.IsScreenedOut = false);
            if (Run(survivors, interim) is { } choice)
            {
                return choice;
            }
        }

        return null;
    }

    /// <returns>Null to start again, because a contender that may have screened others out is infeasible.</returns>
    private Choice? Run(List<Contender> survivors, Action<Choice> interim)
    {
        var choice = new Choice(survivors.MinBy(each => each.Mean)!, Verdict.LimitReached);
        var first = stage + 1;
        while (batch <= Room)
        {
            if (TakesEveryScenario)
            {
                return Exactly(survivors, hasScreened: stage >= first);
            }

            // 1. Evaluate the survivors on the same fresh batches.
            var costs = Observe(survivors);
            if (survivors.RemoveAll(each => !each.IsFeasible) > 0 && (stage > first || survivors.Count == 0))
            {
                return null;
            }

            // 2. Put a confidence limit on the leader's excess over each of the others.
            var leader = survivors.MinBy(each => costs[each].Mean)!;
            var tail = ErrorBudget.ShareOf(stage, experiment.Confidence) / Math.Max(1, survivors.Count - 1);
            var excesses = survivors.Where(each => each != leader)
                .Select(rival => (Rival: rival, Excess: costs[leader].Over(costs[rival], tail))).ToList();
            var zone = indifference ??= DefaultRelativeIndifference * Math.Abs(costs[leader].Mean);
            if (!Tails.IsComplete && excesses.Exists(each => each.Excess.LacksVariation))
            {
                sameness = Caveats.NoVariation("The difference between two of the decisions", Samples);
            }

            // 3. Screen out those that are clearly worse.
            excesses.ForEach(each => each.Rival.IsScreenedOut = each.Excess.Upper < 0);
            survivors.RemoveAll(each => each.IsScreenedOut);

            // 4. Select the leader if no survivor can be better by more than the indifference.
            var limit = excesses.Select(each => each.Excess.Upper).Append(zone).Max();
            choice = new Choice(leader, Verdict.LimitReached) { Indifference = limit, Warnings = [.. Warnings()] };
            if (limit <= zone)
            {
                return choice with { Verdict = Verdict.Certified };
            }

            // 5. Otherwise size the next stage for the rival whose margin is furthest from enough.
            interim(choice);
            var shortfall = excesses.Select(each => each.Excess).Where(excess => excess.Upper > zone)
                .Max(excess => (excess.Upper - excess.Estimate) / (zone - excess.Estimate));
            var wanted = Math.Min(Design.LargestSample, batch * Math.Clamp(1.5 * shortfall * shortfall, 2, 4));
            batch = Math.Max(batch, Math.Min(Room, experiment.Sampler.Design.PreferredSize((int)wanted)));
        }

        return choice with { Warnings = [.. choice.Warnings, OutOfSamples()] };
    }

    private Dictionary<Contender, BatchCosts> Observe(List<Contender> survivors)
    {
        (stage, drawn) = (stage + 1, drawn + Samples);

        // What a threshold overstates falls faster than the margins, provided that it is placed anew as they fall.
        var costs = BatchCosts.Of(
            experiment,
            [.. survivors.Select(each => RiskThreshold.Fit(experiment, each.Decision, Samples, stage))],
            Samples,
            Purpose.Selection,
            ((long)round << 32) + stage,
            $"stage {stage}: comparing the survivors on {Phrases.Count(Samples)} scenarios");
        foreach (var (contender, found) in survivors.Zip(costs))
        {
            contender.Record(found);
        }

        return survivors.Zip(costs).ToDictionary();
    }

    private Choice? Exactly(List<Contender> survivors, bool hasScreened)
    {
        survivors.ForEach(each => each.EvaluateExactly(experiment));
        var best = survivors.MinBy(each => each.Mean)!;
        return !best.IsFeasible || (hasScreened && survivors.Exists(each => !each.IsFeasible)) ? null
            : hasScreened ? new Choice(best, Verdict.Certified) { Indifference = indifference }
            : new Choice(best, Verdict.Exact) { Indifference = 0 };
    }

    private IEnumerable<string> Warnings() => Tails.RareOutcomes(experiment.Randomness, Samples)
        .Concat(new[] { sameness, SelectionOptions.ThinTail(experiment.Program, Samples) }.OfType<string>());

    private string OutOfSamples() =>
        $"The selection could not tell the decisions apart to within {Phrases.Number(indifference ?? 0)} with the "
        + $"{Phrases.Count(mostSamples)} scenarios that each is allowed. Give a wider indifference, or select with "
        + "more samples.";
}
