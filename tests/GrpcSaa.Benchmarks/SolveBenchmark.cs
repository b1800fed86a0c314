using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;
using static GrpcSaa.Engine.Lp.Highs.HighsApi;

namespace GrpcSaa.Benchmarks;

/// <summary>
/// One sampled problem of 1,000 scenarios from a cold start, against its extensive form in HiGHS by the faster of
/// simplex and interior point, one thread each. HiGHS is stopped once it has taken a set multiple of our time.
/// </summary>
internal static class SolveBenchmark
{
    private const int Scenarios = 1000;

    /// <summary>Where HiGHS is stopped, the optima are compared on this many scenarios instead.</summary>
    private const int FewScenarios = 50;

    public static readonly (string Model, double Tolerance, double Patience)[] Cases =
        [("storm", 1e-6, 55), ("ssn", 1e-4, 28), ("20term", 1e-6, 17)];

    public static void Run(string[] models)
    {
        Bench.Header("Instance", "Tolerance", "HiGHS simplex", "HiGHS interior point", "Ours", "Ratio");
        var cases = models.Length == 0
            ? Cases
            : models.Select(model => Cases.FirstOrDefault(each => each.Model == model, (model, 1e-6, 100)));
        foreach (var (model, tolerance, patience) in cases)
        {
            var program = (RecourseProgram)Bench.Load(model);
            Bench.RequireAgreement(Solve(program, FewScenarios, tolerance).Value,
                Baseline(program, FewScenarios, "simplex", double.PositiveInfinity).Optimum!.Value, tolerance, model);

            var (solution, ours) = Enumerable.Range(0, 3).Select(
                _ => Bench.Time(() => Solve(program, Scenarios, tolerance))).OrderBy(run => run.Seconds).ElementAt(1);
            using var loop = new HighsLoop(program, solution.Decision);
            var factors = program.Factors.Run(Draw(program, Scenarios).ToBlock().Values);
            Bench.RequireAgreement(
                solution.Value, Enumerable.Range(0, Scenarios).Average(j => loop.Cost(factors.Column(j))), 1e-7, model);

            var baselines =
                Array.ConvertAll(["simplex", "ipm"], method => Baseline(program, Scenarios, method, patience * ours));
            foreach (var optimum in baselines.Select(baseline => baseline.Optimum).OfType<double>())
            {
                Bench.RequireAgreement(solution.Value, optimum, tolerance, model);
            }

            var faster = baselines.MinBy(baseline => baseline.Seconds);
            Bench.Row(
            [
                model, $"{tolerance:0e0}",
                .. baselines.Select(baseline => Over(baseline.Optimum) + Bench.Duration(baseline.Seconds)),
                Bench.Duration(ours), $"{Over(faster.Optimum)}{Math.Floor(faster.Seconds / ours)}",
            ]);
        }

        static string Over(double? optimum) => optimum is null ? "over " : "";
    }

    public static Solution Solve(TwoStageProgram program, int scenarios, double tolerance) =>
        Bench.Cold(program, experiment => SolverChoice.Solve(
            new(experiment.Cost, Draw(program, scenarios)),
            new() { Tolerance = new(tolerance, 0) },
            experiment.Workers));

    private static Sample Draw(TwoStageProgram program, int scenarios) =>
        new Sampler(program.Randomness, Design.LatinHypercube, 1).Draw(scenarios, Purpose.Candidate);

    /// <summary>
    /// Times only the solve. Interior point skips its crossover, and costs are not shrunk by the weights.
    /// </summary>
    private static (double? Optimum, double Seconds) Baseline(
        RecourseProgram program, int scenarios, string method, double limit)
    {
        var (form, constant) = ExtensiveForm.Build(program, Draw(program, scenarios), [], default);
        using var highs = HighsLoop.Open(form with { Cost = Array.ConvertAll(form.Cost, cost => cost * scenarios) });
        _ = Highs_setStringOptionValue(highs, "solver", method);
        _ = Highs_setStringOptionValue(highs, "run_crossover", "off");
        _ = Highs_setDoubleOptionValue(highs, "time_limit", limit);
        var seconds = Bench.Time(() => Highs_run(highs)).Seconds;
        var solved = (LpStatus)Highs_getModelStatus(highs) == LpStatus.Optimal;
        return (solved ? constant + (Highs_getObjectiveValue(highs) / scenarios) : null, seconds);
    }
}
