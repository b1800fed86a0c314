using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Inference.Simulation;

/// <summary>Is shown what a policy does in one stage of one path, from any thread.</summary>
internal delegate void PathObserver(long path, int stage, StageSolver solved);

/// <summary>What a policy did along one batch of paths.</summary>
/// <param name="Mean">The mean of the finite costs.</param>
/// <param name="Range">The least and the most of the finite costs.</param>
/// <param name="Paths">The number of paths.</param>
/// <param name="Failed">The paths that met a stage with no feasible decision.</param>
/// <param name="Failures">Some such stages, and any that an extreme outcome showed.</param>
internal sealed record PathBatch(double Mean, Interval Range, int Paths, int Failed, List<StageFailure> Failures);

/// <summary>Follows a policy along batches of fresh paths. Each stage sees only what has happened by then.</summary>
/// <param name="Batches">The paths.</param>
/// <param name="Extremes">For each stage, outcomes that are also tried from the first paths' states.</param>
internal sealed record PathJob(Batches Batches, StageOutcome[][] Extremes) : Job<StagePolicy, PathBatch>
{
    public const int MostFailures = 32;

    private const int Chunk = 256, ProbedPaths = 2;

    public override string Kind => Evaluation;

    public override PathBatch Do(Study study, StagePolicy pool, int index) => Follow(study, pool, index, null);

    public PathBatch Follow(Study study, StagePolicy policy, int index, PathObserver? observer)
    {
        using var solvers = new StageSolvers(policy, study.Workers);
        var batch = Batches.Draw(study.Sampler, index);
        var first = Batches.Before(index);
        var periods = policy.Program.Periods;
        var costs = new double[batch.Count];
        var failures = new List<StageFailure>();
        var block = new ScenarioBlock(batch.Dimension, Math.Min(Chunk, batch.Count));
        for (var start = 0; start < batch.Count; start += Chunk)
        {
            batch.Fill(start, Math.Min(Chunk, batch.Count - start), block);
            var states = Enumerable.Repeat<double[]?>([], block.Count).ToArray();
            foreach (var (stage, period) in periods.Index())
            {
                var solver = solvers[stage];
                var factors = period.Program.Factors.Run(block.Values);
                var own = new double[period.Program.Factors.Outputs];
                for (var path = 0; path < states.Length; path++)
                {
                    if (states[path] is not { } state)
                    {
                        continue;
                    }

                    if (start + path < ProbedPaths
                        && Array.Find(Extremes[stage], outcome => !solver.Solve(state, outcome.Factors)) is { } edge)
                    {
                        Note(stage, state, edge.Values, solver);
                    }

                    factors.CopyColumn(path, own);
                    var isFeasible = solver.Solve(state, own);
                    costs[start + path] += isFeasible ? solver.Cost : double.PositiveInfinity;
                    states[path] = isFeasible ? solver.Outgoing() : null;
                    if (isFeasible)
                    {
                        observer?.Invoke(first + start + path, stage, solver);
                    }
                    else
                    {
                        Note(stage, state, period.Noise.Read(block.Values, path), solver);
                    }
                }
            }
        }

        study.Workers.Host.CountScenarios(batch.Count, (long)batch.Count * periods.Length, 0);
        var finite = Array.FindAll(costs, double.IsFinite) is [_, ..] some ? some : [0];
        return new(
            finite.Average(), new(finite.Min(), finite.Max()), costs.Length, costs.Count(double.IsInfinity), failures);

        void Note(int stage, double[] state, double[] seen, StageSolver solver)
        {
            if (failures.Count < MostFailures)
            {
                failures.Add(new(stage, state, seen, solver.Conflict!.Constraints));
            }
        }
    }
}
