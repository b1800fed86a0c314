namespace GrpcSaa.Engine.Tests.Models;

public class FormulaPropertyTests
{
    private readonly Random random = new(1);

    [Fact]
    public void Values_match_plain_code_and_gradients_match_finite_differences()
    {
        var compared = 0;
        RandomFormulas.OfDepth(4).Seeded(
            formula =>
            {
                var point = RandomFormulas.Point(random);
                if (!double.IsFinite(formula.Value(point)) || Evaluate(formula, point) is not var (_, cost, gradient))
                {
                    return;
                }

                Assert.True(Math.Abs(cost - formula.Value(point)) <= 1e-9 * (1 + Math.Abs(cost)), formula.Text);
                for (var column = 0; column < 2; column++)
                {
                    // Where two step sizes disagree there is a kink or a pole nearby, and no difference to trust.
                    var (wide, narrow) =
                        (Difference(formula, point, column, 1e-4), Difference(formula, point, column, 1e-5));
                    if (Math.Abs(wide - narrow) <= 1e-6 * (1 + Math.Abs(narrow)))
                    {
                        Assert.True(Math.Abs(gradient[column] - narrow) <= 1e-5 * (1 + Math.Abs(narrow)),
                            $"{formula.Text}: {gradient[column]} for {narrow}");
                        compared += narrow != 0 ? 1 : 0;
                    }
                }
            },
            3000);

        Assert.InRange(compared, 1000, int.MaxValue);
    }

    [Fact]
    [Slow]
    public void Whatever_is_proved_convex_lies_above_its_cuts()
    {
        var proved = 0;
        RandomFormulas.OfDepth(3).Seeded(
            formula =>
            {
                // Half-integer points often sit on a kink.
                var point = RandomFormulas.Point(random)
                    .Select(value => proved % 2 == 0 ? value : Math.Round(2 * value) / 2).ToArray();
                if (!double.IsFinite(formula.Value(point))
                    || Evaluate(
                        formula, point) is not (FormulaProgram { Traits.IsConvex: true }, var cost, var gradient))
                {
                    return;
                }

                proved++;
                for (var trial = 0; trial < 30; trial++)
                {
                    double[] other = [.. RandomFormulas.Point(random)[..2], .. point[2..]];
                    var cut = cost + (gradient[0] * (other[0] - point[0])) + (gradient[1] * (other[1] - point[1]));
                    Assert.False(formula.Value(other) < cut - (1e-9 * (1 + Math.Abs(cut))), formula.Text);
                }
            },
            8000);

        Assert.InRange(proved, 800, int.MaxValue);
    }

    [Fact]
    [Slow]
    public void A_piecewise_linear_formula_and_its_linear_program_have_the_same_cost()
    {
        var compared = 0;
        RandomFormulas.OfDepth(3).Seeded(
            formula =>
            {
                var point = RandomFormulas.Point(random);
                if (double.IsFinite(formula.Value(point))
                    && Evaluate(formula, point) is (FormulaProgram { Linear: { } linear }, _, _))
                {
                    Lab.Near(formula.Value(point),
                        PlainHighs.Optimum(linear, StoredSample.Of([point[2..]]), point[..2]), 1e-7);
                    compared++;
                }
            },
            8000);

        Assert.InRange(compared, 100, int.MaxValue);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(-3)]
    [InlineData(101)]
    [InlineData(0.3)]
    [InlineData(-1.5)]
    public void Vector_powers_match_the_scalar_function(double exponent)
    {
        double[] bases = [.. Enumerable.Range(-10, 31).Select(i => i / 7.0)];
        var (byScalar, byVector) = (new double[bases.Length], new double[bases.Length]);

        Powers.Raise(bases, exponent, byScalar);
        Powers.Raise(bases.AsSpan(..11), [.. bases[..11].Select(_ => exponent)], byVector.AsSpan(..11));
        Powers.Raise(bases.AsSpan(11..), [.. bases[11..].Select(_ => exponent)], byVector.AsSpan(11..));

        Assert.All(bases.Zip(byScalar, byVector), each =>
        {
            var expected = Math.Pow(each.First, exponent);
            Assert.All([each.Second, each.Third], actual =>
                Assert.True(expected.Equals(actual) || Math.Abs((actual / expected) - 1) < 1e-13));
        });
    }

    private static double Difference(Formula formula, double[] point, int column, double step)
    {
        double[] above = [.. point], below = [.. point];
        (above[column], below[column]) = (point[column] + step, point[column] - step);
        return (formula.Value(above) - formula.Value(below)) / (2 * step);
    }

    /// <returns>Null if a part of the formula, or its slope, is not finite.</returns>
    private static (TwoStageProgram Program, double Cost, double[] Gradient)? Evaluate(
        Formula formula, double[] point)
    {
        try
        {
            var program = RandomFormulas.Model().Objective(formula.Text).Compile();
            var scenarios = StoredSample.Of([.. Enumerable.Repeat(point[2..], 9)]);
            var costs =
                Lab.Run(program, 0, experiment => Lab.Costs(experiment, experiment.Cost.At(point[..2]), scenarios));
            Assert.Equal(costs[0].Gradient[0], costs[^1].Gradient[0], 1e-9 * (1 + Math.Abs(costs[0].Gradient[0])));
            return (program, costs[0].Cost, costs[0].Gradient);
        }
        catch (Failure failure) when (failure.Kind is FailureKind.NotFinite or FailureKind.InvalidModel)
        {
            return null;
        }
    }
}
