using System.Buffers;
using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>
/// Turns a cost G into the observation b + L (G - b - slopes · (ξ - means)), where L is the likelihood ratio. Its
/// expectation is that of G, whatever the baseline b and the slopes are.
/// </summary>
/// <param name="Baseline">The coefficient of the control L - 1: ρ in Shapiro and Homem-de-Mello (1998).</param>
/// <param name="Slopes">The coefficient of each quantity, or 0.</param>
/// <param name="Means">The mean of each quantity that has a slope.</param>
internal sealed record Adjustment(double Baseline, double[] Slopes, double[] Means)
{
    /// <summary>The adjustment for the sum of two costs.</summary>
    public static Adjustment operator +(Adjustment left, Adjustment right) => new(
        left.Baseline + right.Baseline, [.. left.Slopes.Zip(right.Slopes, (one, other) => one + other)], left.Means);

    /// <summary>The moments of a block's observations, with the slopes and without them.</summary>
    public (Moments Adjusted, Moments Uncontrolled) Apply(ScenarioBlock scenarios, ReadOnlySpan<double> costs, int size)
    {
        var count = costs.Length;
        var storage = ArrayPool<double>.Shared.Rent(3 * costs.Length);
        Span<double> excess = storage.AsSpan(0, count), work = storage.AsSpan(count, count);
        var ones = storage.AsSpan(2 * count, count);
        ones.Fill(1);
        TensorPrimitives.Subtract(costs, Baseline, excess);
        var uncontrolled = Observe(excess, work, ones);
        for (var row = 0; row < Slopes.Length; row++)
        {
            if (Slopes[row] != 0)
            {
                TensorPrimitives.Subtract(scenarios.Values[row], Means[row], work);
                Kernels.AddScaled(work, -Slopes[row], excess);
            }
        }

        var adjusted = Observe(excess, work, ones);
        ArrayPool<double>.Shared.Return(storage);
        return (adjusted, uncontrolled);

        Moments Observe(Span<double> values, Span<double> observations, Span<double> weights)
        {
            TensorPrimitives.Multiply(values, scenarios.Weights, observations);
            Kernels.Rescale(observations, size, Baseline);
            return Moments.Of(observations, weights);
        }
    }
}
