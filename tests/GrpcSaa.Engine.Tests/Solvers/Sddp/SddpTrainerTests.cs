using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Tests.Solvers.Sddp;

public class SddpTrainerTests
{
    private const int AllCuts = 1000;

    [Theory]
    [InlineData(AllCuts)]
    [InlineData(1)]
    public void Every_cut_and_every_bound_lies_below_the_truth_however_few_cuts_are_kept(int mostCuts)
    {
        var feasibilityCuts = 0;
        foreach (var chain in RandomChain.Solvable(16))
        {
            var (policy, bounds) = Train(chain.Model().Compile(), mostCuts, steps: 2);

            Assert.All(bounds, bound => StageLab.AtMost(bound, chain.Optimum));
            for (var stage = 0; stage < chain.Stages - 1; stage++)
            {
                var cuts = policy.Cuts(stage);
                feasibilityCuts += cuts.Count(cut => !cut.IsCost);
                foreach (var state in cuts.TakeLast(2).Select(cut => cut.Point).Append(chain.AnyState()))
                {
                    var truth = chain.CostToGo(stage, state);
                    Assert.All(cuts, cut =>
                        StageLab.AtMost(cut.At(state), cut.IsCost || double.IsInfinity(truth) ? truth : 0));
                }
            }
        }

        Assert.True(feasibilityCuts > 0);
    }

    [Fact]
    public void The_bound_rises_to_the_optimum_of_dynamic_programming()
    {
        var inventory = new Inventory(8);

        var (policy, bounds) = Train(inventory.Model().Compile(), AllCuts, steps: 6);

        Assert.True(bounds[0] < inventory.Optimum - 1);
        Assert.All(bounds.Zip(bounds.Skip(1)), pair => StageLab.AtMost(pair.First, pair.Second));
        Lab.Near(inventory.Optimum, bounds[^1], StageLab.Accuracy);
        for (var stage = 0; stage < inventory.Stages - 1; stage++)
        {
            foreach (var (stock, truth) in inventory.CostsToGo(stage).Index())
            {
                Assert.All(policy.Cuts(stage), cut => StageLab.AtMost(cut.At([stock]), truth));
            }
        }
    }

    [Fact]
    public void Feasibility_cuts_pass_back_what_the_worst_path_needs()
    {
        var program = StageModel.NoShortage(TestModel.Discrete(1, 5), 20, 3).Compile();

        var (policy, bounds) = Train(program, AllCuts, steps: 3);

        // The last demand needs 5 left. With the first demand, and at most 3 bought late, that needs 7 early.
        Lab.Near(5, LeastAllowed(1), StageLab.Accuracy);
        Lab.Near(7, LeastAllowed(0), StageLab.Accuracy);
        Lab.Near(7 + (0.5 * 2 * 3), bounds[^1], StageLab.Accuracy);

        double LeastAllowed(int stage) =>
            policy.Cuts(stage).Where(cut => !cut.IsCost).Max(cut => -cut.Intercept / cut.Slope[0]);
    }

    [Fact]
    public void Anchors_bound_a_stage_whose_cost_is_stopped_only_two_stages_later()
    {
        var program = new StageModel()
            .Variable("promised", double.NegativeInfinity).Objective("-2*promised")
            .Next().Random("a", TestModel.Discrete(0, 2)).Variable("owed", double.NegativeInfinity)
            .Constraint("carry", "owed == promised - a")
            .Next().Random("b", TestModel.Discrete(10, 20)).Objective("3*max(owed - b, 0)")
            .Compile();

        // a + b is 10, 12, 20 or 22, and the best promise is its quantile at 2/3.
        Lab.Near(-40 + (3 * (10 + 8) / 4.0), Train(program, AllCuts, steps: 3).Bounds[^1], StageLab.Accuracy);
    }

    /// <summary>Trains on the whole tree, and gives the bound of the anchors and then that of each step.</summary>
    private static (StagePolicy Policy, List<double> Bounds) Train(MultistageProgram program, int mostCuts, int steps)
    {
        using var workers = new Workers(1);
        var unused = new Sampler(program.Randomness, Design.MonteCarlo, 1).Draw(1, Purpose.Candidate);
        var tree = StageTree.Of(program, unused, int.MaxValue, Array.Empty<double[]>().ToLookup(_ => 0));
        var policy = new StagePolicy(program);
        var trainer = new SddpTrainer(program, tree, policy, workers) { MostCuts = mostCuts };
        List<double> bounds = [trainer.Rebuild(policy.Points(0)).Bound];
        for (var step = 0; step < steps; step++)
        {
            bounds.Add(trainer.Iterate(2, new(1, Purpose.Forward)).Bound);
            Assert.All(policy.Futures, future => Assert.InRange(future.Cuts.Count, 0, mostCuts));
        }

        return (policy, bounds);
    }
}
