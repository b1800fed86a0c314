using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>A way to decide in every stage: solve its program, with the cuts for all that follows.</summary>
internal sealed class StagePolicy(MultistageProgram program, IEnumerable<FutureCost>? futures = null) : IRunState
{
    public MultistageProgram Program => program;

    /// <summary>Each stage's program. The last has no future. Anchors are added before anything is solved.</summary>
    public StageProgram[] Stages { get; private set; } = Over(program, futures);

    public IEnumerable<FutureCost> Futures => Stages.Select(stage => stage.Future).OfType<FutureCost>();

    public long CutCount => Futures.Sum(future => future.All.LongCount());

    /// <summary>The iterations behind the policy, in this run and before.</summary>
    public long Iterations { get; set; }

    /// <summary>The most outcomes in one stage of the tree that its cuts came from.</summary>
    public int Branches { get; set; }

    /// <summary>The latest stage that could not be solved by its own constraints, as a sentence.</summary>
    public string LastInfeasibility { get; set; } = "";

    /// <summary>For each stage but the last, the states at which its newest cuts were made.</summary>
    public double[][][] Points(int most) =>
        [.. Futures.Select(future => future.Cuts.TakeLast(most).Concat(future.FeasibilityCuts.TakeLast(most)).Select(
            cut => cut.Point).ToArray())];

    /// <summary>A copy that later training leaves as it is.</summary>
    public StagePolicy Copy() =>
        new(program, Futures.Select(future => future.Copy())) { Iterations = Iterations, Branches = Branches };

    /// <summary>Drops every cut.</summary>
    public void Forget() => Stages = Over(program, null);

    public void WriteState(BinaryWriter writer)
    {
        writer.Write(Iterations);
        writer.Write(Branches);
        writer.Write(LastInfeasibility);
        Futures.ToList().ForEach(future => future.Write(writer));
    }

    public void ReadState(BinaryReader reader)
    {
        Iterations = reader.ReadInt64();
        Branches = reader.ReadInt32();
        LastInfeasibility = reader.ReadString();
        Stages = Over(
            program, [.. program.Periods[..^1].Select(period => FutureCost.Read(reader, period.States.Length))]);
    }

    private static StageProgram[] Over(MultistageProgram program, IEnumerable<FutureCost>? futures)
    {
        var unit = CostUnit.Of(program.Periods.Select(period => period.Program));
        var isPrecise = CostRange.Of(program.Periods.Select(period => period.Program)).IsWide;
        futures ??= program.Periods[..^1].Select(period => new FutureCost(period.States.Length));
        return [.. program.Periods.Zip(
            futures.Append<FutureCost?>(null), (period, future) => new StageProgram(period, future, unit, isPrecise))];
    }
}

/// <summary>One thread's solvers for a policy's stages, each made when it is first needed.</summary>
internal sealed class StageSolvers(StagePolicy policy, Workers workers, bool usesHighsAlone = false) : IDisposable
{
    private readonly StageSolver?[] solvers = new StageSolver?[policy.Stages.Length];

    public StageSolver this[int stage] =>
        solvers[stage] ??= new(policy.Stages[stage], usesHighsAlone, workers.Cancellation);

    public void Dispose() => Array.ForEach(solvers, solver => solver?.Dispose());
}
