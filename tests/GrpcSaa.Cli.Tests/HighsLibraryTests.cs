using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Formats;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests;

public sealed class HighsLibraryTests
{
    /// <summary>Regression instances of HiGHS, on which the integer presolve of 1.12 goes wrong.</summary>
    public static TheoryData<string, double> PresolveCases => new()
    {
        { "presolve-infeasible.json", -175.91 },
        { "presolve-implied-bound.json", 0 },
        { "presolve-optimum.json", -26_770.8075 },
    };

    private static (string, string)[] Newer => [("SAA_HIGHS_PATH", Tools.PathOf(Tools.Highs))];

    [CasesTheory]
    [MemberData(nameof(PresolveCases))]
    public async Task Presolve_loses_no_optimum(string name, double optimum)
    {
        var outcome = await Outcome.Of("solve", TestFiles.Case(name), "--solver", "extensive", "--json");

        AssertExact(optimum, outcome.Json<SolveResult>());
    }

    [CasesTheory]
    [InlineData("presolve-infeasible.json", -175.91)]
    [InlineData("presolve-implied-bound.json", 0)]
    public void A_large_program_is_infeasible_only_if_it_is_without_presolve(string name, double optimum)
    {
        var program = (RecourseProgram)ModelMapper.Map(ModelFile.Load(TestFiles.Case(name)).Source).Program;
        var (form, constant) = ExtensiveForm.Build(program, new SupportSample(program.Randomness), [], default);
        var padded = new LinearProgram.Builder();
        padded.AddColumnsOf(form, 1);
        padded.AddRowsOf(form);
        while (padded.Columns < 30_000)
        {
            padded.AddColumn(0, 0, 0);
        }

        var found = PresolveGuard.Search(padded.Build(), new() { Offset = constant }, mayPresolve: true, default);

        Assert.Equal(optimum, (program.Maximize ? -1 : 1) * found.Objective, 1e-4);
    }

    [CasesTheory(Tools.Highs)]
    [Slow]
    [MemberData(nameof(PresolveCases))]
    public async Task A_newer_library_agrees(string name, double optimum)
    {
        var outcome = await Child.Run(Newer, "solve", TestFiles.Case(name), "--solver", "extensive", "--json");

        AssertExact(optimum, outcome.Json<SolveResult>());
    }

    [ToolFact(Tools.Highs)]
    public async Task A_newer_library_is_named_and_used()
    {
        Assert.EndsWith("\nHiGHS 1.15.1\n", (await Child.Run(Newer, "--version")).Printed());
        AssertExact(108_390, (await Child.Run(Newer, "solve", Models.Farmer, "--json")).Json<SolveResult>());
    }

    [Fact]
    public async Task The_version_says_why_a_library_cannot_be_used() => Assert.Matches(
        @"^\d+\.\d+\.\d+\n.*missing\.so",
        (await Child.Run([("SAA_HIGHS_PATH", "./missing.so")], "--version")).Printed());

    [Theory]
    [InlineData("1.11.0", "older")]
    [InlineData("1.12.0", null)]
    [InlineData("1.13.1", null)]
    [InlineData("1.14.0", "wrong solutions")]
    [InlineData("1.15.0", null)]
    public void Versions_that_are_known_to_be_wrong_are_refused(string version, string? reason) =>
        Assert.Matches(reason ?? "^$", HighsVersion.Fault(new(version)) ?? "");

    private static void AssertExact(double optimum, SolveResult result)
    {
        Assert.Equal(ResultStatus.Exact, result.Status);
        Assert.Equal(optimum, result.Objective.Estimate_, 1e-4);
    }
}
