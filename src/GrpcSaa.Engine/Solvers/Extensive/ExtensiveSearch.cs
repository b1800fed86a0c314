using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers.Extensive;

/// <summary>
/// Solves an extensive form with integer variables, or with the cuts of sampled constraints, in HiGHS; and evaluates
/// the decision afresh.
/// </summary>
internal static class ExtensiveSearch
{
    private const int MostRounds = 10_000;

    public static Solution Solve(
        SampledProblem problem, SolveControls controls, RecourseProgram program, Workers workers)
    {
        var first = problem.Program.First.Program;
        var cuts = problem.Cuts.ToList();
        var start = controls.Start is null ? null : Evaluate(controls.Start);
        if (problem.Constraints.Count > 0)
        {
            // The relaxation finds most of the cuts quickly, and with them the form is bounded.
            Relax(pass => cuts.AddRange(pass.FeasibilityCuts.Where(cut => cut.Origin is not null)));
        }

        for (var round = 0; round < MostRounds; round++)
        {
            var (form, constant) = ExtensiveForm.Build(program, problem.Sample, cuts, workers.Cancellation);
            var options = new MipOptions
            {
                Offset = constant,
                RelativeGap = controls.Tolerance.Relative,
                AbsoluteGap = controls.Tolerance.Absolute,
                Observer = problem.Constraints.Count > 0 ? null
                    : best => controls.Observer?.Invoke(new(first.Round(best.Values), best.Objective, best.Bound)),
            };
            var found = MipSolver.Solve(form, options, workers.Cancellation);
            if (found.Values is null)
            {
                Relax(null);
                throw Diagnosis.NoWholeDecision(program);
            }

            var check = Evaluate(first.Round(found.Values));
            if (check.IsFeasible)
            {
                var best = start?.Value < check.Value && Wholeness.Admits(first, start.Decision)
                    ? start
                    : check;
                return new Solution(best.Decision, best.Value, Math.Min(found.Bound, best.Value))
                {
                    StartValue = (start ?? check).Value,
                    StartFailure = start?.FailedScenario,
                    Cuts = [.. start?.FeasibilityCuts.Where(cut => cut.Origin is null) ?? []],
                };
            }

            // Every scenario is in the form already, so only a sampled constraint can have a cut to add.
            cuts.AddRange(
                check.FeasibilityCuts[0].Origin is null ? throw HighsInstance.Unsolved() : check.FeasibilityCuts);
        }

        throw HighsInstance.Unsolved();

        // It throws an explanation if it is infeasible or unbounded too.
        void Relax(Action<Linearization>? see) => LShapedSolver.Solve(
            problem with { IsRelaxed = true, Cuts = program.Traits.HasIntegerRecourse ? [] : problem.Cuts },
            controls with { Observer = null, Recorder = see + controls.Recorder },
            workers);

        Linearization Evaluate(double[] decision)
        {
            var pass =
                Linearization.Of(problem, problem.At(decision), decision, LShapedSolver.Groups(problem), workers);
            controls.Recorder?.Invoke(pass);
            return pass;
        }
    }
}
