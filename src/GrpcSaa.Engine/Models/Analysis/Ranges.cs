using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Analysis;

/// <summary>
/// Interval arithmetic: a range that holds an expression's value wherever it is defined, for every scenario and every
/// decision within the variables' bounds.
/// </summary>
internal sealed class Ranges(Interval[] quantities, IReadOnlyList<VariableDraft> variables)
{
    private readonly Dictionary<Node, Interval> known = [];

    public Interval Of(Node expression)
    {
        if (!known.ContainsKey(expression))
        {
            foreach (var node in Node.Reachable([expression], node => !known.ContainsKey(node))
                .Where(node => !known.ContainsKey(node)))
            {
                var (lower, upper) = Compute(node);
                known[node] = new Interval(double.IsNaN(lower) ? double.NegativeInfinity : lower,
                    double.IsNaN(upper) ? double.PositiveInfinity : upper);
            }
        }

        return known[expression];
    }

    /// <summary>Records that an expression equals another, whose form may show a narrower range.</summary>
    public void Equate(Node expression, Node other)
    {
        var own = Of(expression);
        var others = Of(other);
        known[expression] = new Interval(Math.Max(own.Lower, others.Lower), Math.Min(own.Upper, others.Upper));
    }

    private static Interval Increasing(Interval range, Func<double, double> function) =>
        new(function(range.Lower), function(range.Upper));

    private static Interval Positive(Interval range) => new(Math.Max(0, range.Lower), Math.Max(0, range.Upper));

    private static Interval Abs(Interval range) =>
        new(Math.Abs(Math.Clamp(0, range.Lower, Math.Max(range.Lower, range.Upper))),
            Math.Max(-range.Lower, range.Upper));

    private static Interval Reciprocal(Interval range) =>
        range.Lower >= 0 ? new(1 / Math.Abs(range.Upper), 1 / Math.Abs(range.Lower))
        : range.Upper <= 0 ? new(-1 / Math.Abs(range.Upper), 1 / range.Lower)
        : Interval.All;

    private static Interval Power(Interval range, double exponent)
    {
        var domain = double.IsEvenInteger(exponent) ? Abs(range) : double.IsInteger(exponent) ? range : Positive(range);
        var power = Increasing(domain, value => Math.Pow(value, Math.Abs(exponent)));
        return exponent < 0 ? Reciprocal(power) : power;
    }

    private Interval Compute(Node node)
    {
        var left = node.Operands.Length > 0 ? known[node.Left] : default;
        var right = node.Operands.Length > 1 ? known[node.Right] : default;
        return node.Operation switch
        {
            Operation.Random => quantities[node.Index],
            Operation.Variable => new Interval(
                variables[node.Index].Lower is { } lower ? Of(lower).Lower : double.NegativeInfinity,
                variables[node.Index].Upper is { } upper ? Of(upper).Upper : double.PositiveInfinity),
            Operation.Product => left * right,
            Operation.Quotient => left * Reciprocal(right),
            Operation.Power when node.Right.IsConstant => Power(left, node.Right.Value),
            Operation.Power =>
                left.Lower >= 0 ? Increasing(right * Increasing(left, Math.Log), Math.Exp) : Interval.All,
            Operation.Max => new Interval(Math.Max(left.Lower, right.Lower), Math.Max(left.Upper, right.Upper)),
            Operation.Min => new Interval(Math.Min(left.Lower, right.Lower), Math.Min(left.Upper, right.Upper)),
            Operation.Abs => Abs(left),
            Operation.Exp => Increasing(left, Math.Exp),
            Operation.Log => Increasing(Positive(left), Math.Log),
            Operation.Sqrt => Increasing(Positive(left), Math.Sqrt),
            _ => node.Terms.Aggregate(Interval.Point(node.Value), (sum, term) => sum + (term.Scale * known[term.Term])),
        };
    }
}
