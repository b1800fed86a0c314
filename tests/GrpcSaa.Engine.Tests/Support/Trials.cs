using GrpcSaa.Engine.Analyses.Evaluate;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>Judges an estimator over many seeds.</summary>
internal static class Trials
{
    public static EvaluationReport Evaluate(
        TwoStageProgram program, double[] decision, EvaluationOptions options, int seed = 1, string design = "lhs",
        int threads = 1) => Lab.Run(
            program,
            (ulong)seed,
            experiment => DecisionEvaluation.Run(experiment, new(decision, []), options, _ => { }),
            Lab.DesignNamed(design),
            threads);

    /// <summary>The seeds share one cost function, which spares each a solver of its own.</summary>
    public static List<T> Repeat<T>(
        TwoStageProgram program, string design, int seeds, Func<Experiment, T> procedure) =>
        Lab.Run(program, 0, first => Enumerable.Range(0, seeds)
            .Select(seed => procedure(first with { Sampler = first.Sampler with { Seed = (ulong)seed } }))
            .ToList(), Lab.DesignNamed(design));

    public static List<JointEstimate> Estimates(
        TwoStageProgram program, double[][] decisions, EvaluationOptions options, string design, int seeds = 200) =>
        Repeat(program, design, seeds, experiment => JointEstimate.Run(
            experiment,
            [.. decisions.Select(decision => ScenarioCost.On(experiment.Cost, decision))],
            options,
            Purpose.Estimate,
            "testing",
            _ => { }));

    /// <summary>A cost that is an expression of the given quantities, whatever the one decision is.</summary>
    public static RecourseProgram Costing(string expression, params (string Name, Distribution Law)[] quantities) =>
        quantities.Aggregate(new TestModel(), (model, each) => model.Random(each.Name, each.Law))
            .First("x", 0, 1).Second("y", double.NegativeInfinity).Objective("y")
            .Recourse("cost", $"y >= {expression}").Build();

    public static void Unbiased(IEnumerable<Estimate> estimates, double truth)
    {
        var values = Moments.Of(estimates.Select(estimate => estimate.Value));
        Assert.InRange(values.Mean - truth, -Confidence.Margin(values, 1e-4), Confidence.Margin(values, 1e-4));
    }

    public static void UnbiasedAndCovering(IEnumerable<Estimate> estimates, double truth)
    {
        var all = estimates.ToList();
        Unbiased(all, truth);
        Lab.AtLeastNominal(all.Count(estimate => estimate.Covers(truth)), all.Count);
    }

    public static double Variance(IEnumerable<Estimate> estimates) =>
        Moments.Of(estimates.Select(estimate => estimate.Value)).SampleVariance;
}
