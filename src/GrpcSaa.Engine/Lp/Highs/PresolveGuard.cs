using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>
/// Runs HiGHS's search without its integer presolve wherever that is affordable, since presolve has called feasible
/// programs infeasible and has cut off optima.
/// </summary>
internal static class PresolveGuard
{
    /// <summary>A program with more rows, columns and entries than this is presolved from the start.</summary>
    private const double LargestPlain = 10_000;

    /// <summary>The nodes, times the program's size, that a search gets without presolve.</summary>
    private const double PlainWork = 1e7;

    /// <param name="program">The integer program.</param>
    /// <param name="options">How far to search.</param>
    /// <param name="mayPresolve">Whether presolve can be trusted with the program's numbers at all.</param>
    /// <param name="token">Stops the search.</param>
    public static MipResult Search(LinearProgram program, MipOptions options, bool mayPresolve, CancellationToken token)
    {
        var size = (double)program.Variables + program.Matrix.Values.Length;
        var plain = new MipResult(null, double.PositiveInfinity, double.NegativeInfinity);
        var nodes = 0L;

        // 1. Most searches end soon without presolve.
        if (size <= LargestPlain || !mayPresolve)
        {
            var most = mayPresolve ? Math.Min(options.MostNodes, (long)(PlainWork / size)) : options.MostNodes;
            plain = Run(most, presolves: false, out var ranOut);
            if (!ranOut || most == options.MostNodes)
            {
                return plain;
            }
        }

        // 2. Presolve the rest. Its word is taken only if it gives a point, and the first search has none better.
        var presolved = Run(options.MostNodes - nodes, presolves: true, out var wasCutShort);
        var isRefuted = plain.Objective
            < presolved.Bound - (Tolerances.RelativeOptimality * Math.Abs(presolved.Bound));
        var last = isRefuted || (presolved.Values is null && !wasCutShort)
            ? Run(options.MostNodes, presolves: false, out _)
            : presolved;
        var best = plain.Objective < last.Objective ? plain : last;
        return best with { Bound = Math.Min(best.Objective, Math.Max(plain.Bound, last.Bound)), Nodes = nodes };

        MipResult Run(long mostNodes, bool presolves, out bool ranOut)
        {
            using var search = new HighsSearch(options with { MostNodes = mostNodes }) { Presolves = presolves };
            var found = search.Solve(program, token);
            nodes += search.Nodes;
            ranOut = search.RanOut;
            return found with { Nodes = nodes };
        }
    }
}
