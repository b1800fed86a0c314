using GrpcSaa.Engine.Evaluation.Subproblems;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>Solves a block's scenarios in process, each from the optimal basis of their mean.</summary>
/// <remarks>
/// The mean is nearer to a scenario than the scenario before it is, which saves about a third of the pivots. Going
/// back to it also keeps the inverse sparse and exact, and leaves nothing behind from a solve that fails.
/// </remarks>
internal struct SimplexRecourse<TFactor>(RecourseProgram recourse, ScaledProgram program) : IWarmStart
    where TFactor : struct, IBasisFactor<TFactor>
{
    private readonly DualSimplex<TFactor> centre = new(program);
    private readonly DualSimplex<TFactor> working = new(program);
    private readonly double[] duals = new double[program.Variables];
    private readonly double[] costs = new double[program.Variables - program.Rows];

    /// <summary>The variables whose limits differ from the centre's, or null while there is no centre.</summary>
    private int[]? randomVariables;

    /// <summary>Whether there is a centre to start from. Until there is, every solve is left to HiGHS.</summary>
    public readonly bool IsAnchored => randomVariables is not null;

    public readonly ReadOnlySpan<BasisStatus> CentreBasis => centre.Basis.Statuses;

    /// <summary>The last solve's optimal basis.</summary>
    public readonly SimplexBasis<TFactor> Basis => working.Basis;

    public readonly double Objective => working.Objective;

    /// <summary>Moves from a basis that was optimal somewhere to the optimum at the centre, if there is one.</summary>
    /// <param name="start">The basis.</param>
    /// <param name="random">The variables whose limits will differ from the centre's in later solves.</param>
    /// <param name="lower">The centre's lower limits.</param>
    /// <param name="upper">The centre's upper limits.</param>
    /// <param name="factors">The centre's factors.</param>
    public void Anchor(SimplexBasis<TFactor> start, int[] random, double[] lower, double[] upper, double[] factors)
    {
        RestartCentre(start, lower, upper);
        if (!Solve(centre, factors))
        {
            RestartCentre(start, lower, upper);
        }

        working.CopyFrom(centre, wasEqual: false);
        randomVariables = random;
    }

    public void Forget() => randomVariables = null;

    public readonly bool TrySolve(double[] lower, double[] upper, double[] factors)
    {
        if (randomVariables is null)
        {
            return false;
        }

        working.CopyFrom(centre, wasEqual: true);
        foreach (var variable in randomVariables)
        {
            working.SetLimits(variable, lower[variable], upper[variable]);
        }

        return Solve(working, factors);
    }

    public readonly double Value(int variable) => working.Value(variable);

    public readonly ReadOnlySpan<double> Duals()
    {
        working.ReadDuals(duals);
        return duals;
    }

    private readonly void RestartCentre(SimplexBasis<TFactor> start, double[] lower, double[] upper)
    {
        centre.Basis.CopyFrom(start);
        centre.Begin(lower, upper);
    }

    private readonly bool Solve(DualSimplex<TFactor> simplex, ReadOnlySpan<double> factors)
    {
        if (recourse.HasFixedRecourse)
        {
            return simplex.Solve();
        }

        recourse.RealizeCosts(factors, costs);
        return simplex.SetCosts(costs) && simplex.Solve();
    }
}
