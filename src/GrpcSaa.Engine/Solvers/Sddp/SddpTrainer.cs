using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>Where training stands.</summary>
/// <param name="Decision">The first stage's columns.</param>
/// <param name="Bound">A proved lower bound on the tree's optimum.</param>
/// <param name="Residual">About how far the policy's cost on the tree was above the bound, or infinity.</param>
/// <param name="Iterations">The iterations behind the policy.</param>
internal sealed record TrainingState(double[] Decision, double Bound, double Residual, long Iterations);

/// <summary>Stochastic dual dynamic programming (Pereira and Pinto, 1991) on one tree.</summary>
/// <remarks>
/// Each path has a lane of solvers of its own, cuts are added in the lanes' order, and every call starts with new
/// solvers. So a result depends only on the cuts that the call began with, and not on the threads.
/// </remarks>
/// <param name="program">The model.</param>
/// <param name="tree">The tree.</param>
/// <param name="policy">The policy to train, whose cuts must be this tree's.</param>
/// <param name="workers">The threads.</param>
internal sealed class SddpTrainer(MultistageProgram program, StageTree tree, StagePolicy policy, Workers workers)
{
    /// <summary>The paths of one iteration.</summary>
    public const int Lanes = 8;

    /// <summary>How often a path takes an outcome that must only be feasible, in a stage that has some.</summary>
    private const double GuardShare = 0.25;

    /// <summary>The paths of an iteration that take a rare outcome in one stage, where such outcomes matter.</summary>
    private const int RareLanes = 2;

    /// <summary>Paths that give a stage no more new cuts than this agree about it.</summary>
    private const int FewCuts = Lanes / 4;

    public required int MostCuts { get; init; }

    /// <summary>Whether every stage solve goes to HiGHS, as a baseline.</summary>
    public bool UsesHighsAlone { get; init; }

    /// <summary>Replaces the policy's cuts by this tree's at some states, from the last stage back.</summary>
    public TrainingState Rebuild(double[][][] points)
    {
        policy.Forget();
        policy.Branches = tree.Branches;
        new Anchoring(policy, tree, program.Risk, workers.Cancellation).Run();
        return Sweep(points);
    }

    /// <summary>Adds the cuts of some states of each stage but the last, from the last of those back.</summary>
    public TrainingState Sweep(double[][][] points)
    {
        for (var stage = points.Length - 1; stage >= 0; stage--)
        {
            WithLanes(lanes => AddCuts(lanes, stage, points[stage]));
            policy.Stages[stage].Future!.Select(MostCuts);
        }

        return State(double.PositiveInfinity);
    }

    /// <param name="iterations">At least 1.</param>
    /// <param name="stream">Chooses the paths, together with the policy's count of iterations.</param>
    public TrainingState Iterate(int iterations, RandomStream stream)
    {
        var residual = WithLanes(lanes => Enumerable.Range(0, iterations).Select(iteration =>
        {
            // 1. Follow the policy along some paths.
            var own = stream with { Replication = stream.Replication + policy.Iterations };
            policy.Iterations++;
            var paths = workers.Map(Lanes, lane => Forward(lanes[lane], own, lane));

            // 2. Cut at the states that they met, from the last stage back. The last iteration of several goes the
            // other way: its lifts then owe nothing to each other, and add up to the policy's gap on the tree.
            var stages = Enumerable.Range(0, policy.Stages.Length - 1);
            var measures = iteration == iterations - 1 && iteration > 0;
            var lifts = (measures ? stages : stages.Reverse()).Sum(stage => CutAndRenew(
                lanes, stage, [.. paths.Where(path => path.Count > stage).Select(path => path[stage])]));
            return measures ? lifts / Lanes : double.PositiveInfinity;
        }).ToList()[^1]);
        _ = workers.Map(policy.Stages.Length - 1, stage => policy.Stages[stage].Future!.Select(MostCuts));
        return State(residual);
    }

    private TrainingState State(double residual)
    {
        using var solvers = new StageSolvers(policy, workers, UsesHighsAlone);
        var first = SolveFirst(solvers);
        return new(first.Values[..program.Decisions], first.Value, residual, policy.Iterations);
    }

    private StageSolver SolveFirst(StageSolvers solvers) => solvers[0].Solve([], tree.Stages[0][0].Factors)
        ? solvers[0]
        : throw new Failure(
            FailureKind.Infeasible,
            "The model is infeasible. " + (solvers[0].Conflict! is { IsOwn: true } own
                ? $"Whatever the scenario, these cannot all hold: {Phrases.List(own.Constraints)}."
                : $"{policy.LastInfeasibility} No earlier decisions avoid all such failures.".TrimStart()));

    private T WithLanes<T>(Func<StageSolvers[], T> work)
    {
        StageSolvers[] lanes =
            [.. Enumerable.Range(0, Lanes).Select(_ => new StageSolvers(policy, workers, UsesHighsAlone))];
        try
        {
            return work(lanes);
        }
        finally
        {
            Array.ForEach(lanes, lane => lane.Dispose());
        }
    }

    /// <summary>The states that each stage passes on along one path, as far as the path is feasible.</summary>
    private List<double[]> Forward(StageSolvers solvers, RandomStream stream, int lane)
    {
        var lots = new double[policy.Stages.Length];
        stream.Uniforms(lane, 0, lots);
        List<double[]> path = [SolveFirst(solvers).Outgoing()];

        // The first stage has no outcome to choose, so its lot picks the stage. The last passes on no state.
        var tailed = Array.FindAll(tree.Tailed, stage => stage < lots.Length - 1);
        var rare = lane < RareLanes && tailed.Length > 0 ? tailed[(int)(lots[0] * tailed.Length)] : 0;
        for (var stage = 1; stage < lots.Length - 1; stage++)
        {
            var outcomes = stage == rare ? Rare(tree.Stages[stage]) : tree.Stages[stage];
            if (!solvers[stage].Solve(path[^1], Choose(outcomes, lots[stage]).Factors))
            {
                break;
            }

            path.Add(solvers[stage].Outgoing());
        }

        return path;

        // The outcomes that are no likelier than the average, each as often as the root of its probability.
        static StageOutcome[] Rare(StageOutcome[] outcomes)
        {
            var possible = Array.FindAll(outcomes, outcome => outcome.Probability > 0);
            var most = Math.Max(1.0 / possible.Length, possible.Min(outcome => outcome.Probability));
            var rare = Array.FindAll(possible, outcome => outcome.Probability <= most);
            var total = rare.Sum(outcome => Math.Sqrt(outcome.Probability));
            return Array.ConvertAll(rare, each => each with { Probability = Math.Sqrt(each.Probability) / total });
        }

        static StageOutcome Choose(StageOutcome[] outcomes, double lot)
        {
            var guards = outcomes.Count(outcome => outcome.Probability == 0);
            foreach (var outcome in outcomes)
            {
                lot -= guards == 0 ? outcome.Probability
                    : outcome.Probability == 0 ? GuardShare / guards
                    : (1 - GuardShare) * outcome.Probability;
                if (lot <= 0)
                {
                    return outcome;
                }
            }

            return outcomes[^1];
        }
    }

    /// <summary>Adds the cuts of the paths' states in one stage, and makes again those that they show stale.</summary>
    /// <remarks>
    /// A new cut inherits all that the later stages have risen by. If it is nearly flat, it passes above the older cuts
    /// on both sides of the optimum. The policy then runs far out along it, and selection drops the cuts that would
    /// have held it in, with the states that the next tree is cut at. So the steepest cuts are renewed when they are
    /// overtaken. All overtaken ones are where the paths agree, since those teach the stage little in one iteration.
    /// The first stage does not count as such, as it has only one state to cut at.
    /// </remarks>
    /// <returns>By how much the paths' own cuts lift the later stages' cost, in all.</returns>
    private double CutAndRenew(StageSolvers[] lanes, int stage, double[][] points)
    {
        var future = policy.Stages[stage].Future!;
        var older = future.Cuts.Count;
        var lifts = AddCuts(lanes, stage, points);
        if (future.Cuts.Count > older)
        {
            var agree = stage > 0 && future.Cuts.Count - older <= FewCuts;
            AddCuts(lanes, stage, future.Overtaken(agree ? Enumerable.Range(0, older) : future.Steepest(), older));
        }

        return lifts;
    }

    /// <summary>Adds the cuts of some of a stage's outgoing states.</summary>
    /// <returns>By how much they lift the later stages' cost at those states, in all.</returns>
    private double AddCuts(StageSolvers[] lanes, int stage, double[][] points)
    {
        var future = policy.Stages[stage].Future!;
        var scratch = Array.Empty<double>();
        var distinct = points.CountBy(point => point, SameNumbers.Instance).ToList();
        var found = workers.Map(
            Math.Min(Lanes, distinct.Count),
            lane => distinct.Where((_, index) => index % Lanes == lane).Select(
                each => CutAt(lanes[lane][stage + 1], stage + 1, each.Key)).ToList());
        var cuts =
            distinct.Select((each, index) => (Found: found[index % Lanes][index / Lanes], Count: each.Value)).ToList();
        workers.Host.CountScenarios((long)distinct.Count * tree.Stages[stage + 1].Length,
            (long)distinct.Count * tree.Stages[stage + 1].Length, 0);
        var lifts = cuts.Sum(each => each.Count * (each.Found.Cut is { IsCost: true } cut
            ? Math.Max(0, cut.At(cut.Point) - future.At(cut.Point, ref scratch))
            : double.PositiveInfinity));
        foreach (var ((cut, infeasibility), _) in cuts)
        {
            policy.LastInfeasibility = infeasibility ?? policy.LastInfeasibility;
            if (cut.IsCost
                ? future.Cuts.Count == 0
                    || cut.At(cut.Point) - future.At(cut.Point, ref scratch)
                        > cut.Rounding(cut.Point, policy.Stages[stage].CutRounding)
                : future.FeasibilityCuts.TrueForAll(other => other.At(cut.Point) < cut.At(cut.Point) / 2))
            {
                future.Add(cut);
            }
        }

        return lifts;
    }

    /// <summary>Solves a stage for all its outcomes, from one incoming state.</summary>
    private (Cut Cut, string? Infeasibility) CutAt(StageSolver solver, int stage, double[] state)
    {
        var outcomes = tree.Stages[stage];
        var values = new double[outcomes.Length];
        var slopes = new double[outcomes.Length * state.Length];

        // Outcomes that must only be feasible come last, and are the likeliest to fail.
        for (var j = outcomes.Length - 1; j >= 0; j--)
        {
            if (!solver.Solve(state, outcomes[j].Factors))
            {
                var conflict = solver.Conflict!;
                return (conflict.Cut, conflict.IsOwn ? new StageFailure(
                    stage, state, outcomes[j].Values, conflict.Constraints).Describe(program) : null);
            }

            values[j] = solver.Value;
            solver.Slope(outcomes[j].Factors, slopes.AsSpan(j * state.Length, state.Length));
        }

        var weights = program.Risk.Probabilities(values, Array.ConvertAll(outcomes, outcome => outcome.Probability));
        var slope = new double[state.Length];
        for (var j = 0; j < outcomes.Length; j++)
        {
            Kernels.AddScaled(slopes.AsSpan(j * state.Length, state.Length), weights[j], slope);
        }

        return (new Cut(Kernels.Dot(weights, values) - Kernels.Dot(slope, state), slope, state, IsCost: true),
            null);
    }

    private sealed class SameNumbers : IEqualityComparer<double[]>
    {
        /// <summary>The share by which two states may differ and still get one cut between them.</summary>
        private const double SameState = 1e-12;

        public static SameNumbers Instance { get; } = new();

        public bool Equals(double[]? x, double[]? y) => x!.Zip(y!).All(pair => (float)pair.First == (float)pair.Second
            && Math.Abs(pair.First - pair.Second) <= SameState * Math.Abs(pair.First));

        public int GetHashCode(double[] obj) => obj.Aggregate(0, (hash, value) => HashCode.Combine(hash, (float)value));
    }
}
