using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>One outcome of a stage's noise. One with no probability must only be feasible.</summary>
/// <param name="Values">The quantities that the stage is the first to see.</param>
/// <param name="Factors">The factors of the stage's program.</param>
/// <param name="Probability">The outcome's probability.</param>
internal sealed record StageOutcome(double[] Values, double[] Factors, double Probability)
{
    /// <summary>Works out the factors of some outcomes.</summary>
    public static StageOutcome[] Of(
        Period period, IReadOnlyList<(double[] Values, double Probability)> outcomes, Block paths)
    {
        paths.Count = outcomes.Count;
        for (var index = 0; index < outcomes.Count; index++)
        {
            period.Noise.Write(outcomes[index].Values, paths, index);
        }

        var factors = period.Program.Factors.Run(paths);
        return [.. outcomes.Select(
            (outcome, index) => new StageOutcome(outcome.Values, factors.Column(index), outcome.Probability))];
    }
}

/// <summary>A tree in which every node of a stage has the same branches.</summary>
/// <param name="Stages">The outcomes of each stage. The first has one.</param>
/// <param name="IsWhole">Whether the tree is the true distribution.</param>
internal sealed record StageTree(StageOutcome[][] Stages, bool IsWhole)
{
    /// <summary>The stages, from 0, in which rare outcomes are known to matter.</summary>
    public int[] Tailed { get; init; } = [];

    /// <summary>The most outcomes in one stage.</summary>
    public int Branches => Stages.Max(outcomes => outcomes.Count(outcome => outcome.Probability > 0));

    public double Nodes => Stages.Reverse().Aggregate(0.0, (below, outcomes) => outcomes.Length * (1 + below));

    /// <param name="program">The model.</param>
    /// <param name="paths">Gives each stage its outcomes.</param>
    /// <param name="mostListed">A stage with no more outcomes than this has them all instead.</param>
    /// <param name="guards">For each stage, further outcomes that must be feasible.</param>
    /// <param name="strata">For each stage that has tails, a sample of its noise with strata for them.</param>
    public static StageTree Of(
        MultistageProgram program, Sample paths, int mostListed, ILookup<int, double[]> guards,
        Sample?[]? strata = null)
    {
        var drawn = paths.ToBlock().Values;
        var outcomes = program.Periods.Select((period, stage) => Listed(period.Noise, strata?[stage])
            .Concat(guards[stage].Select(values => (values, 0.0))).ToList()).ToList();
        var scratch = new Block(drawn.Rows, outcomes.Max(each => each.Count));
        return new(
            [.. program.Periods.Zip(outcomes, (period, own) => StageOutcome.Of(period, own, scratch))],
            program.Periods.All(period => period.Noise.Independent.Scenarios <= mostListed))
        {
            Tailed = [.. (strata ?? []).Index().Where(each => each.Item is not null).Select(each => each.Index)],
        };

        // Outcomes that are alike come together, so that each solve starts near its optimum.
        IEnumerable<(double[] Values, double Probability)> Listed(StageNoise noise, Sample? own) =>
            noise.Independent.Scenarios <= mostListed
                ? Weighted(new SupportSample(noise.Independent))
                : (own is null ? Plain(noise) : Weighted(own)).OrderBy(outcome => outcome.Values.Sum());

        IEnumerable<(double[] Values, double Probability)> Plain(StageNoise noise) =>
            Enumerable.Range(0, paths.Count).Select(path => (noise.Read(drawn, path), 1.0 / paths.Count));
    }

    private static IEnumerable<(double[] Values, double Probability)> Weighted(Sample sample)
    {
        var block = sample.ToBlock();
        return Enumerable.Range(0, block.Count).Select(index => (block.Values.Column(index), block.Weights[index]));
    }
}
