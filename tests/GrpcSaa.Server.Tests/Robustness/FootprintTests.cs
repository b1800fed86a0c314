using GrpcSaa.Engine.Evaluation.Recourse;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Server.Export;
using GrpcSaa.Server.ModelReading;
using static GrpcSaa.Server.Tests.Robustness.Shapes;

namespace GrpcSaa.Server.Tests.Robustness;

public class FootprintTests
{
    private const double Mebibyte = 1 << 20;

    [Theory]
    [InlineData("newsvendor.json")]
    [InlineData("power.yaml")]
    [InlineData("farmer.json")]
    [InlineData("inventory.yaml")]
    public void Hundreds_of_small_runs_fit_in_a_few_gibibytes(string example) =>
        Assert.InRange(256 * Footprint.Of(ModelMapper.Map(Api.Example(example)).Program, 2), 0, 4096 * Mebibyte);

    [Theory]
    [InlineData(ModelFormat.Mps)]
    [InlineData(ModelFormat.Smps)]
    public void An_export_needs_at_least_the_numbers_of_its_scenarios(ModelFormat format)
    {
        var model = ModelMapper.Map(Api.Example("power.yaml"));
        var sample = new Sampler(model.Program.Randomness, Design.MonteCarlo, 1).Draw(1_000_000, Purpose.Export);
        Assert.InRange(new Exporter(model, sample, default).Bytes(format), 16e6, 16e9);
    }

    [Fact]
    public void A_wide_model_keeps_fewer_duals()
    {
        var wide = Formula("0", 100_000).With(model => model.Stages.Add(new V1.Stage
        {
            Variables = { new Variable { Name = "y" } },
            Objective = "y",
            Constraints = { new Constraint { Expression = $"y + {Sum("x", 100_000)} >= d" } },
        }));
        var sizes = new CacheSizes((RecourseProgram)ModelMapper.Map(wide).Program);
        Assert.InRange(8.0 * 100_000 * sizes.Duals, 32 * Mebibyte, 64 * Mebibyte);
    }
}
