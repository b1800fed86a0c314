using System.Numerics.Tensors;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Inference.VarianceReduction;

/// <summary>
/// Moves the mean of each quantity's normal score, which for a normal quantity moves its own mean: section 6.2.3 of
/// Shapiro and Homem-de-Mello (1998).
/// </summary>
internal sealed class MeanShift(RandomVector model, double[] shift)
    : Proposal(model, UnitCube.Copies(new NormalDistribution(0, 1), shift.Length))
{
    /// <summary>Each pilot is drawn under the last one's shift, so that a rare region is reached in steps.</summary>
    public const int Pilots = 3;

    private const int MostSteps = 25;

    public override IEnumerable<string> Warnings => Array.TrueForAll(shift, step => step == 0)
        ? ["The pilot samples showed no shift that lowers the variance, so the model's own distribution was used."]
        : [];

    /// <summary>Tunes the shift on the pilots of rounds 1 to <see cref="Pilots"/>.</summary>
    public static MeanShift Tune(Experiment experiment, ScenarioCost scenarioCost, int pilotSize)
    {
        var shift = new double[UnitCube.Dimension(experiment.Randomness)];
        for (var round = 1; round <= Pilots; round++)
        {
            experiment.Report("tuning the mean shift", round - 1, Pilots);
            var proposal = new MeanShift(experiment.Randomness, shift);
            var drawn = Pilot.Draw(experiment, proposal.Source, pilotSize, round);
            var scores = drawn.ToBlock().Values;
            var scenarios = proposal.Over(drawn).ToBlock();
            for (var row = 0; row < shift.Length; row++)
            {
                TensorPrimitives.Add(scores[row], shift[row], scores[row]);
            }

            var costs = scenarioCost.Costs(new StoredSample(scenarios), experiment.Workers);
            shift = Best(scores, scenarios.Weights.ToArray(), costs, experiment.Workers.Cancellation);
        }

        return new MeanShift(experiment.Randomness, shift);
    }

    protected override void Convert(Block drawn, ScenarioBlock scenarios)
    {
        for (var row = 0; row < shift.Length; row++)
        {
            TensorPrimitives.Add(drawn[row], shift[row], drawn[row]);
        }

        Ratios(drawn, shift, scenarios.Weights);
        UnitCube.TransformScores(Model, drawn, scenarios.Values);
    }

    private static void Ratios(Block scores, double[] shift, Span<double> ratios)
    {
        ratios.Fill(Kernels.Dot(shift, shift) / 2);
        for (var row = 0; row < shift.Length; row++)
        {
            Kernels.AddScaled(scores[row], -shift[row], ratios);
        }

        foreach (ref var ratio in ratios)
        {
            ratio = Math.Exp(ratio);
        }
    }

    /// <summary>
    /// The ratio multiplies the cost less a baseline, and the best shift depends on which. This takes the best of the
    /// shifts for a low, a middle and a high baseline, and no shift.
    /// </summary>
    private static double[] Best(Block scores, double[] weights, double[] costs, CancellationToken cancellation)
    {
        var best = new double[scores.Rows];
        var least = Moments.Of(costs, weights).Variance;
        var sorted = costs.Order().ToArray();
        var ratios = new double[costs.Length];
        foreach (var baseline in new[] { sorted[0], sorted[costs.Length / 2], sorted[^1] }.Distinct())
        {
            var excess = Array.ConvertAll(costs, cost => cost - baseline);
            var shift =
                Minimize(scores, [.. excess.Zip(weights, (each, weight) => weight * each * each)], cancellation);
            Ratios(scores, shift, ratios);
            var mean = Kernels.Dot(excess, weights);
            var variance =
                ratios.Select((ratio, j) => weights[j] / ratio * Math.Pow((ratio * excess[j]) - mean, 2)).Sum();
            (best, least) = variance < least && Kernels.Magnitude(shift) > 0 ? (shift, variance) : (best, least);
        }

        return best;
    }

    /// <summary>
    /// Minimises the paper's ψ, the sum of the squares times their likelihood ratios, which is convex.
    /// </summary>
    private static double[] Minimize(Block scores, double[] squares, CancellationToken cancellation)
    {
        var shift = new double[scores.Rows];
        var stride = 0.5;
        var (terms, sum) = Terms(shift);
        for (var step = 0; step < MostSteps && sum > 0; step++)
        {
            // The gradient of log ψ is the shift less the mean score under the terms' weights.
            cancellation.ThrowIfCancellationRequested();
            double[] trial =
                [.. shift.Select((now, row) => now + (stride * ((Kernels.Dot(scores[row], terms) / sum) - now)))];
            var (trialTerms, trialSum) = Terms(trial);
            (shift, terms, sum, stride) =
                trialSum < sum ? (trial, trialTerms, trialSum, stride) : (shift, terms, sum, stride / 2);
        }

        // Noise in many coordinates would add up to a large and useless shift.
        var noise = Math.Sqrt(Math.Log(2 * shift.Length) * Kernels.Dot(terms, terms)) / sum;
        return Array.ConvertAll(shift, step => Math.Abs(step) > noise ? step : 0);

        (double[] Terms, double Sum) Terms(double[] at)
        {
            var products = new double[squares.Length];
            Ratios(scores, at, products);
            TensorPrimitives.Multiply(products, squares, products);
            return (products, products.Sum());
        }
    }
}
