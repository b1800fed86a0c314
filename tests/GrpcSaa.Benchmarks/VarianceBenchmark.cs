using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.VarianceReduction;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Benchmarks;

/// <summary>Plain Monte Carlo's variance over that of each design and technique, measured across seeds.</summary>
internal static class VarianceBenchmark
{
    private const int Seeds = 400, Samples = 40 * 256;

    private static readonly (string Name, Design Design)[] Designs =
    [
        ("Monte Carlo", Design.MonteCarlo),
        ("Antithetic", Design.Antithetic),
        ("Latin hypercube", Design.LatinHypercube),
        ("Sobol", Design.Sobol),
    ];

    private static readonly (string Name, EvaluationOptions Options)[] Techniques =
    [
        ("none", new()),
        ("inputs", new() { Controls = Controls.Inputs }),
        ("cut", new() { Controls = Controls.Cut }),
        ("shift", new() { Importance = Importance.Shift }),
        ("additive", new() { Importance = Importance.Additive }),
    ];

    public static void Run(string[] models)
    {
        Bench.Header(["Model", "Technique", .. Designs.Select(design => design.Name)]);
        string[] usual = ["examples/newsvendor.json", "examples/two-stage-1998.json", "lands3"];
        foreach (var model in models.Length > 0 ? models : usual)
        {
            Measure(Path.GetFileNameWithoutExtension(model), Bench.Load(model));
        }
    }

    private static void Measure(string name, TwoStageProgram program)
    {
        var decision = Bench.Cold(program, each => DirectSolve.Sampled(each, 2000, default, _ => { })).Decision!;
        var truth = Bench.Cold(program, each => ObjectiveEstimator.Sampled(each, decision, 4_000_000, round: 1));
        var plainVariance = truth.StdDev * truth.StdDev / Samples;
        foreach (var (technique, options) in Techniques)
        {
            Bench.Row([name, technique, .. Designs.Select(design => Ratio(design.Design, options, technique))]);
        }

        string Ratio(Design design, EvaluationOptions options, string technique)
        {
            var estimates = Bench.Cold(program, first => Estimates(first, decision, options), design: design);
            var allowed = Confidence.Margin(estimates, 1e-5) + Confidence.Margin(truth.Observations, 1e-5);
            var relative = allowed / Math.Max(1, Math.Abs(truth.Cost.Value));
            Bench.RequireAgreement(estimates.Mean, truth.Cost.Value, relative, $"{name}, {technique}");
            return $"{double.Parse($"{plainVariance / estimates.SampleVariance:G2}", provider: null):#,0.##}";
        }
    }

    /// <summary>The seeds share what the cost function has learnt, which changes only their speed.</summary>
    private static Moments Estimates(Experiment first, double[] decision, EvaluationOptions options)
    {
        var scenarioCost = ScenarioCost.Of(first.Cost, decision);
        return Moments.Of(Enumerable.Range(0, Seeds).Select(seed => JointEstimate.Run(
            first with { Sampler = first.Sampler with { Seed = (ulong)seed } },
            [scenarioCost],
            options with { Samples = Samples },
            Purpose.Estimate,
            ObjectiveEstimator.Activity,
            _ => { }).Costs[0].Cost.Value));
    }
}
