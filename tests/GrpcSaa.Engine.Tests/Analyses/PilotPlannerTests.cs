using GrpcSaa.Engine.Analyses.Plan;

namespace GrpcSaa.Engine.Tests.Analyses;

public class PilotPlannerTests
{
    [Fact]
    public void The_predicted_size_is_within_a_factor_of_four_of_what_a_solve_needs()
    {
        var (program, options) = (Textbook.Newsvendor(), new CertifiedOptions { Target = new(0.001, 0) });

        Assert.All([1ul, 2ul, 3ul, 4ul, 5ul], seed =>
        {
            var plan = Plan(program, options, seed: seed);
            Assert.InRange(
                (double)plan.Predictions[0].Samples / Lab.Certify(program, seed, options, Design.MonteCarlo).Samples,
                0.25,
                4);
            Assert.InRange(plan.Decay!.Value, 0.8, 1.2);
        });
    }

    [Fact]
    public void A_budget_gets_the_best_gap_that_fits_it()
    {
        var options = new CertifiedOptions { MaxSamples = 5000 };

        var (none, ample) = (Plan(Textbook.Newsvendor(), options, 1e-9).Predictions[0],
            Plan(Textbook.Newsvendor(), options, 1e9).Predictions[0]);

        Assert.Equal((false, 1024, true, 5000), (none.Reachable, none.Samples, ample.Reachable, ample.Samples));
        Assert.InRange(ample.Gap / none.Gap, 0.1, 0.5);
    }

    [Fact]
    public void The_constants_of_a_median_are_those_worked_out_by_hand()
    {
        var program = new TestModel().Random("w", new FiniteDistribution([[0, 1]], [0.55, 0.45])).First("x", 0, 3)
            .Objective("abs(x - w)").Compile();

        var plan = Plan(program, new());

        Assert.Equal((Verdict.Exact, 2, 3), (plan.Verdict, plan.Predictions[0].Samples, plan.Constants!.Diameter));
        Lab.Near(0.45, plan.Constants.Cost);
        Lab.Near(4 * 0.55 * 0.45, plan.Constants.Variance);
        Lab.Near(99, plan.Constants.ConditionNumber!.Value, 1e-6);
    }

    [Fact]
    public void A_model_that_gets_no_certificate_is_refused() => Assert.Equal(
        FailureKind.Unsupported,
        Assert.Throws<Failure>(() => Plan(RandomFormulas.Model().Objective("a*x*y").Compile(), new())).Kind);

    private static PilotReport Plan(
        TwoStageProgram program, CertifiedOptions options, double? budget = null, ulong seed = 1) =>
        Lab.Run(
            program, seed, experiment => PilotPlanner.Run(experiment, options, budget, _ => { }), Design.MonteCarlo);
}
