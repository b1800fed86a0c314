using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers;

/// <summary>What sampled problems that differ only in their samples share: plain data, for any worker.</summary>
/// <param name="Solver">The solver that was asked for.</param>
/// <param name="Tolerance">How tightly.</param>
/// <param name="Cuts">Conditions that other scenarios put on the decision.</param>
internal sealed record SolverSettings(SolverKind Solver, Tolerance Tolerance, IReadOnlyList<FeasibilityCut> Cuts)
{
    public SampledProblem Over(CostFunction cost, Sample sample) => new(cost, sample) { Cuts = Cuts };

    public SolveControls Controls(double[]? start = null) =>
        new() { Solver = Solver, Tolerance = Tolerance, Start = start };
}
