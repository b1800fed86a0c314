using GrpcSaa.Engine.Analyses.Simulate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;
using Round = GrpcSaa.Engine.Certification.Reports.Round;

namespace GrpcSaa.Server.Mapping;

/// <summary>Validates the methods for models of many stages, and writes what a simulation shows.</summary>
internal static class MultistageMapper
{
    private const int MostBranches = 100_000, MostIterations = 1_000_000, MostCuts = 100_000, MostPaths = 1_000_000_000;

    public static Staging StagingOf(SolveRequest request) =>
        request.Sddp is not null ? Staging.Stages : request.Relaxation is not null
            ? Staging.Foresight
            : Staging.AsWritten;

    public static Func<Study, Action<SolveReport>, Action<Round>, SolveReport> Method(
        SolveRequest request, MultistageProgram program)
    {
        var solver = OptionMapper.Solver(request.Solver);
        switch (request.MethodCase)
        {
            case var _ when request.ValueOfInformation is not null:
                throw Unsuited("value_of_information");
            case SolveRequest.MethodOneofCase.Exact:
                return (study, interim, _) => TreeSolve.Exact(study, program, solver, interim);
            case SolveRequest.MethodOneofCase.Sampled:
                var branches = Branches(request.Sampled, program.Periods.Length - 1);
                return (study, interim, _) => TreeSolve.Sampled(study, program, branches, solver, interim);
            case SolveRequest.MethodOneofCase.Sddp:
                var sddp = request.Solver is Solver.Unspecified or Solver.Decomposition
                    ? Options(request.Sddp, program)
                    : throw Require.Refusal("solver", "does not go with SDDP, which decomposes. Leave it out.");
                return (study, interim, ended) => SddpSolve.Run(study, program, sddp, interim, ended);
            case SolveRequest.MethodOneofCase.None or SolveRequest.MethodOneofCase.Certified:
                var options = OptionMapper.Certified(request.Certified ?? new(), solver);
                return (study, interim, ended) => TreeSolve.Certified(study, program, options, interim, ended);
            default:
                throw Unsuited(SolveRequest.Descriptor.FindFieldByNumber((int)request.MethodCase).Name);
        }

        static Failure Unsuited(string field) => new(
            FailureKind.InvalidOption,
            "This is for models of two stages, solved as such. With more, leave the method out, or use 'sddp', "
            + "'exact', 'sampled' or 'relaxation'.",
            field);
    }

    public static (long? Paths, double[] Levels, HashSet<string>? Variables) Options(
        SimulateRequest request, MultistageProgram program) =>
        request.Variables.Except(program.Periods.SelectMany(period => period.Names)).ToList() is [_, ..] unknown
            ? throw new Failure(FailureKind.InvalidOption,
                $"These are not variables of the model: {Phrases.Quoted(unknown)}.", "variables")
            : (request.HasSamples ? Require.Count(request.Samples, 2, MostPaths, "samples") : null,
                request.Quantiles.Count > 0 ? EvaluationMapper.Levels([.. request.Quantiles]) : [0.05, 0.5, 0.95],
                request.Variables.Count > 0 ? [.. request.Variables] : null);

    public static SimulateResult Map(SimulationReport report, MultistageProgram program, double[] levels)
    {
        var mapper = new ResultMapper(program);
        var result = new SimulateResult
        {
            Status = ResultMapper.Map(report.Verdict),
            Decision = mapper.Decision(report.Decision),
            Objective = mapper.Objective(report.Objective),
            Maximize = program.Maximize,
            Samples = (ulong)report.Samples,
            Levels = { levels },
            Total = report.Total is { } total ? Map(total) : null,
            Stages =
            {
                report.Stages.Select((spreads, index) =>
                    new StageOutcome { Stage = (uint)index + 1, Objective = Map(spreads[0]),
                        Variables = { spreads.Skip(1).Select(Map) } }),
            },
            SummarizedSamples = (ulong)report.Summarized,
            Infeasibility = mapper.Map(report.Infeasibility),
            Warnings = { mapper.Warnings(report) },
        };
        ResultMapper.Set(report.Confidence, confidence => result.Confidence = confidence);
        return result;
    }

    private static PathSummary Map(PathSpread spread) => new()
    {
        Name = spread.Name,
        Mean = spread.Moments.Mean,
        StdDev = Math.Sqrt(spread.Moments.SampleVariance),
        Quantiles = { spread.Quantiles },
    };

    private static int[] Branches(SampledMethod method, int stages) =>
        method.Branches.Count == 0 ? [.. Enumerable.Repeat(
            (int)Require.Count(method.Samples, 1, DirectSolve.MostScenarios, "sampled.samples"), stages)]
        : method.Branches.Count != stages || method.Samples != 0
            ? throw Require.Refusal("sampled.branches", $"needs one number for each of the {stages} stages after the "
                + "first, and no number of samples beside it.")
            : [.. method.Branches.Select(
                count => (int)Require.Count(count, 1, DirectSolve.MostScenarios, "sampled.branches"))];

    private static SddpOptions Options(SddpMethod method, MultistageProgram program)
    {
        var goal = method.Certified ?? new();
        var certified = OptionMapper.Certified(goal, default, "sddp.certified");
        return new SddpOptions
        {
            Target = goal.HasRelativeGap || goal.HasAbsoluteGap ? certified.Target : null,
            Replications = certified.Replications,
            MostBranches = !goal.HasMaxSamples ? SddpOptions.UsualMostBranches
                : method.HasBranches ? throw Require.Refusal(
                    "sddp.certified.max_samples", "limits branches that grow. Leave it, or the branches, out.")
                : (int)Require.Count(goal.MaxSamples, 2, MostBranches, "sddp.certified.max_samples"),
            Branches = method.HasBranches
                ? (int)Require.Count(method.Branches, 1, MostBranches, "sddp.branches")
                : null,
            Iterations = method.HasIterations
                ? (int)Require.Count(method.Iterations, 0, MostIterations, "sddp.iterations")
                : null,
            Simulations = method.HasEvaluationSamples
                ? Require.Count(
                    method.EvaluationSamples, 2 * ObjectiveEstimator.Batches, MostPaths, "sddp.evaluation_samples")
                : null,
            MaxCuts = method.HasMaxCuts ? (int)Require.Count(method.MaxCuts, 10, MostCuts, "sddp.max_cuts") : null,
            Start = method.Start is null ? null : PolicyMapper.Map(method.Start, program, "sddp.start"),
        };
    }
}
