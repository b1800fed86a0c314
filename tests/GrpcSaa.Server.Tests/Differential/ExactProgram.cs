namespace GrpcSaa.Server.Tests.Differential;

/// <summary>A minimum: plus infinity if nothing is feasible, and minus infinity if there is no floor.</summary>
/// <param name="Value">The objective.</param>
/// <param name="Point">Where it is reached, if it is finite.</param>
internal sealed record Minimum(double Value, Rational[] Point);

/// <summary>
/// A mixed-integer program that is solved with no rounding and no tolerance: by branching over the bounded simplex
/// method with Bland's rule, in the form of Dutertre and de Moura (2006). Its integer variables must be bounded.
/// </summary>
/// <remarks>A row is a variable too, which starts basic. A limit that is null is none.</remarks>
internal sealed class ExactProgram
{
    private readonly List<Rational> values = [];
    private readonly List<int> integers = [];

    /// <summary>Each basic variable as a sum of the others.</summary>
    private readonly SortedDictionary<int, Dictionary<int, Rational>> basic = [];

    public List<Rational?> Lower { get; } = [];

    public List<Rational?> Upper { get; } = [];

    public int AddColumn(Rational? lower, Rational? upper, bool isInteger = false)
    {
        integers.AddRange(isInteger ? [values.Count] : []);
        Lower.Add(lower);
        Upper.Add(upper);
        values.Add(0);
        return values.Count - 1;
    }

    public int AddRow(IEnumerable<(int Variable, Rational Factor)> terms, Rational? lower, Rational? upper)
    {
        Dictionary<int, Rational> sum = [];
        foreach (var (variable, factor) in terms)
        {
            Add(sum, factor, basic.GetValueOrDefault(variable) ?? new() { [variable] = 1 });
        }

        basic[values.Count] = sum;
        return AddColumn(lower, upper);
    }

    /// <param name="objective">A row without limits.</param>
    public Minimum Minimize(int objective)
    {
        Rational[]? best = null;
        return !Search() ? new(double.NegativeInfinity, [])
            : best is null ? new(double.PositiveInfinity, [])
            : new((double)best[objective], best);

        // False once it has found whole values at which the objective has no floor.
        bool Search()
        {
            if (!MakeFeasible())
            {
                return true;
            }

            var isBounded = Descend(objective);
            if (isBounded && best is not null && !(values[objective] < best[objective]))
            {
                return true;
            }

            var split = integers.FirstOrDefault(variable => !values[variable].IsWhole, -1);
            if (split < 0)
            {
                best = [.. values];
                return isBounded;
            }

            var floor = values[split].Floor;
            return Within(Lower, split, floor + 1) && Within(Upper, split, floor);
        }

        bool Within(List<Rational?> limits, int variable, Rational limit)
        {
            var old = limits[variable];
            limits[variable] = limit;
            var isBounded = Search();
            limits[variable] = old;
            return isBounded;
        }
    }

    private static void Add(Dictionary<int, Rational> sum, Rational factor, Dictionary<int, Rational> terms)
    {
        foreach (var (variable, entry) in terms)
        {
            sum[variable] = sum.GetValueOrDefault(variable) + (factor * entry);
            if (sum[variable].Sign == 0)
            {
                sum.Remove(variable);
            }
        }
    }

    private bool MakeFeasible()
    {
        if (Lower.Zip(Upper).Any(limits => limits.First > limits.Second))
        {
            return false;
        }

        foreach (var variable in Enumerable.Range(0, values.Count).Where(variable => !basic.ContainsKey(variable)))
        {
            if (Breach(variable) is var side and not 0)
            {
                Move(variable, Room(variable, side)!.Value);
            }
        }

        while (basic.Keys.FirstOrDefault(variable => Breach(variable) != 0, -1) is var leaving and >= 0)
        {
            var side = Breach(leaving);
            var entering = Mover(leaving, -side);
            if (entering < 0)
            {
                return false;
            }

            Move(entering, Room(leaving, side)!.Value / basic[leaving][entering]);
            Pivot(leaving, entering);
        }

        return true;
    }

    /// <returns>False if the objective falls without limit.</returns>
    private bool Descend(int objective)
    {
        while (Mover(objective, -1) is var entering and >= 0)
        {
            var direction = -basic[objective][entering].Sign;
            var step = Room(entering, direction);
            var leaving = -1;
            foreach (var (variable, row) in basic)
            {
                if (row.TryGetValue(entering, out var rate) && Room(variable, direction * rate.Sign) / rate is { } reach
                    && (step is null || reach.Size < step.Value.Size))
                {
                    step = reach;
                    leaving = variable;
                }
            }

            if (step is null)
            {
                return false;
            }

            Move(entering, step.Value);
            if (leaving >= 0)
            {
                Pivot(leaving, entering);
            }
        }

        return true;
    }

    /// <summary>1 if a variable is above its limits, -1 if it is below them, and otherwise 0.</summary>
    private int Breach(int variable) =>
        values[variable] > Upper[variable] ? 1 : values[variable] < Lower[variable] ? -1 : 0;

    /// <summary>The signed step from a variable's value to its limit on one side.</summary>
    private Rational? Room(int variable, int side) => (side > 0 ? Upper : Lower)[variable] - values[variable];

    /// <summary>The first variable that can move a basic one in a direction, or -1.</summary>
    private int Mover(int variable, int direction) => basic[variable].OrderBy(term => term.Key)
        .Where(term => Room(term.Key, direction * term.Value.Sign) is not { Sign: 0 })
        .Select(term => term.Key).FirstOrDefault(-1);

    private void Move(int moved, Rational step)
    {
        values[moved] += step;
        foreach (var (variable, row) in basic)
        {
            values[variable] += step * row.GetValueOrDefault(moved);
        }
    }

    private void Pivot(int leaving, int entering)
    {
        basic.Remove(leaving, out var old);
        old!.Remove(entering, out var pivot);
        old[leaving] = -1;
        Dictionary<int, Rational> solved = [];
        Add(solved, -1 / pivot, old);
        foreach (var row in basic.Values)
        {
            if (row.Remove(entering, out var factor))
            {
                Add(row, factor, solved);
            }
        }

        basic[entering] = solved;
    }
}
