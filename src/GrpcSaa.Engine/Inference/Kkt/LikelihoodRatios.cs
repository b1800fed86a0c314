using System.Numerics.Tensors;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>For one scenario, the trace of the covariance of each estimator of the gradient.</summary>
/// <param name="Subgradient">The subgradient's trace.</param>
/// <param name="Plain">The trace of the likelihood ratio's estimate (39).</param>
/// <param name="Controlled">The trace of estimate (39) with control variates.</param>
/// <param name="Mixed">The trace of the best mixture of the controlled estimate and the subgradient.</param>
/// <param name="Weight">The subgradient's share of the mixture.</param>
internal sealed record EstimatorVariances(
    double Subgradient, double Plain, double Controlled, double Mixed, double Weight);

/// <summary>
/// Derivatives of the expected cost from costs alone, with the control variates of Shapiro and Homem-de-Mello (1998),
/// section 6.2.
/// </summary>
/// <remarks>
/// Besides the paper's constants, a linear fit on the normal quantities is taken out of the cost: its part of the
/// gradient is known, and it has none in the Hessian. Coefficients come from a pilot, so estimates stay unbiased.
/// </remarks>
internal sealed class LikelihoodRatios
{
    public const int PilotSamples = 2000;

    private readonly Experiment experiment;
    private readonly NormalShift shift;
    private readonly double[] decision, fit, known;

    /// <summary>The covariance of the scores, Sᵀ Σ⁻¹ S.</summary>
    private readonly double[][] information;

    /// <summary>The paper's α and β.</summary>
    private readonly double gradientLevel, hessianLevel;

    /// <exception cref="NoRecourseException">A cost is infinite.</exception>
    public LikelihoodRatios(Experiment experiment, NormalShift shift, double[] decision, Sample pilot)
    {
        this.experiment = experiment;
        this.shift = shift;
        this.decision = decision;
        information = Array.ConvertAll(shift.Scores, score => Dense.Dots(shift.Shifts, score));
        var pieces = GradientSample.Pieces(experiment, decision, [pilot], (_, outcomes) =>
            (Costs: outcomes.Costs.ToArray(), Gradients: GradientSample.Subgradients(outcomes))).ToList();
        double[] costs = [.. pieces.SelectMany(piece => piece.Summary.Costs)];
        var scenarios = pilot.ToBlock();
        fit = Regression.Fit(Deviations(scenarios), [.. costs]);
        known = Dense.Move(shift.Slope, -1, Dense.Dots(shift.Shifts, fit));

        // Equation (44) and its like for β, each divided by the pilot's own sum of weights, which is far less noisy.
        var (residuals, scores) = Terms(scenarios, costs, 0);
        var points = Enumerable.Range(0, costs.Length).Select(j => Array.ConvertAll(scores, row => row[j])).ToList();
        var norm = information.Sum(row => Kernels.Dot(row, row));
        gradientLevel = Level(score => Kernels.Dot(score, score));
        hessianLevel = Level(score =>
            Math.Pow(Kernels.Dot(score, score), 2) - (2 * Kernels.Dot(score, Dense.Dots(information, score))) + norm);

        double[][] subgradients =
            [.. decision.Select((_, i) => pieces.SelectMany(piece => piece.Summary.Gradients[i]).ToArray())];
        var linear = Kernels.Dot(shift.Slope, decision);
        Variances = Compare(
            subgradients,
            Array.ConvertAll(scores, row => row.Zip(costs, (score, cost) => score * (cost - linear)).ToArray()),
            Gradients(scenarios, costs));

        double Level(Func<double[], double> weight) => Moments.Of(residuals, [.. points.Select(weight)]).Mean;
    }

    /// <summary>The estimators' variances, as the pilot shows them.</summary>
    public EstimatorVariances Variances { get; }

    /// <summary>The estimator that gives the subgradient this share, and the likelihood ratio the rest.</summary>
    public GradientEstimator Estimator(double weight) => (scenarios, outcomes) =>
        Mix(weight, GradientSample.Subgradients(outcomes), Gradients(scenarios, outcomes.Costs));

    /// <summary>Equation (45): for each sample, the Hessian times each direction.</summary>
    /// <exception cref="NoRecourseException">A cost is infinite.</exception>
    public List<double[][]> Hessians(double[][] directions, IEnumerable<Sample> samples)
    {
        var expected = Array.ConvertAll(directions, direction => Dense.Dots(information, direction));
        return GradientSample.SumBySample(GradientSample.Pieces(experiment, decision, samples, Products))
            .ConvertAll(products => products.Chunk(decision.Length).ToArray());

        double[] Products(ScenarioBlock scenarios, Outcomes outcomes)
        {
            var (residuals, scores) = Terms(scenarios, outcomes.Costs, hessianLevel);
            TensorPrimitives.Multiply(residuals, scenarios.Weights, residuals);
            return [.. directions.SelectMany((direction, i) =>
            {
                var along = Dense.Combine(residuals.Length, scores, direction);
                TensorPrimitives.Multiply(along, residuals, along);
                return Dense.Move(Dense.Dots(scores, along), -residuals.Sum(), expected[i]);
            })];
        }
    }

    private static double[][] Mix(double weight, double[][] subgradients, double[][] ratios) =>
        [.. ratios.Select((row, i) => Dense.Move(Dense.Times(1 - weight, row), weight, subgradients[i]))];

    /// <summary>
    /// The best weight is tr Cov(V - Vˢ, V) / tr Cov(V - Vˢ). The paper prints Vˢ for the last V, which is 1 less.
    /// </summary>
    private static EstimatorVariances Compare(double[][] subgradients, double[][] plain, double[][] controlled)
    {
        var own = Trace(controlled);
        var other = Trace(subgradients);
        var apart = Trace([.. controlled.Select((row, i) => Dense.Move(row, -1, subgradients[i]))]);
        var weight = apart > 0 ? (apart + own - other) / (2 * apart) : 1;
        return new(other, Trace(plain), own, Trace(Mix(weight, subgradients, controlled)), weight);

        static double Trace(double[][] rows) => rows.Sum(row => Moments.Of(row).SampleVariance);
    }

    /// <summary>Equation (43), for each scenario.</summary>
    private double[][] Gradients(ScenarioBlock scenarios, ReadOnlySpan<double> costs)
    {
        var (residuals, scores) = Terms(scenarios, costs, gradientLevel);
        foreach (var (variable, row) in scores.Index())
        {
            TensorPrimitives.Multiply(row, residuals, row);
            Kernels.Rescale(row, -1, known[variable]);
        }

        return scores;
    }

    /// <summary>Each scenario's cost less its controls, and its score for each variable.</summary>
    private (double[] Residuals, double[][] Scores) Terms(
        ScenarioBlock scenarios, ReadOnlySpan<double> costs, double level)
    {
        var deviations = Deviations(scenarios);
        var count = scenarios.Count;
        var residuals = Dense.Combine(count, deviations, fit);
        TensorPrimitives.Subtract(costs, residuals, residuals);
        TensorPrimitives.Subtract(residuals, level, residuals);
        return (residuals, Array.ConvertAll(shift.Scores, score => Dense.Combine(count, deviations, score)));
    }

    private double[][] Deviations(ScenarioBlock scenarios) => [.. shift.Quantities.Select((row, i) =>
        Array.ConvertAll(scenarios.Values[row].ToArray(), value => value - shift.Means[i]))];
}
