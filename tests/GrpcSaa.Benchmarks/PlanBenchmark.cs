using GrpcSaa.Engine.Analyses.Plan;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Benchmarks;

/// <summary>A pilot's prediction beside what a certified solve then needs, under Monte Carlo sampling.</summary>
internal static class PlanBenchmark
{
    private static readonly (string Model, double Gap, int Seeds)[] Cases =
        [("examples/newsvendor.json", 1e-3, 20), ("lands3", 1e-5, 20), ("20term", 5e-4, 3)];

    public static void Run(string[] models)
    {
        Bench.Header("Model", "Relative gap", "Seeds", "Predicted n", "Needed n", "Within 4 times",
            "Predicted time", "Time");
        foreach (var (model, gap, seeds) in Cases.Where(each => models.Length == 0 || models.Contains(each.Model)))
        {
            var (program, options) = (Bench.Load(model), new CertifiedOptions { Target = new(gap, 0) });
            var runs = Enumerable.Range(1, seeds).Select(seed => (
                Plan: Bench.Cold(program, experiment => PilotPlanner.Run(experiment, options, null, _ => { }),
                    (ulong)seed, Design.MonteCarlo).Predictions[0],
                Solve: Bench.Time(() =>
                    Bench.Cold(program, experiment =>
                        new DefaultMethod(options).Solve(experiment), (ulong)seed, Design.MonteCarlo))))
                .ToList();
            Bench.Row(
                Path.GetFileName(model),
                $"{gap:0.#####}",
                $"{seeds}",
                $"{runs.Min(run => run.Plan.Samples):N0} to {runs.Max(run => run.Plan.Samples):N0}",
                $"{runs.Min(run => run.Solve.Result.Samples):N0} to {runs.Max(run => run.Solve.Result.Samples):N0}",
                $"{runs.Count(run => (double)run.Plan.Samples / run.Solve.Result.Samples is >= 0.25 and <= 4)}",
                Bench.Duration(runs.Average(run => run.Plan.Seconds)),
                Bench.Duration(runs.Average(run => run.Solve.Seconds)));
        }
    }
}
