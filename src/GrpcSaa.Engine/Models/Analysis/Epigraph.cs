using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Models.Expressions;

namespace GrpcSaa.Engine.Models.Analysis;

/// <summary>
/// Makes piecewise-linear expressions linear: each max becomes a second-stage variable above its arguments, and each
/// min one below them. That is exact wherever the curvature has been proved to push the variable against them.
/// </summary>
internal sealed class Epigraph(ModelDraft draft)
{
    private readonly Dictionary<Node, Node> variables = [];
    private int stage = 1, count;

    /// <summary>
    /// Puts the variables from now on in another stage than the second, and shares none with earlier ones.
    /// </summary>
    public void MoveTo(int later)
    {
        stage = later;
        variables.Clear();
    }

    /// <summary>The first part of an expression that is neither linear nor a max or a min, or null.</summary>
    public Node? Obstacle(Node expression) => draft.Graph.Reachable([expression], node => !node.IsLinear)
        .Find(
            node => node is { IsLinear: false, IsLinearStep: false, Operation: not (Operation.Max or Operation.Min) });

    /// <summary>Adds the variables and rows that an expression needs, and returns its linear form.</summary>
    public Node Linearize(Node expression, string field)
    {
        var nodes = draft.Graph.Reachable([expression], node => !node.IsLinear && !variables.ContainsKey(node));
        foreach (var node in nodes.Where(
            node => node is { IsLinear: false, IsLinearStep: false } && !variables.ContainsKey(node)))
        {
            var isMax = node.Operation == Operation.Max;
            var zero = draft.Graph.Constant(0);
            var variable = draft.AddVariable($"{(isMax ? "max" : "min")}#{++count}", stage, field);
            foreach (var operand in node.Operands)
            {
                if (operand.IsConstant)
                {
                    (variable.Lower, variable.Upper) = isMax ? (operand, null) : ((Node?)null, (Node?)operand);
                }
                else
                {
                    var name = $"{variable.Node.Name} {(isMax ? ">=" : "<=")} {operand}";
                    var excess = draft.Graph.Subtract(variable.Node, Substitute(operand));
                    draft.AddRow(new RowDraft(name, stage, excess, isMax ? zero : null, isMax ? null : zero, field));
                }
            }

            variables[node] = variable.Node;
        }

        return Substitute(expression);
    }

    private Node Substitute(Node expression)
    {
        var form = LinearForm.Of(expression, draft.Graph);
        var terms = form.Terms.Select(term => (variables.GetValueOrDefault(term.Atom, term.Atom), term.Coefficient));
        return (form with { Terms = [.. terms] }).ToNode(draft.Graph);
    }
}
