using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.Formats;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Commands;

public sealed class PolicyCommandsTests : IDisposable
{
    private static readonly string Model = TestFiles.Example("rebalancing.yaml");

    private readonly Scratch scratch = new();

    private string Policy => Path.Combine(scratch.Folder, "policy.json");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_saved_policy_decides_stage_after_stage()
    {
        var trained = (await Train("--json")).Json<SolveResult>();

        var first = await Outcome.Of("decide", Model, "--policy", Policy, "--stage", "1", "--json");
        var second = await Outcome.Of(
            "decide", Model, "--policy", Policy, "--stage", "2", "--state", scratch.Write("1.json", first.Output),
            "--state", "cash[1]=50", "--observation", scratch.Write("seen.csv", "stock_gain[2],2\nbond_gain[2],1"),
            "--json");

        var held = first.Json<DecideResponse>().Decision;
        Assert.Equal((trained.Decision, null), (held, trained.Policy));
        Assert.Equal(
            (2 * held.Values[0]) + held.Values[1] + 51, second.Json<DecideResponse>().Decision.Values.Sum(), 1e-9);
    }

    [Fact]
    public async Task A_result_that_keeps_its_policy_serves_as_a_policy_file()
    {
        var result = scratch.Write("result.json", (await Train("--keep-policy", "--json")).Printed());

        var shown = await Outcome.Of("simulate", Model, "--policy", result, "--samples", "200", "--quantiles", "0.25");

        Assert.Equal(PolicyFile.Load(Policy), PolicyFile.Load(result));
        Assert.Matches(@"Std dev +25%\n(.*\n)+ +shortfall .*\n  All +objective +1\d\d", shown.Printed());
    }

    [Fact]
    public async Task A_refused_solve_leaves_an_old_policy_as_it_was()
    {
        scratch.Write("policy.json", "old");

        Assert.Contains("--max-cuts: The value is 1", (await Train("--max-cuts", "1")).Refusal());
        Assert.Equal(["old"], Directory.GetFiles(scratch.Folder).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("solve --method sddp --branches 2,3", "SDDP takes one number")]
    [InlineData("solve --branches 2,3", "--branches needs --method sampled or sddp")]
    [InlineData("solve --method sampled --branches 2,x", "such as 20,10,5")]
    [InlineData("solve --save-policy .", "it is a folder")]
    [InlineData("solve --save-policy p.json --detach", "Give --keep-policy")]
    [InlineData("simulate --policy nowhere.json", "nowhere.json: there is no such file")]
    [InlineData("decide --policy POLICY --stage 2 --state cash[1]=1,5", "a name and a number")]
    [InlineData("decide --policy POLICY --stage 2 --state cash=1", "'cash'")]
    [Slow]
    public async Task Bad_usage_says_what_is_wrong(string line, string cause)
    {
        await (line.Contains("POLICY") ? Train() : Task.CompletedTask);
        var words = line.Split(' ').Select(word => word == "POLICY" ? Policy : word).ToList();

        Assert.Contains(cause, (await Outcome.Of([words[0], Model, .. words[1..]])).Refusal());
    }

    private Task<Outcome> Train(params string[] options) => Outcome.Of(
    [
        "solve", Model, "--save-policy", Policy, "--branches", "8", "--iterations", "3", "--evaluation-samples", "100",
        "--seed", "1", .. options,
    ]);
}
