using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Solvers.Integers;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers.Extensive;

/// <summary>Solves a sampled problem's extensive form with HiGHS, and checks the answer scenario by scenario.</summary>
internal static class ExtensiveSolver
{
    /// <summary>How far, relative to the costs' size, the evaluated decision may be from HiGHS's objective.</summary>
    private const double Agreement = 1e-7;

    public static Solution Solve(SampledProblem problem, Workers workers)
    {
        var program = ExtensiveForm.RequireLinear(problem.Program, "solver");
        if (program.Traits.HasIntegers || problem.Constraints.Count > 0)
        {
            return ExtensiveSearch.Solve(problem, program, workers);
        }

        var form = ExtensiveForm.Build(program, problem.Sample, problem.Cuts, workers.Cancellation);
        using var solver = new LpSolver(form.Program, presolve: true);
        if (solver.Solve(workers.Cancellation) == LpStatus.Optimal)
        {
            var decision = problem.Program.First.Program.Clamp(solver.Values);
            var (claimed, check) = (solver.Objective + form.Constant, Evaluate(decision));
            if (Math.Abs(check.Value - claimed) <= Agreement * check.Magnitude && check.IsFeasible)
            {
                var start = problem.Start is null ? check : Evaluate(problem.Start);
                return new Solution(decision, check.Value, Math.Min(claimed, check.Value))
                {
                    StartValue = start.Value,
                    Cuts = start.FeasibilityCuts,
                };
            }
        }

        // Decomposition finds the few scenarios that explain an infeasible or unbounded problem. It also solves one
        // whose rarest scenarios weigh too little for HiGHS to see them.
        return LShapedSolver.Solve(problem, workers);

        Linearization Evaluate(double[] decision) =>
            Linearization.Of(problem, problem.Cost.At(decision), decision, groups: 1, workers);
    }
}
