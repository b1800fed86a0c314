using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Requests;

/// <summary>Validates the options and the decisions of a selection.</summary>
internal static class SelectionRequest
{
    public static SelectionOptions Options(SelectRequest request)
    {
        var count = request.Decisions.Count;
        var zone = request.IndifferenceZone ?? new();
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
            Indifference = new OptionReader(zone, "indifference_zone").Number(AnalysisSpecs.SelectionIndifference),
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
}
