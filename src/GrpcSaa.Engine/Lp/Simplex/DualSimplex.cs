using System.Numerics.Tensors;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>
/// Re-solves one linear program as its limits change, by the dual simplex method with steepest-edge pricing and bound
/// flipping (Koberstein, 2005). It allocates nothing.
/// </summary>
/// <remarks>
/// The method reports only optima that it has checked against the program itself. Anything else, infeasibility
/// included, is left to HiGHS.
/// </remarks>
internal sealed partial class DualSimplex<TFactor>
    where TFactor : struct, IBasisFactor<TFactor>
{
    /// <summary>How far values and duals may stray, in scaled units, while pivoting and in the final check.</summary>
    private const double PrimalTolerance = 1e-9, DualTolerance = 1e-11, CheckTolerance = 1e-9;

    /// <summary>What rounding adds to the tolerance while pivoting, as a share of the largest basic value.</summary>
    private const double PrimalRounding = 1e-13;

    /// <summary>What rounding adds to the tolerance of the final check, as a share of the largest dual.</summary>
    private const double DualRounding = 1e-14;

    /// <summary>The share by which a pivot from its column may differ from the same pivot from its row.</summary>
    private const double PivotAgreement = 1e-8;

    private readonly ScaledProgram program;
    private readonly double[] lower;
    private readonly double[] upper;

    /// <summary>The value of each variable. Basic values are up to date only between solves.</summary>
    private readonly PackedVector values;
    private readonly double[] moves;
    private readonly double[] pivotRow;
    private readonly double[] basicValues;
    private readonly double[] basicLower;
    private readonly double[] basicUpper;
    private readonly PackedVector residual;
    private readonly List<int> free = [];
    private bool crossed;

    public DualSimplex(ScaledProgram program)
    {
        var variables = Block.Pad(program.Variables);
        var rows = Block.Pad(program.Rows);
        this.program = program;
        Basis = new(program);
        values = new(variables);
        residual = new(rows);
        lower = new double[variables];
        upper = new double[variables];
        moves = new double[variables];
        pivotRow = new double[variables];
        basicValues = new double[rows];
        basicLower = new double[rows];
        basicUpper = new double[rows];
        costUnit = program.CostUnit;
    }

    public SimplexBasis<TFactor> Basis { get; }

    /// <summary>How far a reduced cost may stray in the final check, in scaled units.</summary>
    public double DualSlack { get; init; } = CheckTolerance;

    /// <summary>The cost at the optimum, in the model's units.</summary>
    public double Objective => costUnit * Kernels.Dot(ownCosts ?? program.Cost, values.Values);

    /// <summary>Writes each variable's reduced cost at the optimum, in the model's units.</summary>
    public void ReadDuals(Span<double> duals)
    {
        TensorPrimitives.Divide(Basis.Duals.AsSpan(0, program.Variables), program.Units, duals);
        TensorPrimitives.Multiply(duals, costUnit, duals);
        foreach (var variable in Basis.Basic)
        {
            duals[variable] = 0;
        }
    }

    /// <summary>A variable's value at the optimum, in the model's units.</summary>
    public double Value(int variable) => values.Values[variable] * program.Units[variable];

    /// <summary>Gives a basic row other entries in the same columns, and a lower limit alone.</summary>
    public void ReplaceRow(int row, ReadOnlySpan<double> entries, double low)
    {
        var variable = program.Variables - program.Rows + row;
        program.SetRow(row, entries);
        Basis.Refresh(row);
        SetLimits(variable, low, double.PositiveInfinity);
    }

    /// <summary>
    /// Takes on another simplex's state. If the two were equal before, limits that were set since must be set again.
    /// </summary>
    public void CopyFrom(DualSimplex<TFactor> other, bool wasEqual)
    {
        Basis.CopyFrom(other.Basis, wasEqual);
        other.values.Values.CopyTo(values.Values, 0);
        other.moves.CopyTo(moves, 0);
        other.basicValues.CopyTo(basicValues, 0);
        other.basicLower.CopyTo(basicLower, 0);
        other.basicUpper.CopyTo(basicUpper, 0);
        if (!wasEqual)
        {
            other.lower.CopyTo(lower, 0);
            other.upper.CopyTo(upper, 0);
            free.Clear();
            free.AddRange(other.free);
        }

        crossed = false;
    }

    /// <summary>Takes up a new <see cref="Basis"/>, with the limits of every variable.</summary>
    public void Begin(ReadOnlySpan<double> lowers, ReadOnlySpan<double> uppers)
    {
        Array.Clear(values.Values);
        Array.Clear(basicValues);
        Array.Clear(moves);
        free.Clear();
        crossed = false;
        for (var variable = 0; variable < program.Variables; variable++)
        {
            SetLimits(variable, lowers[variable], uppers[variable]);
            if (Basis.Statuses[variable] == BasisStatus.Zero)
            {
                free.Add(variable);
            }
        }
    }

    /// <summary>Changes a variable's limits, in the model's units. A limit that was infinite must stay so.</summary>
    public void SetLimits(int variable, double low, double high)
    {
        (lower[variable], upper[variable]) = (low / program.Units[variable], high / program.Units[variable]);
        crossed |= low > high;
        if (Basis.Positions[variable] is var row and >= 0)
        {
            (basicLower[row], basicUpper[row]) = (lower[variable], upper[variable]);
            return;
        }

        // The dual of a variable that was fixed may have any sign, which then decides its side.
        var dual = Basis.Perturbed[variable];
        var isBoxed = double.IsFinite(low) && double.IsFinite(high);
        var side = !isBoxed || dual == 0 ? Basis.Statuses[variable] : dual > 0 ? BasisStatus.Lower : BasisStatus.Upper;
        Rest(variable, side);
    }

    /// <returns>Whether it reached an optimum that passed the check. If not, the state is of no further use.</returns>
    public bool Solve()
    {
        if (crossed)
        {
            return false;
        }

        if (ownCosts is not null)
        {
            Shift();
        }

        Rebalance();
        var tolerance = PrimalTolerance + (PrimalRounding * Kernels.Magnitude(basicValues));
        for (var pivots = 0; Pricing.Leaving(
            basicValues, basicLower, basicUpper, Basis.Weights, tolerance) is var row and >= 0; pivots++)
        {
            if (pivots > 50 + (5 * program.Rows) || !Pivot(row))
            {
                return false;
            }
        }

        return (ownCosts is null || Descend(tolerance)) && IsOptimal();
    }

    /// <summary>Puts a variable that is not basic at one of its limits.</summary>
    private void Rest(int variable, BasisStatus side)
    {
        Basis.Statuses[variable] = side;
        values.Values[variable] =
            side == BasisStatus.Lower ? lower[variable] : side == BasisStatus.Upper ? upper[variable] : 0;
        moves[variable] = lower[variable] >= upper[variable] || side == BasisStatus.Zero
            ? 0
            : side == BasisStatus.Lower ? 1 : -1;
    }

    /// <summary>Computes by how much the equations fail to hold.</summary>
    private void FindResidual()
    {
        var basic = Basis.Basic;
        var all = values.Values;
        for (var row = 0; row < basic.Length; row++)
        {
            all[basic[row]] = basicValues[row];
        }

        values.Pack();
        Array.Clear(residual.Values);
        Pricing.Combine(program.ByColumn, values, 1, residual.Values);
    }

    /// <summary>Moves the basic values until the equations hold again, which also undoes any drift.</summary>
    private void Rebalance()
    {
        FindResidual();
        residual.Pack();
        Basis.Factor.SubtractForwardSolve(residual, basicValues);
    }

    private bool Pivot(int row)
    {
        var tooHigh = basicValues[row] > basicUpper[row];
        var (target, sign) = tooHigh ? (basicUpper[row], 1.0) : (basicLower[row], -1.0);
        Basis.Factor.BackwardSolve(row, Basis.Row);
        Pricing.Combine(program.ByRow, Basis.Row, sign, pivotRow);
        var entering = Choose(sign * (basicValues[row] - target));
        if (entering >= 0)
        {
            Basis.Factor.ForwardSolve(program.ByColumn, entering, Basis.Column);
        }

        if (!Agrees(Basis.Column.Values[row], entering < 0 ? double.NaN : sign * pivotRow[entering]))
        {
            return false;
        }

        var perturbedStep = Math.Max(0, Basis.Perturbed[entering] / pivotRow[entering]);
        Pricing.Advance(
            pivotRow, Basis.Perturbed, perturbedStep, Basis.Duals, Basis.Duals[entering] / pivotRow[entering]);
        Exchange(row, entering, tooHigh);
        return true;
    }

    /// <summary>Compares a pivot from the column and from the row, which differ if the factor has decayed.</summary>
    private bool Agrees(double byColumn, double byRow)
    {
        var agrees = Math.Abs(byColumn - byRow) <= PivotAgreement * Math.Abs(byColumn);
        if (!agrees)
        {
            Array.Clear(pivotRow);
        }

        return agrees;
    }

    /// <summary>Moves a variable until the basic one of a row is at a limit, and lets it take that row.</summary>
    private void Exchange(int row, int entering, bool toUpper)
    {
        var leaving = Basis.Basic[row];
        var column = Basis.Column.Values;
        var step = (basicValues[row] - (toUpper ? basicUpper : basicLower)[row]) / column[row];
        Basis.Perturbed[entering] = 0;
        Basis.Duals[entering] = 0;
        foreach (var i in Basis.Column.Indices)
        {
            basicValues[i] -= step * column[i];
        }

        basicValues[row] = values.Values[entering] + step;
        basicLower[row] = lower[entering];
        basicUpper[row] = upper[entering];
        Basis.Exchange(row, entering);
        Basis.Statuses[entering] = BasisStatus.Basic;
        moves[entering] = 0;
        Rest(leaving, toUpper ? BasisStatus.Upper : BasisStatus.Lower);
    }

    /// <summary>The variable to enter, after flipping those whose whole range does not make up the violation.</summary>
    private int Choose(double violation)
    {
        foreach (var variable in free)
        {
            if (Basis.Positions[variable] < 0 && Math.Abs(pivotRow[variable]) > Pricing.SmallestPivot)
            {
                return variable;
            }
        }

        for (var flipped = false; ; flipped = true)
        {
            var variable = Pricing.Entering(pivotRow, Basis.Perturbed, moves, DualTolerance);
            if (variable >= 0)
            {
                violation -= Math.Abs(pivotRow[variable]) * (upper[variable] - lower[variable]);
                if (violation > PrimalTolerance)
                {
                    Rest(variable, moves[variable] > 0 ? BasisStatus.Upper : BasisStatus.Lower);
                    continue;
                }
            }

            if (flipped)
            {
                Rebalance();
            }

            return variable;
        }
    }

    /// <summary>Checks the equations and the reduced costs afresh, so that no error in the factor can pass.</summary>
    private bool IsOptimal()
    {
        FindResidual();
        var isFeasible = Kernels.Magnitude(residual.Values)
            <= CheckTolerance + (Tolerances.RelativeRounding * Kernels.Magnitude(basicValues));

        var duals = Basis.Duals;
        duals.AsSpan(program.Variables - program.Rows, program.Rows).CopyTo(residual.Values);
        residual.Pack();
        (ownCosts ?? program.Cost).CopyTo(duals, 0);
        Pricing.Combine(program.ByRow, residual, -1, duals);
        TensorPrimitives.Multiply(duals, moves, pivotRow);
        var worst = -TensorPrimitives.Min<double>(pivotRow);
        Array.Clear(pivotRow);
        foreach (var variable in Basis.Basic)
        {
            worst = double.MaxNative(worst, Math.Abs(duals[variable]));
        }

        foreach (var variable in free)
        {
            worst = double.MaxNative(worst, Math.Abs(duals[variable]));
        }

        return isFeasible && worst <= DualSlack + (DualRounding * Kernels.Magnitude(residual.Values));
    }
}
