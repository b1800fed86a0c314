using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <remarks>
/// New costs can make any basis dual infeasible. The costs at fault are then shifted while the dual method finds a
/// feasible point, and primal pivots take the shifts back (Koberstein, 2005).
/// </remarks>
internal sealed partial class DualSimplex<TFactor>
{
    /// <summary>The scaled costs, or null while they are the program's.</summary>
    private double[]? ownCosts;

    private double costUnit;

    /// <summary>
    /// Gives the variables other costs, in the model's units. From then on, each new basis needs this call.
    /// </summary>
    /// <returns>False if one is too large to solve with.</returns>
    public bool SetCosts(ReadOnlySpan<double> costs)
    {
        var exponents = 0L;
        var count = 0;
        var least = double.PositiveInfinity;
        ownCosts ??= new double[program.Cost.Length];
        for (var column = 0; column < costs.Length; column++)
        {
            if (!(Math.Abs(costs[column]) < LinearProgram.LargestCoefficient))
            {
                return false;
            }

            ownCosts[column] = costs[column] * program.Units[column];
            if (ownCosts[column] != 0)
            {
                exponents = exponents + Math.ILogB(ownCosts[column]);
                count = count + 1;
                least = Math.Min(least, Math.Abs(ownCosts[column]));
            }
        }

        var typical = Math.ScaleB(1, (int)(exponents / Math.Max(1, count)));
        costUnit = Math.ScaleB(1, Math.ILogB(ScaledProgram.UnitFor(typical, least)));
        Kernels.Rescale(ownCosts, 1 / costUnit, 0);
        Basis.Price(ownCosts);
        return true;
    }

    /// <summary>Makes the basis dual feasible, by moving a variable to its other limit or shifting its cost.</summary>
    private void Shift()
    {
        var duals = Basis.Duals;
        for (var variable = 0; variable < program.Variables; variable++)
        {
            if (duals[variable] * moves[variable] < 0 && double.IsFinite(upper[variable] - lower[variable]))
            {
                Rest(variable, moves[variable] > 0 ? BasisStatus.Upper : BasisStatus.Lower);
            }

            Basis.Perturbed[variable] = moves[variable] * (Math.Abs(duals[variable]) + Pricing.Perturbation(variable));
        }
    }

    /// <summary>Goes from a feasible basis to an optimal one, by Dantzig's rule.</summary>
    /// <returns>False if it found none, or lost feasibility on the way.</returns>
    private bool Descend(double tolerance)
    {
        for (var pivots = 0; Improving() is var entering and >= 0; pivots++)
        {
            if (pivots > 50 + (5 * program.Variables) || !PrimalPivot(entering))
            {
                return false;
            }
        }

        return Pricing.Leaving(basicValues, basicLower, basicUpper, Basis.Weights, 2 * tolerance) < 0;
    }

    /// <summary>The variable along which the cost falls fastest, or -1 if it falls along none.</summary>
    private int Improving()
    {
        var duals = Basis.Duals;
        var chosen = -1;
        var steepest = 10 * DualTolerance;
        for (var variable = 0; variable < program.Variables; variable++)
        {
            var isFree = Basis.Statuses[variable] == BasisStatus.Zero;
            var fall = isFree ? Math.Abs(duals[variable]) : -duals[variable] * moves[variable];
            (chosen, steepest) = fall > steepest ? (variable, fall) : (chosen, steepest);
        }

        return chosen;
    }

    private bool PrimalPivot(int entering)
    {
        Basis.Factor.ForwardSolve(program.ByColumn, entering, Basis.Column);
        var column = Basis.Column.Values;
        var direction = Basis.Duals[entering] < 0 ? 1.0 : -1;
        var row = Blocking(direction, out var reach);
        var range = upper[entering] - lower[entering];
        if (range < reach)
        {
            Kernels.AddScaled(column, -direction * range, basicValues);
            Rest(entering, direction > 0 ? BasisStatus.Upper : BasisStatus.Lower);
            return true;
        }

        if (row < 0 || double.IsInfinity(reach))
        {
            return false;
        }

        Basis.Factor.BackwardSolve(row, Basis.Row);
        Pricing.Combine(program.ByRow, Basis.Row, 1, pivotRow);
        if (!Agrees(column[row], pivotRow[entering]))
        {
            return false;
        }

        Pricing.Advance(pivotRow, Basis.Perturbed, 0, Basis.Duals, Basis.Duals[entering] / pivotRow[entering]);
        Exchange(row, entering, toUpper: direction * column[row] < 0);
        return true;
    }

    /// <summary>The ratio test of Harris (1973), as the entering variable moves in a direction.</summary>
    /// <param name="direction">1 or -1.</param>
    /// <param name="reach">How far the variable can move, which is infinite if no row stops it.</param>
    private int Blocking(double direction, out double reach)
    {
        var column = Basis.Column.Values;
        var chosen = -1;
        var largest = Pricing.SmallestPivot;
        reach = double.PositiveInfinity;
        foreach (var row in Basis.Column.Indices)
        {
            if (Math.Abs(column[row]) > Pricing.SmallestPivot)
            {
                reach = Math.Min(reach, (Room(row) + (PrimalTolerance / 2)) / Math.Abs(column[row]));
            }
        }

        foreach (var row in Basis.Column.Indices)
        {
            if (Math.Abs(column[row]) > largest && Room(row) <= reach * Math.Abs(column[row]))
            {
                chosen = row;
                largest = Math.Abs(column[row]);
            }
        }

        return chosen;

        double Room(int row) => Math.Max(
            0, direction * column[row] > 0 ? basicValues[row] - basicLower[row] : basicUpper[row] - basicValues[row]);
    }
}
