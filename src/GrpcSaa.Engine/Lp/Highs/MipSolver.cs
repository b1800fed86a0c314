using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>Solves an integer program. Every point that it gives is exactly whole, and meets the rows.</summary>
/// <remarks>
/// HiGHS takes 1e-6 for zero, and a big-M coefficient turns that into a switch that is both off and on. So the
/// coefficients are tightened first, and a small tree above HiGHS branches on those that stay dangerous and on any
/// variable whose rounding does harm. An ordinary program is one node of that tree.
/// </remarks>
internal sealed class MipSolver
{
    /// <summary>The relative gap that ends a long search, whatever was asked for. It is HiGHS's own default.</summary>
    public const double UsualGap = 1e-4;

    /// <summary>A search is long once it has had this many nodes.</summary>
    public const int Patience = 200;

    /// <summary>Up to this many variables with dangerous coefficients are all branched on before HiGHS is.</summary>
    private const int MostSwitches = 16;

    /// <summary>
    /// The tree ends with the gap that it has once its parts' rows, columns and entries add up to this. A part counts
    /// as at least so large, and one that HiGHS searches so many times over.
    /// </summary>
    private const double MostWork = 2e7, LeastSize = 1000, SearchWork = 20;

    private readonly LinearProgram program;
    private readonly MipOptions options;
    private readonly CancellationToken token;
    private readonly bool hasLargeCoefficients;
    private readonly PriorityQueue<Part, (double Bound, int Order)> open = new();
    private MipResult best = new(null, double.PositiveInfinity, double.NegativeInfinity);
    private MipResult shown = new(null, double.PositiveInfinity, double.NegativeInfinity);
    private long nodes;
    private int parts;
    private double work;

    /// <summary>The least bound of the parts that were set aside.</summary>
    private double closed;

    private MipSolver(LinearProgram program, MipOptions options, CancellationToken token)
    {
        this.program = program;
        this.options = options;
        this.token = token;
        hasLargeCoefficients = BigCoefficients.AnyLarge(program);
        closed = options.Cutoff;
    }

    /// <summary>No point that costs more than this is of interest.</summary>
    private double Ceiling => Math.Min(options.Cutoff, best.Objective);

    /// <summary>A part whose bound is at least this holds nothing that is better enough.</summary>
    private double Cutoff => best.Values is null ? options.Cutoff : best.Objective - Math.Max(
        options.AbsoluteGap, Math.Max(options.RelativeGap, Tolerances.RelativeOptimality) * Math.Abs(best.Objective));

    private double Bound =>
        Math.Min(Math.Min(closed, best.Objective), open.TryPeek(out var next, out _) ? next.Bound : closed);

    public static MipResult Solve(LinearProgram program, MipOptions options, CancellationToken token) =>
        new MipSolver(program, options, token).Solve();

    private MipResult Solve()
    {
        Add(new Part(program.Lower, program.Upper, double.NegativeInfinity));
        while (nodes < options.MostNodes && work < MostWork && open.TryDequeue(out var part, out _))
        {
            var bound = part.Bound >= Cutoff ? part.Bound : Explore(part);
            closed = Math.Min(closed, bound);
            Show(best with { Bound = Bound });
        }

        // With neither a point nor a proof that there is none, a caller would take the program for infeasible.
        return best.Values is null && work >= MostWork && open.Count > 0 && double.IsInfinity(options.Cutoff)
            ? throw HighsInstance.Unsolved()
            : best with { Bound = Bound, Nodes = nodes };
    }

    /// <returns>A bound on the part, or infinity if it was put back or split.</returns>
    private double Explore(Part part)
    {
        var ceiling = Ceiling;
        var own = program with { Lower = part.Lower, Upper = part.Upper };
        var isPlain = !hasLargeCoefficients && parts == 1;
        own = isPlain ? own : BigCoefficients.Tighten(own, Loosened(ceiling) - options.Offset);
        part = part with { Lower = own.Lower, Upper = own.Upper };
        int[] switches = isPlain ? [] : [.. BigCoefficients.Dangerous(own).Select(each => each.Column).Distinct()];
        var size = Math.Max(LeastSize, (double)own.Variables + own.Matrix.Values.Length);
        work += parts == 1 ? 0 : size;

        // 1. Where there are switches, the relaxation gives a point, and the point's cost bounds the variables.
        if (!isPlain && Relax(own) is { } relaxed)
        {
            part = part with { Bound = Math.Max(part.Bound, relaxed.Bound) };
            if (relaxed.Values is not { } point)
            {
                return part.Bound;
            }

            var leak = Wholeness.Leak(own, point);
            var isWhole = leak < 0 && !own.Fractional(point).Any();
            if (part.Bound < Cutoff && (isWhole || switches.Length > 0))
            {
                Complete(isWhole ? point : Wholeness.RoundedAway(own, point));
            }

            if (part.Bound >= Cutoff)
            {
                return part.Bound;
            }

            if (switches.Length > 0 && double.IsInfinity(ceiling) && best.Values is not null)
            {
                return Add(part);
            }

            if (switches.Length is > 0 and <= MostSwitches)
            {
                var column =
                    switches.Contains(leak) ? leak : switches.MaxBy(each => LinearProgram.Fraction(point[each]));
                return Split(part, column, point[column]);
            }
        }

        // 2. Leave the rest to HiGHS, and round its answer.
        work += parts == 1 ? 0 : SearchWork * size;
        var found = PresolveGuard.Search(
            own,
            options with
            {
                Cutoff = Math.Min(options.Cutoff, Loosened(Ceiling)),
                MostNodes = options.MostNodes - nodes,
                Observer = options.Observer is null ? null : each => See(each, part, isTrusted: switches.Length == 0),
            },
            mayPresolve: switches.Length == 0,
            token);
        nodes += found.Nodes;
        part = part with { Bound = Math.Max(part.Bound, found.Bound) };
        if (found.Values is not { } values)
        {
            return part.Bound;
        }

        var harmful = Wholeness.Leak(own, values);
        if (!Complete(values) && harmful < 0)
        {
            // The point meets the rows to the search's tolerance, which is ten times the simplex method's.
            Take(program.Round(values), found.Objective);
        }

        if (harmful < 0 || part.Bound >= Cutoff || part.Lower[harmful] == part.Upper[harmful]
            || best.Objective - found.Objective <= Tolerances.RelativeOptimality * Math.Abs(found.Objective))
        {
            return part.Bound;
        }

        Complete(Wholeness.RoundedAway(own, values));
        return hasLargeCoefficients && double.IsInfinity(ceiling) && best.Values is not null
            ? Add(part)
            : Split(part, harmful, values[harmful]);
    }

    /// <summary>A cost a little higher, so that the solvers' tolerances rule out no point that has it.</summary>
    private static double Loosened(double cost) => cost + (UsualGap * Math.Abs(cost));

    /// <returns>Null if the simplex method reaches no verdict.</returns>
    private MipResult? Relax(LinearProgram own)
    {
        using var solver = new LpSolver(own);
        return solver.TrySolve(token) switch
        {
            LpStatus.Optimal => new(
                solver.Values[..own.Columns].ToArray(), double.PositiveInfinity, solver.Objective + options.Offset),
            LpStatus.Infeasible => new(null, double.PositiveInfinity, Ceiling),
            _ => null,
        };
    }

    /// <summary>Rounds a point's integer variables, and solves for the others again.</summary>
    /// <returns>Whether that is feasible.</returns>
    private bool Complete(double[] values)
    {
        var rest = program.Fixing(program.Round(values));
        using var solver = new LpSolver(rest, presolve: true);
        if (solver.TrySolve(token) != LpStatus.Optimal)
        {
            return false;
        }

        Take(rest.Clamp(solver.Values), solver.Objective + options.Offset);
        return true;
    }

    private void Take(double[] point, double cost) =>
        best = cost < best.Objective && cost <= options.Cutoff ? new(point, cost, double.NegativeInfinity) : best;

    private double Split(Part part, int column, double value)
    {
        var floor = Wholeness.SplitPoint(value, part.Lower[column], part.Upper[column]);
        double[] lower = [.. part.Lower];
        double[] upper = [.. part.Upper];
        lower[column] = floor + 1;
        upper[column] = floor;
        Add(part with { Upper = upper });
        return lower[column] <= part.Upper[column] ? Add(part with { Lower = lower }) : double.PositiveInfinity;
    }

    /// <returns>Infinity, since nothing of the part has been set aside.</returns>
    private double Add(Part part)
    {
        open.Enqueue(part, (part.Bound, -++parts));
        return double.PositiveInfinity;
    }

    /// <summary>Passes on what HiGHS has so far in one part, if its point may be rounded.</summary>
    private void See(MipResult found, Part part, bool isTrusted)
    {
        var bound = Math.Min(Bound, isTrusted ? Math.Max(part.Bound, found.Bound) : part.Bound);
        Show(found.Objective < shown.Objective && Wholeness.Leak(program, found.Values) < 0
            ? new(program.Round(found.Values), found.Objective, bound)
            : best with { Bound = bound });
    }

    private void Show(MipResult latest)
    {
        var point = latest.Objective < shown.Objective ? latest : shown;
        var bound = Math.Min(point.Objective, latest.Bound);
        if (point.Values is not null && (point != shown || bound > shown.Bound))
        {
            shown = point with { Bound = bound };
            options.Observer?.Invoke(shown);
        }
    }

    /// <summary>A box that is still to be searched, in which no point costs less than the bound.</summary>
    private sealed record Part(double[] Lower, double[] Upper, double Bound);
}
