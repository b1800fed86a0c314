using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Simulation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>
/// The policy of one run and the tree that it is trained on, in steps that a restart does not repeat.
/// </summary>
/// <remarks>While a restart recalls its steps the policy lags behind, so only their results may steer the
/// run.</remarks>
internal sealed class SddpTraining(Study study, MultistageProgram program, SddpOptions options)
{
    private const int FirstBranches = 32, ShortestStep = 3, LongestStep = 50, FewestIterations = 20;

    /// <summary>A stage with no more outcomes than this has them all, unless the branches are given.</summary>
    private const int UsuallyListed = 256;

    private readonly List<(int Stage, double[] Values)> guards = [];
    private readonly TrainedPolicies policies = new(options.Start ?? new(program));
    private readonly long before = options.Start?.Iterations ?? 0;
    private int branches = options.Branches
        ?? Math.Min(options.MostBranches, Math.Max(FirstBranches, options.Start?.Branches ?? 0));
    private int trees, steps, probes;

    /// <summary>The run's study, with strata for the tails that any of its policies has shown.</summary>
    public Study Study { get; private set; } = study;

    /// <summary>What the last probe showed.</summary>
    public TailFindings Findings { get; private set; } = new([]);

    public StagePolicy Policy => policies.Latest;

    public StageTree Tree { get; private set; } = new([], IsWhole: false);

    public TrainingState State { get; private set; } =
        new([], double.NegativeInfinity, double.PositiveInfinity, options.Start?.Iterations ?? 0);

    /// <summary>Is told after each step.</summary>
    public Action? Observer { get; set; }

    private TreeShape Shape => new(
        branches,
        options.Branches ?? options.MostBranches,
        options.Branches ?? Math.Max(branches, UsuallyListed),
        [.. guards]);

    private SddpTrainer Trainer => new(program, Tree, Policy, Study.Workers) { MostCuts = options.MostCuts(program) };

    private bool Lags => policies.Steps != steps;

    public TrainingReport Report(long simulations) => new(
        State.Iterations - before,
        Policy.CutCount,
        program.Periods.Max(period => period.States.Length),
        simulations,
        Lags ? null : Policy.Copy());

    /// <summary>Keeps the policy as it is now, in place of any that was kept before.</summary>
    public void Keep() => policies.Kept = Policy.Copy();

    /// <summary>Gives the kept policy to the report that was made of it, which after a restart has none.</summary>
    public SolveReport WithKept(SolveReport report) =>
        !Lags && policies.Kept is { } kept && report.Details is TrainingReport details
            ? report with { Details = details with { Cuts = kept.CutCount, Policy = kept } }
            : report;

    public T Step<T>(Func<T> work)
    {
        steps++;
        return Study.Step(policies, [trees, guards.Count, State, Findings.Tails], () =>
        {
            policies.Steps = steps;
            return work();
        });
    }

    /// <summary>
    /// Draws the first tree, or one with more branches if there can be, and makes the cuts again for it.
    /// </summary>
    public void NextTree()
    {
        if (trees > 0 && (options.Branches is not null || Tree.IsWhole || branches == options.MostBranches))
        {
            return;
        }

        branches = trees++ == 0 ? branches : Math.Min(options.MostBranches, 2 * branches);
        Replant();
    }

    /// <summary>Probes the policy's cost, and makes later samples hold the tails that matter to it.</summary>
    /// <param name="target">The error in the expected cost that matters.</param>
    /// <param name="paths">The fewest paths that will judge the policy.</param>
    /// <returns>Whether there are tails that the tree lacks.</returns>
    public bool Probe(Tolerance target, long paths)
    {
        probes++;
        Findings = Step(() =>
        {
            // A whole tree has every gain already.
            var found = PolicyTails.OfCost(Study, Policy, target, paths, probes);
            return Tree.IsWhole ? found : found.WithGains(Study, Policy, paths, probes);
        });
        Study = Study with { Sampler = Study.Sampler.With(Findings.Tails) };
        return Findings.HasGrown;
    }

    /// <summary>Draws the tree again, with the tails so far, and makes the cuts again for it.</summary>
    public void Replant()
    {
        Tree = Draw();
        Study.Report($"cutting on a tree of {Phrases.Count(Tree.Branches)} branches", 0, 0);
        Advance(() => Trainer.Rebuild(Policy.Points(int.MaxValue)));
    }

    /// <summary>Trains until the policy's gap on its tree is about a tolerance, or its bound has stalled.</summary>
    public void Train(Tolerance tolerance, int? iterations)
    {
        for (var (done, stalls) = (0, 0); done < (iterations ?? int.MaxValue);)
        {
            var count = Math.Min(Math.Clamp(done / 4, ShortestStep, LongestStep), iterations - done ?? int.MaxValue);
            var bound = State.Bound;
            Study.Report($"training on a tree of {Phrases.Count(Tree.Branches)} branches", done, iterations ?? 0);
            Advance(() => Trainer.Iterate(count, new(Study.Sampler.Seed, Purpose.Forward)));
            var size = State.Bound - (tolerance.IsLoosened(program, State.Bound) ? program.ConstantCost : 0);
            var allowed = Math.Max(tolerance.At(size), Tolerance.Tight.At(State.Bound));
            done = done + count;
            stalls = State.Bound - bound <= allowed / 10 ? stalls + 1 : 0;
            if (iterations is null && (State.Residual <= allowed || (stalls >= 3 && done >= FewestIterations)))
            {
                return;
            }
        }
    }

    /// <summary>Cuts at some states of each stage but the last.</summary>
    public void Sweep(double[][][] points) => Advance(() =>
    {
        Policy.Iterations++;
        return Trainer.Sweep(points);
    });

    /// <summary>
    /// Requires the outcomes in which the policy failed, and the extremes of their stages, to be feasible.
    /// </summary>
    public void Guard(StageFailure[] failures)
    {
        foreach (var stage in failures.GroupBy(failure => failure.Stage))
        {
            var isNew = !guards.Exists(guard => guard.Stage == stage.Key);
            guards.AddRange((isNew ? PolicySimulation.Extremes(program.Periods[stage.Key], Study.Sampler) : [])
                .Append(stage.First().Seen).Select(values => (stage.Key, values)));
        }

        Tree = Draw();
        Sweep([.. program.Periods[1..].Select(period =>
            failures.Where(failure => failure.Stage + 1 == period.Number).Select(failure => failure.State).ToArray())]);
    }

    /// <summary>Lower bounds on the optima of independent trees like this one.</summary>
    public double[] IndependentBounds(int round) => Step(() =>
        new IndependentTrees(Shape, round, options.MostCuts(program)).Run(
            Study, Policy, options.Replications,
            $"bounding the optimum by {options.Replications} trees of {Phrases.Count(Tree.Branches)} branches"));

    private void Advance(Func<TrainingState> work)
    {
        State = Step(work);
        Observer?.Invoke();
    }

    private StageTree Draw() => Shape.Draw(program, Study.Sampler, Purpose.Candidate, trees, 0);
}
