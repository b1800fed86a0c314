using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Analyses.Selection;

/// <summary>One of the distinct decisions in a selection, and what is known of it so far.</summary>
internal sealed class Contender(double[] decision)
{
    private Moments costs;

    public double[] Decision { get; } = decision;

    /// <summary>A scenario in which the contender has no feasible recourse.</summary>
    public double[]? Scenario { get; set; }

    /// <summary>What to say of the contender's feasibility if it is chosen.</summary>
    public IReadOnlyList<string> Caveats { get; set; } = [];

    public bool IsScreenedOut { get; set; }

    public bool IsFeasible => Scenario is null;

    public double Mean => IsFeasible ? costs.Mean : double.PositiveInfinity;

    public long Samples => (long)costs.Weight;

    public Standing Standing => new(Decision, Mean, Samples, IsScreenedOut && IsFeasible);

    /// <summary>A contender for each decision. Equal decisions share one, whatever their CVaR thresholds.</summary>
    public static Contender[] For(Experiment experiment, IEnumerable<double[]> decisions)
    {
        var known = new Dictionary<string, Contender>();
        return [.. decisions.Select(Find)];

        Contender Find(double[] decision)
        {
            var key =
                string.Join(' ', decision.Take(experiment.Program.First.Layout.Declared).Select(value => value + 0.0));
            return known.TryGetValue(key, out var found) ? found : known[key] = new Contender(decision);
        }
    }

    /// <summary>Looks for scenarios with no feasible recourse where a sample would seldom go.</summary>
    public void Inspect(FeasibilityWatch watch, long samples) => (Scenario, Caveats) = watch.Inspect(Decision, samples);

    public void Record(BatchCosts batches)
    {
        Scenario ??= batches.InfeasibleScenario;
        costs += new Moments(batches.Samples, batches.Batches.Moments.Mean, 0);
    }

    /// <summary>Replaces the estimate by the cost over every scenario.</summary>
    public void EvaluateExactly(Experiment experiment)
    {
        var exact = ObjectiveEstimator.Exact(experiment, RiskThreshold.Fit(experiment, Decision, null, 0));
        (Scenario, costs) = (exact.InfeasibleScenario, new Moments(Samples + exact.Samples, exact.Cost.Value, 0));
    }
}
