using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Released;

/// <summary>Uses the policy file that each release wrote. It is optimal, and stock.yaml gives the answers.</summary>
public sealed class PolicyTests
{
    private const double Optimum = 14.25;

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task It_simulates(string version)
    {
        var outcome = await Run("simulate", "--policy", Policy(version), "--samples", "2000", "--seed", "1");

        // A path costs 12 or 21, so the mean of 2,000 has a standard error of at most 0.09.
        Assert.Equal(Optimum, outcome.Json<SimulateResult>().Objective.Estimate_, 0.3);
    }

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task It_decides(string version)
    {
        var first = await Run("decide", "--policy", Policy(version), "--stage", "1");
        var second = await Run(
            "decide", "--policy", Policy(version), "--stage", "2", "--state", "x=3", "--observation", "a=4");

        Assert.Equal(12, Assert.Single(first.Json<DecideResponse>().Decision.Values), 1e-6);
        Assert.Equal(9, Assert.Single(second.Json<DecideResponse>().Decision.Values), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task Its_training_goes_on(string version)
    {
        var outcome = await Run(
            "solve", "--start", Policy(version), "--iterations", "1", "--keep-policy", "--seed", "1");

        var result = outcome.Json<SolveResult>();
        Assert.Equal(5ul + 1, result.Policy.Iterations);
        Assert.Equal(Optimum, result.Bound, 1e-6);
        Assert.Equal(12, Assert.Single(result.Decision.Values), 1e-6);
    }

    private static string Policy(string version) => Release.PathOf(version, "policy.json");

    private static Task<Outcome> Run(string command, params string[] options) =>
        Outcome.Of([command, Release.Model("stock.yaml"), .. options, "--json"]);
}
