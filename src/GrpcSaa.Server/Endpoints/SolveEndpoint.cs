using Grpc.Core;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods.Certified;
using GrpcSaa.Engine.Methods.Constrained;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Server.Mapping;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;
using Iterate = GrpcSaa.Engine.Methods.Searches.Iterate;
using Round = GrpcSaa.Engine.Certification.Reports.Round;

namespace GrpcSaa.Server.Endpoints;

internal sealed class SolveEndpoint(Runner runner) : SolveService.SolveServiceBase
{
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => Solve(request, responseStream, scope));

    public override Task Evaluate(
        EvaluateRequest request, IServerStreamWriter<EvaluateResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => Evaluate(request, responseStream, scope));

    public static SolveResult Solve(SolveRequest request, IServerStreamWriter<SolveResponse> events, RunScope scope)
    {
        var confidence = OptionMapper.Confidence(request.HasConfidence, request.Confidence);
        var sequential = SequentialMapper.Map(request);
        var sampling = GapMapper.Sampling(request.Sampling, sequential?.Options is { } sequence
            && (sequence.ResampleEvery > 1 || GapMapper.PrefersIndependentPoints(sequence.Estimator)));
        var run = new ProcedureRun<SolveResponse, SolveResult>(scope, events, sampling, request.Resources, confidence);
        var program = scope.Models.Load(request.Model, MultistageMapper.StagingOf(request)).Program;
        var (mapper, rounds) = (new ResultMapper(program) { KeepsPolicy = request.KeepPolicy }, 0);
        if (program is MultistageProgram stages)
        {
            var staged = MultistageMapper.Method(request, stages);
            return run.StreamStages<SolveReport>(stages, (study, interim) => staged(study, interim, Post), mapper.Map);
        }

        var method = sequential is var (rule, options)
            ? (experiment, interim, ended) => SequentialSolve.Run(experiment, rule, options, interim, ended)
            : new SearchMapper(request, program).Method() is { } search
                ? (experiment, interim, ended) => search(experiment, new(interim, ended, Move))
                : Method(request);
        var procedure = EvaluationMapper.WithInformation<SolveReport>(
            (experiment, interim) => CheckedDecision.Verify(program.First, method(experiment, interim, Post)),
            request.ValueOfInformation);
        return run.Stream(program, procedure, mapper.Map);

        void Post(Round round) => run.Post(new() { Round = mapper.Map(round, rounds++) });

        void Move(Iterate iterate) => run.Post(new() { Iterate = SearchMapper.Map(iterate, mapper) });
    }

    public static EvaluateResult Evaluate(
        EvaluateRequest request, IServerStreamWriter<EvaluateResponse> events, RunScope scope)
    {
        var confidence = OptionMapper.Confidence(request.HasConfidence, request.Confidence);
        var run = new ProcedureRun<EvaluateResponse, EvaluateResult>(
            scope, events, request.Sampling, request.Resources, confidence)
        {
            Optimizes = request.ValueOfInformation is not null,
        };
        var program = scope.Models.Load(request.Model).Program;
        var procedure = EvaluationMapper.Procedure(request, program, scope.Ended);
        return run.Stream(program, procedure, new ResultMapper(program).Map);
    }

    private static Func<Experiment, Action<SolveReport>, Action<Round>, SolveReport> Method(SolveRequest request)
    {
        var solver = OptionMapper.Solver(request.Solver);
        switch (request.MethodCase)
        {
            case SolveRequest.MethodOneofCase.Exact:
                return (experiment, interim, _) => DirectSolve.Exact(experiment, solver, interim);
            case SolveRequest.MethodOneofCase.Sampled when request.Sampled.Branches.Count > 0:
                throw Require.Refusal(
                    "sampled.branches", "is for models of more than two stages. Give a number of samples.");
            case SolveRequest.MethodOneofCase.Relaxation when request.ValueOfInformation is not null:
                throw Require.Refusal("value_of_information", "needs a decision, and a relaxation gives none.");
            case SolveRequest.MethodOneofCase.Relaxation:
                var goal =
                    OptionMapper.Certified(request.Relaxation.Certified ?? new(), solver, "relaxation.certified");
                return (experiment, interim, _) => ForesightBound.Run(experiment, goal, interim);
            case SolveRequest.MethodOneofCase.Sampled:
                var samples =
                    (int)Require.Count(request.Sampled.Samples, 1, DirectSolve.MostScenarios, "sampled.samples");
                return (experiment, interim, _) => DirectSolve.Sampled(experiment, samples, solver, interim);
            case SolveRequest.MethodOneofCase.Replicated:
                var replicated = SelectionMapper.Options(request.Replicated, solver);
                return (experiment, interim, ended) => ReplicatedSolve.Run(experiment, replicated, interim, ended);
            case SolveRequest.MethodOneofCase.Scenario or SolveRequest.MethodOneofCase.CvarApproximation:
                ChanceApproach approach = request.Scenario is { } scenario
                    ? ConstraintMapper.Map(scenario)
                    : ConstraintMapper.Map(request.CvarApproximation);
                return (experiment, interim, ended) =>
                    ConstrainedSolve.Run(experiment, new() { Solver = solver }, approach, interim, ended);
            default:
                var options = OptionMapper.Certified(request.Certified ?? new(), solver);
                return (experiment, interim, ended) => CertifiedSolve.Run(experiment, options, interim, ended);
        }
    }
}
