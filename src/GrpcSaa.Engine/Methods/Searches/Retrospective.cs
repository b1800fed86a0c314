using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// Retrospective approximation: sampled problems that double in size, each solved from the last one's solution to a
/// tolerance that falls as the root of its size (Pasupathy, 2010).
/// </summary>
/// <param name="Goal">The target, which sets the first tolerance, and the solver.</param>
/// <param name="Importance">How to draw each sample, given the decision so far.</param>
internal sealed record Retrospective(CertifiedOptions Goal, Importance Importance) : SearchMethod
{
    public override string Name => "Retrospective approximation";

    public override bool TakesIntegers => true;

    public override int Iterations(SearchSpace space) => 20;

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        var experiment = space.Experiment;
        var program = space.Program;
        var schedule = new SampleSchedule(program, experiment.Sampler.Design, Goal.Replications, null);
        var first = space.Options.First(schedule.First / 4);
        var most = space.Options.Largest(SearchOptions.MostSamples);
        var last = space.Start;
        var mean = space.Start;
        var total = 0.0;
        for (var size = first; ; size = Math.Min(most, 2 * size))
        {
            var sample = Importance == Importance.None
                ? space.Draw(size)
                : StoredSample.Normalized(space.Draw(size, space.Proposal(Importance, mean)));
            var problem = new SampledProblem(experiment.Cost, sample);
            var controls = new SolveControls
            {
                Solver = Goal.Solver,
                Tolerance = 0.2 * Math.Sqrt((double)first / size) * Goal.Target,
                Start = space.Feasible(last),
                Observer = _ => space.Evaluations += sample.Count,
            };
            if (Solve(problem with { Cuts = space.Feasibility.Cuts }, controls, space) is not { } solution)
            {
                yield return new(mean, new(double.NegativeInfinity), size);
                continue;
            }

            // In a convex model the solutions' mean, weighted by their sizes, is as good as one of all the scenarios.
            space.Feasibility.Learn(solution.Cuts);
            last = solution.Decision;
            total = total + size;
            mean = program is { Traits.IsConvex: true, Traits.HasIntegers: false }
                ? Dense.Move(Dense.Times(1 - (size / total), mean), size / total, last)
                : last;
            yield return new(mean, new(solution.Value), size)
            {
                Bound = double.IsFinite(solution.Bound) ? solution.Bound : null,
                IsSettled =
                    size >= Math.Min(most, schedule.Candidate(schedule.First) * (program.Traits.IsConvex ? 0.5 : 4)),
            };
        }
    }

    /// <returns>Null if the sample is unbounded, as it may be by chance.</returns>
    private static Solution? Solve(SampledProblem problem, SolveControls controls, SearchSpace space)
    {
        try
        {
            return SampledCandidate.Solve(problem, controls, space.Experiment.Workers);
        }
        catch (Failure failure) when (Unboundedness.MayBeChance(failure, space.Experiment, problem.Sample.Count))
        {
            return null;
        }
    }
}
