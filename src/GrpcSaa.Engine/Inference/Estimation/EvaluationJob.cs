using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>
/// Evaluates a decision on all batches but the first, in groups that each start from what that one taught. A single
/// process cuts the work in the same way, or its digits would differ.
/// </summary>
/// <param name="Decision">The decision.</param>
/// <param name="Batches">The scenarios.</param>
/// <param name="Summarizer">What to keep of them.</param>
/// <param name="Size">The batches in a group.</param>
internal sealed record EvaluationJob(double[] Decision, Batches Batches, Summarizer Summarizer, int Size)
    : Job<CostFunction, EvaluationJob.Group>
{
    /// <summary>The work of about a tenth of a second, which is far more than sending a group takes.</summary>
    private const double LightWork = 1e8, HeavyWork = 1e7;

    private const int FewestGroups = 4;

    public override string Kind => Evaluation;

    private int Groups => (Batches.Count - 2 + Size) / Size;

    /// <returns>Null if the sample is too small to be worth cutting.</returns>
    public static EvaluationJob? For(
        TwoStageProgram program, double[] decision, Batches batches, Summarizer summarizer)
    {
        // Sending every cost of a light model would take longer than computing it.
        var groups = batches.Samples * program.Work / (program.IsLight ? LightWork : HeavyWork);
        return groups < FewestGroups || (program.IsLight && summarizer.KeepsCosts) || !program.Traits.IsPortable
            ? null
            : new(decision, batches, summarizer, (int)Math.Max(1, batches.Count / groups));
    }

    /// <summary>The groups in order, as they are asked for.</summary>
    public IEnumerable<Group> Run(Study study, CostFunction cost)
    {
        var pool = cost.Fork();
        using var delegation = new Delegation<Group>(study, cost.Program, this, () => pool, Groups);
        for (var index = 0; index < Groups; index++)
        {
            yield return delegation.Take(index, () => Do(study, pool, index));
        }
    }

    public override Group Do(Study study, CostFunction pool, int index)
    {
        var summaries = new List<BatchSummary>();
        try
        {
            summaries.AddRange(ScenarioCost.Of(pool, Decision).Summarize(
                Batches.Draw(study.Sampler, 1 + (index * Size), Size), study.Workers, Summarizer));
            return new(summaries, null);
        }
        catch (NoRecourseException found)
        {
            return new(summaries, found.Scenario);
        }
    }

    /// <summary>A group's batches, up to any scenario with no feasible recourse.</summary>
    internal sealed record Group(List<BatchSummary> Summaries, double[]? Infeasible);
}
