using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>Solves an integer program. Every point that it gives is exactly whole, and meets the rows.</summary>
/// <remarks>
/// HiGHS takes 1e-6 for zero, and a big-M coefficient turns that into a switch that is both off and on. So the
/// coefficients are tightened first, and a small tree above HiGHS branches on those that stay dangerous and on any
/// variable whose rounding does harm. In a badly scaled program, where HiGHS's cuts and propagation go wrong, it
/// branches on them all. An ordinary program is one node of that tree.
/// </remarks>
internal sealed class MipSolver
{
    /// <summary>The relative gap that ends a long search, whatever was asked for. It is HiGHS's own default.</summary>
    public const double UsualGap = 1e-4;

    /// <summary>A search is long once it has had this many nodes.</summary>
    public const int Patience = 200;

    /// <summary>The most variables to branch on because HiGHS is not trusted with them.</summary>
    private const int MostSwitches = 40;

    /// <summary>After this much of <see cref="MostWork"/>, HiGHS gets the whole program after all.</summary>
    private const double CarefulWork = 2e6;

    /// <summary>
    /// The tree ends with the gap that it has once its parts' rows, columns and entries add up to this. A part counts
    /// as at least so large, and one that HiGHS searches so many times over.
    /// </summary>
    private const double MostWork = 2e7, LeastSize = 1000, SearchWork = 20;

    private readonly LinearProgram program;
    private readonly MipOptions options;
    private readonly CancellationToken token;
    private readonly bool hasLargeCoefficients, isIllScaled;
    private readonly PriorityQueue<Part, (double Bound, int Order)> open = new();
    private MipResult best = new(null, double.PositiveInfinity, double.NegativeInfinity);
    private MipResult shown = new(null, double.PositiveInfinity, double.NegativeInfinity);
    private long nodes;
    private int parts;
    private double work;
    private bool isCareful = true;

    /// <summary>The least bound of the parts that were set aside.</summary>
    private double closed;

    private MipSolver(LinearProgram program, MipOptions options, CancellationToken token)
    {
        this.program = program;
        this.options = options;
        this.token = token;
        hasLargeCoefficients = BigCoefficients.AnyLarge(program);
        isIllScaled = BigCoefficients.IsIllScaled(program);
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
            if (isCareful && work >= CarefulWork && open.Count > 0 && best.Values is not null)
            {
                isCareful = false;
                var whole = new Part(program.Lower, program.Upper, Bound);
                open.Clear();
                Add(whole);
            }
        }

        // With neither a point nor a proof that there is none, a caller would take the program for infeasible.
        return best.Values is null && work >= MostWork && open.Count > 0 && double.IsInfinity(options.Cutoff)
            ? throw HighsInstance.Unsolved()
            : best with { Bound = Bound, Nodes = nodes };
    }

    /// <returns>A bound on the part, or infinity if it was put back or split.</returns>
    private double Explore(Part part)
    {
        var own = program with { Lower = part.Lower, Upper = part.Upper };
        if (!hasLargeCoefficients && !isIllScaled && parts == 1)
        {
            return Search(part, own, isTrusted: true);
        }

        // 1. Tighten the part, and see which of its variables HiGHS is still not to be trusted with.
        own = BigCoefficients.Tighten(own, Loosened(Ceiling) - options.Offset);
        part = part with { Lower = own.Lower, Upper = own.Upper, HasCeiling = double.IsFinite(Ceiling) };
        int[] switches = isIllScaled
            ? [.. own.Integers.Where(column => own.Lower[column] < own.Upper[column])]
            : [.. BigCoefficients.Dangerous(own).Select(each => each.Column).Distinct()];
        Charge(1);
        if (Relax(own) is not { } relaxed)
        {
            return Search(part, own, isTrusted: switches.Length == 0);
        }

        part = part with { Bound = Math.Max(part.Bound, relaxed.Bound) };
        if (relaxed.Values is not { } point || part.Bound >= Cutoff)
        {
            return part.Bound;
        }

        // 2. Make a solution of the relaxation's point. With every variable fixed, that solution is the optimum.
        var leak = Wholeness.Leak(own, point);
        var isWhole = leak < 0 && !own.Fractional(point).Any();
        var cost = isWhole ? Complete(point)
            : switches.Length > 0 ? Complete(Wholeness.RoundedAway(own, point))
            : null;
        if (isWhole && switches.Length == 0)
        {
            if (cost is null)
            {
                Take(program.Round(point), relaxed.Bound);
            }

            return isIllScaled ? cost ?? part.Bound : part.Bound;
        }

        if (part.Bound >= Cutoff)
        {
            return part.Bound;
        }

        // 3. Branch on a switch, once the first solution's cost has had its chance to bound the variables.
        if (switches.Length > 0 && CanTighten(part))
        {
            return Add(part);
        }

        if (isCareful && switches.Length > 0 && (switches.Length <= MostSwitches || part.IsDoubted))
        {
            var column = switches.Contains(leak) ? leak : switches.MaxBy(each => LinearProgram.Fraction(point[each]));
            return Split(part, column, point[column]);
        }

        return Search(part, own, isTrusted: switches.Length == 0);
    }

    /// <summary>Leaves a part to HiGHS, and rounds its answer.</summary>
    /// <returns>As <see cref="Explore"/>.</returns>
    private double Search(Part part, LinearProgram own, bool isTrusted)
    {
        Charge(SearchWork);
        var found = PresolveGuard.Search(
            own,
            options with
            {
                Cutoff = Math.Min(options.Cutoff, Loosened(Ceiling)),
                MostNodes = options.MostNodes - nodes,
                Observer = options.Observer is null ? null : each => See(each, part, isTrusted),
            },
            mayPresolve: isTrusted || !hasLargeCoefficients,
            token);
        nodes += found.Nodes;
        if (!isTrusted && !part.IsDoubted && double.IsPositiveInfinity(found.Bound))
        {
            return Add(part with { IsDoubted = true });
        }

        part = part with { Bound = Math.Max(part.Bound, found.Bound) };
        if (found.Values is not { } values)
        {
            return part.Bound;
        }

        var leak = Wholeness.Leak(own, values);
        if (Complete(values) is null && leak < 0)
        {
            // The point meets the rows to the search's tolerance, which is ten times the simplex method's.
            Take(program.Round(values), found.Objective);
        }

        if (leak < 0 || part.Bound >= Cutoff || part.Lower[leak] == part.Upper[leak]
            || best.Objective - found.Objective <= Tolerances.RelativeOptimality * Math.Abs(found.Objective))
        {
            return part.Bound;
        }

        Complete(Wholeness.RoundedAway(own, values));
        return hasLargeCoefficients && CanTighten(part) ? Add(part) : Split(part, leak, values[leak]);
    }

    /// <summary>Whether there is a solution now, and was none when a part was tightened.</summary>
    private bool CanTighten(Part part) => !part.HasCeiling && best.Values is not null;

    /// <summary>Counts some multiple of the program's size as work, except at the root.</summary>
    private void Charge(double multiple) => work += parts == 1
        ? 0
        : multiple * Math.Max(LeastSize, (double)program.Variables + program.Matrix.Values.Length);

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
    /// <returns>The cost, or null if that is infeasible.</returns>
    private double? Complete(double[] values)
    {
        var rest = program.Fixing(program.Round(values));
        using var solver = new LpSolver(rest, presolve: true);
        if (solver.TrySolve(token) != LpStatus.Optimal)
        {
            return null;
        }

        Take(rest.Clamp(solver.Values), solver.Objective + options.Offset);
        return solver.Objective + options.Offset;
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
    private sealed record Part(double[] Lower, double[] Upper, double Bound)
    {
        /// <summary>Whether its last tightening had a limit on the cost to go by.</summary>
        public bool HasCeiling { get; init; }

        /// <summary>Whether HiGHS has called it infeasible, with numbers that it is not trusted with.</summary>
        public bool IsDoubted { get; init; }
    }
}
