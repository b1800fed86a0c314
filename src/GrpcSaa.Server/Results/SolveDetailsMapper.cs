using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;
using Iterate = GrpcSaa.Engine.Certification.Reports.Iterate;

namespace GrpcSaa.Server.Results;

/// <summary>Writes the parts of a solve's result that only some methods have.</summary>
internal static class SolveDetailsMapper
{
    /// <summary>An iterate's decision is left out if it has more variables.</summary>
    private const int MostShown = 100;

    public static void Write(SolveDetails? details, SolveResult result, ResultMapper mapper)
    {
        switch (details)
        {
            case RelativeWidthDetails ratios:
                result.StopRatio = ratios.StopRatio;
                result.LimitRatio = ratios.LimitRatio;
                break;
            case ReplicatedDetails replicated:
                result.Selection = SelectionMapper.Map(replicated.Selection, mapper);
                break;
            case SearchDetails search:
                result.Iterates.AddRange(search.Iterates.Select(iterate => Map(iterate, mapper)));
                result.Selection = SelectionMapper.Map(search.Selection, mapper);
                result.Optimum = KktMapper.Map(search.Optimum, mapper);
                break;
            case TrainingReport training:
                result.Policy = mapper.KeepsPolicy && training.Policy is { } policy ? PolicyMapper.Map(policy) : null;
                result.Training = new Training
                {
                    Iterations = (ulong)training.Iterations,
                    Cuts = (ulong)training.Cuts,
                    States = (uint)training.States,
                    EvaluationSamples = (ulong)training.Simulations,
                };
                break;
        }
    }

    public static V1.Iterate Map(Iterate iterate, ResultMapper mapper)
    {
        var message = new V1.Iterate
        {
            Iteration = (uint)iterate.Iteration,
            Round = (uint)iterate.Round,
            Decision = iterate.Decision.Length <= MostShown ? mapper.Decision(iterate.Decision) : null,
            Objective = mapper.Objective(iterate.Objective),
            Samples = (ulong)iterate.Samples,
            Evaluations = (ulong)iterate.Evaluations,
            Settled = iterate.IsSettled,
        };
        ResultMapper.Set(iterate.Test?.Value, value => message.Statistic = value);
        ResultMapper.Set(iterate.Test?.PValue, value => message.PValue = value);
        ResultMapper.Set(iterate.Bound, bound => message.Bound = mapper.InSense(bound));
        return message;
    }
}
