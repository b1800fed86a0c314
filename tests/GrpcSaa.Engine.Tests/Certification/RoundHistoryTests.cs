namespace GrpcSaa.Engine.Tests.Certification;

public class RoundHistoryTests
{
    private readonly List<SolveReport> shown = [];
    private readonly RoundHistory history;

    public RoundHistoryTests() => history = new(new() { Interim = shown.Add });

    [Fact]
    public void The_narrowest_limit_is_kept_with_every_round()
    {
        Judge(decision: 1, limit: 5);
        Judge(decision: 2, limit: 3);
        Judge(decision: 3, limit: 4);

        Assert.Equal([1, 2, 2], shown.Select(report => report.Decision![0]));
        Assert.Equal([1, 2, 3], shown.Select(report => report.Rounds.Count));
    }

    [Fact]
    public void A_decision_is_previewed_only_while_none_has_a_limit()
    {
        history.Preview([1], 10);
        Judge(decision: 2, limit: 3);
        history.Preview([3], 10);
        history.Withdraw();
        history.Preview([4], 10);

        Assert.Equal([1, 2, null, 4], shown.Select(report => report.Decision?[0]));
        Assert.Null(history.Best.Gap);
    }

    private void Judge(double decision, double limit)
    {
        history.Add(new(10, 10, 0, 0, new(0, limit)));
        history.Offer(new() { Decision = [decision], Gap = new(0, limit) });
    }
}
