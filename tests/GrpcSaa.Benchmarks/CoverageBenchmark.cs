using System.Globalization;
using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Benchmarks;

/// <summary>How often each procedure's 95% limit holds the true gap, and how wide it is on average.</summary>
internal static class CoverageBenchmark
{
    private const int DefaultSeeds = 500, Samples = 200;

    /// <summary>The objective's sample plays no part in a limit, except in that of independent bounds.</summary>
    private const int FewEvaluations = 400, ManyEvaluations = 20_000;

    private static readonly FixedWidthRule FixedWidth = new(new Tolerance(CertifiedOptions.DefaultRelativeGap, 0));

    private static readonly (string Name, Design Design, Trial Trial)[] Procedures =
    [
        ("MRP, lhs", Design.LatinHypercube, Judge(GapProcedure.Multiple)),
        ("MRP of 10, mc", Design.MonteCarlo, Judge(GapProcedure.Multiple, 10)),
        ("MRP of 10, jackknife, mc", Design.MonteCarlo, Judge(GapProcedure.Multiple, 10, jackknife: true)),
        ("Independent of 10, lhs", Design.LatinHypercube, Judge(GapProcedure.Independent, 10)),
        ("SRP, mc", Design.MonteCarlo, Judge(GapProcedure.Single)),
        ("SRP, lhs", Design.LatinHypercube, Judge(GapProcedure.Single)),
        ("A2RP, mc", Design.MonteCarlo, Judge(GapProcedure.Averaged)),
        ("A2RP, lhs", Design.LatinHypercube, Judge(GapProcedure.Averaged)),
        ("Certified solve, lhs", Design.LatinHypercube, Certify),
        ("Relative width, MRP, lhs", Design.LatinHypercube, Iterate(new RelativeWidthRule(), GapProcedure.Multiple)),
        ("Relative width, A2RP, mc", Design.MonteCarlo, Iterate(new RelativeWidthRule(), GapProcedure.Averaged)),
        ("Fixed width, MRP, lhs", Design.LatinHypercube, Iterate(FixedWidth, GapProcedure.Multiple)),
        ("Fixed width, A2RP, mc", Design.MonteCarlo, Iterate(FixedWidth, GapProcedure.Averaged)),
    ];

    private delegate (double[] Decision, Gap Gap) Trial(Experiment experiment, KnownModel model);

    public static void Run(string[] arguments)
    {
        var seeds = arguments is [var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : DefaultSeeds;
        var wanted = arguments is [_, var words] ? words : "";
        var models = CoverageModels.All();
        Bench.Header(["Procedure", .. models.Select(model => model.Name), "Time"]);
        Bench.Row(["True gap of the given decision", .. models.Select(model => $"{model.Gap(model.Judged):G3}"), ""]);
        foreach (var (name, design, trial) in Procedures.Where(row => row.Name.Contains(wanted)))
        {
            var (cells, seconds) = Bench.Time(() => Array.ConvertAll(
                models, model => Bench.Cold(model.Program, first => Measure(first, model, trial), design: design)));
            Bench.Row([name, .. cells, Bench.Duration(seconds)]);
        }

        // The seeds share what the cost function has learnt, which changes only their speed.
        string Measure(Experiment first, KnownModel model, Trial trial)
        {
            var results = Enumerable.Range(0, seeds)
                .Select(seed => trial(first with { Sampler = first.Sampler with { Seed = (ulong)seed } }, model))
                .ToList();

            // The closed forms have rounding errors of their own.
            var covered = results.Count(result => model.Gap(result.Decision) <= result.Gap.Upper + 1e-12);
            return $"{100.0 * covered / seeds:F1}% ({results.Average(result => result.Gap.Upper):G3})";
        }
    }

    private static Trial Judge(GapProcedure kind, int? count = null, bool jackknife = false) => (experiment, model) =>
    {
        var options = new GapOptions
        {
            Procedure = kind,
            Replications = count,
            Jackknife = jackknife,
            Samples = Samples,
            EvaluationSamples = kind == GapProcedure.Independent ? ManyEvaluations : FewEvaluations,
        };
        return (model.Judged, GapEstimation.Run(experiment, new(model.Judged, []), options, _ => { }).Gap!);
    };

    private static Trial Iterate(StoppingRule rule, GapProcedure estimator) => (experiment, _) =>
    {
        // A relative target must also hold by the final estimate of the objective.
        var options = new GapOptions { Procedure = estimator, Samples = Samples, EvaluationSamples = ManyEvaluations };
        var report = new SequentialSolve(rule, new() { Estimator = options }).Solve(experiment);
        return (report.Decision!, report.Gap!);
    };

    private static (double[], Gap) Certify(Experiment experiment, KnownModel _)
    {
        var report = new DefaultMethod(new()).Solve(experiment);
        return (report.Decision!, report.Gap!);
    }
}
