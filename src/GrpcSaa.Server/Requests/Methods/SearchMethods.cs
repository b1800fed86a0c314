using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Options;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>Reads the methods that sample as they go.</summary>
internal static class SearchMethods
{
    /// <summary>A search whose decision gets a certificate, or else a KKT test.</summary>
    /// <param name="search">Reads the search's own options.</param>
    public static Func<MethodRequest, TwoStageProgram, JudgedSearch> Judged(Func<OptionReader, SearchMethod> search) =>
        (method, program) =>
        {
            var goal = Goal(method, program);
            return new(search(method.Options), Options(method, program), goal);
        };

    /// <summary>A search that ends in a selection.</summary>
    /// <param name="search">Reads the search's own options.</param>
    public static Func<MethodRequest, TwoStageProgram, SelectedSearch> Selected(
        Func<OptionReader, SearchMethod> search) => (method, program) => new(
        search(method.Options),
        method.Solver == SolverKind.Automatic
            ? Options(method, program)
            : throw Require.Refusal("solver", "is for sampled problems, and this method solves none. Leave it out."),
        method.Options.Number(SolveSpecs.Indifference));

    public static SearchMethod TrustRegion(OptionReader given) =>
        new TrustRegionSearch(given.Number(SolveSpecs.StopPValue) ?? TrustRegionSearch.UsualStopPValue);

    public static SearchMethod StochasticApproximation(OptionReader given) => new StochasticApproximation(
        given.Choice<V1.SaVariant>("variant") switch
        {
            V1.SaVariant.Polyak => SaVariant.Polyak,
            V1.SaVariant.Accelerated => SaVariant.Accelerated,
            V1.SaVariant.DualAveraging => SaVariant.DualAveraging,
            _ => SaVariant.Mirror,
        },
        given.Choice<V1.Geometry>("geometry") == V1.Geometry.Entropy);

    public static SearchMethod StochasticDecomposition(OptionReader given) =>
        new StochasticDecomposition(Importance(given));

    public static JudgedSearch Retrospective(MethodRequest method, TwoStageProgram program)
    {
        var search = method.Options.Within("search");
        return search.Has(SolveSpecs.Step)
            ? throw search.Refusal(SolveSpecs.Step.Field, "is for methods that take steps. Leave it out.")
            : Judged(given => new Retrospective(method.Goal(), Importance(given)))(method, program);
    }

    private static Importance Importance(OptionReader given) =>
        EvaluationMapper.Map(given.Choice<V1.ImportanceScheme>("importance"));

    private static CertifiedOptions Goal(MethodRequest method, TwoStageProgram program) =>
        method.Solver == SolverKind.Local && program.Traits.IsConvex
            ? throw Require.Refusal(
                "solver", "proves no bound, and so cannot judge this method's decision. Leave it out.")
            : method.Goal();

    private static SearchOptions Options(MethodRequest method, TwoStageProgram program)
    {
        var search = method.Options.Within("search");
        var most = search.Count(SolveSpecs.MaxSamples with { Most = SearchOptions.MostSamples });
        return new()
        {
            Start = search.Message<V1.Decision>("start") is { } start
                ? CheckedDecision.Point(program.First, start.Names, start.Values, search.PathOf("start"))
                : null,
            MaxIterations = search.Count(SolveSpecs.MaxIterations with { Most = SearchOptions.MostIterations }),
            InitialSamples = search.Count(SolveSpecs.InitialSamples with { Most = most ?? SearchOptions.MostSamples }),
            MaxSamples = most,
            Step = search.Number(SolveSpecs.Step),
        };
    }
}
