using Google.Protobuf.WellKnownTypes;
using GrpcSaa.Engine.Analyses.Plan;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.V1;
using Prediction = GrpcSaa.Engine.Analyses.Plan.Prediction;

namespace GrpcSaa.Server.Results;

/// <summary>Writes a pilot's report as a message.</summary>
internal sealed class PlanMapper(TwoStageProgram program)
{
    /// <summary>A century, which a duration can hold.</summary>
    private const double LongestPrediction = 3.2e9;

    private readonly ResultMapper results = new(program);

    public PlanResult Map(PilotReport report)
    {
        var result = new PlanResult
        {
            Status = ResultMapper.Map(report.Verdict),
            Prediction = report.Predictions.Select(Map).FirstOrDefault(),
            Alternatives = { report.Predictions.Skip(1).Select(Map) },
            Rounds = { report.Rounds.Select(results.Map) },
            Warnings = { results.Warnings(report) },
        };
        ResultMapper.Set(report.Decay, decay => result.Decay = decay);
        if (report.Constants is { } found)
        {
            var constants = result.Constants = new ModelConstants
            {
                Objective = results.InSense(found.Cost),
                StdDev = found.StdDev,
                Variance = found.Variance,
                Lipschitz = found.Lipschitz,
            };
            ResultMapper.Set(found.Diameter, diameter => constants.Diameter = diameter);
            ResultMapper.Set(found.ConditionNumber, condition => constants.ConditionNumber = condition);
            ResultMapper.Set(report.TheorySamples, samples => constants.TheorySamples = samples);
        }

        return result;
    }

    private static V1.Prediction Map(Prediction prediction) => new()
    {
        Samples = (ulong)prediction.Samples,
        Replications = (uint)prediction.Replications,
        Rounds = (uint)prediction.Rounds,
        RunTime = Duration.FromTimeSpan(TimeSpan.FromSeconds(Math.Min(LongestPrediction, prediction.Seconds))),
        Gap = prediction.Gap,
        Reachable = prediction.Reachable,
    };
}
