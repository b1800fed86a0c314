using System.CommandLine;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Formats;
using GrpcSaa.V1;
using SaVariant = GrpcSaa.V1.SaVariant;
using SearchOptions = GrpcSaa.V1.SearchOptions;

namespace GrpcSaa.Cli.Options;

/// <summary>The methods that sample as they go, and the options that only they have.</summary>
internal sealed class SearchFlags(
    TargetOptions target, SequenceFlags sequence, Option<string> start, Option<double?> indifference)
{
    private readonly Option<double?> step =
        Flag.Number(
            "--step", "X", "A search's first step, as a share of the variables' sizes. Default: by the method.");

    private readonly Option<double?> stopPValue = Flag.Number(
        "--stop-p-value", "P",
        $"The KKT test's p-value at which trust-region stops. Default: {TrustRegionSearch.UsualStopPValue}.");

    private readonly Option<SaVariant> variant = Flag.Choice(
        "--variant",
        "How sa steps and averages. Default: mirror.",
        ("polyak", SaVariant.Polyak),
        ("mirror", SaVariant.Mirror),
        ("accelerated", SaVariant.Accelerated),
        ("dual-averaging", SaVariant.DualAveraging));

    private readonly Option<Geometry> geometry = Flag.Choice(
        "--geometry", "How sa measures distances. Default: euclidean.", ("euclidean", Geometry.Euclidean),
        ("entropy", Geometry.Entropy));

    private readonly Option<ImportanceScheme> importance = ReductionFlags.Importance();

    private readonly Option<uint?> population = Flag.Count<uint>(
        "--population", "N", "The decisions in each iteration of cross-entropy. Default: by the model's size.");

    /// <summary>Each method's name and options, and what writes them into a request.</summary>
    public (string Name, Option[] Options, Action<SolveRequest, ParseResult> Fill)[] Methods
    {
        get
        {
            Option[] shared = [start, sequence.MaxIterations, sequence.InitialSamples, target.MaxSamples];
            Option[] judged = [.. shared, target.RelativeGap, target.AbsoluteGap, target.Replications];
            Option[] selected = [.. shared, step, indifference];
            return
            [
                ("trust-region", [.. judged, step, stopPValue], TrustRegion),
                ("sa", [.. judged, step, variant, geometry], Sa),
                ("retrospective", [.. judged, importance], (request, parsed) =>
                    request.Retrospective = Growing(parsed)),
                ("stochastic-decomposition", [.. judged, step, importance], (request, parsed) =>
                    request.StochasticDecomposition = Growing(parsed)),
                ("spsa", selected, (request, parsed) => request.Spsa = BlackBox(parsed)),
                ("cross-entropy", [.. selected, population], CrossEntropy),
                ("annealing", selected, (request, parsed) => request.Annealing = BlackBox(parsed)),
            ];
        }
    }

    private void TrustRegion(SolveRequest request, ParseResult parsed)
    {
        request.TrustRegion = new() { Search = Search(parsed), Certified = Goal(parsed) };
        parsed.IfGiven(stopPValue, value => request.TrustRegion.StopPValue = value);
    }

    private void Sa(SolveRequest request, ParseResult parsed) => request.Sa = new()
    {
        Search = Search(parsed),
        Certified = Goal(parsed),
        Variant = parsed.GetValue(variant),
        Geometry = parsed.GetValue(geometry),
    };

    private void CrossEntropy(SolveRequest request, ParseResult parsed)
    {
        request.CrossEntropy = new() { Search = Search(parsed) };
        parsed.IfGiven(indifference, value => request.CrossEntropy.Indifference = value);
        parsed.IfGiven(population, value => request.CrossEntropy.Population = value);
    }

    private GrowingSampleMethod Growing(ParseResult parsed) =>
        new() { Search = Search(parsed), Certified = Goal(parsed), Importance = parsed.GetValue(importance) };

    private BlackBoxMethod BlackBox(ParseResult parsed)
    {
        var method = new BlackBoxMethod { Search = Search(parsed) };
        parsed.IfGiven(indifference, value => method.Indifference = value);
        return method;
    }

    /// <summary>The limit on samples is the search's own.</summary>
    private CertifiedMethod Goal(ParseResult parsed)
    {
        var goal = target.Read(parsed);
        goal.ClearMaxSamples();
        return goal;
    }

    private SearchOptions Search(ParseResult parsed)
    {
        var search = new SearchOptions { Start = parsed.GetValue(start) is { } path ? DecisionFile.Load(path) : null };
        parsed.IfGiven(sequence.MaxIterations, value => search.MaxIterations = value);
        parsed.IfGiven(sequence.InitialSamples, value => search.InitialSamples = value);
        parsed.IfGiven(target.MaxSamples, value => search.MaxSamples = value);
        parsed.IfGiven(step, value => search.Step = value);
        return search;
    }
}
