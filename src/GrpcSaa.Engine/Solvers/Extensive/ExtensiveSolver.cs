using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers.Extensive;

/// <summary>Solves a sampled problem's extensive form with HiGHS, and checks the answer scenario by scenario.</summary>
internal sealed class ExtensiveSolver : ISampledSolver
{
    /// <summary>How far, relative to the costs' size, the evaluated decision may be from HiGHS's objective.</summary>
    private const double Agreement = 1e-7;

    /// <summary>
    /// The extensive form is chosen up to this size. Beyond it decomposition wins, and sooner where bases and duals
    /// carry over between scenarios.
    /// </summary>
    private const double Largest = 500, LargestWithRandomMatrix = 200_000;

    private const int FewScenarios = 10;

    public SolverKind? Kind => SolverKind.Extensive;

    public bool CanSolve(SampledProblem problem, SolveControls controls) =>
        controls.Solver == SolverKind.Extensive
        || (controls.Solver == SolverKind.Automatic && problem.Program.Traits.IsConvex
            && (!LShapedSolver.Decomposes(problem.Program) || IsSmall(problem.Program, problem.Sample.Count)));

    public (double Bytes, string Name) Memory(SampledProblem problem) => (
        ExtensiveForm.Bytes(ExtensiveForm.RequireLinear(problem.Program, "solver"), problem.Sample),
        "The extensive form");

    public Solution Solve(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers)
    {
        var program = ExtensiveForm.RequireLinear(problem.Program, "solver");
        if (program.Traits.HasIntegers || problem.Constraints.Count > 0)
        {
            return ExtensiveSearch.Solve(problem, controls, program, workers);
        }

        var form = ExtensiveForm.Build(program, problem.Sample, problem.Cuts, workers.Cancellation);
        using var solver = new LpSolver(form.Program, presolve: true)
        {
            IsPrecise = CostRange.Of(problem.Program.Recourse).IsWide,
        };
        if (solver.Polishes == solver.IsPrecise && solver.Solve(workers.Cancellation) == LpStatus.Optimal)
        {
            var decision = problem.Program.First.Program.Clamp(solver.Values);
            var claimed = solver.Objective + form.Constant;
            var check = Evaluate(decision);
            if (Math.Abs(check.Value - claimed) <= Agreement * check.Magnitude && check.IsFeasible)
            {
                var start = controls.Start is null ? check : Evaluate(controls.Start);
                return new Solution(decision, check.Value, Math.Min(claimed, check.Value))
                {
                    StartValue = start.Value,
                    StartFailure = start.FailedScenario,
                    Cuts = start.FeasibilityCuts,
                };
            }
        }

        // Decomposition finds the few scenarios that explain an infeasible or unbounded problem. It also solves one
        // whose rarest scenarios weigh too little for HiGHS to see them, and one that is too large to solve as
        // precisely as its costs need.
        return LShapedSolver.Solve(problem, controls, workers);

        Linearization Evaluate(double[] decision) =>
            Linearization.Of(problem, problem.Cost.At(decision), decision, groups: 1, workers);
    }

    private static bool IsSmall(TwoStageProgram program, int scenarios)
    {
        if (program is not { Linear: { } linear, StochasticConstraints: [] })
        {
            return false;
        }

        var largest =
            program.Recourse is not { HasFixedMatrix: false } || program is FormulaProgram || program.Traits.HasIntegers
                ? Largest
                : LargestWithRandomMatrix;
        return scenarios <= (program.Traits.HasIntegers ? 1 : FewScenarios)
            || (double)scenarios * linear.ScenarioSize <= largest;
    }
}
