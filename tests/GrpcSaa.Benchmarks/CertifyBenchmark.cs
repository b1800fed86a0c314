using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Benchmarks;

/// <summary>
/// The time to a certificate, or to the exact optimum, on one thread and on two, with the same result.
/// </summary>
internal static class CertifyBenchmark
{
    private static readonly (string Model, double? Gap)[] Cases =
        [("storm", 1e-4), ("20term", 1e-3), ("ssn", 0.05), ("lands3", null)];

    public static void Run(string[] models)
    {
        Bench.Header("Instance", "Target", "Last sample size", "Objective", "Gap at most", "One thread",
            "Two threads", "Ratio");
        foreach (var (model, gap) in Cases.Where(each => models.Length == 0 || models.Contains(each.Model)))
        {
            var program = Bench.Load(model);
            SolveBenchmark.Solve(program, 200, 1e-4);
            var (one, two) = (Time(1), Time(2));
            if (!one.Result.Decision!.SequenceEqual(two.Result.Decision!)
                || (one.Result.Objective, one.Result.Gap) != (two.Result.Objective, two.Result.Gap))
            {
                throw new InvalidOperationException($"{model}: the result depends on the number of threads.");
            }

            Bench.Row(
                model,
                gap is null ? $"{one.Result.Verdict}" : $"{one.Result.Verdict} at {gap:0.####}",
                $"{one.Result.Samples:N0}",
                $"{one.Result.Objective!.Value:G8}",
                $"{one.Result.Gap!.Upper:G3}",
                Bench.Duration(one.Seconds),
                Bench.Duration(two.Seconds),
                $"{one.Seconds / two.Seconds:N2}");

            (SolveReport Result, double Seconds) Time(int threads) => Bench.Time(() => Bench.Cold(
                program,
                experiment => gap is { } relative
                    ? new DefaultMethod(new() { Target = new(relative, 0) }).Solve(experiment)
                    : DirectSolve.Exact(experiment, SolverKind.Automatic, _ => { }),
                threads: threads));
        }
    }
}
