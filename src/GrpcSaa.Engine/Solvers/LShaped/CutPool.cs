using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Solvers.LShaped;

/// <summary>The cuts that solves over one sample came across, for a search that goes on from them.</summary>
internal sealed class CutPool(SampledProblem problem)
{
    /// <summary>The oldest passes are dropped once their slopes hold more numbers than this.</summary>
    private const int MostNumbers = 1 << 20;

    private readonly Queue<Linearization> passes = [];

    /// <summary>The problem's own feasibility cuts, and those that were found.</summary>
    public List<FeasibilityCut> Cuts { get; } = [.. problem.Cuts];

    /// <summary>The feasible pass with the least cost.</summary>
    public Linearization? Best { get; private set; }

    public void See(Linearization pass)
    {
        Cuts.AddRange(pass.FeasibilityCuts);
        if (pass.IsFeasible)
        {
            Best = pass.Value < (Best?.Value ?? double.PositiveInfinity) ? pass : Best;
            passes.Enqueue(pass);
            if (passes.Count > 2 && (long)passes.Count * pass.Groups.Length * pass.Decision.Length > MostNumbers)
            {
                passes.Dequeue();
            }
        }
    }

    /// <summary>
    /// A master with all the cuts that are not too steep for it. There must have been a feasible pass.
    /// </summary>
    public Master Master(Stage first)
    {
        var master = new Master(first, Best!);
        master.Add(Cuts);
        foreach (var pass in passes.Where(pass => pass != Best && pass.Steepness <= master.SteepestCut))
        {
            master.Add(pass);
        }

        return master;
    }
}
