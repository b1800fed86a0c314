using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>Two decisions on the same scenarios. Each independent group of scenarios is one observation.</summary>
/// <param name="Costs">The first decision's mean cost in each group.</param>
/// <param name="Differences">The first decision's mean cost less the second's.</param>
internal sealed record PairedCosts(Moments Costs, Moments Differences)
{
    /// <summary>From the first decision's least cost in one scenario to its greatest.</summary>
    public double CostRange { get; private init; }

    /// <summary>From the least difference in one scenario to the greatest.</summary>
    public double DifferenceRange { get; private init; }

    /// <param name="experiment">The cost and the threads.</param>
    /// <param name="decision">The first decision.</param>
    /// <param name="rival">The second.</param>
    /// <param name="samples">The scenarios.</param>
    /// <param name="groups">The sizes of the groups, in order. They add up to the number of scenarios.</param>
    /// <returns>Null if the rival has no feasible recourse in one of the scenarios.</returns>
    /// <exception cref="NoRecourseException">The first decision has none.</exception>
    public static PairedCosts? Of(
        Experiment experiment, double[] decision, double[] rival, IReadOnlyList<Sample> samples,
        IEnumerable<int> groups)
    {
        var (first, second) = (ScenarioCost.Of(experiment.Cost, decision), ScenarioCost.Of(experiment.Cost, rival));
        using var pairs = Stream(first).Zip(Stream(second)).GetEnumerator();
        var costs = default(Moments);
        var differences = default(Moments);
        var (leastCost, mostCost) = (double.PositiveInfinity, double.NegativeInfinity);
        var (leastLead, mostLead) = (leastCost, mostCost);
        try
        {
            foreach (var size in groups)
            {
                var cost = 0.0;
                var difference = 0.0;
                for (var taken = 0; taken < size && pairs.MoveNext(); taken++)
                {
                    var own = pairs.Current.First;
                    var lead = pairs.Current.First - pairs.Current.Second;
                    cost = cost + own;
                    difference = difference + lead;
                    (leastCost, mostCost) = (Math.Min(leastCost, own), Math.Max(mostCost, own));
                    (leastLead, mostLead) = (Math.Min(leastLead, lead), Math.Max(mostLead, lead));
                }

                costs = costs + Moments.Of(cost / size);
                differences = differences + Moments.Of(difference / size);
            }
        }
        catch (NoRecourseException found) when (found.Cost == second)
        {
            return null;
        }

        return new(costs, differences) { CostRange = mostCost - leastCost, DifferenceRange = mostLead - leastLead };

        // A sample's first scenario is never in a tail, so its cost is a usual one.
        IEnumerable<double> Stream(ScenarioCost scenarioCost)
        {
            double? usual = null;
            foreach (var (piece, (own, weights)) in scenarioCost.Summarize(
                samples, experiment.Workers,
                (_, block, outcomes) => (outcomes.Costs.ToArray(), block.Weights.ToArray())))
            {
                usual ??= own[0];
                foreach (var term in ScenarioBlock.Terms(own, weights, piece.Sample.Count, usual.Value))
                {
                    yield return term;
                }
            }
        }
    }
}
