using GrpcSaa.Engine.Evaluation.Recourse;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>What one evaluation found that could make later ones faster.</summary>
internal abstract class CacheUpdate
{
    /// <summary>Scenarios that something learnt earlier settled.</summary>
    public int Hits { get; set; }

    /// <summary>Scenarios that were solved on their own.</summary>
    public int Solves { get; set; }
}

/// <summary>The cost of one decision. Any number of threads may use it at once.</summary>
internal interface IEvaluator
{
    /// <summary>Fills the outcomes. They depend only on the arguments and on the cache updates so far.</summary>
    CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation);
}

/// <summary>A program's cost G(x, ξ), with what has been learnt about computing it quickly.</summary>
/// <remarks>
/// A cost function changes only in <see cref="Learn"/>, which callers invoke at barriers and in a fixed order. That is
/// why results do not depend on the number of threads.
/// </remarks>
internal abstract class CostFunction : IRunState, IDisposable
{
    /// <summary>A block's rows together should fit a core's cache.</summary>
    public const int NumbersInBlock = 1 << 17;

    /// <summary>A wave's summaries are held together, and each can be as large as its block's gradients.</summary>
    public const int NumbersInWave = 1 << 23;

    protected const int UsualBlock = 1024;

    protected CostFunction(TwoStageProgram program, int scratchRows, int largestBlock = UsualBlock)
    {
        Program = program;
        var rows = program.Decisions + program.Randomness.Dimension + scratchRows;
        Capacity = Math.Clamp(NumbersInBlock / rows / 32 * 32, 32, largestBlock);
        Buffers = new(() =>
            (new ScenarioBlock(program.Randomness.Dimension, Capacity),
                new Outcomes(program.Decisions, Capacity)).ToTuple());
    }

    public TwoStageProgram Program { get; }

    public Pool<Tuple<ScenarioBlock, Outcomes>> Buffers { get; }

    /// <summary>The most scenarios in a block.</summary>
    public int Capacity { get; }

    /// <summary>The scenarios to give a thread at a time.</summary>
    public virtual int BlockSize => Capacity;

    /// <summary>The blocks to evaluate between two barriers.</summary>
    public virtual int WaveSize => Math.Clamp(NumbersInWave / Capacity / Program.Decisions, 2, 64);

    /// <summary>The model's own cost, with no risk measure.</summary>
    public virtual CostFunction Neutral => this;

    public static CostFunction For(TwoStageProgram program) => program switch
    {
        { Risk: not null } => new RiskCost(program),
        FormulaProgram formula => new FormulaCost(formula),
        CallbackProgram callback => new CallbackCost(callback),
        { Traits.HasIntegerRecourse: true } => new IntegerCost((RecourseProgram)program),
        _ => new RecourseCost((RecourseProgram)program),
    };

    public abstract IEvaluator At(double[] decision);

    /// <summary>The cost if the second stage's integer variables were continuous.</summary>
    public virtual IEvaluator Relaxed(double[] decision) => At(decision);

    /// <summary>
    /// A much cheaper evaluator, whose costs and subgradients give planes that lie below the true cost; or null if
    /// there is none worth using.
    /// </summary>
    public virtual IEvaluator? Underestimate(double[] decision) => null;

    /// <summary>Takes in one wave's cache updates.</summary>
    public virtual void Learn(IEnumerable<CacheUpdate> updates)
    {
    }

    /// <summary>
    /// A copy that learns on its own, for work that runs beside other work. It borrows this one's scratch space, so
    /// only the original is disposed.
    /// </summary>
    public virtual CostFunction Fork() => this;

    /// <summary>Keeps only the most useful share of what there is room to learn.</summary>
    public virtual void Shrink(double share)
    {
    }

    /// <summary>Takes in what forks have learnt.</summary>
    public virtual void Join(IEnumerable<CostFunction> forks)
    {
    }

    public void WriteState(BinaryWriter writer) => WriteState(writer, null);

    /// <summary>Writes all that has been learnt.</summary>
    /// <param name="writer">Takes the bytes.</param>
    /// <param name="original">What this was forked from, if the reader will be a fresh fork of the same.</param>
    public virtual void WriteState(BinaryWriter writer, CostFunction? original)
    {
    }

    /// <summary>Replaces all that has been learnt.</summary>
    public virtual void ReadState(BinaryReader reader)
    {
    }

    /// <summary>Names the constraints that leave a decision no feasible recourse in a scenario.</summary>
    public virtual IEnumerable<string> Conflicts(
        double[] decision, double[] scenario, CancellationToken cancellation) => [];

    public virtual void Dispose() => Buffers.Dispose();
}
