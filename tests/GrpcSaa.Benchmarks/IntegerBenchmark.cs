using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Benchmarks;

/// <summary>One integer problem on one thread, against its extensive form in HiGHS at HiGHS's usual gap.</summary>
internal static class IntegerBenchmark
{
    private static readonly (string Model, int? Samples)[] Cases =
    [
        ("sslp_5_25_5", null), ("sslp_5_25_50", null), ("examples/facilities.yaml", 1000),
        ("examples/knapsack-20.json", 1000),
    ];

    public static void Run(string[] models)
    {
        Bench.Header("Instance", "Scenarios", "Optimum", "GrpcSaa", "Extensive form in HiGHS", "Ratio");
        foreach (var (model, samples) in models.Length == 0 ? Cases : models.Select(model => (model, (int?)null)))
        {
            var program = Bench.Load(model);
            var sample = samples is { } size
                ? new Sampler(program.Randomness, Design.LatinHypercube, 1).Draw(size, Purpose.Candidate)
                : new SupportSample(program.Randomness);

            // The first solve pays for compiling the code.
            Solve();
            var (ours, seconds) = Bench.Time(Solve);
            var (form, constant) = ExtensiveForm.Build(program.Linear!, sample, [], default);
            using var search =
                new HighsSearch(new() { Offset = constant, RelativeGap = MipSolver.UsualGap }) { Presolves = true };
            var (theirs, baseline) = Bench.Time(() => search.Solve(form, default));
            Bench.RequireAgreement(ours.Value, theirs.Objective, MipSolver.UsualGap, model);
            Bench.Row(
                Path.GetFileNameWithoutExtension(model), $"{sample.Count:N0}",
                $"{(program.Maximize ? -ours.Value : ours.Value):G7}",
                Bench.Duration(seconds), Bench.Duration(baseline), $"{baseline / seconds:N1}");

            Solution Solve() =>
                Bench.Cold(
                    program, experiment => SolverChoice.Solve(new(experiment.Cost, sample), new(), experiment.Workers));
        }
    }
}
