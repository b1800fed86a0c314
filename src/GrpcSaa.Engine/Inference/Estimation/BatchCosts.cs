using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>A decision's mean cost in each of some independent batches, which other decisions may share.</summary>
internal sealed class BatchCosts
{
    /// <summary>The scenarios whose own costs are kept, to measure ranges with.</summary>
    private const int Probed = 1024;

    /// <summary>Drawing a scenario can cost more than evaluating it, so this many numbers are drawn at once.</summary>
    private const int SharedNumbers = 1 << 20;

    private readonly List<double> means = [], probe = [];

    public IReadOnlyList<double> Means => means;

    public long Samples { get; private set; }

    /// <summary>A scenario with no feasible recourse, if one was met. The evaluation stopped there.</summary>
    public double[]? InfeasibleScenario { get; private set; }

    public double Mean => InfeasibleScenario is null ? Batches.Moments.Mean : double.PositiveInfinity;

    public BatchMeans Batches => BatchMeans.Of(means);

    /// <summary>From the least cost that was seen in one scenario to the greatest.</summary>
    public double Range => probe.Max() - probe.Min();

    /// <summary>Evaluates decisions on common random numbers. A run that starts again does not repeat it.</summary>
    /// <param name="experiment">The cost, the sampler and the threads.</param>
    /// <param name="decisions">The decisions.</param>
    /// <param name="samples">The scenarios, drawn in <see cref="ObjectiveEstimator.Batches"/> batches.</param>
    /// <param name="purpose">With the round, keeps them apart from all others.</param>
    /// <param name="round">See the purpose.</param>
    /// <param name="activity">A phrase for display.</param>
    public static BatchCosts[] Of(
        Experiment experiment, double[][] decisions, long samples, Purpose purpose, long round, string activity) =>
        experiment.Step([decisions, samples, purpose, round], () =>
        {
            var batches = experiment.Sampler.DrawBatches(samples, ObjectiveEstimator.Batches, purpose, round).ToList();
            var all = Array.ConvertAll(decisions, _ => new BatchCosts());
            var together = Math.Max(1, SharedNumbers / (batches[0].Dimension + 1) / batches[0].Count);
            var done = 0L;
            foreach (var group in batches.Chunk(together))
            {
                using var room = experiment.Workers.Host.Reserve(group.Sum(StoredSample.BytesForReuse), "The sample");
                var shared = decisions.Length == 1
                    ? group
                    : experiment.Workers.Map(group.Length, index => StoredSample.ForReuse(group[index]));
                foreach (var (costs, decision) in all.Zip(decisions))
                {
                    experiment.Report(activity, done, samples * decisions.Length);
                    costs.Take(experiment, decision, shared);
                    done += group.Sum(batch => (long)batch.Count);
                }
            }

            return all;
        });

    /// <summary>Evaluates the decision on further batches.</summary>
    public void Take(Experiment experiment, double[] decision, IEnumerable<Sample> batches)
    {
        if (InfeasibleScenario is not null)
        {
            return;
        }

        var batch = default(Moments);
        var wanted = Probed - probe.Count;
        var sweep = Sweep.Run(
            experiment.Cost, experiment.Cost.At(decision), batches, gradients: false, experiment.Workers,
            (piece, scenarios, outcomes) => outcomes.Infeasible > 0
                ? (default, [], [], scenarios.Values.Column(outcomes.WorstInfeasible().First()))
                : (Sum: Moments.Of(outcomes.Costs, scenarios.Weights),
                    Costs: piece.Start < wanted ? outcomes.Costs.ToArray() : [],
                    Weights: piece.Start < wanted ? scenarios.Weights.ToArray() : [], Infeasible: (double[]?)null));
        foreach (var (piece, (sum, costs, weights, infeasible)) in sweep)
        {
            InfeasibleScenario = infeasible;
            if (infeasible is not null)
            {
                return;
            }

            var usual = probe.Concat(costs).First();
            probe.AddRange(ScenarioBlock.Terms(costs, weights, piece.Sample.Count, usual).Take(Probed - probe.Count));
            batch = batch + sum;
            Samples = Samples + piece.Count;
            if (piece.EndsSample)
            {
                means.Add(batch.Mean);
                batch = default;
            }
        }
    }

    /// <summary>A value that the true cost is below only with probability <paramref name="tail"/>.</summary>
    public double Floor(double tail) => Limits(Batches, tail).Lower;

    /// <summary>This decision's expected cost less another's, from the same batches.</summary>
    /// <param name="other">The other's costs, which like these must be finite.</param>
    /// <param name="tail">The probability with which the true difference may pass the limit.</param>
    public Excess Over(BatchCosts other, double tail)
    {
        var differences = BatchMeans.Of(means.Zip(other.means, (own, rival) => own - rival));
        var each = probe.Zip(other.probe, (own, rival) => own - rival).ToList();
        var range = each.Max() - each.Min();
        var costRange = Math.Max(Range, other.Range);
        var noise = ObjectiveEstimate.RelativeRounding * (Math.Abs(Mean) + costRange);

        // As in a gap's limit, allow for an outcome that no batch met. If the difference shows no range, the cost's own
        // stands in.
        var unseen = Confidence.Unseen(range > noise ? range : costRange, Samples, tail);
        return new Excess(
            differences.Moments.Mean, Limits(differences, tail).Upper + unseen, differences.StandardError <= noise);
    }

    private static Interval Limits(BatchMeans batches, double tail) =>
        batches.Estimate(Math.Min(1 - (2 * tail), Math.BitDecrement(1))).Interval!.Value;

    /// <summary>An estimate of one expected cost less another, and its one-sided confidence limit.</summary>
    public readonly record struct Excess(double Estimate, double Upper, bool LacksVariation);
}
