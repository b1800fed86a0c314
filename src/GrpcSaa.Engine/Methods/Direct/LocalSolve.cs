using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Direct;

/// <summary>
/// What stands in for a certified solve where no bound can be proved: the best local optimum of one sample, with its
/// objective estimated and its optimality conditions tested on others.
/// </summary>
internal sealed record LocalSolve(CertifiedOptions Options) : ISolveMethod<Experiment>
{
    /// <summary>In the units of <see cref="CompiledModel.Work"/>, for one pass over the sample.</summary>
    private const double Budget = 2e6;

    public SolveReport Run(Experiment experiment, SolveObserver observer)
    {
        var interim = observer.Interim;
        var samples = (int)Math.Min(
            Options.MaxSamples ?? int.MaxValue, Math.Clamp(Budget / experiment.Program.Work, 1024, 65_536));
        // The value on the sample that chose the decision is optimistic, so it is never shown.
        return experiment.Randomness.Scenarios <= samples
            ? Tested(experiment, DirectSolve.Exact(experiment, Options.Solver, interim), null, interim)
            : Judge(
                experiment,
                DirectSolve.Sampled(
                    experiment, samples, Options.Solver, best => interim(best with { Objective = null })),
                interim);
    }

    /// <summary>Estimates the objective of a decision that some scenarios chose, and tests it, on others.</summary>
    public static SolveReport Judge(Experiment experiment, SolveReport found, Action<SolveReport> interim)
    {
        var judged = DecisionEvaluation.Run(experiment, new CheckedDecision(found.Decision!, found.Warnings), new(),
            partial => interim(Combine(partial)));
        return Tested(experiment, Combine(judged) with { Verdict = Verdict.NoGuarantee }, found.Samples, interim);

        SolveReport Combine(EvaluationReport evaluation) => found with
        {
            Verdict = Verdict.LimitReached,
            Objective = evaluation.Objective,
            Confidence = evaluation.Confidence,
            Infeasibility = evaluation.Infeasibility,
            Warnings = evaluation.Warnings,
        };
    }

    private static SolveReport Tested(
        Experiment experiment, SolveReport report, long? solvedSamples, Action<SolveReport> interim)
    {
        interim(report with { Verdict = Verdict.LimitReached });
        try
        {
            var test = KktValidation.OfSolution(experiment, report.Decision!, solvedSamples);
            return report with { PValue = test.PValue, Warnings = [.. report.Warnings.Union(test.Warnings)] };
        }
        catch (Failure failure) when (failure.Kind == FailureKind.NotFinite)
        {
            return report with { Warnings = [.. report.Warnings, $"There is no KKT test. {failure.Message}"] };
        }
    }
}
