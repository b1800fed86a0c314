using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>Independent sampled problems of one size, each solved from the same candidate decision.</summary>
internal sealed record Replications(int Samples, IReadOnlyList<Solution> Solutions, SolverKind Solver)
{
    /// <summary>Whether the candidate had a feasible recourse in every scenario.</summary>
    public bool CandidateIsFeasible => Solutions.All(solution => double.IsFinite(solution.StartValue));

    /// <summary>The candidate's mean cost on each sample.</summary>
    public Moments Costs => Moments.Of(Solutions.Select(solution => solution.StartValue));

    /// <summary>The proved bound on each sampled optimum. Its expectation is at most the true optimum.</summary>
    public Moments Bounds => Moments.Of(Solutions.Select(solution => solution.Bound));

    /// <summary>
    /// The candidate's cost less the bound, on each sample. Its expectation is at least the true gap (Mak, Morton
    /// and Wood, 1999).
    /// </summary>
    public Moments Gaps => Moments.Of(Solutions.Select(solution => Math.Max(0, solution.StartValue - solution.Bound)));

    /// <summary>Whether the gaps are all the same, as far as a solver can tell.</summary>
    public bool LacksVariation => Math.Sqrt(Gaps.SampleVariance) <= Tolerance.Tight.At(Costs.Mean);

    /// <summary>How much one scenario could add to a gap, judging by those that were seen.</summary>
    public double Range { get; private init; }

    /// <summary>Whether that is the range of the cost itself, because every solution was the candidate.</summary>
    public bool Coincide { get; private init; }

    /// <summary>A value that the true gap passes only with probability <paramref name="tail"/>.</summary>
    public double UpperLimit(double tail) =>
        Gaps.Mean + Confidence.Margin(Gaps, tail) + GapEstimate.Unseen(Range, (long)Samples * Solutions.Count, tail);

    /// <summary>These and further replications of the same round.</summary>
    public Replications With(Replications more) => this with
    {
        Solutions = [.. Solutions, .. more.Solutions],
        Range = Coincide == more.Coincide ? Math.Max(Range, more.Range) : Coincide ? more.Range : Range,
        Coincide = Coincide && more.Coincide,
    };

    /// <summary>
    /// Solves sampled problems from one candidate. Each depends on nothing that the others do.
    /// </summary>
    /// <param name="experiment">Supplies the samples and the threads, and learns from the solves afterwards.</param>
    /// <param name="settings">How to solve them.</param>
    /// <param name="candidate">The decision that each starts from.</param>
    /// <param name="count">The number of replications.</param>
    /// <param name="samples">The scenarios in each.</param>
    /// <param name="round">Keeps the samples apart from those of other rounds.</param>
    /// <param name="earlier">The replications that the round has had already.</param>
    public static Replications Run(
        Experiment experiment, SolverSettings settings, double[] candidate, int count, int samples, int round,
        int earlier = 0)
    {
        var job = new Problems(settings, candidate, samples, round, earlier, count);
        var solutions =
            job.Run(experiment, $"round {round}: solving {count} samples of {Phrases.Count(samples)} scenarios");
        var problems = Enumerable.Range(0, count).Select(index => job.Problem(experiment, index)).ToList();
        return Of(
            experiment, candidate, problems.ConvertAll(problem => problem.Sample), solutions, problems[0].ChosenSolver);
    }

    /// <summary>Gathers the solutions of some samples, and measures the range of what one scenario adds.</summary>
    public static Replications Of(
        Experiment experiment, double[] candidate, List<Sample> samples, Solution[] solutions, SolverKind solver)
    {
        var replications = new Replications(samples[0].Count, solutions, solver);
        if (!replications.CandidateIsFeasible)
        {
            return replications;
        }

        var (sample, farthest) = samples.Zip(solutions).MaxBy(each => each.Second.StartValue - each.Second.Value);
        var paired = PairedCosts.Of(experiment, candidate, farthest.Decision, [sample], [sample.Count]);
        var coincide = replications.LacksVariation && !(paired?.DifferenceRange > Tolerance.Tight.At(farthest.Value));
        return replications with
        {
            Range = (coincide ? paired?.CostRange : paired?.DifferenceRange) ?? 0,
            Coincide = coincide
        };
    }

    /// <summary>
    /// A decision that is at least as good as the solutions are on average. By convexity their mean is one; it is
    /// exactly their value in a coordinate where they all agree. With integers it is the best on a sample of its own.
    /// </summary>
    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="round">Keeps that sample apart from those of other rounds.</param>
    /// <param name="rival">A further decision to choose from, with integers.</param>
    public double[] Consensus(Experiment experiment, int round, double[]? rival = null)
    {
        if (!experiment.Program.HasIntegers)
        {
            return [.. Solutions[0].Decision.Select(
                (_, column) => Moments.Of(Solutions.Select(solution => solution.Decision[column])).Mean)];
        }

        var distinct = Solutions.Select(solution => solution.Decision).Prepend(rival).OfType<double[]>()
            .DistinctBy(decision => string.Join(' ', decision)).ToList();
        var size = (int)Math.Min(Design.LargestSample, (experiment.Program.IsLight ? 16L : 4L) * Samples);
        var problem = new SampledProblem(experiment.Cost, experiment.Sampler.Draw(size, Purpose.Consensus, round));
        experiment.Report($"comparing {distinct.Count} solutions", 0, 0);
        return distinct.Count == 1 ? distinct[0] : distinct.MinBy(
            decision => Linearization.Of(problem, problem.At(decision), decision, 1, experiment.Workers).Value)!;
    }

    private sealed record Problems(
        SolverSettings Settings, double[] Candidate, int Samples, int Round, int Earlier, int Count)
        : ReplicationJob<Solution>(Count)
    {
        public SampledProblem Problem(Experiment experiment, int index) => Settings.Over(
            experiment.Cost, experiment.Sampler.Draw(Samples, Purpose.Validation, Round, Earlier + index), Candidate);

        protected override Solution Solve(Experiment experiment, int index) =>
            Problem(experiment, index).Solve(experiment.Workers);
    }
}
