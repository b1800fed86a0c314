namespace GrpcSaa.Server.Tests.Endpoints;

/// <summary>A short version of the study of rare losses in models of many stages.</summary>
public class RareStagesTests
{
    public static TheoryData<string> Kinds => [.. RareStages.Kinds];

    [Theory]
    [Slow]
    [MemberData(nameof(Kinds))]
    public void A_rare_outcome_is_paid_for_just_where_that_is_worth_it(string kind)
    {
        RareTally[] tallies = [new RareStages(kind, 1e-6, 50).Tally(2), new RareStages(kind, 1e-3, 5).Tally(2)];

        Assert.All(tallies, tally => Assert.Equal((2, 2, 0), (tally.Certified, tally.Right, tally.False)));
    }
}
