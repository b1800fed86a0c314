using System.Globalization;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.Server.Tests.Support;

namespace GrpcSaa.Benchmarks;

/// <summary>How often the default solve is right, and its claims true, where rare scenarios decide.</summary>
internal static class RareLossBenchmark
{
    /// <summary>
    /// The expected losses of the family: insurance at 100 pays against the first, and not against the second.
    /// </summary>
    private static readonly double[] Losses = [500, 40];

    public static void Run(string[] arguments)
    {
        var seeds = Seeds(arguments, 200);
        RareLoss[] cases = [RareLosses.Fire, RareLosses.Flood, RareLosses.ThreeFailures, RareLosses.Constraint];
        var family =
            from kind in RareLosses.Kinds
            from power in Enumerable.Range(2, 5)
            select Array.ConvertAll(Losses, loss => RareLosses.Of(kind, Math.Pow(10, -power), loss));

        Bench.Header("Model", "Certified", "Right decision", "False claim", "Objective covered", "Time of a solve");
        foreach (var models in cases.Select(model => new[] { model }).Concat(family)
            .Where(models => IsWanted(arguments, models[0])))
        {
            var (runs, seconds) = Bench.Time(() => models
                .SelectMany(model => Repeat(model, seeds, experiment => new DefaultMethod(new()).Solve(experiment))
                    .Select(report => (Model: model, Report: report)))
                .ToList());
            Bench.Row(
                models[0].Name,
                Share(runs, each => each.Report.Verdict == Verdict.Certified),
                Share(runs, each => each.Model.IsRight(each.Report.Decision!)),
                Share(runs, each => !Holds(each.Model, each.Report)),
                Share(runs, each => Covers(each.Model, each.Report)),
                Bench.Duration(seconds / runs.Count));
        }
    }

    /// <summary>What a run that is stopped in each round would return, with a target that it cannot meet.</summary>
    public static void Stopped(string[] arguments)
    {
        var seeds = Seeds(arguments, 500);
        var options = new CertifiedOptions { Target = new(1e-9, 0), MaxSamples = 1 << 14 };
        Bench.Header("Model", "Stopped", "Objective covered", "Gap limit holds", "Warned", "Median limit");
        RareLoss[] models = [RareLosses.Skewed, RareLosses.HugePenalty, RareLosses.VerySkewed];
        foreach (var model in models.Where(model => IsWanted(arguments, model)))
        {
            var runs = Repeat(model, seeds, experiment =>
            {
                List<SolveReport> shown = [];
                var last = new DefaultMethod(options).Solve(experiment, new() { Interim = shown.Add });
                return shown.Where(report => report.Gap is not null)
                    .Select(report => (Moment: $"after round {report.Rounds.Count}", Report: report))
                    .Append((Moment: "at its largest samples", Report: last)).ToList();
            });
            foreach (var moment in runs.SelectMany(run => run).GroupBy(each => each.Moment, each => each.Report)
                .Where(moment => moment.Count() == seeds))
            {
                Bench.Row(
                    model.Name,
                    moment.Key,
                    Share(moment, report => Covers(model, report)),
                    Share(moment, report => Holds(model, report)),
                    Share(moment, report => report.Warnings.Any(warning => warning.Contains("infinite"))),
                    $"{moment.Select(report => report.Gap?.Upper).Order().ElementAt(seeds / 2):G3}");
            }
        }
    }

    private static int Seeds(string[] arguments, int usual) =>
        arguments is [var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : usual;

    private static bool IsWanted(string[] arguments, RareLoss model) =>
        arguments is not [_, var words] || model.Name.Contains(words);

    private static List<T> Repeat<T>(RareLoss model, int seeds, Func<Experiment, T> procedure)
    {
        var program = (TwoStageProgram)ModelMapper.Map(model.Source).Program;
        return [.. Enumerable.Range(1, seeds).Select(seed => Bench.Cold(program, procedure, (ulong)seed))];
    }

    private static bool Holds(RareLoss model, SolveReport report) =>
        report.Gap is null || model.Holds(report.Decision!, report.Gap.Upper);

    private static bool Covers(RareLoss model, SolveReport report) =>
        report.Objective?.Interval is var (lower, upper) && model.Cost(report.Decision!) is var cost
        && lower - (1e-9 * cost) <= cost && cost <= upper + (1e-9 * cost);

    private static string Share<T>(IEnumerable<T> runs, Func<T, bool> holds) =>
        $"{100.0 * runs.Count(holds) / runs.Count():F1}%";
}
