using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>Each random quantity's mean and standard deviation, which are not finite where it has none.</summary>
internal sealed record MeanScenario(double[] Means, double[] StdDevs)
{
    public static MeanScenario Of(RandomVector randomness)
    {
        var quantities = randomness.Components
            .SelectMany(component => component.Names.Select((_, index) => (Law: component.Distribution, Index: index)))
            .ToList();
        return new MeanScenario(
            [.. quantities.Select(quantity => quantity.Law.Mean(quantity.Index))],
            [.. quantities.Select(quantity => Math.Sqrt(quantity.Law.Variance(quantity.Index)))]);
    }
}
