using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>
/// Keeps what a run has learnt about which decisions have a feasible recourse. Each cut comes from a scenario that can
/// occur, so it holds for the true problem, and adding it to a sampled problem leaves that problem's bound valid.
/// </summary>
internal sealed class FeasibilityWatch(Experiment experiment)
{
    /// <summary>Times to re-solve one sample with new cuts, and to start again after a decision has failed.</summary>
    private const int MostRepairs = 50, MostRetries = 3;

    /// <summary>Of the cuts learnt at one time, the number worth moving to the edge of the support.</summary>
    private const int MostToDeepen = 32;

    private readonly ExtremeScenarios extremes = new(experiment);
    private int retries;

    public Experiment Experiment => experiment;

    public IReadOnlyList<FeasibilityCut> Cuts { get; private set; } = [];

    public void Learn(IEnumerable<FeasibilityCut> found)
    {
        var deepened = found.TakeLast(MostToDeepen).Select(extremes.Deepen);
        Cuts = [.. Cuts.Concat(deepened).DistinctBy(cut => string.Join(' ', [.. cut.Slope, (float)cut.RightSide]))];
    }

    /// <summary>
    /// Solves a problem again and again, with the cuts so far, until no extreme scenario rejects its decision.
    /// </summary>
    public double[] Repair(Func<Solution> solve, Action<Solution> observe)
    {
        (var decision, Cuts) = experiment.Step([Cuts], () =>
        {
            for (var repair = 0; ; repair++)
            {
                var solution = solve();
                observe(solution);
                Learn([.. solution.Cuts, .. extremes.Search(solution.Decision, ExtremeScenarios.Rare)]);
                if (repair == MostRepairs || Violated(solution.Decision) is null)
                {
                    return (solution.Decision, Cuts);
                }
            }
        });
        return decision;
    }

    /// <summary>Looks at the edges of the support before a decision is called feasible.</summary>
    /// <param name="decision">The decision.</param>
    /// <param name="samples">The fresh scenarios in which it must also prove feasible.</param>
    /// <returns>A scenario with no feasible recourse, or else what to warn of.</returns>
    public (double[]? Scenario, IReadOnlyList<string> Caveats) Inspect(double[] decision, long samples)
    {
        if ((Violated(decision) ?? extremes.Search(decision, ExtremeScenarios.Rare).FirstOrDefault()) is { } cut)
        {
            return (cut.Scenario, []);
        }

        var (remotes, undefined) = SearchRemote(decision);
        if (undefined is not null)
        {
            return (null,
                [$"The result leaves out scenarios rarer than {Phrases.Number(ExtremeScenarios.Rare)}, in some of "
                    + $"which the cost is not finite: {undefined.Message}"]);
        }

        if (remotes is [var remote, ..])
        {
            // With cuts in play, the decision is feasible only as far out as they happened to reach.
            return Cuts.Count > 0
                ? (remote.Scenario, [])
                : (null, [RemoteInfeasibility(experiment.Randomness, remote.Scenario)]);
        }

        return (null, Cuts.Count == 0 ? [] :
        [
            $"Some decisions have no feasible recourse. This one had one in {Phrases.Count(samples)} fresh scenarios "
            + "and "
            + "at the extremes that were searched; the certificate assumes that it has one in every scenario.",
        ]);
    }

    /// <summary>
    /// Adds the cut of a scenario that a decision failed in, and tells whether another try is worthwhile.
    /// </summary>
    public bool Retry(double[] decision, double[] scenario)
    {
        if (++retries > MostRetries || SearchRemote(decision).Cuts.Length > 0)
        {
            return false;
        }

        Learn(extremes.Cuts(decision, [scenario]));
        return true;
    }

    private static string RemoteInfeasibility(RandomVector randomness, double[] scenario) =>
        $"The decision has no feasible recourse far out in a tail, in {randomness.Describe(scenario)}. Strictly, its "
        + "expected objective is infinite; the result holds for the model without such scenarios, whose probability is "
        + $"about {Phrases.Number(ExtremeScenarios.Rare)} or less. Bound the distribution to remove them.";

    private (FeasibilityCut[] Cuts, Failure? Undefined) SearchRemote(double[] decision)
    {
        try
        {
            return (extremes.Search(decision, ExtremeScenarios.Remote), null);
        }
        catch (Failure failure) when (failure.Kind == FailureKind.NotFinite)
        {
            return ([], failure);
        }
    }

    /// <summary>A cut whose scenario leaves the decision no feasible recourse.</summary>
    private FeasibilityCut? Violated(double[] decision)
    {
        var found = Cuts.Count == 0 ? [] : extremes.Cuts(decision, [.. Cuts.Select(cut => cut.Scenario)]);
        Cuts = [.. Cuts, .. found];
        return found.FirstOrDefault();
    }
}
