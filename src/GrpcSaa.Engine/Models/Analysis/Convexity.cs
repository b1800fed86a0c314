using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Analysis;

/// <summary>
/// Proves expressions convex or concave by the composition rules of disciplined convex programming (Grant, Boyd and
/// Ye, 2006), after like terms have been collected. It may fail to prove what is true, but never the reverse.
/// </summary>
internal sealed class Convexity(ExpressionGraph graph, Ranges ranges)
{
    private readonly Dictionary<Node, Curvature> atoms = [];

    public Curvature Of(Node expression) =>
        Parts(expression).Aggregate(Curvature.Affine, (whole, part) => whole & part.Curvature);

    /// <summary>The first term of an expression that is not proved convex, or null if there is none.</summary>
    public Node? Obstacle(Node expression) =>
        Parts(expression).Where(part => !part.Curvature.HasFlag(Curvature.Convex)).Select(part => part.Atom)
            .FirstOrDefault();

    /// <summary>
    /// Judges an expression's atoms now, so that judging what is built on it needs no deep recursion.
    /// </summary>
    public void Prepare(Node expression) => _ = Parts(expression);

    private List<(Node Atom, Curvature Curvature)> Parts(Node expression)
    {
        var terms =
            LinearForm.Of(expression, graph).Terms.Where(term => term.Atom.Operation != Operation.Variable).ToList();

        // A product of two variables is neither convex nor concave, but a sum of products and squares can be.
        var quadratic =
            terms.FindAll(term => term.Coefficient.IsConstant && QuadraticForm.Factors(term.Atom, graph) is not null);
        var whole = quadratic.Exists(term => term.Atom.Operation == Operation.Product)
            ? QuadraticForm.Judge(quadratic, graph)
            : (Curvature?)null;
        var together = whole is null ? [] : quadratic.Select(term => term.Atom).ToHashSet();
        return terms.ConvertAll(term =>
            (term.Atom,
                together.Contains(term.Atom) ? whole!.Value : OfAtom(term.Atom).Times(ranges.Of(term.Coefficient))));
    }

    private Curvature OfAtom(Node atom)
    {
        if (!atoms.TryGetValue(atom, out var curvature))
        {
            atoms[atom] = curvature = atom.Operation switch
            {
                Operation.Variable => Curvature.Affine,
                Operation.Max => Curvature.Convex & Of(atom.Left) & Of(atom.Right),
                Operation.Min => Curvature.Concave & Of(atom.Left) & Of(atom.Right),
                Operation.Exp => Curvature.Convex.Of(1, Of(atom.Left)),
                Operation.Log =>
                    IsSumOf(atom.Left, IsConvexExponential) ? Curvature.Convex : Curvature.Concave.Of(1, Of(atom.Left)),
                Operation.Sqrt => OfPower(atom.Left, Interval.Point(0.5)),
                Operation.Power when !atom.Right.HasVariables => OfPower(atom.Left, ranges.Of(atom.Right)),
                Operation.Power when !atom.Left.HasVariables => OfExponential(ranges.Of(atom.Left), atom.Right),
                Operation.Product => IsEntropy(atom.Left, atom.Right) || IsEntropy(atom.Right, atom.Left)
                    ? Curvature.Convex
                    : Curvature.Unknown,
                Operation.Quotient => OfQuotient(atom.Left, atom.Right),
                _ => Curvature.Unknown,
            };
        }

        return curvature;
    }

    private Curvature OfPower(Node argument, Interval exponent)
    {
        var inner = Of(argument);
        var range = ranges.Of(argument);
        var slope = range.Lower >= 0 ? 1 : range.Upper <= 0 ? -1 : 0;
        if (exponent.Lower == exponent.Upper && double.IsInteger(exponent.Lower))
        {
            // On the negative side, an even power mirrors the positive side, and an odd one turns it upside down.
            var even = double.IsEvenInteger(exponent.Lower);
            var rising = Math.Sign(exponent.Lower);
            return slope == 0 && !(even && rising > 0) ? Curvature.Unknown
                : even ? Curvature.Convex.Of(slope * rising, inner)
                : (slope > 0 ? Curvature.Convex : Curvature.Concave).Of(rising, inner);
        }

        if (exponent == Interval.Point(0.5) && IsSumOf(argument, IsConvexSquare))
        {
            return Curvature.Convex;
        }

        // A fractional power is defined only where its argument is not negative. A random one may be whole.
        return exponent.Lower != exponent.Upper && slope <= 0 ? Curvature.Unknown
            : exponent.Lower >= 1
                ? (slope > 0 || inner == Curvature.Affine ? Curvature.Convex.Of(1, inner) : Curvature.Unknown)
            : exponent.Upper <= 0 ? Curvature.Convex.Of(-1, inner)
            : exponent.Lower >= 0 && exponent.Upper <= 1 ? Curvature.Concave.Of(1, inner)
            : Curvature.Unknown;
    }

    private Curvature OfExponential(Interval basis, Node exponent) => basis.Lower >= 0
        ? Curvature.Convex.Of(basis.Lower >= 1 ? 1 : basis.Upper <= 1 ? -1 : 0, Of(exponent))
        : Curvature.Unknown;

    private Curvature OfQuotient(Node numerator, Node denominator)
    {
        var reciprocal = OfPower(denominator, Interval.Point(-1));
        return !numerator.HasVariables ? reciprocal.Times(ranges.Of(numerator))
            : reciprocal == Curvature.Convex && IsSumOf(numerator, IsConvexSquare) ? Curvature.Convex
            : Curvature.Unknown;
    }

    /// <summary>Whether an expression adds atoms of one kind and a constant, with nothing negative.</summary>
    private bool IsSumOf(Node expression, Func<Node, bool> isKind)
    {
        var form = LinearForm.Of(expression, graph);
        return ranges.Of(form.Constant).Lower >= 0
            && form.Terms.All(term => ranges.Of(term.Coefficient).Lower >= 0 && isKind(term.Atom));
    }

    private bool IsConvexExponential(Node atom) => atom.Operation == Operation.Exp && OfAtom(atom) == Curvature.Convex;

    private bool IsConvexSquare(Node atom) =>
        atom is { Operation: Operation.Power, Right: { IsConstant: true, Value: 2 } }
            && OfAtom(atom) == Curvature.Convex;

    private bool IsEntropy(Node argument, Node logarithm) =>
        logarithm.Operation == Operation.Log && logarithm.Left == argument && Of(argument) == Curvature.Affine;
}
