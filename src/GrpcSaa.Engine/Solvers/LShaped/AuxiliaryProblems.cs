using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers.LShaped;

/// <summary>Tells an infeasible or unbounded problem by solving a related one over the same sample.</summary>
internal static class AuxiliaryProblems
{
    /// <summary>A cost that falls more slowly than this along a direction is taken for level.</summary>
    private const double LeastDescent = 1e-7;

    /// <summary>The scenarios and nodes of the search for a proof that no whole decision is feasible.</summary>
    private const int MostWholeScenarios = 100, MostNodes = 10_000;

    /// <summary>Throws if no decision has a feasible recourse in every scenario of the problem.</summary>
    public static void RequireFeasible(SampledProblem problem, Workers workers)
    {
        if (problem.Program.Recourse is { } program)
        {
            using var free = CostFunction.For(program.WithoutCosts());
            LShapedSolver.Solve(
                new SampledProblem(free, problem.Sample) { Cuts = problem.Cuts, IsRelaxed = true }, new(), workers);
            if (program.Traits.HasIntegers)
            {
                var form = ExtensiveForm.Build(
                    program.WithoutCosts(), problem.Sample.Spread(MostWholeScenarios), [], workers.Cancellation);
                var found = MipSolver.Solve(form.Program, new() { MostNodes = MostNodes }, workers.Cancellation);
                if (double.IsPositiveInfinity(found.Bound))
                {
                    throw Diagnosis.NoWholeDecision(program);
                }
            }
        }
    }

    /// <summary>Throws if the problem's cost falls without limit in some direction.</summary>
    public static void RequireBounded(SampledProblem problem, Workers workers)
    {
        if (problem.Program.Linear is not { } program)
        {
            return;
        }

        using var rates = CostFunction.For(program.Recession());
        var steepest = LShapedSolver.Solve(
            new SampledProblem(rates, problem.Sample), new() { Start = new double[program.Decisions] }, workers);
        var costs = program.First.Program.Cost.Concat(program.Second.Program.Cost).Where(cost => cost != 0);
        if (steepest.Value < -LeastDescent * Math.Min(1, costs.Select(Math.Abs).DefaultIfEmpty(1).Max()))
        {
            var scope = program.HasFixedDirections || problem.Sample is SupportSample
                ? "The model is unbounded. Its"
                : $"The model is unbounded on a sample of {Phrases.Count(problem.Sample.Count)} scenarios. The";
            throw new Failure(
                FailureKind.Unbounded,
                $"{scope} expected objective improves without limit as "
                + $"{Phrases.Direction(program.First.VariableNames, steepest.Decision)}, and no constraint stops that "
                + "in any scenario. Add the bound or constraint that should.");
        }
    }
}
