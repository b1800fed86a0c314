using System.Globalization;
using GrpcSaa.Server.Tests.Support;

namespace GrpcSaa.Benchmarks;

/// <summary>How often the default method is right about a model of many stages that has a rare loss.</summary>
internal static class RareStagesBenchmark
{
    private const int DefaultSeeds = 200;

    /// <summary>Each probability with a stake. The premium is 10, so the best decision differs among them.</summary>
    private static readonly (double Probability, double Stake)[] Cases =
        [(1e-2, 50), (1e-3, 5), (1e-4, 50), (1e-5, 5), (1e-6, 50)];

    public static void Run(string[] arguments)
    {
        var seeds = arguments is [var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : DefaultSeeds;
        var wanted = arguments is [_, var words] ? words : "";
        Console.WriteLine($"Of {seeds} seeds: certified / right decision / false gap or bound / interval covers.\n");
        Bench.Header(["Loss", .. Cases.Select(each => $"{each.Probability:0e0}, stake {each.Stake}")]);
        foreach (var kind in RareStages.Kinds.Where(kind => kind.Contains(wanted)))
        {
            Bench.Row([kind, .. Cases.Select(each => new RareStages(kind, each.Probability, each.Stake).Tally(seeds))
                .Select(tally => $"{tally.Certified} / {tally.Right} / {tally.False} / {tally.Covered}")]);
        }
    }
}
