using System.Globalization;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using MathNet.Numerics;

namespace GrpcSaa.Benchmarks;

/// <summary>How often the default solve's claims hold under risk and chance constraints, by closed forms.</summary>
internal static class RiskBenchmark
{
    public static void Run(string[] arguments)
    {
        var seeds = arguments is [var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 100;
        var order = FindMinimum.OfScalarFunctionConstrained(each => NewsvendorRisk([each]), 0, 1, 1e-9);
        Bench.Header("Model", "Optimum", "Certified", "Feasible", "Gap limit holds", "Bound holds", "Median cost",
            "Median time");
        Row("blending", 6.5, x => x[0] + x[1], BlendIsFeasible);
        Row("newsvendor-cvar", NewsvendorRisk([order]), NewsvendorRisk, _ => true);

        void Row(string model, double optimum, Func<double[], double> cost, Func<double[], bool> isFeasible)
        {
            var program = Bench.Load($"examples/{model}.json");
            var runs = Enumerable.Range(1, seeds).Select(seed => Bench.Time(() =>
                Bench.Cold(program, experiment =>
                    new DefaultMethod(new()).Solve(experiment), (ulong)seed, threads: 2))).ToList();
            Bench.Row(
                model, $"{optimum:G6}", Count(report => report.Verdict == Verdict.Certified),
                Count(report => isFeasible(report.Decision!)),
                Count(report => cost(report.Decision!) - optimum <= report.Gap?.Upper),
                Count(report => report.Bound <= optimum),
                $"{runs.Select(run => cost(run.Result.Decision!)).Order().ElementAt(seeds / 2):G6}",
                Bench.Duration(runs.Select(run => run.Seconds).Order().ElementAt(seeds / 2)));

            string Count(Func<SolveReport, bool> holds) => $"{runs.Count(run => holds(run.Result))}";
        }
    }

    private static bool BlendIsFeasible(double[] x) =>
        Math.Clamp((4 - ((7 - x[1]) / x[0])) / 3, 0, 1) * Math.Clamp((1 - ((4 - x[1]) / x[0])) / 0.75, 0, 1) >= 0.95;

    /// <summary>
    /// The cost is 5 max(x − d, 0) − x, and for an order below 1.05 every surplus is in the worst tenth.
    /// </summary>
    private static double NewsvendorRisk(double[] x) =>
        (((0.5 * 5) + (0.5 * 5 / 0.1)) * (x[0] - (10 * (1 - Math.Exp(-x[0] / 10))))) - x[0];
}
