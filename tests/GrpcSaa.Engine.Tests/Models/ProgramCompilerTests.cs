namespace GrpcSaa.Engine.Tests.Models;

/// <summary>x is in [0.5, 3], y in [-2, 2], a in [1, 2] and b in [-1, 1].</summary>
public class ProgramCompilerTests
{
    [Theory]
    [InlineData("a*x + b*y/a + exp(b)", "linear")]
    [InlineData("min(x, a) + max(x, a)", "linear")]
    [InlineData("abs(x)", "linear")]
    [InlineData("5*x - 6*min(x, a) - max(x - a, 0)", "piecewise")]
    [InlineData("3*max(2*a - 2*x, 0) - max(x/3 - a/3, 0)", "piecewise")]
    [InlineData("-(a + 1)*min(x, a) - a*max(x - a, 0)", "piecewise")]
    [InlineData("max(abs(y - b), abs(x - a), x + y)", "piecewise")]
    [InlineData("a*(y - b)^2 + abs(y)^3 + a^y + b^2/x", "convex")]
    [InlineData("-x*(10 - a*x)", "convex")]
    [InlineData("x^2 + x*y + y^2", "convex")]
    [InlineData("(x - y)*(x - y + a)", "convex")]
    [InlineData("sqrt((x - a)^2 + (y - b)^2)", "convex")]
    [InlineData("log(1 + exp(b*x + y)) - log(a*x) - sqrt(min(x, a))", "convex")]
    [InlineData("x*log(x) + (y - b)^2/x", "convex")]
    [InlineData("max(x^2, exp(y)) - 2*min(y, b) - max(y, b)", "convex")]
    [InlineData("5*x - min(x, a) - 6*max(x - a, 0)", "unknown")]
    [InlineData("b*y^2", "unknown")]
    [InlineData("x^2 + 3*x*y + y^2", "unknown")]
    [InlineData("1e9*x^2 + 1e-3*x*y", "unknown")]
    [InlineData("y^3", "unknown")]
    [InlineData("1/y", "unknown")]
    [InlineData("abs(y^2 - 1)", "unknown")]
    [InlineData("-exp(-y^2)", "unknown")]
    public void An_objective_is_given_the_strongest_structure_that_can_be_proved(string objective, string structure)
    {
        var program = RandomFormulas.Model().Objective(objective).Compile();

        Assert.Equal(structure, program is RecourseProgram
            ? "linear"
            : program.Linear is not null ? "piecewise" : program.Traits.IsConvex ? "convex" : "unknown");
    }

    [Theory]
    [InlineData("x + z", "abs(z - a) >= 0.5", "may allow a set of decisions that is not convex")]
    [InlineData("x + z^2", "z >= a", "curved in the second-stage variable 'z'")]
    [InlineData("z - x^2", "z >= a", "cannot be proved convex, because of 'x^2'")]
    public void A_second_stage_that_is_not_convex_and_piecewise_linear_is_refused(
        string objective, string constraint, string message)
    {
        var failure = Assert.Throws<Failure>(
            () => RandomFormulas.Model().Second("z").Objective(objective).Recourse("c", constraint).Compile());

        Assert.Equal(FailureKind.Unsupported, failure.Kind);
        Assert.Contains(message, failure.Message);
    }

    [Fact]
    public void A_recursion_over_hundreds_of_periods_is_still_proved_convex()
    {
        var model = RandomFormulas.Model().Define("stock0", "0");
        for (var period = 1; period <= 300; period++)
        {
            model.Define($"stock{period}", $"max(stock{period - 1} + x - a + b/{period}, 0)");
            model.Objective($"stock{period} - 3*min(stock{period - 1} + x, a - b/{period})");
        }

        Assert.Equal(300, model.Compile().Linear!.Second.VariableNames.Length);
    }
}
