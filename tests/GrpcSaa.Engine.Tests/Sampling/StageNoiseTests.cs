namespace GrpcSaa.Engine.Tests.Sampling;

public class StageNoiseTests
{
    [Fact]
    public void Paths_share_a_node_until_a_stage_sees_them_differ()
    {
        var paths = new FiniteDistribution([[5, 5, 5, 6], [0, 0, 1, -0.0], [1, 2, 3, 4]], [1, 1, 1, 1]);
        var table = new PathTable(new(["middle", "early", "late"], paths, 0), [2, 1, 3]);

        Assert.Equal([1, 2, 3, 4], table.Histories);
        Assert.Equal([[0, 1, 3], [2]], table.Split(table.Rows, 1));
        Assert.Equal([[0, 1], [3]], table.Split([0, 1, 3], 2));
    }

    [Fact]
    public void A_stage_reads_and_writes_only_its_own_rows_of_a_path()
    {
        var noise = StageNoise.Of(
            [new(["b"], TestModel.Discrete(0), 1), new(["d", "e"], new FiniteDistribution([[0], [0]], [1]), 3)], 1);
        var paths = new Block(5, 2);

        noise.Write([7, 8, 9], paths, 1);

        Assert.Equal(["b", "d", "e"], noise.Independent.Names);
        Assert.Equal([0, 7, 0, 8, 9], paths.Column(1));
        Assert.Equal([7, 8, 9], noise.Read(paths, 1));
        Assert.Equal([0, 0, 0], noise.Read(paths, 0));
    }
}
