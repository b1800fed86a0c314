using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Methods.Relaxation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.Server.Options;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>Reads the methods that are only for models of many stages.</summary>
internal static class MultistageMethods
{
    public static SddpSolve Sddp(MethodRequest method, MultistageProgram program)
    {
        if (method.Solver is not (SolverKind.Automatic or SolverKind.Decomposition))
        {
            throw Require.Refusal("solver", "does not go with SDDP, which decomposes. Leave it out.");
        }

        var given = method.Options;
        var certified = given.Within("certified");
        var goal = method.Goal();
        if (certified.Has(SolveSpecs.MaxSamples) && given.Has(SolveSpecs.Branches))
        {
            throw certified.Refusal(
                SolveSpecs.MaxSamples.Field, "limits branches that grow. Leave it, or the branches, out.");
        }

        return new(new()
        {
            Target = OptionMapper.Target(certified),
            Replications = goal.Replications,
            MostBranches = certified.Count(SolveSpecs.MaxSamples with { Most = SolveSpecs.Branches.Most })
                ?? SddpOptions.UsualMostBranches,
            Branches = given.Count(SolveSpecs.Branches),
            Iterations = given.Count(SolveSpecs.Iterations),
            Simulations = given.Long(SolveSpecs.EvaluationSamples with { Least = 2 * ObjectiveEstimator.Batches }),
            MaxCuts = given.Count(SolveSpecs.MaxCuts),
            Start = method.Request.Sddp.Start is { } start
                ? PolicyMapper.Map(start, program, given.PathOf("start"))
                : null,
        });
    }

    public static ForesightBound Relaxation(MethodRequest method) => method.Request.ValueOfInformation is null
        ? new(method.Goal())
        : throw Require.Refusal("value_of_information", "needs a decision, and a relaxation gives none.");
}
