using GrpcSaa.Engine.Evaluation.Subproblems;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>Gives one HiGHS instance a stage's column for the cost-to-go, and a row for each cut as it comes.</summary>
internal sealed class CutRows(StageProgram stage) : ISubproblemExtension
{
    /// <summary>How many cuts of each kind HiGHS has.</summary>
    private (int Cost, int Feasibility) passed;

    public double[] Costs { get; } = [stage.Unit];

    public void Load(LpSolver highs)
    {
        highs.Load(stage.Build(stage.Own, []));
        passed = default;
    }

    public void Update(LpSolver highs)
    {
        if (stage.Future is not { } future || passed == (future.Cuts.Count, future.FeasibilityCuts.Count))
        {
            return;
        }

        var rows = new SparseMatrix.Builder();
        var fresh = future.Cuts.Skip(passed.Cost).Concat(future.FeasibilityCuts.Skip(passed.Feasibility)).ToList();
        foreach (var cut in fresh)
        {
            stage.AddRow(rows, cut);
            rows.EndRow();
        }

        highs.AddRows(rows.Build(highs.Columns), [.. fresh.Select(cut => cut.Intercept / stage.UnitOf(cut))],
            [.. fresh.Select(_ => double.PositiveInfinity)]);
        passed = (future.Cuts.Count, future.FeasibilityCuts.Count);
    }

    public LinearProgram Constrain(LinearProgram own) => stage.Build(own, stage.Future?.FeasibilityCuts ?? []);
}
