using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Solvers.Constraints;

/// <summary>
/// Second-order dominance, by the tail cuts of Fábián, Mitra and Roman (2011). Its function is the largest, over
/// shares p and mixtures, of √p × (the mean of the loss's worst p − that of the benchmark's).
/// </summary>
internal sealed record DominanceConstraint(ConstraintSample Source, double SmallestTail) : SampledConstraint(Source)
{
    private const int MostRemembered = 12;

    /// <summary>The mixtures to try before a search: the corners, and then those that failed last.</summary>
    private readonly List<double[]> suspects = [.. DominanceSearch.Corners(Source.Tables.Length)];

    private DominanceSearch? search;

    public override IReadOnlyList<Reading> Read(CostFunction cost, double[] decision, Workers workers)
    {
        var losses = Array.ConvertAll(Source.Tables, table => table.Values);
        search ??= new(losses, Source.Benchmarks(cost, decision, workers), Source.Weights, SmallestTail);
        var readings = suspects.Select(mixture => Tangent(search.At(mixture))).OrderByDescending(each => each.Value)
            .ToList();
        if (losses.Length == 1 || Cut(readings[0], decision) is not null)
        {
            return readings;
        }

        var slack = readings[0].Slack(decision) + Leeway;
        var (worst, ceiling) = search.Worst(Limit + slack, slack, workers.Cancellation);
        if (worst.Excess > Limit + slack)
        {
            suspects.Add(worst.Mixture);
            if (suspects.Count > losses.Length + MostRemembered)
            {
                suspects.RemoveAt(losses.Length);
            }
        }

        return [(worst.Excess > readings[0].Value ? Tangent(worst) : readings[0]) with { Ceiling = ceiling }];

        Reading Tangent(Shortfall found) => new(
            found.Excess,
            Source.Worst(found.Mixture, found.Share, Math.Sqrt(found.Share), decision.Length).Slope,
            found.Mixture,
            found.Share);
    }
}
