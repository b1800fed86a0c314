namespace GrpcSaa.Engine.Tests.Models.Programs;

public class MultistageProgramTests
{
    [Fact]
    public void A_node_has_all_its_outcomes_or_the_branches_allowed_whichever_are_fewer()
    {
        var finite = new Inventory(4).Model().Compile();
        var continuous = StageModel.Newsvendors(2).Compile();

        Assert.Equal([1, 3, 9, 27], finite.Nodes(_ => double.PositiveInfinity));
        Assert.Equal([1, 3, 9, 27], finite.Nodes(_ => 5));
        Assert.Equal([1, 2, 4, 8], finite.Nodes(_ => 2));
        Assert.Equal([1, 10, 200], continuous.Nodes(stage => 10 * stage));
    }

    [Fact]
    public void A_table_of_paths_has_a_node_for_each_history_times_the_independent_outcomes()
    {
        var program = new StageModel()
            .Random(["a", "b"], new FiniteDistribution([[1, 1, 1, 2], [5, 6, 7, 5]], [1, 1, 1, 1]), [1, 2])
            .Variable("x").Next().Random("c", TestModel.Discrete(1, 2, 3)).Next().Next().Variable("y").Compile();

        Assert.Equal([1, 2 * 3, 4 * 3, 4 * 3], program.Nodes(_ => double.PositiveInfinity));
        Assert.Contains("paths of a tree", program.Dependence);
    }
}
