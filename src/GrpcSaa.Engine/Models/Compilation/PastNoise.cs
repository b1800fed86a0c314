using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Models.Expressions;

namespace GrpcSaa.Engine.Models.Compilation;

/// <summary>
/// Turns what a stage uses of earlier stages' random quantities into states, where it only adds to limits. Each stage's
/// own noise is then independent of the past, as SDDP needs.
/// </summary>
internal sealed class PastNoise(ModelDraft draft)
{
    private readonly ExpressionGraph graph = draft.Graph;
    private readonly Dictionary<Node, Node> carriers = [];

    /// <summary>The expression that each new variable stands for.</summary>
    public Dictionary<Node, Node> Meanings { get; } = [];

    /// <summary>Why that cannot be done, as a clause; or null.</summary>
    /// <param name="costs">Each stage's linear cost.</param>
    public string? Obstacle(Node[] costs)
    {
        var uses = draft.Rows.SelectMany(
            row => Numbers(row.Body, row.Stage, $"the constraint '{row.Name}'", row.Lower, row.Upper))
            .Concat(costs.SelectMany((cost, stage) => Numbers(cost, stage, "the objective")))
            .Concat(draft.Variables.SelectMany(variable =>
                Numbers(variable.Node, variable.Stage, $"a bound of '{variable.Node.Name}'", variable.Lower,
                    variable.Upper)));
        return uses
            .Where(use => draft.Span(use.Factor) is var (earliest, latest) && earliest < use.Stage
                && (!use.IsLimit || earliest != latest))
            .Select(use => $"'{use.Factor}' "
                + (use.IsLimit ? "joins quantities of several stages" : "is a coefficient from an earlier stage")
                + $", in {use.Owner}")
            .FirstOrDefault();
    }

    public void Carry(Node[] costs)
    {
        var zero = graph.Constant(0);
        foreach (var variable in draft.Variables.Where(
            each => IsPast(each.Lower, each.Stage) || IsPast(each.Upper, each.Stage)).ToList())
        {
            draft.Rows.Add(new($"the bounds of {variable.Node.Name}", variable.Stage, variable.Node, variable.Lower,
                variable.Upper, variable.Field));
            (variable.Lower, variable.Upper) = (null, null);
        }

        foreach (var (index, row) in draft.Rows.Index().Where(each =>
            Array.Exists([each.Item.Body, each.Item.Lower, each.Item.Upper], part => IsPast(part, each.Item.Stage)))
                .ToList())
        {
            var sides = new[] { row.Lower, row.Upper }.OfType<Node>().Distinct().Select(limit => row with
            {
                Body = Substitute(graph.Subtract(row.Body, limit), row.Stage, row.Field),
                Lower = limit == row.Lower ? zero : null,
                Upper = limit == row.Upper ? zero : null,
            }).ToList();
            draft.Rows[index] = sides.FirstOrDefault(row with { Body = zero });
            draft.Rows.AddRange(sides.Skip(1));
        }

        for (var stage = 0; stage < costs.Length; stage++)
        {
            costs[stage] = IsPast(costs[stage], stage) ? Substitute(costs[stage], stage, "stages") : costs[stage];
        }
    }

    private bool IsPast(Node? expression, int stage) =>
        expression is not null && draft.Span(expression).Earliest < stage;

    private IEnumerable<(Node Factor, bool IsLimit, int Stage, string Owner)> Numbers(
        Node expression, int stage, string owner, params Node?[] limits)
    {
        if (!IsPast(expression, stage) && !Array.Exists(limits, limit => IsPast(limit, stage)))
        {
            return [];
        }

        var form = LinearForm.Of(expression, graph);
        return form.Terms.SelectMany(term => term.Coefficient.Terms, (_, part) => (part.Term, false, stage, owner))
            .Concat(limits.Append(form.Constant).OfType<Node>().SelectMany(
                limit => limit.Terms, (_, part) => (part.Term, true, stage, owner)));
    }

    private Node Substitute(Node expression, int stage, string field)
    {
        var form = LinearForm.Of(expression, graph);
        var constant = graph.Sum(
        [
            (form.Constant.Offset, graph.Constant(1)),
            .. form.Constant.Terms.Select(
                term => (term.Scale, IsPast(term.Term, stage) ? Carrier(term.Term, field) : term.Term)).ToList(),
        ]);
        return (form with { Constant = constant }).ToNode(graph);
    }

    private Node Carrier(Node factor, string field)
    {
        if (!carriers.TryGetValue(factor, out var carrier))
        {
            var stage = draft.Span(factor).Latest;
            carriers[factor] = carrier = draft.AddVariable($"seen#{carriers.Count + 1}", stage, field).Node;
            draft.Rows.Add(new($"{carrier.Name} == {factor}", stage, carrier, factor, factor, field));
            Meanings[carrier] = factor;
        }

        return carrier;
    }
}
