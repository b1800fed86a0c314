using System.Globalization;
using System.Text.RegularExpressions;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Choice;
using GrpcSaa.Formats;
using GrpcSaa.Tests;
using Model = GrpcSaa.V1.Model;

namespace GrpcSaa.Benchmarks;

/// <summary>
/// The experiments of Kleywegt, Shapiro and Homem-de-Mello (2001), section 4.2, judged by their closed form.
/// </summary>
internal static class KnapsackBenchmark
{
    private const int DefaultSeeds = 100;
    private const double Near = 0.5;

    private static readonly int[] Sizes = [10, 20, 50, 100, 200, 500, 1000, 2000];
    private static readonly double[] Tolerances = [0, 0.005, 0.01, 0.02, 0.05];

    public static void Run(string[] arguments)
    {
        var seeds = arguments is [var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : DefaultSeeds;
        var path = Path.Combine("examples", "knapsack-20.json");
        var (program, truth) = (Bench.Load(path), Read(ModelFile.Load(path).Source.Model));
        Console.WriteLine($"The optimum, by enumeration, is {truth.Optimum:F4}.\n");
        Methods(program, truth, seeds);
        Console.WriteLine();
        SingleProblems(program, truth, seeds);
    }

    private static void Methods(TwoStageProgram program, Knapsack truth, int seeds)
    {
        (string, Func<Experiment, SolveReport>)[] methods =
        [
            ("replicated", experiment => new ReplicatedSolve(new()).Solve(experiment)),
            ("certified", experiment => new DefaultMethod(new()).Solve(experiment)),
        ];
        Bench.Header(
            "Method", "Optimal", $"Within {Near}", "Worst gap", "Limit covers", "Bound holds", "Mean limit",
            "Mean rounds", "Median time");
        foreach (var (name, method) in methods)
        {
            var runs = Enumerable.Range(1, seeds)
                .Select(seed => Bench.Time(() => Bench.Cold(program, method, (ulong)seed))).ToList();
            var reports = runs.ConvertAll(run => run.Result);
            Bench.Row(
                $"`{name}`",
                Share(reports, report => truth.Gap(report.Decision!) == 0),
                Share(reports, report => truth.Gap(report.Decision!) <= Near),
                $"{reports.Max(report => truth.Gap(report.Decision!)):F2}",
                Share(reports, report => truth.Gap(report.Decision!) <= report.Gap!.Upper),
                Share(reports, report => -report.Bound >= truth.Optimum),
                $"{reports.Average(report => report.Gap!.Upper):F2}",
                $"{reports.Average(report => report.Rounds.Count):F1}",
                Bench.Duration(runs.Select(run => run.Seconds).Order().ElementAt(seeds / 2)));
        }
    }

    /// <summary>As in the paper, each problem has independent points and is solved to optimality.</summary>
    private static void SingleProblems(TwoStageProgram program, Knapsack truth, int seeds)
    {
        var rows = Array.ConvertAll(
            Sizes, size => Enumerable.Range(1, seeds).Select(seed => Solve(size, seed)).ToList());
        Bench.Header(["N", "Optimal", .. Tolerances[1..].Select(each => $"Within {100 * each}%"), "Bias"]);
        foreach (var (size, row) in Sizes.Zip(rows))
        {
            var bias = Engine.Numerics.Moments.Of(row.Select(each => each.Bias));
            Bench.Row(
            [
                $"{size:N0}",
                .. Tolerances.Select(tolerance => $"{Percent(row, tolerance):F0}%"),
                $"{bias.Mean:F2} ± {Confidence.Margin(bias, 0.025):F2}",
            ]);
        }

        Chart(
            "Chance that the solution is optimal (bars), or within 1% and 5% (lines)", "\"%\" 0 --> 100",
            ("bar", rows.Select(row => Percent(row, 0))),
            ("line", rows.Select(row => Percent(row, 0.01))),
            ("line", rows.Select(row => Percent(row, 0.05))));
        Chart(
            "Bias of the sampled optimum", "\"Reward\"", ("line", rows.Select(row => row.Average(each => each.Bias))));

        // The optimal decision's mean on the same sample estimates the optimum without bias, and cancels most noise.
        (double Gap, double Bias) Solve(int size, int seed)
        {
            var solution = Bench.Cold(
                program,
                run => SolverChoice.Solve(
                    new(run.Cost, run.Sampler.Draw(size, Purpose.Candidate, size)),
                    new() { Start = truth.Best },
                    run.Workers),
                (ulong)seed,
                Design.MonteCarlo);
            return (truth.Gap(solution.Decision), solution.StartValue - solution.Value);
        }

        double Percent(List<(double Gap, double Bias)> row, double tolerance) =>
            100.0 * row.Count(each => each.Gap <= tolerance * truth.Optimum) / row.Count;
    }

    private static void Chart(string title, string axis, params (string Kind, IEnumerable<double> Values)[] series)
    {
        Console.WriteLine($"\n```mermaid\nxychart-beta\n  title \"{title}\"");
        Console.WriteLine($"  x-axis \"N\" [{string.Join(", ", Sizes)}]\n  y-axis {axis}");
        foreach (var (kind, values) in series)
        {
            Console.WriteLine($"  {kind} [{string.Join(", ", values.Select(value => $"{value:0.##}"))}]");
        }

        Console.WriteLine("```");
    }

    private static string Share(List<SolveReport> reports, Func<SolveReport, bool> holds) =>
        $"{reports.Count(holds)} of {reports.Count}";

    /// <summary>Takes the instance's numbers from its file, so that they are written once.</summary>
    private static Knapsack Read(Model model)
    {
        var objective = model.Stages[0].Objective.Replace(" ", "");
        return new Knapsack(
            [.. Numbers(@"(?<![\w.])([\d.]+)\*x")],
            [.. model.Random.Select(size => size.Normal.Mean)],
            [.. model.Random.Select(size => size.Normal.StdDev)],
            Capacity: Numbers(@"-([\d.]+),0\)").Single(),
            Penalty: Numbers(@"-([\d.]+)\*max").Single());

        IEnumerable<double> Numbers(string pattern) => Regex.Matches(objective, pattern)
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
    }
}
