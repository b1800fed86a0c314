using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>Gives an unbiased estimate of the gradient for each scenario of a block, stored by coordinate.</summary>
internal delegate double[][] GradientEstimator(ScenarioBlock scenarios, Outcomes outcomes);

/// <summary>What independent batches, or the whole support, have shown of a decision's cost and gradient.</summary>
/// <param name="experiment">The cost, the design and the threads.</param>
/// <param name="decision">The decision.</param>
/// <param name="estimator">Null for subgradients.</param>
internal sealed class GradientSample(Experiment experiment, double[] decision, GradientEstimator? estimator = null)
{
    private readonly VectorMoments others = new(decision.Length);
    private BatchMeans means;
    private Moments costs;

    /// <summary>The subgradients of single scenarios.</summary>
    public VectorMoments Points { get; } = new(decision.Length);

    /// <summary>Independent estimates of the gradient: from points if those are independent, or else batches.</summary>
    public VectorMoments Observations => estimator is null && ByPoints ? Points : others;

    public bool IsExact { get; private set; }

    public long Samples { get; private set; }

    public ObjectiveEstimate Objective => IsExact
        ? new(Estimate.Exactly(costs.Mean), Math.Sqrt(costs.Variance), Samples)
        : ObjectiveEstimate.Of(experiment, costs, means, Math.Sqrt(costs.SampleVariance));

    private bool ByPoints => IsExact || experiment.Sampler.Design.IsIndependent;

    /// <summary>Summarises each piece of some samples, with subgradients.</summary>
    /// <exception cref="NoRecourseException">A cost is infinite.</exception>
    public static IEnumerable<(Piece Piece, T Summary)> Pieces<T>(
        Experiment experiment, double[] decision, IEnumerable<Sample> samples,
        Func<ScenarioBlock, Outcomes, T> summarize)
    {
        var evaluator = experiment.Cost.At(decision);
        return Sweep.Run(experiment.Cost, evaluator, samples, gradients: true, experiment.Workers, Summarize);

        T Summarize(Piece piece, ScenarioBlock scenarios, Outcomes outcomes) => outcomes.Infeasible == 0
            ? summarize(scenarios, outcomes)
            : throw new NoRecourseException(
                new ScenarioCost(experiment.Cost, evaluator),
                scenarios.Values.Column(outcomes.WorstInfeasible().First()));
    }

    /// <summary>Each sample's mean subgradient.</summary>
    /// <exception cref="NoRecourseException">A cost is infinite.</exception>
    public static List<double[]> Means(Experiment experiment, double[] decision, IEnumerable<Sample> samples) =>
        SumBySample(Pieces(experiment, decision, samples, (scenarios, outcomes) => Enumerable
            .Range(0, decision.Length).Select(i => Kernels.Dot(outcomes.Gradients[i], scenarios.Weights)).ToArray()));

    /// <summary>Adds up the vectors of each sample's pieces.</summary>
    public static List<double[]> SumBySample(IEnumerable<(Piece Piece, double[] Part)> pieces)
    {
        var sums = new List<double[]>();
        foreach (var (piece, part) in pieces)
        {
            if (piece.Start == 0)
            {
                sums.Add(new double[part.Length]);
            }

            Kernels.AddScaled(part, 1, sums[^1]);
        }

        return sums;
    }

    public static double[][] Subgradients(Outcomes outcomes) =>
        [.. Enumerable.Range(0, outcomes.Gradients.Rows).Select(i => outcomes.Gradients[i].ToArray())];

    /// <param name="batches">Independent samples, or the whole support.</param>
    /// <param name="batchEnded">Is called whenever the properties cover whole batches.</param>
    /// <exception cref="NoRecourseException">A cost is infinite.</exception>
    public GradientSample Take(IEnumerable<Sample> batches, Action<GradientSample>? batchEnded = null)
    {
        var batchCost = default(Moments);
        var batchGradient = new double[decision.Length];
        foreach (var (piece, part) in Pieces(experiment, decision, batches, Summarize))
        {
            IsExact = piece.Sample is SupportSample;
            var size = piece.Sample.Count;
            var estimates = part.Estimates ?? part.Subgradients;
            var weights = IsExact ? part.Weights : Array.ConvertAll(part.Weights, _ => 1.0);
            Points.Add(part.Subgradients, weights);
            batchCost += part.Costs;
            if (!ByPoints)
            {
                Kernels.AddScaled(Dense.Dots(estimates, part.Weights), 1, batchGradient);
            }
            else if (estimator is not null)
            {
                others.Add(estimates, weights);
            }

            if (piece.EndsSample)
            {
                if (!ByPoints)
                {
                    others.Add(Array.ConvertAll(batchGradient, mean => new[] { mean }), [1]);
                }

                (means, Samples) = (means.With(batchCost.Mean), Samples + size);
                costs += new Moments(size, batchCost.Mean, batchCost.Variance * size);
                batchCost = default;
                batchGradient = new double[decision.Length];
                batchEnded?.Invoke(this);
            }
        }

        return this;
    }

    private Part Summarize(ScenarioBlock scenarios, Outcomes outcomes) => new(
        Moments.Of(outcomes.Costs, scenarios.Weights),
        scenarios.Weights.ToArray(),
        Subgradients(outcomes),
        estimator?.Invoke(scenarios, outcomes));

    private sealed record Part(Moments Costs, double[] Weights, double[][] Subgradients, double[][]? Estimates);
}
