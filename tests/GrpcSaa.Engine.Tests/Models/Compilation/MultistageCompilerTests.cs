namespace GrpcSaa.Engine.Tests.Models.Compilation;

public class MultistageCompilerTests
{
    [Fact]
    public void A_variable_is_a_state_from_its_own_stage_to_the_last_that_uses_it()
    {
        var program = new StageModel()
            .Variable("far").Variable("near").Variable("local", 1).Objective("far + near + local")
            .Next().Random("a", TestModel.Discrete(1, 2)).Variable("idle").Constraint("soon", "near >= a")
            .Next().Variable("priced", 3)
            .Next().Random("b", TestModel.Discrete(4, 6)).Variable("y").Objective("1.5*y + priced")
            .Constraint("late", "far + y >= b")
            .Compile();

        Assert.Equal(["far near", "far", "far priced", ""], States(program));
        Assert.Equal(
            ["far near local", "idle", "priced", "y"], program.Periods.Select(each => string.Join(' ', each.Names)));
        Assert.Null(program.SddpObstacle);
        AssertOptimum(4 + 2 + 1 + 3 + (1.5 * 0.5 * 2), program);
    }

    [Fact]
    public void Past_noise_in_a_limit_is_a_state_until_its_last_use()
    {
        var program = LastOfFour().Constraint("c", "y >= 2*a + b").Objective("y").Compile();

        Assert.Equal(["", "a", "a", ""], States(program));
        Assert.NotNull(program.Periods[1].States[0].Seen);
        Assert.Null(program.Dependence);
        AssertOptimum((2 * 2) + 15, program);
    }

    [Fact]
    public void Past_noise_is_carried_into_bounds_objectives_and_both_sides_of_a_range()
    {
        AssertOptimum((1 + 9) / 2, LastOfFour().Lower("a^2").Objective("y").Compile());
        AssertOptimum(3 * 2, LastOfFour().Objective("y + 3*a").Compile());
        AssertOptimum(2, LastOfFour().Constraint("c", "a <= y <= a + b").Objective("y").Compile());
        AssertOptimum(-17, LastOfFour().Constraint("c", "a <= y <= a + b").Objective("-y").Compile());
        AssertOptimum(-2, LastOfFour().Constraint("c", "y == a").Objective("-y").Compile());
    }

    [Theory]
    [InlineData("a*y >= b", "y", "'a' is a coefficient from an earlier stage, in the constraint 'c'", 10)]
    [InlineData("y >= b", "a*y", "'a' is a coefficient from an earlier stage, in the objective", 30)]
    [InlineData("y >= a*b", "y", "joins quantities of several stages, in the constraint 'c'", 30)]
    public void Dependence_that_no_state_can_hold_is_named_and_left_to_the_tree(
        string constraint, string objective, string dependence, double optimum)
    {
        var program = LastOfFour().Constraint("c", constraint).Objective(objective).Compile();

        Assert.Contains(dependence, program.Dependence);
        Assert.All(program.Periods, period => Assert.Empty(period.States));
        Lab.Near(optimum, StageLab.Optimum(program, SolverKind.Automatic));
        var refusal = Assert.Throws<Failure>(() => StageLab.Sddp(program));
        Assert.Equal(FailureKind.Unsupported, refusal.Kind);
        Assert.Contains(dependence, refusal.Message);
    }

    [Fact]
    public void An_integer_variable_rules_out_sddp_without_being_dependence()
    {
        var program = new Inventory(3).Model(isInteger: true).Compile();

        Assert.Null(program.Dependence);
        Assert.Equal("'stock0' is integer", program.SddpObstacle);
    }

    [Fact]
    public void A_cost_waits_for_the_stage_that_sees_its_price()
    {
        var program = new StageModel().Random(["price"], TestModel.Discrete(1, 5), [2])
            .Variable("x", 2).Objective("price*x").Next().Variable("y").Next().Variable("z").Compile();

        Assert.Equal(["x", "x", ""], States(program));
        AssertOptimum(3 * 2, program);
    }

    [Fact]
    public void A_concave_profit_is_made_linear_and_stored_as_a_cost()
    {
        var program = new StageModel(maximize: true)
            .Variable("x").Objective("-x")
            .Next().Random("a", TestModel.Discrete(2, 6)).Variable("y").Objective("3*min(x, a)")
            .Next().Random("b", TestModel.Discrete(0, 1, 8)).Objective("-abs(y - b)")
            .Compile();

        Assert.Equal(["y"], program.Periods[1].Names);
        AssertOptimum(-((3 * 4) - 6 - (8.0 / 3)), program);
    }

    [Theory]
    [InlineData("y^2")]
    [InlineData("-abs(y - b)")]
    public void An_objective_that_is_not_convex_and_piecewise_linear_is_refused(string objective)
    {
        var failure = Assert.Throws<Failure>(() => LastOfFour().Objective(objective).Compile());

        Assert.Equal(FailureKind.Unsupported, failure.Kind);
        Assert.Contains("stage 4", failure.Message);
    }

    [Fact]
    public void A_chance_constraint_is_refused()
    {
        var model = new StageModel().Random(["a"], TestModel.Discrete(1, 3), [1])
            .Variable("x").Chance("service", "x >= a").Next().Variable("y").Next().Variable("z");

        var failure = Assert.Throws<Failure>(model.Compile);

        Assert.Equal(FailureKind.Unsupported, failure.Kind);
        Assert.Contains("'service'", failure.Message);
    }

    /// <summary>Stage 2 sees a, which is 1 or 3. Stage 4 sees b, which is 10 or 20, and decides y.</summary>
    private static StageModel LastOfFour() => new StageModel().Variable("x")
        .Next().Random("a", TestModel.Discrete(1, 3))
        .Next()
        .Next().Random("b", TestModel.Discrete(10, 20)).Variable("y");

    private static IEnumerable<string> States(MultistageProgram program) =>
        program.Periods.Select(period => string.Join(' ', period.States.Select(state => state.Name)));

    private static void AssertOptimum(double expected, MultistageProgram program)
    {
        Lab.Near(expected, StageLab.Optimum(program, SolverKind.Extensive), StageLab.Accuracy);
        Lab.Near(expected, StageLab.Optimum(program, SolverKind.Decomposition), StageLab.Accuracy);
    }
}
