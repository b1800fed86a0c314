using GrpcSaa.Engine.Methods.Searches;

namespace GrpcSaa.Engine.Tests.Methods;

public class MirrorSpaceTests
{
    [Fact]
    public void No_feasible_point_lies_beyond_a_projection()
    {
        foreach (var random in Enumerable.Range(0, 100).Select(seed => new Random(seed)))
        {
            var (builder, columns) = (new LinearProgram.Builder(), random.Next(2, 8));
            Enumerable.Range(0, columns).ToList().ForEach(
                _ => builder.AddColumn(0, -random.Next(3), random.Next(1, 5)));
            for (var row = random.Next(6); row > 0; row--)
            {
                builder.Matrix.AddNonzeros(Numbers(-3, 3));
                var isEquation = row == 1 && random.Next(2) == 0;
                builder.EndRow(isEquation ? 0 : double.NegativeInfinity, isEquation ? 0 : random.Next(3));
            }

            var (region, sizes, point) = (builder.Build(), Numbers(1, 4), Numbers(-9, 9));
            var space = new MirrorSpace(region, sizes, isEntropic: false);

            var near = space.Lower(space.Lift(point), default)!;

            // The projection is where the way back to the point is the region's outward normal.
            double[] inward = [.. near.Select((value, i) => (value - point[i]) / sizes[i] / sizes[i])];
            using var solver = new LpSolver(region with { Cost = inward });
            solver.Solve(default);
            Assert.True(region.Allows(near));
            Assert.Equal(solver.Objective, Kernels.Dot(inward, near), 1e-6);

            double[] Numbers(int least, int most) =>
                [.. Enumerable.Range(0, columns).Select(_ => (double)random.Next(least, most + 1))];
        }
    }

    [Fact]
    public void On_a_simplex_entropy_gives_exponential_weights()
    {
        var builder = new LinearProgram.Builder();
        double[] shares = [0.5, 0.3, 0.2], slope = [1, -2, 30];
        Array.ForEach(shares, _ => builder.Matrix.Add(builder.AddColumn(0, 0, double.PositiveInfinity), 1));
        builder.EndRow(1, 1);
        var space = new MirrorSpace(builder.Build(), [1, 1, 1], isEntropic: true);

        var next = space.Lower(Dense.Move(space.Lift(shares), -1, slope), default)!;

        var weights = shares.Zip(slope, (share, rate) => share * Math.Exp(-rate)).ToList();
        Assert.All(next.Zip(weights), pair => Assert.Equal(pair.Second / weights.Sum(), pair.First, 1e-10));
    }
}
