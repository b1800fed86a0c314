using GrpcSaa.Engine.Methods.Searches;

namespace GrpcSaa.Engine.Tests.Methods;

public class BlackBoxTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [Slow]
    public void Each_comes_within_two_percent_of_the_best_stock_policy(int index)
    {
        SearchMethod[] methods = [new Spsa(), new CrossEntropy(null), new Annealing()];

        var reports = Trials.Repeat(
            Reorder.Program, "lhs", 10, experiment =>
                new SelectedSearch(methods[index], new(), null).Solve(experiment));

        Assert.All(reports, report => Assert.Equal((Verdict.NoGuarantee, null), (report.Verdict, report.Gap)));
        Assert.InRange(reports.Count(report => Reorder.Cost(report.Decision!) <= 1.02 * Reorder.Optimum), 9, 10);
        Assert.All(reports, report => Lab.Near(Reorder.Cost(report.Decision!), report.Objective!.Value, 0.02));
    }
}
