using System.Diagnostics;
using System.Globalization;
using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Tests;

namespace GrpcSaa.Benchmarks;

/// <summary>Each method's true gap against its time, with default settings on one thread.</summary>
internal static class SearchBenchmark
{
    private const string Slopes = "certified retrospective sa stochastic-decomposition",
    Costs = "spsa cross-entropy annealing";

    private static readonly Dictionary<string, SearchMethod?> Methods = new()
    {
        ["certified"] = null,
        ["retrospective"] = new Retrospective(new(), Importance.None),
        ["sa"] = new StochasticApproximation(SaVariant.Mirror, IsEntropic: false),
        ["sa-polyak"] = new StochasticApproximation(SaVariant.Polyak, IsEntropic: false),
        ["sa-accelerated"] = new StochasticApproximation(SaVariant.Accelerated, IsEntropic: false),
        ["sa-dual-averaging"] = new StochasticApproximation(SaVariant.DualAveraging, IsEntropic: false),
        ["sa-entropy"] = new StochasticApproximation(SaVariant.Mirror, IsEntropic: true),
        ["stochastic-decomposition"] = new StochasticDecomposition(Importance.None),
        ["stochastic-decomposition-importance"] = new StochasticDecomposition(Importance.Additive),
        ["trust-region"] = new TrustRegionSearch(TrustRegionSearch.UsualStopPValue),
        ["spsa"] = new Spsa(),
        ["cross-entropy"] = new CrossEntropy(null),
        ["annealing"] = new Annealing(),
    };

    private static readonly (string Model, string Methods)[] Cases =
    [
        ("examples/newsvendor.json", $"{Slopes} trust-region"),
        ("examples/two-stage-1998.json", $"{Slopes} trust-region"),
        ("lands3", Slopes),
        ("20term",
            $"{Slopes} sa-polyak sa-accelerated sa-dual-averaging sa-entropy stochastic-decomposition-importance"),
        ("storm", Slopes),
        ("examples/knapsack-20.json", $"certified retrospective {Costs}"),
        ("reorder", Costs),
    ];

    /// <param name="arguments">The seeds; then a part of a model's name, and methods, to narrow the table.</param>
    public static void Run(string[] arguments)
    {
        var seeds = arguments is [var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 10;
        Bench.Header("Model", "Method", "Median true gap", "Worst", "Certified", "Search", "Whole run");
        foreach (var (model, names) in Cases.Where(each => each.Model.Contains(arguments.ElementAtOrDefault(1) ?? "")))
        {
            var program = model == "reorder" ? Reorder.Program : Bench.Load(model);
            var gapOf = Judge(model, program);
            foreach (var name in arguments.Length > 2 ? arguments[2..] : names.Split(' '))
            {
                // The first run pays for compiling the code.
                var runs = Enumerable.Range(0, seeds + 1).Select(seed => Solve(program, Methods[name], (ulong)seed))
                    .ToList()[1..];
                var gaps = runs.ConvertAll(run => 100 * Math.Max(0, gapOf(run.Report.Decision!)));
                Bench.Row(
                    Path.GetFileNameWithoutExtension(model), name, $"{Median(gaps):0.####}%", $"{gaps.Max():0.####}%",
                    $"{runs.Count(run => run.Report.Verdict == Verdict.Certified)}",
                    Methods[name] is null ? "" : Bench.Duration(Median(runs.Select(run => run.Search))),
                    Bench.Duration(Median(runs.Select(run => run.Whole))));
            }
        }

        double Median(IEnumerable<double> values) => values.Order().ElementAt(seeds / 2);
    }

    private static (SolveReport Report, double Search, double Whole) Solve(
        TwoStageProgram program, SearchMethod? method, ulong seed)
    {
        var (clock, search) = (Stopwatch.StartNew(), 0.0);
        var observer = new SolveObserver { Iterated = _ => search = clock.Elapsed.TotalSeconds };
        var report = Bench.Cold(
            program,
            experiment => method is null ? new DefaultMethod(new()).Solve(experiment)
                : method.IsBlackBox ? new SelectedSearch(method, new(), null).Solve(experiment, observer)
                : new JudgedSearch(method, new(), new()).Solve(experiment, observer),
            seed);
        return (report, search, clock.Elapsed.TotalSeconds);
    }

    /// <summary>
    /// A decision's relative gap: by a closed form, or against a closely solved one on a large common sample.
    /// </summary>
    private static Func<double[], double> Judge(string model, TwoStageProgram program)
    {
        if (model == "reorder")
        {
            return decision => (Reorder.Cost(decision) / Reorder.Optimum) - 1;
        }

        var samples = program.IsLight ? 400_000 : 4000;
        var best = Cost(Bench.Cold(program, experiment =>
            DirectSolve.Sampled(experiment, samples / 4, default, _ => { }), 1000, threads: 2).Decision!);
        return decision => (Cost(decision) - best) / Math.Abs(best);

        double Cost(double[] decision) =>
            Bench.Cold(program, experiment =>
                ObjectiveEstimator.Sampled(experiment, decision, samples, 0), 1001, threads: 2).Cost.Value;
    }
}
