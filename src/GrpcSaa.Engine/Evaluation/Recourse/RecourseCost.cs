using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>The cost of a two-stage linear program, with its cache of bases and its pool of duals.</summary>
internal sealed class RecourseCost : CostFunction
{
    /// <summary>
    /// A conflict that is not cached goes to HiGHS twice, which costs about this many in-process solves.
    /// </summary>
    private const int ConflictWorth = 100;

    /// <summary>The block size when most scenarios are solved, which is small to keep every thread busy.</summary>
    private const int SolverBlock = 64;

    private Ranking<CachedBasis> bases;
    private Ranking<DualSolution> duals;
    private double hitRate;
    private int waves;

    public RecourseCost(RecourseProgram program)
        : base(program, program.Factors.Registers + (2 * program.Factors.Outputs))
    {
        Layout = new RecourseLayout(program);
        Workspaces = new(() => new RecourseWorkspace(Layout, Capacity));
        TrialCost = 2 + (program.Second.Program.Rows / 4);
        Sizes = new CacheSizes(program);
        (bases, duals) = (new(Sizes.Bases, cached => cached.Key), new(Sizes.Duals, dual => dual.Key));
    }

    public RecourseLayout Layout { get; }

    public RecourseProgram Recourse => Layout.Program;

    public Pool<RecourseWorkspace> Workspaces { get; }

    public CacheSizes Sizes { get; }

    /// <summary>Caching a basis, or working out its region, costs about this many solves.</summary>
    public int TrialCost { get; }

    /// <summary>The cached bases and conflicts to try before solving, most useful first.</summary>
    public CachedBasis[] Bases => bases.Items;

    /// <summary>The basis that each block starts from.</summary>
    public StartingBasis? Start { get; private set; }

    public override int BlockSize => hitRate > 0.5 ? Capacity : Math.Min(Capacity, SolverBlock);

    // The first waves are short, so that threads do not all discover the same bases.
    public override int WaveSize =>
        Math.Min(Math.Min(base.WaveSize, Sizes.Blocks(BlockSize)), 1 << Math.Min(2 * waves, 16));

    public override IEvaluator At(double[] decision) => new RecourseEvaluator(this, decision);

    public override IEvaluator? Underestimate(double[] decision) =>
        hitRate < 0.9 && duals.Items.Length > 0 ? new PoolEvaluator(this, duals.Items, decision) : null;

    /// <summary>
    /// The solves' worth of work that a block may risk on new bases: a few trials at first, and later one now and then,
    /// the more seldom the less the cache is paying.
    /// </summary>
    public int Allowance(ScenarioBlock scenarios)
    {
        var lot = scenarios.Values.Rows == 0 ? 0 : Kernels.Mix((ulong)waves, Kernels.Hash(scenarios.Values[0])) % 1000;
        return waves < 2 ? 3 * TrialCost : lot < scenarios.Count * (10 + (200 * hitRate)) / TrialCost ? 1 : 0;
    }

    /// <summary>The pool's own copy of a dual solution, or else a new one.</summary>
    public DualSolution Pooled(DualSolution dual) => duals.Find(dual.Key) ?? dual.Copy();

    public override void Learn(IEnumerable<CacheUpdate> updates)
    {
        var hits = 0;
        var solves = 0;
        var newDuals = false;
        foreach (var update in updates.Cast<RecourseCacheUpdate>())
        {
            update.Bases.ForEach(
                found => bases.Credit(found.Basis, found.Hits * (found.Basis.Dual.IsCost ? 1 : ConflictWorth)));
            update.Duals.ForEach(dual => duals.Credit(dual, 1));
            hits = hits + update.Hits;
            solves = solves + update.Solves;
            newDuals |= update.Duals.Count > 0;
            Start = update.Start ?? Start;
        }

        if (newDuals)
        {
            duals.Settle(0.9);
        }

        if (hits + solves > 0)
        {
            bases.Settle(0.75, least: TrialCost / 2.0);
            hitRate = (double)hits / (hits + solves);
            waves++;
        }
    }

    public override CostFunction Fork()
    {
        var fork = (RecourseCost)MemberwiseClone();
        fork.bases = bases.Copy();
        fork.duals = duals.Copy();
        return fork;
    }

    public override void Shrink(double share)
    {
        bases.Shrink(share);
        duals.Shrink(share);
    }

    public override void Join(IEnumerable<CostFunction> forks)
    {
        var all = forks.Cast<RecourseCost>().ToList();
        bases.Merge(all.ConvertAll(fork => fork.bases));
        duals.Merge(all.ConvertAll(fork => fork.duals));
        hitRate = all.Average(fork => fork.hitRate);
        waves = all.Max(fork => fork.waves);
        Start = all[^1].Start;
    }

    public override void WriteState(BinaryWriter writer, CostFunction? original)
    {
        bases.Write(writer, ((RecourseCost?)original)?.bases, cached => cached.Write(writer));
        duals.Write(writer, ((RecourseCost?)original)?.duals, dual => dual.Write(writer));
        writer.Write(hitRate);
        writer.Write(waves);
        writer.WriteArray(Start?.Statuses ?? []);
    }

    public override void ReadState(BinaryReader reader)
    {
        bases.Read(reader, () => CachedBasis.Read(reader, Layout));
        duals.Read(reader, () => DualSolution.Read(reader, Layout));
        hitRate = reader.ReadDouble();
        waves = reader.ReadInt32();
        Start = reader.ReadArray<BasisStatus>() is { Length: > 0 } statuses ? new(statuses, Layout.Scaled) : null;
    }

    public override IEnumerable<string> Conflicts(double[] decision, double[] scenario, CancellationToken cancellation)
    {
        var factors = Recourse.Factors.Run(StoredSample.Of([scenario]).ToBlock().Values).Column(0);
        var program = new RecourseLimits(Recourse, decision).Realize(Recourse, factors);
        return Conflict.Find(program, cancellation)
            .Describe(program, column => Recourse.Second.VariableNames[column], row => Recourse.Second.RowNames[row]);
    }

    public override void Dispose()
    {
        Workspaces.Dispose();
        base.Dispose();
    }
}
