using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>Solves a block's scenarios in process, each from the optimal basis of their mean.</summary>
/// <remarks>
/// The mean is nearer to a scenario than the scenario before it is, which saves about a third of the pivots. Going
/// back to it also keeps the inverse sparse and exact, and leaves nothing behind from a solve that fails.
/// </remarks>
internal sealed class SimplexRecourse(RecourseProgram recourse, ScaledProgram program)
{
    private readonly DualSimplex centre = new(program);
    private readonly DualSimplex working = new(program);
    private readonly double[] lower = new double[program.Variables];
    private readonly double[] upper = new double[program.Variables];
    private readonly double[] duals = new double[program.Variables];
    private readonly double[] costs = new double[program.Variables - program.Rows];

    public ReadOnlySpan<BasisStatus> CentreBasis => centre.Basis.Statuses;

    /// <summary>The last solve's optimal basis.</summary>
    public SimplexBasis Basis => working.Basis;

    /// <summary>Moves from a basis that was optimal somewhere to the optimum at the centre, if there is one.</summary>
    public void Anchor(SimplexBasis start, RecourseLimits limits, ReadOnlySpan<double> factors)
    {
        limits.Lower.Realize(factors, lower);
        limits.Upper.Realize(factors, upper);
        Restart();
        if (!Solve(centre, factors))
        {
            Restart();
        }

        working.CopyFrom(centre, wasEqual: false);

        void Restart()
        {
            centre.Basis.CopyFrom(start);
            centre.Begin(lower, upper);
        }
    }

    /// <returns>Whether the scenario has an optimum that passed the check.</returns>
    public bool Solve(RecourseLimits limits, ReadOnlySpan<double> factors)
    {
        working.CopyFrom(centre, wasEqual: true);
        limits.Lower.Realize(factors, lower);
        limits.Upper.Realize(factors, upper);
        foreach (var variable in limits.RandomPlaces)
        {
            working.SetLimits(variable, lower[variable], upper[variable]);
        }

        return Solve(working, factors);
    }

    /// <summary>The last solve's duals, for the variables and then the rows.</summary>
    public ReadOnlySpan<double> Duals()
    {
        working.ReadDuals(duals);
        return duals;
    }

    private bool Solve(DualSimplex simplex, ReadOnlySpan<double> factors)
    {
        if (recourse.HasFixedRecourse)
        {
            return simplex.Solve();
        }

        recourse.RealizeCosts(factors, costs);
        return simplex.SetCosts(costs) && simplex.Solve();
    }
}
