using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.V1;
using Case = GrpcSaa.V1.SolveRequest.MethodOneofCase;
using Iterate = GrpcSaa.Engine.Methods.Searches.Iterate;
using SaVariant = GrpcSaa.Engine.Methods.Searches.SaVariant;
using SearchOptions = GrpcSaa.Engine.Methods.Searches.SearchOptions;

namespace GrpcSaa.Server.Mapping;

/// <summary>Validates the methods that sample as they go, and writes their iterates.</summary>
internal sealed class SearchMapper(SolveRequest request, TwoStageProgram program)
{
    /// <summary>An iterate's decision is left out if it has more variables.</summary>
    private const int MostShown = 100;

    private string Path => SolveRequest.Descriptor.FindFieldByNumber((int)request.MethodCase).Name;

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

    /// <returns>Null if the request's method is of another kind.</returns>
    public Func<Experiment, SolveListener, SolveReport>? Method() => request switch
    {
        { TrustRegion: { } method } =>
            Judged(method.Search, method.Certified, _ => new TrustRegionSearch(method.HasStopPValue
            ? Require.Number(
                method.StopPValue, method.StopPValue is > 0 and < 1, "above 0 and below 1", $"{Path}.stop_p_value")
            : TrustRegionSearch.UsualStopPValue)),
        { Sa: { } method } => Judged(method.Search, method.Certified, _ => new StochasticApproximation(
            Require.Known(method.Variant, $"{Path}.variant") switch
            {
                V1.SaVariant.Polyak => SaVariant.Polyak,
                V1.SaVariant.Accelerated => SaVariant.Accelerated,
                V1.SaVariant.DualAveraging => SaVariant.DualAveraging,
                _ => SaVariant.Mirror,
            },
            Require.Known(method.Geometry, $"{Path}.geometry") == Geometry.Entropy)),
        { Retrospective.Search.HasStep: true } =>
            throw Require.Refusal($"{Path}.search.step", "is for methods that take steps. Leave it out."),
        { Retrospective: { } method } =>
            Judged(method.Search, method.Certified, goal => new Retrospective(goal, Importance(method))),
        { StochasticDecomposition: { } method } =>
            Judged(method.Search, method.Certified, _ => new StochasticDecomposition(Importance(method))),
        { CrossEntropy: { } method } => Selected(
            method.Search,
            method.HasIndifference ? method.Indifference : null,
            new CrossEntropy(method.HasPopulation
                ? (int)Require.Count(method.Population, CrossEntropy.SmallestPopulation, CrossEntropy.LargestPopulation,
                    $"{Path}.population")
                : null)),
        _ when (request.Spsa ?? request.Annealing) is { } method => Selected(
            method.Search, method.HasIndifference ? method.Indifference : null,
            request.MethodCase == Case.Spsa ? new Spsa() : new Annealing()),
        _ => null,
    };

    private Importance Importance(GrowingSampleMethod method) =>
        EvaluationMapper.MapImportance(method.Importance, $"{Path}.importance");

    private Func<Experiment, SolveListener, SolveReport> Judged(
        V1.SearchOptions? search, CertifiedMethod? certified, Func<CertifiedOptions, SearchMethod> choose)
    {
        var solver = OptionMapper.Solver(request.Solver);
        var goal = solver == SolverKind.Local && program.IsConvex
            ? throw Require.Refusal(
                "solver", "proves no bound, and so cannot judge this method's decision. Leave it out.")
            : OptionMapper.Certified(certified ?? new(), solver, $"{Path}.certified");
        var (method, options) = (choose(goal), Options(search ?? new()));
        return (experiment, listener) => SearchSolve.Run(experiment, method, options, goal, listener);
    }

    private Func<Experiment, SolveListener, SolveReport> Selected(
        V1.SearchOptions? search, double? indifference, SearchMethod method)
    {
        var options = request.Solver == Solver.Unspecified
            ? Options(search ?? new())
            : throw Require.Refusal("solver", "is for sampled problems, and this method solves none. Leave it out.");
        var zone = SelectionMapper.Indifference(indifference is not null, indifference ?? 0, Path);
        return (experiment, listener) => SearchSolve.Select(experiment, method, options, zone, listener);
    }

    private SearchOptions Options(V1.SearchOptions search)
    {
        var most = search.HasMaxSamples
            ? Count(search.MaxSamples, 2, SearchOptions.MostSamples, "max_samples")
            : (int?)null;
        return new()
        {
            Start = search.Start is { } start
                ? CheckedDecision.Point(program.First, start.Names, start.Values, $"{Path}.search.start")
                : null,
            MaxIterations = search.HasMaxIterations
                ? Count(search.MaxIterations, 1, SearchOptions.MostIterations, "max_iterations")
                : null,
            InitialSamples = search.HasInitialSamples
                ? Count(search.InitialSamples, 2, most ?? SearchOptions.MostSamples, "initial_samples")
                : null,
            MaxSamples = most,
            Step = search.HasStep ? Require.Number(
                search.Step, search.Step is >= 1e-9 and <= 10, "from 1e-9 to 10", $"{Path}.search.step") : null,
        };

        int Count(ulong value, int least, int most, string field) =>
            (int)Require.Count(value, least, most, $"{Path}.search.{field}");
    }
}
