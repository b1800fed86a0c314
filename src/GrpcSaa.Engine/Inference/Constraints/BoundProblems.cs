using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>How one constraint is sampled and relaxed in the problems of an <see cref="OptimumBound"/>.</summary>
/// <param name="Size">The scenarios of its sample.</param>
/// <param name="Spread">The standard deviation of its function near the optimum.</param>
/// <param name="Share">For a chance constraint, the share of the sample that may fail.</param>
/// <param name="Shifts">The parts of its <see cref="ShiftMixture"/>, if it is drawn from one.</param>
/// <param name="Tails">The tails that its samples hold.</param>
internal sealed record Relaxation(
    int Size, double Spread, double Share, (double[] Shift, double Share)[]? Shifts, Tail[] Tails);

/// <summary>Solves some of the sampled problems of an <see cref="OptimumBound"/>.</summary>
/// <param name="Decision">The decision to judge.</param>
/// <param name="Settings">How to solve them.</param>
/// <param name="Samples">The scenarios of each problem's objective.</param>
/// <param name="Round">Keeps the samples apart from those of other rounds.</param>
/// <param name="Count">How many to solve.</param>
internal sealed record BoundProblems(double[] Decision, SolverSettings Settings, int Samples, int Round, int Count)
    : ReplicationJob<Solution>(Count)
{
    /// <summary>
    /// The standard errors by which a constraint is loosened, where it is not dualized and where it is.
    /// </summary>
    public const double Loosening = 5, DualizedLoosening = 8;

    private const int ProofNodes = 2000;

    /// <summary>One for each constraint.</summary>
    public required Relaxation[] Relaxations { get; init; }

    /// <summary>The multipliers, each with where its benchmark's tail starts.</summary>
    public required (Multiplier Multiplier, double Threshold)[] Multipliers { get; init; }

    /// <summary>The problems that have been solved already.</summary>
    public int Earlier { get; init; }

    public Sample Draw(Sampler sampler, int index) => sampler.Draw(Samples, Purpose.Validation, Round, index);

    protected override Solution Solve(Experiment experiment, int index)
    {
        var plain = Settings.Over(experiment.Cost, Draw(experiment.Sampler, Earlier + index));
        var controls = Settings.Controls(Decision) with { ProofNodes = ProofNodes };
        var sources = Relaxations.Select((_, which) =>
            new ConstraintSample(experiment.Program, which, Draw(experiment, Earlier + index, which))).ToList();
        var problem = plain with
        {
            Chances = [.. sources.Where(source => source.Constraint.IsChance)
                .Select(source => new SampledChance(source, Relaxations[source.Index].Share))],
            Constraints = [.. sources.Where(source => !source.Constraint.IsChance)
                .SelectMany(source => Loosen(experiment, source))],
        };
        var start = Linearization.Of(plain, plain.At(Decision), Decision, 1, experiment.Workers);
        var unsolved = new Solution(start.Decision, start.Value, start.Value)
        {
            Solver = SolverChoice.KindFor(problem, controls),
            StartValue = start.Value,
            StartFailure = start.FailedScenario,
            Cuts = start.FeasibilityCuts,
        };
        try
        {
            return start.IsFeasible
                ? SolverChoice.Solve(problem, controls, experiment.Workers) with
                {
                    StartValue = start.Value,
                    StartFailure = null,
                }
                : unsolved;
        }
        catch (Failure failure) when (failure.Kind is FailureKind.Infeasible or FailureKind.Unbounded)
        {
            return failure.Kind == FailureKind.Infeasible
                ? unsolved
                : unsolved with { Bound = double.NegativeInfinity };
        }
    }

    /// <summary>
    /// Each constraint has a sample of its own. Only a mean has an allowance for what a design can hide.
    /// </summary>
    private Sample Draw(Experiment experiment, int replication, int which)
    {
        var proposal = Relaxations[which].Shifts is { } shifts ? new ShiftMixture(experiment.Randomness, shifts) : null;
        var design = experiment.Program.StochasticConstraints[which].Kind
            is StochasticConstraintKind.Expectation or StochasticConstraintKind.Cvar
            ? experiment.Sampler.With(Relaxations[which].Tails).Design
            : Design.MonteCarlo;
        var drawn = new Sampler(proposal?.Source ?? experiment.Randomness, design, experiment.Sampler.Seed).Draw(
            Relaxations[which].Size, Purpose.Bound, Round, ((long)replication * Relaxations.Length) + which);
        return proposal?.Over(drawn) ?? drawn;
    }

    private IEnumerable<SampledConstraint> Loosen(Experiment experiment, ConstraintSample source)
    {
        var constraint = source.Constraint;
        var error = Relaxations[source.Index].Spread / Math.Sqrt(source.Weights.Length);
        var multipliers = Array.FindAll(Multipliers, each => each.Multiplier.Constraint == source.Index);
        if (multipliers.Length == 0)
        {
            var whole = SampledConstraint.Of(source, constraint.TestedTail);
            return [whole with { Limit = Loosening * error, Leeway = error / 10 }];
        }

        var benchmarks = constraint.Kind == StochasticConstraintKind.Dominance
            ? source.Benchmarks(experiment.Cost, Decision, experiment.Workers)
            : null;
        return multipliers.Select(each => Part(each.Multiplier, each.Threshold) with
        {
            Limit = DualizedLoosening * error,
            Leeway = error / 10,
            Multiplier = each.Multiplier.Value,
        });

        TailConstraint Part(Multiplier multiplier, double threshold)
        {
            if (benchmarks is null)
            {
                return new(source, multiplier.Mixture, multiplier.Tail, constraint.Limit);
            }

            var values = ConstraintSample.Mix(benchmarks, multiplier.Mixture);
            var tail = multiplier.Tail >= 1
                ? values.Average()
                : threshold + (values.Average(value => Math.Max(value - threshold, 0)) / multiplier.Tail);
            return new(source, multiplier.Mixture, multiplier.Tail, tail, Math.Sqrt(multiplier.Tail));
        }
    }
}
