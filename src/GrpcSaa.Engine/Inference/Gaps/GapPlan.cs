using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Inference.Gaps;

internal enum GapProcedure
{
    /// <summary>The multiple replications procedure of Mak, Morton and Wood (1999).</summary>
    Multiple,

    /// <summary>The single replication procedure of Bayraksan and Morton (2006).</summary>
    Single,

    /// <summary>The average of two or more single replications, also of Bayraksan and Morton.</summary>
    Averaged,

    /// <summary>Upper and lower bounds from separate samples, also of Mak, Morton and Wood.</summary>
    Independent,
}

/// <summary>Where the range of what one scenario adds to a gap is measured.</summary>
internal enum RangeProbe
{
    /// <summary>In the first few replications, and only under a stratified design.</summary>
    Stratified,

    /// <summary>Under every design, in the replication whose solution gains most, once all have ended.</summary>
    Farthest,
}

/// <summary>The sampled problems behind one estimate of a gap.</summary>
/// <param name="Procedure">How the problems become a limit.</param>
/// <param name="Replications">The number of problems.</param>
/// <param name="Samples">The scenarios in each.</param>
internal sealed record GapPlan(GapProcedure Procedure, int Replications, int Samples)
{
    public const int MostReplications = 1000;

    /// <summary>Gaps are skewed, so Student's t needs about this many of them.</summary>
    public const int EnoughReplications = 10;

    /// <summary>A sample that is split needs two antithetic pairs.</summary>
    public const int FewestToSplit = 4;

    /// <summary>Where scenarios are costly, the last digits of a bound take many passes and change little.</summary>
    private const double CostlyAccuracy = 1e-6;

    public bool Jackknife { get; init; }

    public SolverKind Solver { get; init; }

    /// <summary>Conditions that every decision with a finite expected cost meets.</summary>
    public IReadOnlyList<FeasibilityCut> Cuts { get; init; } = [];

    public Purpose Purpose { get; init; } = Purpose.Gap;

    public int Round { get; init; }

    /// <summary>How tightly to solve each problem, or null for <see cref="Accuracy"/>.</summary>
    public Tolerance? Tolerance { get; init; }

    /// <summary>The number of the first replication's random stream within the round.</summary>
    public int FirstStream { get; init; }

    /// <summary>The streams that are set aside for each replication, one for each part that it may have.</summary>
    public int StreamsEach { get; init; } = GapReplication.Batches;

    /// <summary>What the probe of the decision's tails found.</summary>
    public TailFindings Tails { get; init; } = new([]);

    public RangeProbe RangeProbe { get; init; }

    /// <summary>
    /// Whether all problems are solved even if the decision has no feasible recourse in one, for the sake of their
    /// cuts.
    /// </summary>
    public bool GoesOnIfInfeasible { get; init; }

    /// <summary>The most independent parts of one replication's sample.</summary>
    private int Parts => Jackknife ? 2 : LooksWithin(Procedure) ? GapReplication.Batches : 1;

    public long Scenarios => (long)Replications * Samples;

    /// <summary>Why the limit may hold less often than it says, or null if there is no known reason.</summary>
    public string? Shortfall => Tails.Obstacle("the objective", Samples, Parts) ?? this switch
    {
        { Procedure: GapProcedure.Single } =>
            "The limit of a single replication (SRP) is no certificate: near the optimum it holds clearly less often "
            + "than its confidence says, and far less when the sample's solution can coincide with the decision. Use "
            + "MRP for a certificate.",
        { Procedure: GapProcedure.Averaged } =>
            "The limit of averaged replications (A2RP) is no certificate: near the optimum it can hold less often "
            + "than its confidence says, above all when the samples' solutions can coincide with the decision. Use "
            + "MRP for a certificate.",
        { Jackknife: true } =>
            "The jackknife's limit is less conservative, and no certificate: it removes the bias that protects the "
            + "usual limit, so it can hold less often than its confidence says.",
        { Replications: < EnoughReplications } =>
            $"With fewer than {EnoughReplications} replications the limit is no certificate: it can hold less often "
            + "than its confidence says.",
        _ => null,
    };

    /// <summary>
    /// This plan for a probed decision, with samples that hold its tails unless that is beyond a size.
    /// </summary>
    public GapPlan For(TailWatch watch, int largest) => this with
    {
        Tails = watch.Findings,
        Samples = Math.Max(Samples, Math.Min(largest, Parts * watch.Suited(Samples / Parts, largest))),
    };

    /// <summary>Whether the variance comes from within each sample, and not from one sample to the next.</summary>
    public static bool LooksWithin(GapProcedure procedure) => procedure is GapProcedure.Single or GapProcedure.Averaged;

    public static Tolerance Accuracy(TwoStageProgram program) =>
        program.IsLight ? Solvers.Tolerance.Tight : new Tolerance(CostlyAccuracy, 0);
}
