using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>Tests a decision against a model's stochastic constraints, on scenarios that did not choose it.</summary>
/// <remarks>
/// A decision that breaks some constraint passes them all only if it passes that one. So each may take the whole
/// error, and the claim that all hold still has its confidence.
/// </remarks>
/// <param name="Experiment">The model and the sampler.</param>
/// <param name="Decision">The decision.</param>
/// <param name="Tail">The probability with which each one-sided limit may be wrong.</param>
/// <param name="Purpose">Of the scenarios.</param>
/// <param name="Round">Keeps them apart from those of other tests.</param>
internal sealed record ConstraintTest(Experiment Experiment, double[] Decision, double Tail, Purpose Purpose, int Round)
{
    /// <summary>The most numbers that one batch holds.</summary>
    private const int BatchNumbers = 1 << 18;

    private const int LargestPilot = 1 << 17;

    /// <summary>A rare excess matters beside this many standard errors of the test.</summary>
    private const double TailErrors = 5;

    /// <summary>For each constraint, the tails that other decisions have shown. Null if there are none.</summary>
    public IReadOnlyList<Tail[]>? KnownTails { get; init; }

    /// <summary>One test at the experiment's confidence.</summary>
    /// <param name="experiment">The model and the sampler.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="samples">Null for the default.</param>
    /// <param name="round">0 or less, as solves count theirs from 1.</param>
    public static ConstraintCheck[] Once(Experiment experiment, double[] decision, long? samples, int round)
    {
        var sizes = new ConstraintSizes(experiment.Program);
        return new ConstraintTest(experiment, decision, 1 - experiment.Confidence, Purpose.Verification, round)
            .Run(constraint => samples ?? sizes.Test(constraint, 2));
    }

    /// <param name="size">The scenarios for a constraint. If the model has no more, all of them are used.</param>
    public ConstraintCheck[] Run(Func<StochasticConstraint, long> size) =>
    [
        .. Experiment.Program.StochasticConstraints.Select((constraint, index) =>
        {
            Experiment.Report($"testing the constraint '{constraint.Name}'", 0, 0);
            var most = Math.Min(size(constraint), ConstraintSample.Capacity(Experiment.Program));
            return !constraint.IsRandom ? Exactly(index, Experiment.Sampler.Draw(1, Purpose))
                : Experiment.Randomness.Scenarios <= most ? Exactly(index, new SupportSample(Experiment.Randomness))
                : constraint.Kind switch
                {
                    StochasticConstraintKind.Probability => ChanceTest.Run(this, index, size(constraint)),
                    StochasticConstraintKind.Dominance => DominanceTest.Run(this, constraint, size(constraint)),
                    _ => OfTail(index, size(constraint)),
                };
        }),
    ];

    /// <summary>Independent samples that add up to a size, each small enough to hold.</summary>
    public IEnumerable<Sample> Batches(StochasticConstraint constraint, long samples, Sampler sampler) =>
        sampler.DrawBatches(
            samples,
            Math.Max(
                ObjectiveEstimator.BatchesFor(samples),
                Math.Min(samples, samples / (BatchNumbers / (1 + (constraint.Tape?.Outputs ?? 1))))),
            Purpose,
            Round);

    /// <summary>A summary of a constraint's values in each of some samples, in order.</summary>
    public IEnumerable<T> Summarize<T>(
        StochasticConstraint constraint, IEnumerable<Sample> samples, Func<LossValues, T> summarize) =>
        samples.Chunk(64).SelectMany(
            wave => Experiment.Workers.Map(wave.Length, index => summarize(Values(constraint, wave[index]))));

    public LossValues Values(StochasticConstraint constraint, Sample sample) =>
        LossValues.Of(constraint, Experiment.Cost, Decision, sample, Experiment.Workers);

    private static ConstraintCheck Infinite(StochasticConstraint constraint) =>
        new(constraint, Estimate.Exactly(double.PositiveInfinity), 0) { IsExact = true };

    private ConstraintCheck Exactly(int index, Sample support)
    {
        var source = new ConstraintSample(Experiment.Program, index, support);
        var constraint = source.Constraint;
        if (source.Move(Experiment.Cost, Decision, Experiment.Workers).Length > 0)
        {
            return Infinite(constraint);
        }

        if (constraint.IsChance)
        {
            var failures = new SampledChance(source, 0).Failures(Experiment.Cost, Decision, Experiment.Workers);
            return new(constraint, Estimate.Exactly(Math.Min(1, failures)), support.Count)
            {
                IsExact = true,
                Tolerance = 2 * UpperTail.Rounding * constraint.Tail,
            };
        }

        var worst =
            SampledConstraint.Of(source, constraint.Tail).Read(Experiment.Cost, Decision, Experiment.Workers)[0];
        var scale = constraint.Kind == StochasticConstraintKind.Dominance ? Math.Sqrt(worst.Tail) : 1;
        var value = worst.Value / scale;
        var rows = Values(constraint, support).Rows;

        // Samples of these scenarios still have an error, which is at most that of the losses and benchmarks together.
        var spread = 2
            * rows.Max(row => Math.Sqrt(Moments.Of(row, source.Weights).Variance)) / Math.Sqrt(constraint.TestedTail);
        var range =
            rows.Select(row => Kernels.Range(row)).Max(ends => ends.Upper - ends.Lower) / constraint.TestedTail;
        return new(constraint, new Estimate(value, new Interval(value, worst.Ceiling / scale)), support.Count)
        {
            IsExact = true,
            Scale = scale,
            Spread = spread,
            Range = range,
            Tolerance = 5 * worst.Slack(Decision) / scale,
        };
    }

    /// <summary>
    /// An expectation, or a CVaR as one with a threshold from other scenarios, which can only overstate it.
    /// </summary>
    private ConstraintCheck OfTail(int index, long samples)
    {
        var constraint = Experiment.Program.StochasticConstraints[index];
        var pilot = constraint.Tail == 1 ? null : Values(
            constraint,
            Experiment.Sampler.Draw((int)Math.Min(samples, LargestPilot), Purpose.Threshold, Round, (int)Purpose));
        var threshold = pilot is null ? 0 : UpperTail.Threshold(pilot.Rows[0], pilot.Weights, constraint.Tail);
        var sampler = Experiment.Sampler.With(KnownTails?[index] ?? []);
        var tails = constraint.Tape is null && !Experiment.Program.Traits.CanBeProbed
            ? new TailFindings([])
            : new TailProbe(sampler, sample => Excesses(Values(constraint, sample)), TestError)
            {
                Scenarios = samples,
                Work = new ConstraintSizes(Experiment.Program).Work(constraint),
                Round = -1 - index,
            }.Run();
        sampler = sampler.With(tails.Tails);
        var means = default(BatchMeans);
        var points = default(Moments);
        var range = (Interval?)null;
        foreach (var (batch, ends) in Summarize(constraint, Batches(constraint, samples, sampler), Terms))
        {
            means = means.With(batch.Mean);
            points = points + batch;
            range = new(
                Math.Min(ends.Lower, range?.Lower ?? ends.Lower), Math.Max(ends.Upper, range?.Upper ?? ends.Upper));
        }

        if (!double.IsFinite(points.Mean))
        {
            return Infinite(constraint);
        }

        // If no scenario showed any variation, the edges of the support say what an unseen one could add.
        var (least, most) = range!.Value;
        var isFlat = most == least;
        if (isFlat)
        {
            var edges = new ExtremeScenarios(Experiment).Scenarios(ExtremeScenarios.Remote);
            most = Math.Max(most, Excesses(Values(constraint, StoredSample.Of(edges))).Max());
        }

        var (value, (lower, upper)) = (means.Moments.Mean, means.Estimate(1 - (2 * Tail)).Interval!.Value);
        var unseen = Confidence.Unseen(most - least, samples, Tail);
        var obstacle = tails.Obstacle($"the constraint '{constraint.Name}'", samples, ObjectiveEstimator.Batches);
        return new(constraint, tails.Widen(new(value, new Interval(lower - unseen, upper + unseen))), samples)
        {
            Tails = tails.Tails,
            HasNewTails = tails.HasGrown,
            IsWeighted = tails.Tails.Length > 0,
            IsUnreliable = obstacle is not null,
            Error = means.StandardError,
            Spread = Math.Sqrt(points.Variance),
            Range = most - least,
            Warning = obstacle ?? (isFlat && most > least
                ? $"The constraint '{constraint.Name}' had the same excess in all {Phrases.Count(samples)} scenarios. "
                    + "Its limit allows for a rarer outcome, but only as bad as those at the edges of the "
                    + "distributions."
                : null),
        };

        double TestError(Moments excesses) => TailErrors * Math.Sqrt(excesses.Variance / samples);

        double[] Excesses(LossValues values) => Array.ConvertAll(
            values.Rows[0],
            loss => (pilot is null ? loss : threshold + (Math.Max(loss - threshold, 0) / constraint.Tail))
                - constraint.Limit);

        (Moments Batch, Interval Ends) Terms(LossValues values)
        {
            var excesses = Excesses(values);
            var terms = ScenarioBlock.Terms(excesses, values.Weights, excesses.Length, excesses[0]);
            return (Moments.Of(terms, [.. terms.Select(_ => 1.0)]), Kernels.Range(terms));
        }
    }
}
