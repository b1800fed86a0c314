namespace GrpcSaa.Engine.Tests.Solvers.Sddp;

public class StageSolverTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stage_has_its_closed_form_value_decision_and_slope(bool usesHighsAlone)
    {
        var policy = StageLab.Ordering(StageModel.Newsvendors(2).Compile(), 50);

        var answers = StageLab.Solve(policy, 1, usesHighsAlone, ([30], [80]), ([30], [10])).ToList();

        foreach (var (answer, sold, slope) in answers.Zip([30, 10], [-3, 0]))
        {
            Lab.Near(50, Assert.Single(answer.Outgoing));
            Lab.Near(50 - (3 * sold), answer.Cost);
            Lab.Near(50 - (3 * sold) - 150, answer.Value);
            Lab.Near(slope, Assert.Single(answer.Slope));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cuts_that_are_added_between_solves_all_count(bool usesHighsAlone)
    {
        var policy = StageLab.Ordering(StageModel.Newsvendors(2).Compile(), 100);
        var points = Enumerable.Range(1, 99).Select(index => index * 37 % 100).ToList();

        var last = StageLab.Solve(policy, 1, usesHighsAlone, AddingTangents()).Last();

        // The tangents of the expected revenue at 66 and 67 meet halfway, just below it.
        Lab.Near(66.5, last.Outgoing[0], StageLab.Accuracy);
        Lab.Near(TestModel.NewsvendorCost(66.5) - (0.015 * 0.5 * 0.5), last.Value, StageLab.Accuracy);

        IEnumerable<(double[], double[])> AddingTangents()
        {
            foreach (var point in points)
            {
                policy.AddCut(1, new(-0.015 * point * point, [(0.03 * point) - 3], [point]));
                yield return ([0], [point]);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_conflict_names_its_constraints_and_cuts_off_just_the_states_that_fail(bool usesHighsAlone)
    {
        var program = StageModel.NoShortage(TestModel.Discrete(1, 5), 20, 3).Compile();
        var policy = StageLab.PolicyOf(program, new PlainCut(0, [0], [0]));

        var own = StageLab.Solve(policy, 1, usesHighsAlone, ([1], [5])).Single().Conflict!.Value;
        policy.AddCut(1, new(5, [-1], [0], IsCost: false));
        var answers = StageLab.Solve(policy, 1, usesHighsAlone, ([4], [5]), ([8], [5])).ToList();
        var later = answers[0].Conflict!.Value;

        Assert.True(own.IsOwn);
        Assert.Equal(["balance", "late <= 3", "left >= 0"], own.Constraints.Order());
        Assert.True(own.Cut.At([1]) > 0);
        Lab.Near(0, own.Cut.At([2]));
        Assert.False(later.IsOwn);
        Assert.Contains("what later stages need", later.Constraints);
        Assert.True(later.Cut.At([4]) > 0);
        Lab.Near(0, later.Cut.At([7]));
        Lab.Near(2 * 2, answers[1].Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_random_last_stage_has_its_true_value_and_a_cut_that_holds_at_other_states(bool usesHighsAlone)
    {
        var conflicts = 0;
        foreach (var chain in RandomChain.Solvable(24))
        {
            var stage = chain.Stages - 1;
            var cases = Enumerable.Range(0, 8)
                .Select(index => (State: chain.AnyState(), Outcome: index % 2))
                .Select(each => (each.State, each.Outcome, Truth: chain.Value(stage, each.Outcome, each.State)))
                .ToList();

            var answers = StageLab.Solve(
                new(chain.Model().Compile()), stage, usesHighsAlone,
                cases.Select(each => (each.State, chain.Seen(stage, each.Outcome))));

            foreach (var (answer, (state, outcome, truth)) in answers.Zip(cases))
            {
                Lab.Near(truth, answer.Value, StageLab.Accuracy);
                conflicts += answer.Conflict is null ? 0 : 1;
                var cut = answer.Conflict?.Cut
                    ?? new(answer.Value - new PlainCut(0, answer.Slope, state).At(state), answer.Slope, state);
                Assert.True(cut.IsCost || cut.At(state) > 0);
                Assert.All(
                    cases.Where(other => other.Outcome == outcome && double.IsFinite(other.Truth)),
                    other => StageLab.AtMost(cut.At(other.State), cut.IsCost ? other.Truth : 0));
            }
        }

        Assert.True(conflicts > 0);
    }
}
