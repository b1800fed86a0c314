namespace GrpcSaa.Engine.Evaluation.Subproblems;

/// <summary>How the solve of a subproblem ended.</summary>
internal enum SubproblemStatus
{
    /// <summary>There is an optimum, perhaps only after widening the limits by a negligible violation.</summary>
    Optimal,

    Infeasible,

    Unbounded,

    /// <summary>The violation is negligible, and yet HiGHS finds no solution within the widened limits.</summary>
    Undecided,
}
