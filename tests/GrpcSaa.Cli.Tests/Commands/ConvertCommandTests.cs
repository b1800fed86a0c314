using System.Runtime.InteropServices;
using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Formats;
using GrpcSaa.Server.Export;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Commands;

public sealed class ConvertCommandTests : IDisposable
{
    // Awkward names, and a random number of every kind, some sharing a quantity.
    private const string Awkward = """
        name: "odd: model"
        maximize: true
        random:
          - {names: [a, b], discrete: {values: [1, 2, 4], probabilities: [0.5, 0.25, 0.25]}}
          - {names: [c], discrete: {values: [0.5, 1.5]}}
          - {names: [idle], normal: {mean: 0, stdDev: 0}}
        stages:
          - variables: [{name: "no", lower: -3, upper: -1}, {name: "my x 😀"}, {name: RHS, upper: 7}]
            objective: "c*no - `my x 😀` + RHS + 3"
          - variables: [{name: y, lower: 0}]
            objective: "a^2 + b*y + z - abs(`my x 😀` - a)"
            constraints: [{name: OBJ, expression: "a*y <= b*`my x 😀` + RHS and y <= 5"}]
            sparse:
              variables: {names: [z], lowerBounds: [0], upperBounds: [9]}
              linearConstraints: {names: [band], lowerBounds: [-20], upperBounds: [6]}
              linearConstraintMatrix: {rowIds: [0, 0], columnIds: [3, 4], coefficients: [1, 1]}
              randomEntries:
                - {target: RANDOM_TARGET_VARIABLE_UPPER, columnId: 4, expression: 3*c}
                - {target: RANDOM_TARGET_CONSTRAINT_UPPER, rowId: 0, expression: 3 + b}
        """;

    // Integers with every kind of bound, each of which decides the optimum. The first stage earns 7 + 4 + 2 + 3 + 1 +
    // 0.5, and the second 1 or 3 for y and 1 for n, so the optimum is 20.5.
    private const string Whole = """
        maximize: true
        random: [{names: [d], discrete: {values: [1.5, 3.5]}}]
        stages:
          - variables:
              - {name: open, lower: 0, integer: true}
              - {name: free, integer: true}
              - {name: part, lower: 0, upper: 0.5}
              - {name: below, upper: 5, integer: true}
              - {name: minus, lower: -3, upper: -1, integer: true}
              - {name: pick, lower: 0, upper: 1, integer: true}
            objective: open - free + part - below - minus + pick
            constraints: [{expression: 2*open <= 15 and 2*free >= -9 and 2*below >= -5}]
          - variables: [{name: n, lower: 0, integer: true}]
            objective: y + n
            constraints: [{expression: 4*n <= open}]
            sparse:
              variables: {names: [y], lowerBounds: [0], upperBounds: [9], integers: [true]}
              randomEntries: [{target: RANDOM_TARGET_VARIABLE_UPPER, columnId: 7, expression: d}]
        """;

    private const string Shop = """
        random: [{names: [demand], discrete: {values: [2, 5, 6, 9]}}]
        stages: [{variables: [{name: order, lower: 0}], objective: "1 + 2*order - 7*min(order, demand)"}]
        """;

    private readonly Scratch scratch = new();

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int ReadModel(HighsHandle highs, string path);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("out.json")]
    [InlineData("out.yaml")]
    [InlineData("out.cor")]
    [InlineData("folder")]
    public async Task A_converted_model_has_the_same_optimum(string name)
    {
        foreach (var model in new[] { scratch.Write("in.yaml", Awkward), Models.Farmer,
            TestFiles.Example("newsvendor-discrete.json"), TestFiles.Example("bakery.yaml") })
        {
            Assert.Equal(await Optimum(model), await Optimum(await Convert(model, name)), 1e-6);
        }
    }

    [Fact]
    public async Task Highs_reads_the_extensive_form_and_finds_the_same_optimum()
    {
        var model = scratch.Write("in.yaml", Awkward);
        var newsvendor = TestFiles.Example("newsvendor.json");
        var sampled =
            (await Outcome.Of("solve", newsvendor, "--samples", "200", "--seed", "3", "--json")).Json<SolveResult>();

        Assert.Equal(await Optimum(model), SolveMps(await Convert(model, "a.mps")), 1e-6);
        Assert.Equal(sampled.Objective.Estimate_,
            SolveMps(await Convert(newsvendor, "b.mps", "--samples", "200", "--seed", "3")), 1e-6);
        Assert.Equal(sampled.Objective.Estimate_,
            await Optimum(await Convert(newsvendor, "c.cor", "--samples", "200", "--seed", "3")), 1e-6);
    }

    [Theory]
    [InlineData("out.json")]
    [InlineData("out.yaml")]
    [InlineData("out.cor")]
    [InlineData("out.mps")]
    public async Task Integers_stay_integer_and_keep_their_bounds(string name) =>
        Assert.Equal(20.5, await OptimumOfAny(await Convert(scratch.Write("in.yaml", Whole), name)), 1e-6);

    [Theory]
    [InlineData("out.cor", 0.4)]
    [InlineData("out.cor", 1)]
    [InlineData("out.mps", 0.4)]
    public async Task A_mean_cvar_objective_becomes_an_expectation_with_a_warning(string name, double weight)
    {
        var path = Path.Combine(scratch.Folder, name);
        foreach (var text in new[] { Awkward, Whole, Shop })
        {
            var model = scratch.Write("in.yaml", FormattableString.Invariant(
                $"risk: {{cvar: {{level: 0.7, weight: {weight}}}}}\n{text}"));

            var outcome = await Outcome.Of("convert", model, path, "--json");

            Assert.Contains(outcome.Json<ConvertResult>().Warnings, warning => warning.Contains("Rockafellar"));
            Assert.Equal(await Optimum(model), await OptimumOfAny(path), 1e-6);
        }
    }

    [Fact]
    public async Task Normal_and_uniform_quantities_stay_distributions_in_smps()
    {
        var model = TestFiles.Example("power.yaml");
        var converted = await Convert(model, "power.sto");

        Assert.Matches(@"INDEP +NORMAL\n +RHS +supply +900 +STAGE2 +14400\n", File.ReadAllText(converted));
        Assert.Matches(@"INDEP +UNIFORM\n +wind +supply +0.05 +STAGE2 +0.65\n", File.ReadAllText(converted));
        Assert.StartsWith("Decision:\n  wind ", (await Outcome.Of("solve", converted)).Printed());
    }

    [Fact]
    public async Task A_model_with_no_second_stage_rows_converts_too()
    {
        var model = scratch.Write("in.yaml", """
            random: [{names: [price], discrete: {values: [-4, 2]}}]
            stages: [{variables: [{name: x, lower: 0}], objective: price*x, constraints: [{expression: x <= 5}]}]
            """);

        Assert.Equal(-5, await Optimum(await Convert(model, "out.cor")), 1e-9);
    }

    [SmpsTheory]
    [InlineData("stocfor2")]
    [InlineData("bl42")]
    [InlineData("assets_small")]
    [InlineData("simple")]
    [InlineData("baa99")]
    public async Task Smps_survives_a_round_trip_through_the_model_file(string name)
    {
        var back = await Convert(await Convert(TestFiles.Smps(name), "out.yaml"), "back");

        Assert.Equal(1, await Optimum(back) / await Optimum(TestFiles.Smps(name)), 1e-8);
    }

    [Theory]
    [InlineData("newsvendor.json", "out.cor", "--samples: The value is needed, because SMPS cannot hold 'demand'")]
    [InlineData("power.yaml", "out.mps", "--samples: The value is needed")]
    [InlineData("likelihood.yaml", "out.mps", "linear, or convex and piecewise linear")]
    [InlineData("power.yaml", "out.lp", "No format ends in '.lp'")]
    public async Task What_a_format_cannot_hold_is_refused_and_an_old_file_is_kept(
        string example, string name, string message)
    {
        var old = scratch.Write(name, "old");

        Assert.Contains(message, (await Outcome.Of("convert", TestFiles.Example(example), old)).Refusal());
        Assert.Equal(["old"], Directory.GetFiles(scratch.Folder).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("name: fill, probability: 0.9", "", "'fill'")]
    [InlineData("name: fill, expectation: true", "", "'fill'")]
    [InlineData("name: fill, cvar: {level: 0.9}", "", "'fill'")]
    [InlineData("dominance: {}", "", "'stages[0].constraints[0]'")]
    [InlineData("name: fill", "{name: ruin, level: 0.9, limit: 5}", "'ruin'")]
    [InlineData("name: fill", "{level: 0.9, limit: 5}", "'risk.limits[0]'")]
    public void Only_a_model_file_holds_a_stochastic_constraint(string holds, string limits, string name)
    {
        var guarded = Shop.Replace("objective:", $"constraints: [{{expression: order >= 1, {holds}}}], objective:");
        var message = Load("in.yaml", $"risk: {{limits: [{limits}]}}\nformatVersion: 1\n{guarded}").Model;
        var exporter = new Exporter(ModelMapper.Map(new() { Model = message }), null, CancellationToken.None);

        Assert.All([ModelFormat.Smps, ModelFormat.Mps], format => Assert.EndsWith(
            $"has {name}. Convert it to JSON or YAML.", Assert.Throws<Failure>(() => exporter.Export(format)).Message));
        Assert.All([ModelFormat.Json, ModelFormat.Yaml], format =>
        {
            var file = Assert.Single(exporter.Export(format));
            Assert.Equal(message, Load($"out.{file.Extension}", string.Join('\n', file.Lines)).Model);
        });

        ModelSource Load(string file, string text) => ModelFile.Load(scratch.Write(file, text)).Source;
    }

    private static async Task<double> Optimum(string model) =>
        (await Outcome.Of("solve", model, "--exact", "--json")).Json<SolveResult>().Objective.Estimate_;

    private static async Task<double> OptimumOfAny(string path) =>
        Path.GetExtension(path) == ".mps" ? SolveMps(path) : await Optimum(path);

    /// <summary>Solves a file with HiGHS's own reader, which the product does not use.</summary>
    private static double SolveMps(string path)
    {
        using var highs = HighsApi.Highs_create();
        _ = HighsApi.Highs_setBoolOptionValue(highs, "output_flag", 0);
        var read = Marshal.GetDelegateForFunctionPointer<ReadModel>(
            NativeLibrary.GetExport(HighsApi.Load(), "Highs_readModel"));
        Assert.Equal((0, 0), (read(highs, path), HighsApi.Highs_run(highs)));
        return HighsApi.Highs_getObjectiveValue(highs);
    }

    private async Task<string> Convert(string model, string name, params string[] options)
    {
        var path = Path.Combine(scratch.Folder, name);
        Assert.StartsWith("Wrote ", (await Outcome.Of(["convert", model, path, .. options])).Printed());
        return path;
    }
}
