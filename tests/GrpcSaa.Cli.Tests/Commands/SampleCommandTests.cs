using System.Globalization;
using System.Text.Json;
using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Commands;

public sealed class SampleCommandTests(RunningServer server) : IClassFixture<RunningServer>, IDisposable
{
    private static readonly string Power = TestFiles.Example("power.yaml"), Bakery = TestFiles.Example("bakery.yaml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("mc")]
    [InlineData("lhs")]
    [InlineData("sobol")]
    [InlineData("antithetic")]
    public async Task Csv_and_json_hold_the_same_numbers(string design)
    {
        string[] arguments = ["sample", Power, "--samples", "5000", "--seed", "3", "--sampling", design];

        var lines = (await Outcome.Of(arguments)).Printed().TrimEnd().Split('\n');
        using var json = JsonDocument.Parse((await Outcome.Of([.. arguments, "--json"])).Printed());

        Assert.Equal("\"demand\",\"wind_share\"", lines[0]);
        Assert.Equal((5001, "3"), (lines.Length, json.RootElement.GetProperty("seed").GetString()));
        Assert.Equal(
            lines.Skip(1).SelectMany(line => line.Split(','))
                .Select(x => double.Parse(x, CultureInfo.InvariantCulture)),
            json.RootElement.GetProperty("rows").EnumerateArray()
                .SelectMany(row => row.GetProperty("values").EnumerateArray().Select(value => value.GetDouble())));
    }

    [Fact]
    public async Task A_reduction_reads_back_as_weighted_observations()
    {
        var file = Path.Combine(scratch.Folder, "few.csv");
        var result =
            (await Outcome.Of("sample", Power, "--samples", "500", "--reduce", "7", "--output", file, "--json"))
            .Json<SampleResult>();
        var model = scratch.Write("few.yaml", "random: [{names: [demand, wind_share], observations: {file: few.csv}}]");

        var again = await Outcome.Of("sample", model);

        Assert.Equal((7UL, 500UL), (result.Scenarios, result.Reduction.Samples));
        Assert.Equal(Cells(File.ReadAllText(file)), Cells(again.Printed()));
        Assert.Contains("7 weighted observations", again.Error, StringComparison.Ordinal);

        static IEnumerable<float> Cells(string csv) =>
            csv.TrimEnd().Split('\n', ',').Skip(3).Select(cell => float.Parse(cell, CultureInfo.InvariantCulture));
    }

    [Fact]
    [Slow]
    public async Task Observations_give_the_same_exact_answer_here_and_on_a_server()
    {
        var local = (await Outcome.Of("solve", Bakery, "--json")).Json<SolveResult>();
        var remote = (await Outcome.Of("solve", Bakery, "--json", "--server", server.Address)).Json<SolveResult>();
        var days = File.ReadLines(TestFiles.Example("bakery-demand.csv")).Skip(1)
            .Select(line => line.Split(',')[2..]
                .Select(cell => int.Parse(cell, CultureInfo.InvariantCulture)).ToArray());
        var (loaves, croissants) = (local.Decision.Values[0], local.Decision.Values[1]);

        Assert.Equal((ResultStatus.Exact, local.Decision), (remote.Status, remote.Decision));
        Assert.Equal(
            days.Average(day => (4.2 * Math.Min(loaves, day[0])) + (1.9 * Math.Min(croissants, day[1])))
                - (1.4 * loaves) - (0.7 * croissants),
            local.Objective.Estimate_,
            1e-6);
        Assert.Contains("empirical distribution", local.Warnings.Single(), StringComparison.Ordinal);
        Assert.Contains(
            "empirical distribution", (await Outcome.Of("check", Bakery)).Printed(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{file: none.csv}", "none.csv: there is no such file")]
    [InlineData("{}", "m.yaml:3: the observations have no 'file'")]
    [InlineData("{file: d.csv, columns: [a, b]}", "m.yaml:3: 'columns' has 2 headings for 1 names")]
    [InlineData("{id: abc}", "m.yaml:3: random[0].observations.id: The server has no observations")]
    public async Task A_bad_entry_is_refused_and_an_old_output_is_kept(string observations, string message)
    {
        var model = scratch.Write("m.yaml", $"random:\n- names: [d]\n  observations: {observations}");
        var old = scratch.Write("old.csv", "kept");

        Assert.Contains(
            message, (await Outcome.Of("sample", model, "--output", old)).Refusal(), StringComparison.Ordinal);
        Assert.Equal("kept", File.ReadAllText(old));
    }
}
