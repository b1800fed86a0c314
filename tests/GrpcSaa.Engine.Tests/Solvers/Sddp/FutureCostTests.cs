namespace GrpcSaa.Engine.Tests.Solvers.Sddp;

public class FutureCostTests
{
    [Theory]
    [InlineData(100, 40)]
    [InlineData(5, 5)]
    public void Selection_keeps_the_newest_cuts_that_are_highest_somewhere(int most, int kept)
    {
        var policy = StageLab.PolicyOf(StageModel.Newsvendors(1).Compile(), new PlainCut(-1, [0], [0]));
        policy.AddCut(0, new(-99, [1], [100], IsCost: false));
        for (var point = 1; point <= 40; point++)
        {
            // A tangent of the square, and a cut just below it.
            policy.AddCut(0, new(-point * point, [2 * point], [point]));
            policy.AddCut(0, new((-point * point) - 1, [2 * point], [point]));
        }

        Assert.Equal(kept, policy.Futures.Single().Select(most));

        Assert.Equal(
            [-1, .. Enumerable.Range(41 - kept, kept).Select(point => -point * point), -99],
            policy.Cuts(0).Select(cut => cut.Intercept));
    }
}
