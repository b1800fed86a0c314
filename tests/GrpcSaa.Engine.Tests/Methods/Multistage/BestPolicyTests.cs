using GrpcSaa.Engine.Methods.Multistage;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Tests.Methods.Multistage;

public class BestPolicyTests
{
    /// <summary>A target that is out of reach, so that the rounds go on until they stall.</summary>
    private static readonly SddpOptions Endless = new() { Target = new(1e-9, 0), MostBranches = 32, Simulations = 80 };

    [Fact]
    [Slow]
    public void Newsvendors_who_follow_their_demand_are_certified_in_few_iterations()
    {
        const int Orders = 24;
        var model = new StageModel().Variable("o0", double.NegativeInfinity).Variable("d0", 100, 100);
        for (var t = 1; t <= Orders; t++)
        {
            model.Next().Random($"e{t}", new NormalDistribution(0, 10))
                .Variable($"o{t}", double.NegativeInfinity).Variable($"d{t}", double.NegativeInfinity)
                .Variable($"over{t}").Variable($"short{t}").Objective($"over{t} + 4*short{t}")
                .Constraint($"stock{t}", $"over{t} - short{t} == o{t - 1} - d{t}")
                .Constraint($"demand{t}", $"d{t} == 30 + 0.7*d{t - 1} + e{t}");
        }

        var optimum = Orders * 5 * 10 * Normal.PDF(0, 1, Normal.InvCDF(0, 1, 0.8));

        var report = StageLab.Sddp(model.Compile(), new() { Target = new(0.02, 0) });

        Assert.Equal(Verdict.Certified, report.Verdict);
        Assert.InRange(report.Iterations(), 1, Orders);
        Assert.All(report.Rounds, round => Lab.Near(optimum, round.Objective, 0.01));
    }

    [Fact]
    public void Every_judged_result_is_the_best_so_far_and_holds_the_policy_of_its_decision()
    {
        List<SolveReport> shown = [];

        var report = StageLab.Watched(StageModel.Newsvendors(2).Compile(), Endless, new(), shown.Add);

        Assert.True(report.Gap!.Upper < report.Rounds[^1].Gap.Upper);
        Assert.All(shown.Append(report).Where(each => each.Gap is not null), each =>
        {
            var best = each.Rounds.MinBy(round => round.Gap.Upper)!;
            Assert.Equal((best.Gap, best.Objective, best.Bound), (each.Gap, each.Objective!.Value, each.Bound));
            var first = StageLab.Solve(each.Policy(), 0, usesHighsAlone: false, ([], [])).Single();
            Assert.Equal((each.Decision![0], each.SampleBound), (first.Outgoing[0], first.Value));
            Assert.Equal(each.Iterations(), each.Policy().Iterations);
        });
    }

    [Fact]
    public void A_run_that_keeps_crashing_returns_the_same_best_policy()
    {
        var program = StageModel.Newsvendors(2).Compile();
        var expected = StageLab.Watched(program, Endless, new(), _ => { });
        var store = new MemoryStore();

        SolveReport? report = null;
        while (report is null)
        {
            store.WritesLeft = 3;
            try
            {
                report = StageLab.Watched(program, Endless, store, _ => { });
            }
            catch (IOException)
            {
            }
        }

        Assert.Equal((expected.Gap, expected.Objective), (report.Gap, report.Objective));
        Assert.Equal(PackedState.Pack(expected.Policy().WriteState), PackedState.Pack(report.Policy().WriteState));
    }

    [Fact]
    public void A_bound_above_an_earlier_ceiling_is_a_contradiction()
    {
        var bracket = Bracket.Open.With(99, 101);

        Assert.False(bracket.With(101, 120).IsEmpty);
        Assert.True(bracket.With(102, 120).IsEmpty);
        Assert.True(bracket.With(90, 98).IsEmpty);
    }
}
