using System.Numerics.Tensors;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.VarianceReduction;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>
/// Draws the scenarios in which a chance constraint fails: a mixture of shifted normal scores, one shift for each row,
/// found by the cross-entropy method (Rubinstein, 1997). Some draws are not shifted, which bounds the weights.
/// </summary>
/// <param name="model">The model's quantities.</param>
/// <param name="parts">Each shift, and the share of the draws that it gets.</param>
internal sealed class ShiftMixture(RandomVector model, (double[] Shift, double Share)[] parts)
    : Proposal(model, UnitCube.Copies(new NormalDistribution(0, 1), UnitCube.Dimension(model) + 1))
{
    private const int MostSteps = 16;
    private const double Elite = 0.1, Unshifted = 0.05;

    /// <summary>
    /// Rows whose probabilities are this share of the allowed one, together, need be followed no further.
    /// </summary>
    private const double Negligible = 0.01;

    /// <summary>Listed outcomes are found only if a sample of this size would show them.</summary>
    private const int PlainReach = 10_000;

    public (double[] Shift, double Share)[] Parts => parts;

    /// <summary>For each row, the level that its shift reaches: 0, or less if that is far too rare to matter.</summary>
    public double[] Levels { get; private init; } = [];

    /// <returns>Null if a row gives the search nothing to follow, as one with a rare listed outcome does.</returns>
    public static ShiftMixture? Tune(Experiment experiment, StochasticConstraint chance, double[] decision, int round)
    {
        if (Caveats.SamplesForRareOutcomes(experiment.Randomness) > PlainReach)
        {
            return null;
        }

        var rows =
            experiment.Workers.Map(chance.Losses.Length, row => Follow(experiment, chance, decision, round, row));
        var total = rows.Sum(row => row?.Probability ?? double.NaN);
        return !(total > 0) ? null : new ShiftMixture(
            experiment.Randomness,
            [
                (new double[UnitCube.Dimension(experiment.Randomness)], Unshifted),
                .. rows.Select(row => (row!.Value.Shift, (1 - Unshifted) * row.Value.Probability / total)),
            ])
        {
            Levels = [.. rows.Select(row => row!.Value.Level)],
        };
    }

    protected override void Convert(Block drawn, ScenarioBlock scenarios)
    {
        var last = drawn.Rows - 1;
        for (var j = 0; j < drawn.Count; j++)
        {
            var lot = Normal.CDF(0, 1, drawn[last, j]);
            var chosen = 0;
            while (chosen + 1 < parts.Length && lot > parts[chosen].Share)
            {
                lot -= parts[chosen].Share;
                chosen++;
            }

            for (var row = 0; row < last; row++)
            {
                drawn[row, j] += parts[chosen].Shift[row];
            }
        }

        // The mixture's density over the model's is the sum of its parts'.
        var terms = new double[drawn.Count];
        scenarios.Weights.Clear();
        foreach (var (shift, share) in parts.Where(part => part.Share > 0))
        {
            Array.Fill(terms, Math.Log(share) - (Kernels.Dot(shift, shift) / 2));
            for (var row = 0; row < last; row++)
            {
                Kernels.AddScaled(drawn[row], shift[row], terms);
            }

            TensorPrimitives.Exp(terms, terms);
            TensorPrimitives.Add(scenarios.Weights, terms, scenarios.Weights);
        }

        TensorPrimitives.Divide(1, scenarios.Weights, scenarios.Weights);
        UnitCube.TransformScores(Model, drawn, scenarios.Values);
    }

    /// <summary>Moves a shift to the worst tenth of its own draws, until that tenth fails or is negligible.</summary>
    private static (double[] Shift, double Level, double Probability)? Follow(
        Experiment experiment, StochasticConstraint chance, double[] decision, int round, int row)
    {
        var shift = new double[UnitCube.Dimension(experiment.Randomness)];
        if (!chance.Tape!.Expressions.ElementAt(row).HasRandom)
        {
            return (shift, 0, 0);
        }

        var size = Math.Min(Math.Clamp(40 * shift.Length, 2000, 20_000), Sample.MostAtOnce(4 * shift.Length));
        for (var step = 0; step < MostSteps; step++)
        {
            var proposal = new ShiftMixture(experiment.Randomness, [(shift, 1)]);
            var drawn = new Sampler(proposal.Source, Design.MonteCarlo, experiment.Sampler.Seed)
                .Draw(size, Purpose.Shift, round, (row * MostSteps) + step);
            var (values, weights) =
                LossValues.Of(chance, experiment.Cost, decision, proposal.Over(drawn), experiment.Workers);
            var level = Math.Min(0, UpperTail.Threshold(values[row], [.. weights.Select(_ => 1.0 / size)], Elite));
            double[] elite = [.. weights.Select((weight, j) => values[row][j] > level ? weight : 0)];
            var probability = elite.Sum();
            var scores = drawn.ToBlock().Values;
            if (!(probability > 0))
            {
                return null;
            }

            shift =
                [.. shift.Select((now, coordinate) => now + (Kernels.Dot(scores[coordinate], elite) / probability))];
            if (level == 0 || probability < Negligible * chance.Tail / chance.Losses.Length)
            {
                return (shift, level, probability);
            }
        }

        return null;
    }
}
