using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Analyses.Select;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Mapping;

/// <summary>Validates the options of a selection and of a replicated solve, and writes what was selected.</summary>
internal static class SelectionMapper
{
    public static SelectionOptions Options(SelectRequest request)
    {
        var (count, zone) = (request.Decisions.Count, request.IndifferenceZone ?? new());
        if (count is < 2 or > SelectionOptions.MostDecisions)
        {
            throw new Failure(
                FailureKind.InvalidOption,
                $"A selection takes from 2 to {Phrases.Count(SelectionOptions.MostDecisions)} decisions, and this one "
                + $"has {Phrases.Count(count)}.",
                "decisions");
        }

        return new SelectionOptions
        {
            Indifference = Indifference(zone.HasIndifference, zone.Indifference, "indifference_zone"),
            MaxSamples = zone.HasMaxSamples
                ? Scenarios(zone.MaxSamples, Screening.FewestSamples, "indifference_zone.max_samples")
                : null,
            Budget = request.Ocba is { } ocba
                ? Scenarios(ocba.Budget, Ocba.FewestForEach * count, "ocba.budget")
                : null,
        };

        static long Scenarios(ulong value, long fewest, string field) =>
            Require.Count(value, fewest, DecisionEvaluation.MostSamples, field);
    }

    public static List<CheckedDecision> Decisions(
        SelectRequest request, TwoStageProgram program, CancellationToken cancellation)
    {
        return [.. request.Decisions.Select(Check)];

        CheckedDecision Check(Decision given, int index)
        {
            try
            {
                return CheckedDecision.Of(
                    program.First, given.Names, given.Values, $"decisions[{index}]", cancellation);
            }
            catch (Failure failure) when (failure.Kind == FailureKind.InvalidDecision)
            {
                throw new Failure(
                    failure.Kind, $"{failure.Message} It is decision {index + 1} in the list.", failure.Field);
            }
        }
    }

    public static ReplicatedOptions Options(ReplicatedMethod method, SolverKind solver)
    {
        var shared = new CertifiedMethod
        {
            Replications = ReplicatedOptions.DefaultReplications,
            MaxSamples = SampleSchedule.DefaultLargest,
        };
        shared.MergeFrom(method.Certified);
        var goal = OptionMapper.Certified(shared, solver, "replicated.certified");
        return new ReplicatedOptions
        {
            Goal = goal,
            Samples = method.HasInitialSamples
                ? (int)Require.Count(method.InitialSamples, 2, goal.MaxSamples!.Value, "replicated.initial_samples")
                : null,
            EvaluationSamples = method.HasEvaluationSamples
                ? Require.Count(
                    method.EvaluationSamples, ReplicatedOptions.FewestEvaluations, ReplicatedOptions.MostEvaluations,
                    "replicated.evaluation_samples")
                : null,
            Indifference = Indifference(method.HasIndifference, method.Indifference, "replicated"),
        };
    }

    public static SelectResult Map(SelectionReport report, TwoStageProgram program)
    {
        var mapper = new ResultMapper(program);
        var result = new SelectResult
        {
            Status = ResultMapper.Map(report.Verdict),
            Decision = mapper.Decision(report.Decision),
            Objective = mapper.Objective(report.Objective),
            Selection = Map(report.Selection, mapper),
            Maximize = program.Maximize,
            Risk = mapper.Risk,
            Warnings = { mapper.Warnings(report) },
        };
        ResultMapper.Set(report.Confidence, confidence => result.Confidence = confidence);
        return result;
    }

    public static Selection? Map(Ranked? ranked, ResultMapper mapper)
    {
        if (ranked is null)
        {
            return null;
        }

        var message = new Selection { Selected = (uint)ranked.Selected, Evaluations = (ulong)ranked.Evaluations };
        message.Contenders.AddRange(ranked.Standings.Select(each => new V1.Contender
        {
            Decision = mapper.Decision(each.Decision),
            Objective = mapper.InSense(each.Cost),
            Samples = (ulong)each.Samples,
            ScreenedOut = each.IsScreenedOut,
        }));
        ResultMapper.Set(ranked.Indifference, indifference => message.Indifference = indifference);
        ResultMapper.Set(ranked.Probability, probability => message.ProbabilityOfBest = probability);
        return message;
    }

    public static double? Indifference(bool given, double value, string parent) =>
        given ? Require.Number(value, value > 0, "above 0", $"{parent}.indifference") : null;
}
