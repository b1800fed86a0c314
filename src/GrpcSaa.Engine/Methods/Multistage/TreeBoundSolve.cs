using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>Takes the decision of one sampled tree, and bounds the optimum by independent ones.</summary>
/// <remarks>
/// A tree gives no decision for a path that is not in it, so there is no policy whose cost could be judged, and no gap.
/// </remarks>
internal sealed record TreeBoundSolve(CertifiedOptions Options) : ISolveMethod<MultistageExperiment>
{
    /// <summary>The size of a tree that is solved many times over.</summary>
    private const double RepeatedSize = 1e5;

    private const int MostBranches = 1000;

    public SolveReport Run(MultistageExperiment experiment, SolveObserver observer)
    {
        var program = experiment.Program;
        var branches = Enumerable.Range(2, Math.Min(MostBranches, Options.MaxSamples ?? MostBranches) - 1)
            .TakeWhile(count => TreeProblem.Size(program, _ => count) <= RepeatedSize).LastOrDefault(2);
        var report = Solve(observer.Interim, -1).Warning(
            $"There is no certificate, because {program.SddpObstacle ?? "the extensive solver gives no policy"}. The "
            + $"decision is optimal for one tree with {branches} branches from each node, and its value there tends "
            + "to flatter it.");
        observer.Interim(report with { Verdict = Verdict.LimitReached });
        report = report with { Verdict = Verdict.NoGuarantee };
        if (program.Risk is not null)
        {
            return report;
        }

        var bounds = experiment.Workers.Map(Options.Replications, index => Solve(_ => { }, index))
            .Aggregate(default(BatchMeans), (means, tree) => means.With(tree.SampleBound ?? tree.Bound!.Value));
        return report.Warning(Caveats.RareOutcomes(program.Randomness, (long)branches * Options.Replications)) with
        {
            Bound = bounds.Estimate((2 * experiment.Confidence) - 1).Interval!.Value.Lower,
            Confidence = experiment.Confidence,
        };

        SolveReport Solve(Action<SolveReport> interim, int replication) =>
            TreeProblem.Solve(experiment, _ => branches, "certified", interim, replication);
    }
}
