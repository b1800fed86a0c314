using GrpcSaa.Engine.Models.Expressions;
using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Models.Analysis;

/// <summary>Judges a sum of squares and products of linear expressions by its matrix's eigenvalues.</summary>
internal static class QuadraticForm
{
    /// <summary>Eigenvalues this small, once each variable is scaled to a diagonal of 1, are rounding error.</summary>
    private const double Rounding = 1e-12;

    /// <summary>In the steps of <see cref="Effort"/>, the cost of listing an entry and of the eigenvalues.</summary>
    private const double StepsPerEntry = 2, OperationsPerStep = 200;

    /// <summary>The two factors of an atom, if both are linear with certain coefficients.</summary>
    public static (LinearForm Left, LinearForm Right)? Factors(Node atom, ExpressionGraph graph)
    {
        var isSquare = atom is { Operation: Operation.Power, Right: { IsConstant: true, Value: 2 } };
        if (!(isSquare || atom.Operation == Operation.Product) || !atom.Left.IsLinear || !atom.Right.IsLinear)
        {
            return null;
        }

        var (left, right) = (LinearForm.Of(atom.Left, graph), LinearForm.Of(isSquare ? atom.Left : atom.Right, graph));
        return left.Terms.Concat(right.Terms).All(term => term.Coefficient.IsConstant) ? (left, right) : null;
    }

    /// <param name="terms">Atoms that have <see cref="Factors"/>, with constant coefficients.</param>
    /// <param name="graph">The graph of the atoms.</param>
    public static Curvature Judge(IEnumerable<(Node Atom, Node Coefficient)> terms, ExpressionGraph graph)
    {
        var entries = new List<(Node Row, Node Column, double Value)>();
        foreach (var (atom, coefficient) in terms)
        {
            var (left, right) = Factors(atom, graph)!.Value;
            graph.Effort.Spend(StepsPerEntry * left.Terms.Count * right.Terms.Count, atom.Field);
            entries.AddRange(left.Terms.SelectMany(
                _ => right.Terms, (a, b) =>
                    (a.Atom, b.Atom, coefficient.Value * a.Coefficient.Value * b.Coefficient.Value)));
        }

        var indices = entries.SelectMany(entry => new[] { entry.Row, entry.Column }).Distinct().Index()
            .ToDictionary(variable => variable.Item, variable => variable.Index);
        graph.Effort.Spend(Math.Pow(indices.Count, 3) / OperationsPerStep, graph.Field);
        var matrix = Matrix<double>.Build.Dense(indices.Count, indices.Count);
        foreach (var (row, column, value) in entries)
        {
            matrix[indices[row], indices[column]] += value / 2;
            matrix[indices[column], indices[row]] += value / 2;
        }

        // A definite matrix has nothing beside a zero on its diagonal.
        var scales = matrix.Diagonal().PointwiseAbs().PointwiseSqrt();
        if (matrix.EnumerateIndexed(Zeros.AllowSkip).Any(entry => entry.Item3 != 0 && scales[entry.Item1] == 0))
        {
            return Curvature.Unknown;
        }

        var scaled = matrix.MapIndexed((row, column, value) => value == 0 ? 0 : value / (scales[row] * scales[column]));
        if (!scaled.ForAll(value => Math.Abs(value) <= 2))
        {
            // A definite matrix has no entry above 1 once it is scaled, and one that has overflowed has no eigenvalues.
            return Curvature.Unknown;
        }

        var eigenvalues = scaled.Evd(Symmetricity.Symmetric).EigenValues.Real();
        return (eigenvalues.Minimum() >= -Rounding
            ? Curvature.Convex
            : 0) | (eigenvalues.Maximum() <= Rounding ? Curvature.Concave : 0);
    }
}
