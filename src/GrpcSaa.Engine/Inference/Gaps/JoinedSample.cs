using System.Numerics.Tensors;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>The scenarios of several samples, one after another. Each weighs by its size.</summary>
internal sealed class JoinedSample(IReadOnlyList<Sample> parts)
    : Sample(parts[0].Dimension, parts.Sum(part => part.Count))
{
    protected override void Write(int start, ScenarioBlock block)
    {
        var scratch = new ScenarioBlock(Dimension, block.Count);
        var offset = 0;
        foreach (var part in parts)
        {
            var (from, to) = (Math.Max(start, offset), Math.Min(start + block.Count, offset + part.Count));
            if (from < to)
            {
                part.Fill(from - offset, to - from, scratch);
                for (var row = 0; row < Dimension; row++)
                {
                    scratch.Values[row].CopyTo(block.Values[row][(from - start)..]);
                }

                TensorPrimitives.Multiply(scratch.Weights, (double)part.Count / Count, block.Weights[(from - start)..]);
            }

            offset += part.Count;
        }
    }
}
