using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>
/// Finishes a solve from HiGHS's last basis, by the simplex method on a dense tableau in twice the precision.
/// </summary>
/// <remarks>
/// HiGHS lets a value stray by 1e-7, which at a penalty of 1e8 outweighs every ordinary cost, and it overlooks those
/// costs beside the penalty. Here only the rounding of the program's own numbers is forgiven. Variables count the
/// columns and then the rows.
/// </remarks>
internal sealed class PreciseSimplex
{
    /// <summary>The most rows times columns.</summary>
    public const int MostEntries = 250_000;

    /// <summary>The share of a limit by which a value may pass it through the rounding of the data.</summary>
    private const double LimitRounding = 4e-16;

    /// <summary>A violation up to this is accepted where nothing can remove it.</summary>
    private const double Forgiven = 1e-9;

    /// <summary>A ray is level unless the cost falls by these shares of its terms and of the largest cost.</summary>
    private const double LevelOfTerms = 1e-12, LevelOfLargest = 1e-16;

    private const int PivotsPerVariable = 10;

    private readonly LinearProgram program;
    private readonly double[] lower;
    private readonly double[] upper;

    /// <summary>Each basic variable, and last the objective, as a sum of the variables that are not basic.</summary>
    private readonly DoubleDouble[][] tableau;

    /// <summary>The variable of each of the tableau's rows, and of each of its columns.</summary>
    private readonly int[] basic, resting;

    /// <summary>Each variable's value, and last the objective's.</summary>
    private readonly DoubleDouble[] values;

    private int pivotsLeft;

    /// <param name="program">The program.</param>
    /// <param name="start">Where each variable should start. It need not be a basis.</param>
    public PreciseSimplex(LinearProgram program, BasisStatus[] start)
    {
        this.program = program;
        lower = [.. program.Lower, .. program.RowLower];
        upper = [.. program.Upper, .. program.RowUpper];
        resting = [.. Enumerable.Range(0, program.Columns)];
        basic = [.. Enumerable.Range(program.Columns, program.Rows + 1)];
        values = new DoubleDouble[program.Variables + 1];
        tableau = [.. Enumerable.Range(0, program.Rows).Select(Row), [.. program.Cost]];
        pivotsLeft = PivotsPerVariable * program.Variables;
        Enter(start);
    }

    public double Objective => values[^1].High;

    private DoubleDouble[] Rates => tableau[^1];

    /// <returns>Null if the method runs out of pivots.</returns>
    public LpStatus? Solve(CancellationToken cancellation) =>
        MakeFeasible(cancellation) ? Descend(cancellation) : pivotsLeft < 0 ? null : LpStatus.Infeasible;

    /// <summary>Writes each variable's value and dual at the optimum.</summary>
    public void Read(Span<double> primal, Span<double> duals)
    {
        duals.Clear();
        for (var variable = 0; variable < program.Variables; variable++)
        {
            primal[variable] = values[variable].High;
        }

        foreach (var (column, variable) in resting.Index())
        {
            duals[variable] = Rates[column].High;
        }
    }

    private DoubleDouble[] Row(int row)
    {
        var entries = new DoubleDouble[program.Columns];
        for (var entry = program.Matrix.Starts[row]; entry < program.Matrix.Starts[row + 1]; entry++)
        {
            entries[program.Matrix.Indices[entry]] = program.Matrix.Values[entry];
        }

        return entries;
    }

    private void Enter(BasisStatus[] start)
    {
        foreach (var column in Enumerable.Range(0, program.Columns).Where(each => start[each] == BasisStatus.Basic))
        {
            var row = Enumerable.Range(0, program.Rows)
                .Where(row => start[basic[row]] != BasisStatus.Basic && tableau[row][column].High != 0)
                .DefaultIfEmpty(-1).MaxBy(row => row < 0 ? 0 : Math.Abs(tableau[row][column].High));
            if (row >= 0)
            {
                Pivot(row, column);
            }
        }

        foreach (var (column, variable) in resting.Index())
        {
            var isUpper = start[variable] == BasisStatus.Upper || !double.IsFinite(lower[variable]);
            Move(column, isUpper && double.IsFinite(upper[variable]) ? upper[variable]
                : double.IsFinite(lower[variable]) ? lower[variable]
                : 0);
        }
    }

    /// <summary>The dual method, in which a rate of the wrong sign counts as none.</summary>
    private bool MakeFeasible(CancellationToken cancellation)
    {
        while (Enumerable.Range(0, program.Rows).Where(row => Breach(basic[row]) != 0).DefaultIfEmpty(-1)
            .MinBy(row => row < 0 ? 0 : basic[row]) is var row and >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var side = Breach(basic[row]);
            var excess = Room(basic[row], side)!.Value;
            var column = Movers(row, -side).OrderBy(
                each => Math.Max(0, -side * Rates[each].High / tableau[row][each].High)).FirstOrDefault(-1);
            if (pivotsLeft-- == 0 || (column < 0 && Math.Abs(excess.High) > Forgiven))
            {
                return false;
            }

            if (column < 0)
            {
                (side > 0 ? upper : lower)[basic[row]] = values[basic[row]].High;
                continue;
            }

            Move(column, excess / tableau[row][column]);
            Leave(row, column, side);
        }

        return lower.Zip(upper).All(limits => limits.First <= limits.Second + Forgiven);
    }

    /// <summary>The primal method, with Bland's rule.</summary>
    private LpStatus? Descend(CancellationToken cancellation)
    {
        HashSet<int> level = [];
        while (Movers(program.Rows, -1).FirstOrDefault(each => !level.Contains(each), -1) is var column and >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var direction = -Math.Sign(Rates[column].High);
            var (row, step) = Blocking(column, direction);
            if (step is null && IsLevel(column))
            {
                level.Add(column);
                continue;
            }

            if (step is null || pivotsLeft-- == 0)
            {
                return step is null ? LpStatus.Unbounded : null;
            }

            level.Clear();
            Move(column, step.Value);
            if (row >= 0)
            {
                Leave(row, column, direction * Math.Sign(tableau[row][column].High));
            }
        }

        return LpStatus.Optimal;
    }

    /// <summary>How far a column's variable can move, and the row that stops it, or -1 for its own limit.</summary>
    private (int Row, DoubleDouble? Step) Blocking(int column, int direction)
    {
        var step = Room(resting[column], direction);
        var blocking = -1;
        for (var row = 0; row < program.Rows; row++)
        {
            var entry = tableau[row][column];
            if (entry.High != 0 && Room(basic[row], direction * Math.Sign(entry.High)) / entry is { } reach)
            {
                reach = direction * reach.High < 0 ? 0 : reach;
                var saved = step is null ? 1 : direction * (step.Value - reach).High;
                if (saved > 0 || (saved == 0 && blocking >= 0 && basic[row] < basic[blocking]))
                {
                    step = reach;
                    blocking = row;
                }
            }
        }

        return (blocking, step);
    }

    private bool IsLevel(int column)
    {
        var moves = Enumerable.Range(0, program.Rows)
            .Select(row => (Variable: basic[row], Size: Math.Abs(tableau[row][column].High)))
            .Append((Variable: resting[column], Size: 1)).Where(move => move.Variable < program.Columns).ToList();
        return Math.Abs(Rates[column].High)
            <= (LevelOfTerms * moves.Sum(move => move.Size * Math.Abs(program.Cost[move.Variable])))
            + (LevelOfLargest * moves.Max(move => move.Size) * Kernels.Magnitude(program.Cost));
    }

    /// <summary>The columns that can move a row's variable in a direction, in the order of their variables.</summary>
    private IEnumerable<int> Movers(int row, int direction) => Enumerable.Range(0, program.Columns)
        .Where(column => direction * Math.Sign(tableau[row][column].High) is var side and not 0
            && !(side * Room(resting[column], side)?.High <= 0))
        .OrderBy(column => resting[column]);

    /// <summary>1 if a variable is above its limits, -1 if it is below them, and otherwise 0.</summary>
    private int Breach(int variable)
    {
        var slack = LimitRounding * Math.Max(1, Math.Abs(values[variable].High));
        return Room(variable, 1)?.High < -slack ? 1 : Room(variable, -1)?.High > slack ? -1 : 0;
    }

    /// <summary>The signed step from a variable's value to its limit on one side, or null if it has none.</summary>
    private DoubleDouble? Room(int variable, int side) =>
        (side > 0 ? upper : lower)[variable] is var limit && double.IsFinite(limit) ? limit - values[variable] : null;

    private void Move(int column, DoubleDouble step)
    {
        values[resting[column]] += step;
        for (var row = 0; row < tableau.Length && step.High != 0; row++)
        {
            values[basic[row]] += step * tableau[row][column];
        }
    }

    /// <summary>Exchanges a row's variable for a column's, and rests it exactly on one of its limits.</summary>
    private void Leave(int row, int column, int side)
    {
        Pivot(row, column);
        Move(column, Room(resting[column], side)!.Value);
    }

    private void Pivot(int row, int column)
    {
        var solved = tableau[row];
        var scale = -1 / solved[column];
        solved[column] = -1;
        int[] entries = [.. Enumerable.Range(0, solved.Length).Where(each => solved[each].High != 0)];
        Array.ForEach(entries, each => solved[each] *= scale);
        foreach (var other in tableau)
        {
            if (other[column] is { High: not 0 } factor && other != solved)
            {
                other[column] = 0;
                foreach (var each in entries)
                {
                    other[each] += factor * solved[each];
                }
            }
        }

        (basic[row], resting[column]) = (resting[column], basic[row]);
    }
}
