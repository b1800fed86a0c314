using Xunit.Abstractions;

namespace GrpcSaa.Engine.Tests.Inference.Estimation;

public class ObjectiveEstimatorTests(ITestOutputHelper output)
{
    public static TheoryData<string, string> SkewedCosts()
    {
        var data = new TheoryData<string, string>();
        foreach (var cost in new[] { "newsvendor", "exponential", "lognormal" })
        {
            Array.ForEach(["mc", "lhs", "sobol", "antithetic"], design => data.Add(cost, design));
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(SkewedCosts))]
    [Slow]
    public void The_estimate_of_a_skewed_cost_is_unbiased_and_its_interval_covers(string cost, string design)
    {
        var (program, decision, truth) = cost switch
        {
            "newsvendor" =>
                (TestModel.Newsvendor(new ExponentialDistribution(10)), 11.0, 11 - (30 * (1 - Math.Exp(-1.1)))),
            "exponential" => (Trials.Costing("a", ("a", new ExponentialDistribution(10))), 0, 10),
            _ => (Trials.Costing("exp(a)", ("a", new NormalDistribution(0, 1))), 0, Math.Exp(0.5)),
        };

        var estimates = Trials.Repeat(
            program, design, 1000, experiment => ObjectiveEstimator.Sampled(experiment, [decision], 10_000, 0).Cost);

        var covered = estimates.Count(estimate => estimate.Covers(truth));
        output.WriteLine($"Coverage of {cost} under {design}: {covered / 10.0}%");
        Trials.UnbiasedAndCovering(estimates, truth);
    }
}
