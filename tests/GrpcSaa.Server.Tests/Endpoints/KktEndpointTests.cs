using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Server.ModelReading;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace GrpcSaa.Server.Tests.Endpoints;

public class KktEndpointTests(ITestOutputHelper output)
{
    private static readonly ModelSource Paper = Api.Example("two-stage-1998.json");
    private static readonly TwoStageProgram Program = (TwoStageProgram)ModelMapper.Map(Paper).Program;

    /// <summary>Stands for the true optimum: its error is far below that of the samples that it judges.</summary>
    private static readonly Lazy<double[]> Best = new(() =>
    {
        double[] best = [];
        InEngine(each => best = Solve(each with { Sampler = each.Sampler with { Design = Design.Sobol } }, 1 << 15));
        return best;
    });

    [Fact]
    public async Task Order_three_is_rejected_with_five_thousand_points()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var result = await Test(Api.Example("newsvendor.json"), Order(3), "'samples': 5000", seed);

            Assert.True(result is { Rejected: true, PValue: < 1e-6, Status: ResultStatus.NoGuarantee });
            Assert.Equal([-1], result.Descent.Direction);
            Assert.Equal(4 - (5 * Math.Exp(-0.3)), result.Gradient[0].Estimate_, 0.12);
        }
    }

    [Fact]
    [Slow]
    public async Task The_papers_solution_is_seldom_rejected_and_its_first_iterate_always()
    {
        double[] printed = [0.913392, 0, 0.145255, 0.44945, 0.436054, 0.064256, 0, 0.516616, 0.426984, 0.547548];
        var first = new Decision
        {
            Names = { Program.First.VariableNames },
            Values = { Projection.Nearest(Program.First.Program, [], printed, default) },
        };
        var (rejected, largest) = (0, 0.0);
        for (var seed = 0; seed < 2; seed++)
        {
            var options = $"{{'sampled': {{'samples': 20000}}, 'sampling': {{'seed': {seed}}}}}";
            var solved = (await Api.Solve(Paper, options)).Decision;
            for (var fresh = 0; fresh < 50; fresh++)
            {
                rejected += (await Test(Paper, solved, "'samples': 1000", fresh)).Rejected ? 1 : 0;
            }
        }

        for (var seed = 0; seed < 20; seed++)
        {
            largest = Math.Max(largest, (await Test(Paper, first, "'samples': 1000", seed)).PValue);
        }

        output.WriteLine($"solutions: {rejected} of 100 rejected; first iterate: p at most {largest:G2}");
        Assert.InRange(rejected, 0, 12);
        Assert.InRange(largest, 0, 1e-6);
    }

    [Fact]
    public void Control_variates_cut_the_variance_a_hundredfold_on_fresh_points() => InEngine(experiment =>
    {
        var (best, shift) = (Best.Value, NormalShift.Of(Program, "gradient"));
        var ratios = new LikelihoodRatios(experiment, shift, best, experiment.Sampler.Draw(2000, Purpose.Pilot));

        var (controlled, mixed, plain) = (Fresh(0), Fresh(ratios.Variances.Weight), ratios.Variances.Plain);

        output.WriteLine($"plain {plain:G3}, controlled {Trace(controlled.Observations):G3}, mixed "
            + $"{Trace(mixed.Observations):G4}, subgradient {Trace(mixed.Points):G4}");
        Assert.InRange(plain / Trace(controlled.Observations), 100, 1e9);
        Assert.InRange(Trace(mixed.Observations) / Trace(mixed.Points), 0, 1.01);
        Assert.All(Enumerable.Range(0, 10), i => Assert.Equal(
            controlled.Points.Mean[i],
            controlled.Observations.Mean[i],
            1e-9
                + (4 * Math.Sqrt(
                    (controlled.Observations.Covariance(i, i) + controlled.Points.Covariance(i, i)) / 1e5))));

        GradientSample Fresh(double weight) => new GradientSample(experiment, best, ratios.Estimator(weight))
            .Take([experiment.Sampler.Draw(100_000, Purpose.Optimality)]);

        static double Trace(VectorMoments moments) => Enumerable.Range(0, 10).Sum(i => moments.Covariance(i, i));
    });

    [Theory]
    [InlineData(null)]
    [InlineData(1000)]
    [Slow]
    public void The_papers_component_intervals_cover_at_their_level(int? solved) => InEngine(experiment =>
    {
        var (best, start) = (Best.Value, Solve(experiment, 500));
        var options = new KktOptions
        {
            Samples = 4000,
            SolvedSamples = solved,
            Hessian = Engine.Analyses.Kkt.HessianMethod.Differences,
        };

        var reports = Enumerable.Range(2, 100)
            .Select(seed => experiment with { Sampler = experiment.Sampler with { Seed = (ulong)seed } })
            .Select(each => KktValidation.Run(
                each, new(solved is { } size ? Solve(each, size) : start, []), options, null)).ToList();

        var found = reports.Select(report => report.Optimum).OfType<OptimumEstimate>().ToList();
        var covered = best.Index().Where(each => each.Item > 1e-9).Select(each => found.Count(optimum =>
            optimum.Values[each.Index].Interval is var (lower, upper) && lower <= each.Item && each.Item <= upper))
            .ToList();
        output.WriteLine($"solved {solved}: {string.Join(", ", covered)} of {found.Count} covered");
        var truth = KktValidation.Run(experiment, new(best, []), options with { Samples = 100_000 }, null);
        var prices = truth.Optimum!.ShadowPrices.Select(price => found.Count(optimum =>
            optimum.ShadowPrices[price.Key].Interval is var (lower, upper)
            && lower <= price.Value.Value && price.Value.Value <= upper)).ToList();
        output.WriteLine($"multipliers: {string.Join(", ", prices)}");
        Assert.All(prices, count => Assert.InRange(Binomial.CDF(0.95, found.Count, count), 0.001, 1));
        Assert.InRange(found.Count, 97, 100);
        Assert.All(covered, count => Assert.InRange(Binomial.CDF(0.95, found.Count, count), 0.001, 0.999));
    });

    [Fact]
    public async Task A_maximisation_is_the_mirror_on_any_number_of_threads()
    {
        var decision = new Decision { Names = { "x", "y" }, Values = { 3, 1 } };

        var (least, most) = (await Run("", 1), await Run("-", 2));

        Assert.Equal((least.T1, least.T2, least.Descent.Direction), (most.T1, most.T2, most.Descent.Direction));
        Assert.Equal(least.Optimum.Values, most.Optimum.Values);
        Assert.Equal(
            (-least.Optimum.Bias, -least.Gradient[0].Lower, -least.Active[0].Multiplier, -least.Objective.Upper),
            (most.Optimum.Bias, most.Gradient[0].Upper, most.Active[0].Multiplier, most.Objective.Lower));
        Assert.True(least.Active is [{ Name: "y", IsBound: true, Side: LimitSide.Lower, Multiplier: 2 }]);

        Task<KktResult> Run(string sign, int threads) => Test(
            Api.Model($$$"""
                {'maximize': {{{(sign == "" ? "false" : "true")}}},
                 'random': [{'names': ['a'], 'normal': {'mean': 2, 'stdDev': 1}}],
                 'stages': [{'variables': [{'name': 'x'}, {'name': 'y', 'lower': 1}],
                             'objective': '{{{sign}}}(abs(x - a) + 2*y)'}]}
                """),
            decision,
            $"'intervals': true, 'gradient': 'GRADIENT_METHOD_MIXED', 'resources': {{'threads': {threads}}}");
    }

    [Theory]
    [InlineData("'samples': 30", "samples")]
    [InlineData("'solvedSamples': 0", "solved_samples")]
    [InlineData("'solvedSamples': 10", "solved_samples")]
    [InlineData("'activeTolerance': -1", "active_tolerance")]
    [InlineData("'hessian': 'HESSIAN_METHOD_DIFFERENCES'", "hessian")]
    [InlineData("'gradient': 'GRADIENT_METHOD_LIKELIHOOD_RATIO'", "gradient")]
    public async Task A_bad_option_is_named(string options, string field) =>
        Assert.Equal(
            field, (await Api.Refused(Test(Api.Example("newsvendor-discrete.json"), Order(2), options))).Field);

    private static Decision Order(double order) => new() { Names = { "order" }, Values = { order } };

    private static double[] Solve(Experiment experiment, int samples) =>
        DirectSolve.Sampled(experiment, samples, SolverKind.Decomposition, _ => { }).Decision!;

    private static void InEngine(Action<Experiment> study)
    {
        using var cost = CostFunction.For(Program);
        using var workers = new Workers(1);
        study(new Experiment(new(new Sampler(Program.Randomness, Design.MonteCarlo, 1), workers), cost));
    }

    private static async Task<KktResult> Test(ModelSource model, Decision decision, string options, int seed = 1)
    {
        var request = Api.Parse<TestKktRequest>($"{{{options}}}");
        (request.Model, request.Decision, request.Sampling) = (model, decision, new() { Seed = (ulong)seed });
        return (await Api.Events(new KktService.KktServiceClient(Api.Channel).TestKkt(request)))[^1].Result;
    }
}
