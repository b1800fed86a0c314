namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>What evaluating one block of a recourse program found.</summary>
internal sealed class RecourseCacheUpdate : CacheUpdate
{
    /// <summary>Cached bases that were new or useful, each with the number of scenarios that it settled.</summary>
    public List<(CachedBasis Basis, int Hits)> Bases { get; } = [];

    /// <summary>Dual solutions of the cost that were found or chosen, once for each scenario.</summary>
    public List<DualSolution> Duals { get; } = [];

    /// <summary>Of the solves, the ones that went to HiGHS.</summary>
    public int Fallbacks { get; set; }

    /// <summary>An optimal basis to start later blocks from.</summary>
    public StartingBasis? Start { get; set; }
}
