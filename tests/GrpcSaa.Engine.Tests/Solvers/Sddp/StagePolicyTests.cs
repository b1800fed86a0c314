using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Tests.Solvers.Sddp;

public class StagePolicyTests
{
    [Fact]
    public void A_policy_that_is_written_and_read_has_the_same_cuts_and_is_still_optimal()
    {
        var program = StageModel.NoShortage(TestModel.Discrete(1, 5), 20, 3).Compile();
        var policy = StageLab.Sddp(program).Policy();
        policy.LastInfeasibility = "A stage failed.";
        var read = StageLab.PolicyOf(program, new PlainCut(99, [0], [0]));

        PackedState.Unpack(PackedState.Pack(policy.WriteState), read);

        Assert.Equal(
            (policy.Iterations, 2, "A stage failed."), (read.Iterations, read.Branches, read.LastInfeasibility));
        Assert.Equal(Numbers(policy), Numbers(read));
        Assert.Equal(
            policy.Futures.Select(future => future.Anchors.Count), read.Futures.Select(future => future.Anchors.Count));
        Assert.Contains(read.Cuts(0), cut => !cut.IsCost);
        Lab.Near(10, StageLab.Solve(read, 0, usesHighsAlone: false, ([], [])).Single().Value, StageLab.Accuracy);
    }

    [Fact]
    public void A_copy_does_not_gain_the_cuts_that_its_original_does()
    {
        var policy = StageLab.Ordering(StageModel.Newsvendors(2).Compile(), 50);
        policy.AddCut(0, new(-200, [1], [7]));
        var before = Numbers(policy);

        var copy = policy.Copy();
        policy.AddCut(0, new(-100, [0], [8]));

        Assert.Equal(before, Numbers(copy));
    }

    private static List<double[]> Numbers(StagePolicy policy) =>
        [.. Enumerable.Range(0, policy.Stages.Length - 1).SelectMany(
            policy.Cuts,
            double[] (stage, cut) => [stage, cut.IsCost ? 1 : 0, cut.Intercept, .. cut.Slope, .. cut.Point])];
}
