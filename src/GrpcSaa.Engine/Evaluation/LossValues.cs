using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>What a decision makes of a constraint in each scenario of a sample.</summary>
/// <param name="Rows">The losses, and then any benchmarks.</param>
/// <param name="Weights">The scenarios' weights.</param>
internal sealed record LossValues(double[][] Rows, double[] Weights)
{
    private const int BlockSize = 256;

    public static LossValues Of(
        StochasticConstraint constraint, CostFunction cost, double[] decision, Sample sample, Workers workers)
    {
        var result = new LossValues(
            [.. Enumerable.Range(0, constraint.Tape?.Outputs ?? 1).Select(_ => new double[sample.Count])],
            new double[sample.Count]);
        if (constraint.Tape is { } tape)
        {
            result.Compute(tape, decision, sample, workers.Cancellation);
            return result;
        }

        // A fork, so that samples can be evaluated side by side.
        var own = cost.Neutral.Fork();
        _ = Sweep.Run(own, own.At(decision), [sample], gradients: false, workers, (piece, scenarios, outcomes) =>
        {
            scenarios.Weights.CopyTo(result.Weights.AsSpan(piece.Start));
            return outcomes.Costs.TryCopyTo(result.Rows[0].AsSpan(piece.Start));
        }).Count();
        return result;
    }

    private void Compute(Tape tape, double[] decision, Sample sample, CancellationToken cancellation)
    {
        var size = Math.Min(BlockSize, sample.Count);
        var scenarios = new ScenarioBlock(sample.Dimension, size);
        var registers = new Block(tape.Registers, size);
        tape.Bind(decision, registers);
        for (var start = 0; start < sample.Count; start += size)
        {
            cancellation.ThrowIfCancellationRequested();
            sample.Fill(start, Math.Min(size, sample.Count - start), scenarios);
            tape.Advance(scenarios.Values, registers);
            scenarios.Weights.CopyTo(Weights.AsSpan(start));
            for (var output = 0; output < Rows.Length; output++)
            {
                tape.Output(output, scenarios.Values, registers).CopyTo(Rows[output].AsSpan(start));
            }
        }
    }
}
