namespace GrpcSaa.Engine.Tests.Support;

/// <summary>The mean-CVaR measure that a node applies to its children, written from its definition.</summary>
internal sealed record NestedRisk(double Level, double Weight)
{
    /// <summary>The measure of some costs, or their mean if there is no measure.</summary>
    public static double Measure(NestedRisk? risk, double[] costs, double[] probabilities)
    {
        if (costs.Contains(double.PositiveInfinity))
        {
            return double.PositiveInfinity;
        }

        var mean = Mean(cost => cost);
        return risk is null ? mean : ((1 - risk.Weight) * mean) + (risk.Weight * costs.Min(
            threshold => threshold + (Mean(cost => Math.Max(0, cost - threshold)) / (1 - risk.Level))));

        double Mean(Func<double, double> of) => costs.Zip(probabilities, (cost, weight) => weight * of(cost)).Sum();
    }
}
