using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Results;

/// <summary>Writes what a selection chose, and how.</summary>
internal static class SelectionMapper
{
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
}
