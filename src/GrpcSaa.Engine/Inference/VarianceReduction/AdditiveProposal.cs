using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Inference.VarianceReduction;

/// <summary>
/// Draws in proportion to a sum of each quantity's marginal effect on the cost: the scheme of Dantzig and Glynn, as in
/// section 7.4 of Homem-de-Mello and Bayraksan (2014).
/// </summary>
/// <remarks>
/// Effects are measured from the quantity's cheapest value, so none is negative. A share of the draws comes from the
/// model itself, as in the defensive mixture of Hesterberg (1995), so no scenario is left out where they are all zero.
/// </remarks>
internal sealed class AdditiveProposal : Proposal
{
    /// <summary>The model's own share of the mixture. No likelihood ratio exceeds its reciprocal.</summary>
    private const double Defence = 0.1;

    private const int MostOutcomes = 64;

    /// <summary>An effect below this share of the costs' size is rounding error.</summary>
    private const double NoEffect = 1e-12;

    /// <summary>The upper ends of a continuous quantity's cells, which are narrow in the tails.</summary>
    private static readonly double[] UsualEdges =
        [0.001, 0.004, 0.015, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.985, 0.996, 0.999, 1];

    private readonly Marginal[] marginals;

    /// <summary>The running sum of the mean effects.</summary>
    private readonly double[] shares;

    private AdditiveProposal(RandomVector model, Marginal[] marginals)
        : base(model, UnitCube.Copies(new UniformDistribution(0, 1), marginals.Length + 1))
    {
        this.marginals = marginals;
        shares = RunningSums(marginals.Select(marginal => marginal.Masses[^1]));
    }

    public override IEnumerable<string> Warnings => Total > 0
        ? []
        : ["No quantity on its own changes the objective at the median scenario, so the additive scheme drew from the "
            + "model's own distribution."];

    private double Total => shares.LastOrDefault();

    /// <summary>Moves one quantity at a time through its cells, with the others at their medians.</summary>
    public static AdditiveProposal Build(Experiment experiment, ScenarioCost scenarioCost)
    {
        var model = experiment.Randomness;
        double[][] cells =
            [.. model.Components.SelectMany(
                each => Enumerable.Repeat(Edges(each.Distribution), each.Distribution.Uniforms))];
        return new AdditiveProposal(model, [.. cells.Select(Measure)]);

        Marginal Measure(double[] edges, int coordinate)
        {
            experiment.Report("measuring marginal effects", coordinate, cells.Length);
            var scenarios = edges.Select(
                (edge, cell) => UnitCube.Scenario(model, (coordinate, (Start(edges, cell) + edge) / 2)));
            var costs = scenarioCost.Costs(StoredSample.Of([.. scenarios]), experiment.Workers);
            var cheapest = costs.Min();
            var rounding = NoEffect * Kernels.Magnitude(costs);
            var effects = Array.ConvertAll(costs, cost => cost - cheapest > rounding ? cost - cheapest : 0);
            return new Marginal(
                edges, effects,
                RunningSums(effects.Select((effect, cell) => effect * (edges[cell] - Start(edges, cell)))));
        }
    }

    protected override void Convert(Block drawn, ScenarioBlock scenarios)
    {
        for (var j = 0; j < drawn.Count; j++)
        {
            // The last coordinate picks the quantity, if any, that is drawn in proportion to its effect.
            var pick = (drawn[marginals.Length, j] - Defence) / (1 - Defence) * Total;
            if (pick > 0)
            {
                var chosen = CellOf(shares, pick);
                drawn[chosen, j] = marginals[chosen].Tilt(drawn[chosen, j]);
            }

            var effect = 0.0;
            for (var row = 0; row < marginals.Length; row++)
            {
                effect += marginals[row].Effects[CellOf(marginals[row].Edges, drawn[row, j])];
            }

            scenarios.Weights[j] = Total > 0 ? 1 / (Defence + ((1 - Defence) * effect / Total)) : 1;
        }

        UnitCube.Transform(Model, drawn, scenarios.Values);
    }

    private static double[] Edges(Distribution law) => law.Outcomes is { Count: <= MostOutcomes } outcomes
        ? [.. RunningSums(outcomes.Probabilities).SkipLast(1).Where(edge => edge < 1), 1]
        : UsualEdges;

    private static double[] RunningSums(IEnumerable<double> values)
    {
        double[] sums = [.. values];
        var sum = 0.0;
        for (var i = 0; i < sums.Length; i++)
        {
            sum += sums[i];
            sums[i] = sum;
        }

        return sums;
    }

    private static double Start(double[] ends, int cell) => cell == 0 ? 0 : ends[cell - 1];

    /// <summary>The first cell whose end is at least the value.</summary>
    private static int CellOf(double[] ends, double value)
    {
        var cell = 0;
        while (cell < ends.Length - 1 && ends[cell] < value)
        {
            cell++;
        }

        return cell;
    }

    /// <summary>
    /// One uniform number's cells: their upper ends, effects, and running sums of effect times width.
    /// </summary>
    private sealed record Marginal(double[] Edges, double[] Effects, double[] Masses)
    {
        public double Tilt(double uniform)
        {
            var mass = uniform * Masses[^1];
            var cell = CellOf(Masses, mass);
            return Math.Min(Edges[cell], Start(Edges, cell) + ((mass - Start(Masses, cell)) / Effects[cell]));
        }
    }
}
