using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>How trees are drawn.</summary>
/// <param name="Branches">The outcomes of each stage.</param>
/// <param name="MostBranches">The most that a stage may have instead, so as to hold its tails.</param>
/// <param name="MostListed">A stage with no more outcomes than this has them all instead.</param>
/// <param name="Guards">Further outcomes that must be feasible.</param>
internal sealed record TreeShape(int Branches, int MostBranches, int MostListed, (int Stage, double[] Values)[] Guards)
{
    /// <summary>A tree whose stages have strata for the sampler's tails. The other stages are drawn as ever.</summary>
    public StageTree Draw(MultistageProgram program, Sampler sampler, Purpose purpose, int round, int replication) =>
        StageTree.Of(
            program,
            sampler.With([]).Draw(Branches, purpose, round, replication),
            MostListed,
            Guards.ToLookup(guard => guard.Stage, guard => guard.Values),
            Array.ConvertAll(program.Periods, period => Strata(period, sampler, purpose, round, replication)));

    private Sample? Strata(Period period, Sampler sampler, Purpose purpose, int round, int replication)
    {
        var tails = StageTails.Of(sampler, period.Noise);
        var own = (sampler with { Randomness = period.Noise.Independent }).With(tails);

        // The stage's number keeps its stream apart from the other stages'.
        return tails is [] ? null : own.Draw(
            Math.Min(MostBranches, own.Design.PreferredSize(Branches)), purpose, round,
            replication + ((long)period.Number << 32));
    }
}

/// <summary>
/// Lower bounds on the optima of independent trees, whose expectation is at most the true optimum. The policy's own
/// states show where to cut, so each takes one pass back and a few iterations.
/// </summary>
/// <param name="Shape">The trees.</param>
/// <param name="Round">Keeps them apart from those of other rounds, and sets the effort.</param>
/// <param name="MostCuts">In each stage.</param>
internal sealed record IndependentTrees(TreeShape Shape, int Round, int MostCuts) : Job<StagePolicy, double>
{
    /// <summary>The newest states of each stage that a tree is solved at, in the first round.</summary>
    private const int FirstPoints = 96;

    public override string Kind => Replication;

    public double[] Run(Study study, StagePolicy policy, int count, string activity)
    {
        using var delegation =
            new Delegation<double>(study, policy.Program, this, policy.Copy, count) { IsEager = true };
        var ended = 0;
        study.Report(activity, 0, count);
        return study.Workers.Map(count, index =>
        {
            var bound = delegation.Take(index, () =>
            {
                using var span = study.Workers.Host.Span(Kind, index + 1);
                return Do(study, policy, index);
            });
            study.Workers.Host.CountReplication();
            study.Report(activity, Interlocked.Increment(ref ended), count);
            return bound;
        });
    }

    public override double Do(Study study, StagePolicy pool, int index)
    {
        var tree = Shape.Draw(pool.Program, study.Sampler, Purpose.Validation, Round, index);
        var own = new SddpTrainer(pool.Program, tree, new(pool.Program), study.Workers) { MostCuts = MostCuts };
        return Math.Max(
            own.Rebuild(pool.Points(FirstPoints << Math.Min(Round - 1, 8))).Bound,
            own.Iterate(1 + Round, new(study.Sampler.Seed, Purpose.Forward, Round, (long)index << 32)).Bound);
    }
}
