namespace GrpcSaa.Engine.Evaluation.Subproblems;

/// <summary>A policy for the in-process simplex method: which basis each solve of a subproblem starts from.</summary>
/// <remarks>
/// A policy is a struct, so that <see cref="SubproblemSolver{TWarmStart}"/> calls it directly. The solver holds the one
/// copy that may be used. Variables count the columns, those of any extension last, and then the rows.
/// </remarks>
internal interface IWarmStart
{
    /// <summary>The last optimum's cost.</summary>
    double Objective { get; }

    /// <summary>Forgets earlier solves.</summary>
    void Forget();

    /// <param name="lower">The lower limits of the subproblem's own columns, and then of its own rows.</param>
    /// <param name="upper">The upper limits, in the same order.</param>
    /// <param name="factors">The scenario's factors.</param>
    /// <returns>Whether it reached an optimum that passed the check. False says nothing about the subproblem.</returns>
    bool TrySolve(double[] lower, double[] upper, double[] factors);

    /// <summary>A variable's value at the last optimum.</summary>
    double Value(int variable);

    /// <summary>Each variable's dual at the last optimum.</summary>
    ReadOnlySpan<double> Duals();
}
