using GrpcSaa.Engine.Solvers.Trees;

namespace GrpcSaa.Engine.Tests.Solvers.Trees;

public class TreeFormTests
{
    [Fact]
    public void The_whole_tree_has_the_optimum_of_dynamic_programming()
    {
        var inventory = new Inventory(5);
        var form = Whole(inventory.Model());

        var solution = form.Solve();

        Assert.True(form.IsWhole);
        Assert.Equal(81, form.Leaves);
        Lab.Near(inventory.Optimum, solution.Value);
        Lab.Near(
            inventory.Optimum, (3 * solution.Decision[0]) + inventory.CostsToGo(0)[(int)solution.Decision[0]]);
    }

    [Theory]
    [InlineData(0.6, 0)]
    [InlineData(0.6, 0.5)]
    [InlineData(0.9, 1)]
    public void An_integer_tree_under_nested_cvar_has_the_optimum_of_dynamic_programming(double level, double weight)
    {
        var inventory = new Inventory(3, new(level, weight));

        Lab.Near(inventory.Optimum, Whole(inventory.Model(isInteger: true)).Solve().Value, StageLab.Accuracy);
    }

    [Fact]
    public void Cvar_is_nested_and_not_taken_of_the_total()
    {
        var model = new StageModel().Risk(new(0.5, 1)).Variable("x")
            .Next().Random("a", TestModel.Discrete(0, 1)).Objective("a")
            .Next().Random("b", TestModel.Discrete(0, 1)).Objective("b");

        // The worse half of a + b has the mean 1.5.
        Lab.Near(2, Whole(model).Solve().Value);
    }

    [Fact]
    public void Random_trees_agree_with_their_deterministic_equivalents()
    {
        var chains = Enumerable.Range(0, 60).Select(seed => new RandomChain(seed)).ToList();

        Assert.All(chains, chain => Lab.Near(
            chain.Optimum, StageLab.Optimum(chain.Model().Compile(), SolverKind.Extensive), StageLab.Accuracy));
        Assert.Contains(chains, chain => double.IsPositiveInfinity(chain.Optimum));
        Assert.Contains(chains, chain => double.IsNegativeInfinity(chain.Optimum));
    }

    [Fact]
    public void A_decision_sees_only_the_history_of_its_path_in_a_table()
    {
        var form = Whole(new StageModel()
            .Random(["sign", "truth"], new FiniteDistribution([[1, 1, 2, 2], [0, 10, 20, 50]], [1, 4, 2, 1]), [1, 2])
            .Variable("x").Next().Variable("guess").Next().Objective("abs(guess - truth)"));

        // The best guesses are the conditional medians, 10 and 20.
        Assert.Equal(4, form.Leaves);
        Lab.Near((10 + 30) / 8.0, form.Solve().Value);
    }

    [Fact]
    public void Each_node_of_a_sampled_tree_draws_its_own_branches()
    {
        var demands = new Dictionary<long, double>();
        var form = new TreeForm(StageModel.Newsvendors(2).Compile(), stage => stage + 1, Draw, default);

        // All of a node's branches have one demand, so its order earns 2 for each unit of that.
        Assert.False(form.IsWhole);
        Assert.Equal(2 * 3, form.Leaves);
        Assert.Equal(1 + 2, demands.Count);
        Lab.Near(-2 * (demands[0] + demands.Where(node => node.Key > 0).Average(node => node.Value)),
            form.Solve().Value);

        Sample Draw(RandomVector vector, int count, long node)
        {
            demands.Add(node, 10 + node);
            return StoredSample.Of([.. Enumerable.Repeat<double[]>([demands[node]], count)]);
        }
    }

    [Fact]
    public void An_infeasible_tree_names_the_constraints_and_the_path_that_fail()
    {
        var form = Whole(StageModel.NoShortage(TestModel.Discrete(1, 5), 5, 4));

        var failure = Assert.Throws<Failure>(() => form.Solve());

        Assert.Equal(FailureKind.Infeasible, failure.Kind);
        Assert.All(
            ["'balance'", "'cover'", "early <= 5", "late <= 4", "stage 3", "first = 5", "second = 5"],
            part => Assert.Contains(part, failure.Message));
    }

    [Fact]
    public void A_tree_that_is_feasible_only_with_fractions_says_so()
    {
        var model = new StageModel().Variable("x").Next().Random("a", TestModel.Discrete(2, 3))
            .Next().Variable("pairs", 0, 9, isInteger: true).Constraint("even", "2*pairs == a");

        var failure = Assert.Throws<Failure>(() => Whole(model).Solve());

        Assert.Equal(FailureKind.Infeasible, failure.Kind);
        Assert.Contains("whole values of 'pairs'", failure.Message);
    }

    private static TreeForm Whole(StageModel model) => new(
        model.Compile(), _ => double.PositiveInfinity, (_, _, _) => throw new InvalidOperationException(), default);
}
