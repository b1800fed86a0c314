using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests;

public sealed class SaaTests
{
    [Fact]
    public async Task It_prints_its_version() =>
        Assert.Matches(@"^\d+\.\d+\.\d+\nHiGHS 1\.\d+\.\d+\n$", (await Child.Run("--version")).Printed());

    [Theory]
    [InlineData("", "saa --help")]
    [InlineData("optimise", "'optimise'")]
    [InlineData("solve", "saa solve --help")]
    [InlineData("solve nowhere.json", "nowhere.json: there is no such file")]
    [InlineData("solve @nowhere.json", "@nowhere.json: there is no such file")]
    [InlineData("solve --exakt", "no option '--exakt'")]
    [InlineData("solve MODEL --exact --samples 10", "--samples does not go with --exact")]
    [InlineData("solve MODEL --exact --relative-gap 0.1", "--relative-gap does not go with --exact")]
    [InlineData("solve MODEL --exact --confidence 0.9", "--confidence does not go with --exact")]
    [InlineData("solve MODEL --method certified --exact", "--exact does not go with --method certified")]
    [InlineData("solve MODEL --method sampled", "needs --samples")]
    [InlineData("solve MODEL --method guess", "one of certified, sampled, exact")]
    [InlineData("solve MODEL --samples 2.5", "--samples: The value is '2.5'")]
    [InlineData("solve MODEL --samples -3", "--samples: The value is '-3'")]
    [InlineData("solve MODEL --threads 1e10", "--threads: The value is '1e10'")]
    [InlineData("solve MODEL --relative-gap 0,01", "--relative-gap: The value is '0,01'")]
    [InlineData("solve MODEL --time-limit NaN", "--time-limit: The value is 'NaN'")]
    [InlineData("solve MODEL --seed 1 --seed 2", "--seed")]
    [InlineData("solve MODEL --server ftp://", "--server: The value is")]
    [InlineData("check MODEL --normal-parameter variance", "only for SMPS")]
    [InlineData("evaluate MODEL", "--decision")]
    [InlineData("solve MODEL --detach", "--detach leaves the run to a server")]
    [InlineData("solve MODEL --detach --report a.html", "Give it to 'saa runs watch ID'")]
    [InlineData("solve MODEL --request-id a", "--request-id needs --detach")]
    [InlineData("runs list", "Name one with --server")]
    [InlineData("runs get", "saa runs get --help")]
    [InlineData("serve --port 70000", "from 0 to 65535")]
    public async Task Bad_usage_says_what_is_wrong(string line, string cause)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var outcome = await Outcome.Of(Array.ConvertAll(words, word => word == "MODEL" ? Models.Farmer : word));

        Assert.Contains(cause, outcome.Refusal());
    }
}
