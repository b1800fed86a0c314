using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Models.Analysis;

/// <summary>The analyses of one draft, and what they make of a constraint that is not linear.</summary>
internal sealed class Linearizer
{
    private readonly ModelDraft draft;

    public Linearizer(ModelDraft draft)
    {
        var ranges = new Ranges(new RandomVector(draft.Components).Ranges, draft.Variables);
        this.draft = draft;
        Epigraph = new Epigraph(draft);
        Convexity = new Convexity(draft.Graph, ranges);
        Normalizer = new Normalizer(draft.Graph, ranges, Convexity);
    }

    public Convexity Convexity { get; }

    public Normalizer Normalizer { get; }

    public Epigraph Epigraph { get; }

    /// <summary>Makes one of the draft's rows linear, with further variables and rows.</summary>
    public void Linearize(int index)
    {
        var row = draft.Rows[index];
        if (row.Body.IsLinear)
        {
            return;
        }

        draft.Graph.Field = row.Field;
        var body = Normalizer.Normalize(row.Body);
        var needed = (row.Upper is null ? 0 : Curvature.Convex) | (row.Lower is null ? 0 : Curvature.Concave);
        var fault = body.IsLinear ? null
            : Epigraph.Obstacle(body) is { } part ? $"is not linear or piecewise linear, because of '{part}'"
            : !Convexity.Of(body).HasFlag(needed)
                ? "may allow a set of decisions that is not convex; max and abs belong on the smaller side of an "
                    + "inequality, and min on the larger"
            : row.Stage == 0
                ? "has min, max or abs in the first stage; write each piece as a constraint of its own, with a further "
                    + "variable if need be"
            : null;
        var linear = fault is null
            ? Epigraph.Linearize(body, row.Field)
            : throw Failure.Unsupported($"The constraint '{row.Name}' {fault}.", row.Field);
        draft.Rows[index] = row with { Body = linear };
    }
}
