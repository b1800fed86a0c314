using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.VarianceReduction;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Analyses.Evaluate;

/// <summary>The expected costs of one or two subjects, from the same scenarios.</summary>
/// <param name="Costs">One for each subject.</param>
internal sealed record JointEstimate(IReadOnlyList<ObjectiveEstimate> Costs)
{
    /// <summary>The first cost less the second, if there are two.</summary>
    public PairedDifference? Difference { get; init; }

    /// <summary>For the first cost, over a sample.</summary>
    public VarianceReport? Reduction { get; init; }

    /// <summary>Of the first cost.</summary>
    public IReadOnlyList<(double Level, Estimate Cost)> Quantiles { get; init; } = [];

    /// <param name="experiment">The sampler and the threads.</param>
    /// <param name="scenarioCosts">One or two. A proposal is built for the first.</param>
    /// <param name="options">
    /// The techniques and the levels. Without a number of samples, every scenario is used.
    /// </param>
    /// <param name="purpose">Of the main sample.</param>
    /// <param name="activity">A phrase for display.</param>
    /// <param name="interim">Is given the estimate so far, now and then.</param>
    /// <exception cref="NoRecourseException">A cost is infinite.</exception>
    public static JointEstimate Run(
        Experiment experiment, IReadOnlyList<ScenarioCost> scenarioCosts, EvaluationOptions options, Purpose purpose,
        string activity, Action<JointEstimate> interim)
    {
        // 1. Choose the proposal and fit the controls, on pilots that the estimate does not use.
        var exact = options.Samples is null;
        var samples = options.Samples ?? (long)experiment.Randomness.Scenarios;
        var pilotSize = exact || !options.ReducesVariance ? 0 : Pilot.Size(samples, experiment.Randomness.Dimension);
        var proposal = exact ? null : options.Importance switch
        {
            Importance.Shift => MeanShift.Tune(experiment, scenarioCosts[0], pilotSize),
            Importance.Additive => AdditiveProposal.Build(experiment, scenarioCosts[0]),
            _ => options.Proposal,
        };
        var pilot = pilotSize == 0 ? null : new Pilot(experiment, proposal, options.Controls, pilotSize);
        var adjustments = pilot?.Fit(scenarioCosts);
        string[] warnings = [.. proposal?.Warnings ?? [], .. pilot?.Warnings ?? []];

        // 2. Take every subject through the same independent batches, and pair their means.
        var batches = new Batches(samples, purpose, 0);
        double[] levels = [.. options.Levels.Select(level => experiment.Program.Maximize ? 1 - level : level)];
        var quantiles = levels.Length > 0 ? new QuantileEstimator(levels, exact) : null;
        var tallies = scenarioCosts.Select(
            (_, index) => new Tally(experiment, exact) { Quantiles = index == 0 ? quantiles : null }).ToList();
        var means = Means(0, done => experiment.Report(activity, done, samples));
        var differences = default(BatchMeans);
        var due = 2L;
        var paired = tallies.Count == 1 ? means : means.Zip(Means(1, null), (one, other) => one - other);
        foreach (var mean in paired)
        {
            differences = differences.With(mean);
            if (differences.Count == due && tallies[0].Samples < samples)
            {
                // Quantiles take a sort, so interim results thin out.
                due += Math.Min(due, ObjectiveEstimator.Batches);
                interim(Current());
            }
        }

        return Current();

        IEnumerable<double> Means(int index, Action<long>? progress)
        {
            var summarizer = new Summarizer(adjustments?[index], KeepsCosts: tallies[index].Quantiles is not null);
            var special = exact ? [new SupportSample(experiment.Randomness)]
                : proposal is null ? null
                : batches.Draw(experiment.Sampler with { Randomness = proposal.Source }, 0, batches.Count)
                    .Select(proposal.Over);
            var summaries = special is null
                ? scenarioCosts[index].Summarize(experiment, batches, summarizer, progress)
                : scenarioCosts[index].Summarize(special, experiment.Workers, summarizer, progress);
            return summaries.Select(tallies[index].Add);
        }

        JointEstimate Current()
        {
            var costs = tallies.ConvertAll(tally => tally.Current());
            var reduction = exact ? null : VarianceReport.Of(costs[0], tallies[0], weighted: proposal is not null);
            return new JointEstimate(costs)
            {
                Difference = costs.Count > 1 ? PairedDifference.Of(differences, costs[0], experiment.Confidence) : null,
                Quantiles = [.. options.Levels.Zip(quantiles?.Current(experiment.Confidence) ?? [])],
                Reduction = reduction is null ? null : reduction with
                {
                    PilotSamples = pilotSize * (proposal is MeanShift ? MeanShift.Pilots + 1 : 1),
                    Warnings = [.. warnings, .. reduction.Warnings],
                },
            };
        }
    }
}
