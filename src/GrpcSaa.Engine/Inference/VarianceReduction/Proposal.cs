using System.Collections.Concurrent;
using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.VarianceReduction;

/// <summary>A law to draw scenarios from in place of the model's, for importance sampling.</summary>
/// <remarks>
/// A scenario's weight is its likelihood ratio over the sample's size, so the weights sum to 1 only on average.
/// </remarks>
/// <param name="model">The model's quantities.</param>
/// <param name="source">What the design draws, and <see cref="Convert"/> makes scenarios of.</param>
internal abstract class Proposal(RandomVector model, RandomVector source)
{
    private readonly ConcurrentStack<(ScenarioBlock Block, int Capacity)> scratch = new();

    public RandomVector Model { get; } = model;

    public RandomVector Source { get; } = source;

    public virtual IEnumerable<string> Warnings => [];

    /// <summary>The weighted scenarios that a sample of <see cref="Source"/> stands for.</summary>
    public Sample Over(Sample drawn) => new WeightedSample(this, drawn);

    /// <summary>Writes the scenarios, with their likelihood ratios as weights. It may overwrite the draws.</summary>
    protected abstract void Convert(Block drawn, ScenarioBlock scenarios);

    private sealed class WeightedSample(Proposal proposal, Sample drawn) : Sample(proposal.Model.Dimension, drawn.Count)
    {
        protected override void Write(int start, ScenarioBlock block)
        {
            if (!proposal.scratch.TryPop(out var draws) || draws.Capacity < block.Count)
            {
                draws = (new ScenarioBlock(drawn.Dimension, block.Count), block.Count);
            }

            drawn.Fill(start, block.Count, draws.Block);
            proposal.Convert(draws.Block.Values, block);
            proposal.scratch.Push(draws);
            TensorPrimitives.Divide(block.Weights, Count, block.Weights);
        }
    }
}
