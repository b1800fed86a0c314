using GrpcSaa.Engine.Evaluation.Subproblems;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>Re-solves a stage whose matrix is certain, in process.</summary>
/// <remarks>
/// A stage has thousands of cuts, but no more can bind than it has states, plus one. So its program has only a few
/// rows for them, and a row that does not bind is given to the cut that the solution breaks most.
/// </remarks>
internal struct StageSimplex<TFactor> : IWarmStart
    where TFactor : struct, IBasisFactor<TFactor>
{
    private const int SpareSlots = 3;

    private readonly StageProgram stage;
    private readonly LinearProgram program;
    private readonly DualSimplex<TFactor> simplex;
    private readonly BasisStatus[] root;
    private readonly Cut?[] slots;
    private readonly double[] row, duals, state, costs;
    private double[] heights = [];
    private int next;
    private bool isReady;

    /// <param name="stage">The stage.</param>
    /// <param name="root">The stage's <see cref="StageProgram.Root"/>.</param>
    public StageSimplex(StageProgram stage, BasisStatus[] root)
    {
        var states = stage.Period.Outgoing.Length;
        this.stage = stage;
        slots = new Cut?[stage.Future is null ? 0 : states + SpareSlots];

        // The program is scaled as if its cuts had slopes of the size of its costs.
        var typical = stage.Own.Cost.Where(cost => cost != 0).Select(Math.Abs).Order().ToList() is [_, ..] sizes
            ? sizes[sizes.Count / 2]
            : stage.Unit;
        var empty = new Cut(double.NegativeInfinity, [.. Enumerable.Repeat(typical, states)], [], IsCost: true);
        program = stage.Build(stage.Own, slots.Select(_ => empty));

        // Cuts' slopes come closer to each other than the perturbation that breaks ties, so the check is HiGHS's.
        simplex = new(new ScaledProgram(program)) { DualSlack = Tolerances.DualFeasibility };
        this.root = [.. root, .. slots.Select(_ => BasisStatus.Basic)];
        row = new double[states + 1];
        duals = new double[program.Variables];
        state = new double[states];
        costs = [.. program.Cost];
    }

    public readonly double Objective => simplex.Objective;

    public void Forget()
    {
        isReady = false;
        next = 0;
    }

    /// <summary>Solves from the last basis or, if that has decayed, from the root.</summary>
    public bool TrySolve(double[] lower, double[] upper, double[] factors)
    {
        isReady = (isReady && Solve(lower, upper, factors)) || (Restart() && Solve(lower, upper, factors));
        return isReady;
    }

    public readonly double Value(int variable) => simplex.Value(variable);

    public readonly ReadOnlySpan<double> Duals()
    {
        simplex.ReadDuals(duals);
        return duals;
    }

    private readonly bool Restart()
    {
        Array.Clear(slots);
        if (!simplex.Basis.Load(root))
        {
            return false;
        }

        simplex.Begin([.. program.Lower, .. program.RowLower], [.. program.Upper, .. program.RowUpper]);
        return true;
    }

    private bool Solve(double[] lower, double[] upper, double[] factors)
    {
        var columns = stage.Own.Columns;
        foreach (var variable in stage.Moving)
        {
            simplex.SetLimits(variable < columns ? variable : variable + 1, lower[variable], upper[variable]);
        }

        if (!stage.Period.Program.HasFixedRecourse)
        {
            stage.Period.Program.RealizeCosts(factors, costs);
            if (!simplex.SetCosts(costs))
            {
                return false;
            }
        }

        for (var round = 0; round < 100 + (20 * slots.Length) && simplex.Solve(); round++)
        {
            for (var index = 0; index < state.Length; index++)
            {
                state[index] = simplex.Value(stage.Period.Outgoing[index]);
            }

            // A cut that has a row holds to the simplex method's own tolerance.
            var later = stage.Unit * simplex.Value(columns);
            if (stage.Future?.Violated(state, later, ref heights) is not { } cut || Holds(cut))
            {
                return true;
            }

            if (!GiveSlot(cut))
            {
                break;
            }
        }

        return false;
    }

    private readonly bool Holds(Cut cut)
    {
        foreach (var slot in slots)
        {
            if (ReferenceEquals(slot, cut))
            {
                return true;
            }
        }

        return false;
    }

    private bool GiveSlot(Cut cut)
    {
        for (var tried = 0; tried < slots.Length; tried++)
        {
            next = (next + 1) % slots.Length;
            if (program.Rows - slots.Length + next is var free && simplex.Basis.Positions[program.Columns + free] >= 0)
            {
                Kernels.Rescale(cut.Slope, -1 / stage.UnitOf(cut), 0, row.AsSpan(..^1));
                row[^1] = cut.IsCost ? 1 : 0;
                slots[next] = cut;
                simplex.ReplaceRow(free, row, cut.Intercept / stage.UnitOf(cut));
                return true;
            }
        }

        return false;
    }
}
