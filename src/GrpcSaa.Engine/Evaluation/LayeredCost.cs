using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>A cost that may be computed from another, which then does all the learning.</summary>
/// <param name="program">The model.</param>
/// <param name="scratchRows">The rows of this layer's own scratch space.</param>
/// <param name="inner">The other cost, over the same decisions and scenarios.</param>
internal abstract class LayeredCost(TwoStageProgram program, int scratchRows, CostFunction? inner)
    : CostFunction(program, scratchRows, inner?.Capacity ?? UsualBlock)
{
    public override int BlockSize => Math.Min(Capacity, Inner?.BlockSize ?? Capacity);

    public override int WaveSize => Inner?.WaveSize ?? base.WaveSize;

    protected CostFunction? Inner { get; private set; } = inner;

    public override IEvaluator At(double[] decision) => Over(decision, Inner?.At(decision));

    public override IEvaluator Relaxed(double[] decision) => Over(decision, Inner?.Relaxed(decision));

    public override IEvaluator? Underestimate(double[] decision) =>
        Inner?.Underestimate(decision) is { } pool ? Over(decision, pool) : null;

    public override void Learn(IEnumerable<CacheUpdate> updates) => Inner?.Learn(updates);

    public override CostFunction Fork()
    {
        var fork = (LayeredCost)MemberwiseClone();
        fork.Inner = Inner?.Fork();
        return fork;
    }

    public override void Shrink(double share) => Inner?.Shrink(share);

    public override void Join(IEnumerable<CostFunction> forks) =>
        Inner?.Join(forks.Select(fork => ((LayeredCost)fork).Inner!));

    public override void WriteState(BinaryWriter writer, CostFunction? original) =>
        Inner?.WriteState(writer, ((LayeredCost?)original)?.Inner);

    public override void ReadState(BinaryReader reader) => Inner?.ReadState(reader);

    public override IEnumerable<string> Conflicts(
        double[] decision, double[] scenario, CancellationToken cancellation) =>
        Inner!.Conflicts(decision, scenario, cancellation);

    public override void Dispose()
    {
        Inner?.Dispose();
        base.Dispose();
    }

    /// <summary>This layer's evaluator, on top of one of the other cost's if there is such a cost.</summary>
    protected abstract IEvaluator Over(double[] decision, IEvaluator? below);
}
