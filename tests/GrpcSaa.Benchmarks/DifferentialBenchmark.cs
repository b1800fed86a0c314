using System.Globalization;
using GrpcSaa.Server.Tests.Differential;

namespace GrpcSaa.Benchmarks;

/// <summary>Holds the claims about random small models against exact arithmetic, and counts them by kind.</summary>
internal static class DifferentialBenchmark
{
    private const int UsualModels = 5000;

    /// <param name="arguments">The number of models, the first seed, and the step between seeds.</param>
    public static void Run(string[] arguments)
    {
        List<(int Seed, Finding Finding)> findings = [];
        foreach (var seed in Enumerable.Range(0, Argument(0, UsualModels))
            .Select(index => Argument(1, 0) + (index * Argument(2, 1))))
        {
            var model = ModelGenerator.Draw(seed);
            var found = new Trial(model).Run().GetAwaiter().GetResult();
            findings.AddRange(found.Select(finding => (seed, finding with { Detail = "" })));
            if (Trial.Describe(seed, model, found.FindAll(finding => finding.Grade != Grade.Right)) is { } text)
            {
                Console.Error.WriteLine(text);
            }
        }

        Bench.Header("Grade", "Answer", "Way", "Solves", "First seeds");
        foreach (var kind in findings.GroupBy(each => each.Finding, each => each.Seed)
            .OrderBy(kind => (kind.Key.Grade, kind.Key.Kind, kind.Key.Way)))
        {
            Bench.Row($"{kind.Key.Grade}", kind.Key.Kind, kind.Key.Way, $"{kind.Count()}",
                kind.Key.Grade == Grade.Right ? "" : string.Join(' ', kind.Take(8)));
        }

        if (findings.Count(each => each.Finding.Grade == Grade.Wrong) is var wrong and > 0)
        {
            throw new InvalidOperationException($"{wrong} of {findings.Count} solves made a wrong claim.");
        }

        int Argument(int index, int usual) =>
            index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : usual;
    }
}
