using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>
/// Writes a cost as G(x, ξ) = b·x + Q(ξ - S x), where S moves only normal quantities. That is the change of variables
/// (13) of Shapiro and Homem-de-Mello (1998), which puts the decision into the density.
/// </summary>
/// <remarks>
/// The recourse may move with the decision too, as y + U x, which is how min(order, demand) comes to be a shift. So S
/// and U must solve R S - W U = T at every finite limit, where R holds the limits' multiples of the quantities.
/// </remarks>
internal sealed class NormalShift
{
    private NormalShift(RecourseProgram program, int[] quantities, double[] slope, double[][] shifts)
    {
        Quantities = quantities;
        Slope = slope;
        Shifts = shifts;
        var randomness = program.Randomness;
        var laws = Array.ConvertAll(quantities, row => randomness.Components.Last(each => each.FirstRow <= row));
        Means = [.. quantities.Select((row, i) => laws[i].Distribution.Mean(row - laws[i].FirstRow))];
        var covariance = Matrix<double>.Build.Dense(quantities.Length, quantities.Length, Covariance).Cholesky();
        Scores = Array.ConvertAll(shifts, shift => covariance.Solve(Vector<double>.Build.Dense(shift)).ToArray());

        double Covariance(int i, int j) => laws[i].FirstRow != laws[j].FirstRow ? 0
            : laws[i].Distribution is MultivariateNormalDistribution joint
                ? joint.Covariance(quantities[i] - laws[i].FirstRow, quantities[j] - laws[j].FirstRow)
                : laws[i].Distribution.Variance(0);
    }

    /// <summary>Where the normal quantities are in a scenario.</summary>
    public int[] Quantities { get; }

    public double[] Means { get; }

    /// <summary>The vector b of the cost's linear part.</summary>
    public double[] Slope { get; }

    /// <summary>For each variable, its column of S.</summary>
    public double[][] Shifts { get; }

    /// <summary>For each variable, its column of Σ⁻¹ S, which turns deviations from the means into a score.</summary>
    public double[][] Scores { get; }

    /// <param name="model">The model.</param>
    /// <param name="field">The option that asked for likelihood ratios.</param>
    /// <exception cref="Failure">The cost has no such form.</exception>
    public static NormalShift Of(TwoStageProgram model, string field)
    {
        var program = model.Linear ?? throw Refusal("the objective is not piecewise linear and convex");
        var second = program.Second.Program;
        var terms = program.Terms;
        if (!program.HasFixedDirections)
        {
            throw Refusal("this model has random costs or coefficients");
        }

        int[] normals =
        [
            .. program.Randomness.Components
                .Where(each => each.Distribution is NormalDistribution or MultivariateNormalDistribution
                    && each.Distribution.HasDensity && each.Distribution.Variance(0) > 0)
                .SelectMany(each => Enumerable.Range(each.FirstRow, each.Names.Count)),
        ];
        if (normals.Length == 0)
        {
            throw Refusal("no quantity of this model is normal with a covariance of full rank");
        }

        // A quantity inside a nonlinear expression cannot be shifted, nor can a variable with a certain bound.
        Node[] factors = [.. program.Factors.Expressions];
        var curved = Node.Reachable(factors.Where(factor => factor.Operation != Operation.Random))
            .Where(node => node.Operation == Operation.Random).Select(node => node.Index).ToHashSet();
        (int Variable, List<RandomTerm> Terms)[] limits =
        [
            .. FiniteLimits(second.LowerAt, terms.Lower), .. FiniteLimits(second.UpperAt, terms.Upper),
        ];
        var pinned = limits.Where(limit => limit.Variable < second.Columns && limit.Terms.Count == 0)
            .Select(limit => limit.Variable).ToHashSet();
        limits = Array.FindAll(limits, limit => !pinned.Contains(limit.Variable) || limit.Terms.Count > 0);

        var span = new Subspace(limits.Length);
        var moved = normals.Where(row => !curved.Contains(row)
            && span.Add(Array.ConvertAll(limits, limit => Multiple(limit.Terms, row)))).ToList();
        var carried = Enumerable.Range(0, second.Columns).Where(column => !pinned.Contains(column)
            && span.Add(Array.ConvertAll(limits, limit => -Entry(second.Matrix, limit.Variable, column)
                - (limit.Variable == column ? 1 : 0)))).ToList();
        var (slope, shifts) = (new double[program.Decisions], new double[program.Decisions][]);
        for (var variable = 0; variable < slope.Length; variable++)
        {
            var effect = Array.ConvertAll(limits, limit => Entry(program.Technology, limit.Variable, variable));
            var weights = span.Holds(effect)
                ? span.Weights(effect)
                : throw Refusal($"no shift of them has the effect of '{program.First.VariableNames[variable]}'");
            shifts[variable] = Array.ConvertAll(normals, row => moved.IndexOf(row) is >= 0 and var i ? weights[i] : 0);
            slope[variable] = program.First.Program.Cost[variable]
                + moved.Select((row, i) => weights[i] * Multiple(terms.Constant, row)).Sum()
                + carried.Select((column, i) => weights[moved.Count + i] * second.Cost[column]).Sum();
        }

        return new NormalShift(program, normals, slope, shifts);

        IEnumerable<(int, List<RandomTerm>)> FiniteLimits(Func<int, double> limit, List<RandomTerm> random) =>
            Enumerable.Range(0, second.Variables).Where(index => double.IsFinite(limit(index)))
                .Select(index => (index, random.FindAll(term => term.Column == index)));

        double Multiple(List<RandomTerm> random, int row) => random
            .Where(term => factors[term.Factor] is { Operation: Operation.Random } factor && factor.Index == row)
            .Sum(term => term.Scale);

        double Entry(SparseMatrix matrix, int index, int column) =>
            index - second.Columns is >= 0 and var row && matrix.IndicesOf(row).Contains(column)
                ? matrix.Values[matrix.PositionOf(row, column)]
                : 0;

        Failure Refusal(string reason) => new(
            FailureKind.InvalidOption,
            $"Likelihood ratios need a decision that only shifts normal right-hand sides, and {reason}. Use "
            + "subgradients, and differences for the Hessian.",
            field);
    }
}
