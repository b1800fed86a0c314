using GrpcSaa.Engine.Lp.Simplex;

namespace GrpcSaa.Engine.Tests.Lp;

/// <summary>What the simplex method needs of any basis factor.</summary>
public class BasisFactorTests
{
    [Fact]
    public void A_loaded_basis_has_its_inverse_and_the_lengths_of_its_rows()
    {
        CheckLoading<BasisInverse>();
        CheckLoading<PlainFactor>();
    }

    [Fact]
    public void A_basic_row_can_be_replaced_between_solves()
    {
        CheckReplacing<BasisInverse>();
        CheckReplacing<PlainFactor>();
    }

    private static void CheckLoading<TFactor>()
        where TFactor : struct, IBasisFactor<TFactor>
    {
        var loaded = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            var second = RandomPrograms.Create(seed, size: 4).Second.Program;
            using var highs = new LpSolver(second);
            if (highs.Solve(default) != LpStatus.Optimal)
            {
                continue;
            }

            var program = new ScaledProgram(second);
            var basis = new SimplexBasis<TFactor>(program);
            var column = new PackedVector(program.Rows);
            Assert.True(basis.Load(highs.GetBasis()));
            for (var row = 0; row < program.Rows; row++, loaded++)
            {
                basis.Factor.ForwardSolve(program.ByColumn, basis.Basic[row], column);
                Assert.All(column.Values.Index(), entry => Lab.Near(entry.Index == row ? 1 : 0, entry.Item));
                basis.Factor.BackwardSolve(row, column);
                Lab.Near(column.Values.Sum(entry => entry * entry), basis.Weights[row]);
            }
        }

        Assert.InRange(loaded, 100, int.MaxValue);
    }

    private static void CheckReplacing<TFactor>()
        where TFactor : struct, IBasisFactor<TFactor>
    {
        var program = new TestModel().First("x", 0).First("y", 0).Objective("2*x + 3*y")
            .Constraint("need", "x + y >= 4").Constraint("idle", "x + 2*y >= 1").Build().First.Program;
        var simplex = new DualSimplex<TFactor>(new ScaledProgram(program));
        Assert.True(simplex.Basis.Load([BasisStatus.Lower, BasisStatus.Lower, BasisStatus.Basic, BasisStatus.Basic]));
        simplex.Begin([.. program.Lower, .. program.RowLower], [.. program.Upper, .. program.RowUpper]);
        Assert.True(simplex.Solve());
        Lab.Near(8, simplex.Objective);

        // With x + 5 y >= 8 instead of the idle row, both rows bind at (3, 1).
        simplex.ReplaceRow(1, [1, 5], 8);

        Assert.True(simplex.Solve());
        var duals = new double[program.Variables];
        simplex.ReadDuals(duals);
        Lab.Near(9, simplex.Objective);
        Assert.All(new[] { 3.0, 1, 4, 8 }.Index(), each => Lab.Near(each.Item, simplex.Value(each.Index)));
        Assert.All(duals.Zip([0, 0, 1.75, 0.25]), pair => Lab.Near(pair.Second, pair.First));
    }
}
