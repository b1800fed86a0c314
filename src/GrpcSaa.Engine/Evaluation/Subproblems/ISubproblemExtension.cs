using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Subproblems;

/// <summary>Columns and rows that follow a subproblem's own in HiGHS, such as a stage's cost-to-go and cuts.</summary>
internal interface ISubproblemExtension
{
    /// <summary>The cost of each further column.</summary>
    double[] Costs { get; }

    /// <summary>Gives HiGHS the extended program afresh.</summary>
    void Load(LpSolver highs);

    /// <summary>Gives HiGHS the rows that it does not have yet.</summary>
    void Update(LpSolver highs);

    /// <summary>Adds to one scenario's own program all the further rows that can make it infeasible.</summary>
    LinearProgram Constrain(LinearProgram own);
}
