using GrpcSaa.Engine.Analyses.Selection;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>Models in which each decision of a list has a given expected cost.</summary>
internal static class Arms
{
    /// <summary>
    /// Decision i costs its mean plus noise with a mean of 0 and a variance of 1. The noise is a product, which
    /// stratifying does not remove.
    /// </summary>
    public static TwoStageProgram Model(double[] means, bool isSkewed = false)
    {
        Distribution law = isSkewed ? new ExponentialDistribution(1) : new NormalDistribution(0, 1);
        var model = new TestModel().Random("common", law);
        foreach (var (i, mean) in means.Index())
        {
            var noise = isSkewed ? $"(1 - common*own{i}) / sqrt(3)" : $"common*own{i}";
            model.Random($"own{i}", law).First($"x{i}", 0, 1).Objective($"x{i}*({mean} + {noise})");
        }

        return model.Compile();
    }

    public static Contender[] Contenders(Experiment experiment) => Contender.For(
        experiment,
        Enumerable.Range(0, experiment.Program.Decisions).Select(chosen =>
            Enumerable.Range(0, experiment.Program.Decisions).Select(i => i == chosen ? 1.0 : 0).ToArray()));

    public static int Number(this Choice choice) => Array.IndexOf(choice.Winner.Decision, 1);
}
