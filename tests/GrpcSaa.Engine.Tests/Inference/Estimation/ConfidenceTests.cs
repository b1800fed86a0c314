namespace GrpcSaa.Engine.Tests.Inference.Estimation;

public class ConfidenceTests
{
    // With one degree of freedom the quantile is cot(π tail); with two, (1 - 2 tail) / sqrt(2 tail (1 - tail)).
    [Theory]
    [InlineData(1, 1e-5, 31830.98860790709)]
    [InlineData(2, 0.025, 4.302652729749464)]
    [InlineData(9, 0.025, 2.262157162798205)]
    [InlineData(1e12, 0.05, 1.644853626952996)]
    public void Student_quantiles_match_known_values(double degrees, double tail, double expected) =>
        Lab.Near(expected, Confidence.Student(degrees, tail), 1e-8);

    [Theory]
    [InlineData(0, 10, 0, 0.3084971078)]
    [InlineData(5, 10, 0.1870860284, 0.8129139716)]
    [InlineData(10, 10, 0.6915028922, 1)]
    public void Clopper_pearson_limits_match_known_values(long events, long trials, double lower, double upper)
    {
        var interval = Confidence.Proportion(events, trials, 0.95).Interval!.Value;

        Lab.Near(lower, interval.Lower);
        Lab.Near(upper, interval.Upper);
    }
}
