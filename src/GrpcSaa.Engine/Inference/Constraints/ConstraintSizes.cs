using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers.Chance;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>
/// The scenarios to give each constraint in a round, from 1. No choice here affects a limit's validity.
/// </summary>
/// <remarks>Budgets are in the units of <see cref="CompiledModel.Work"/>.</remarks>
internal sealed class ConstraintSizes(TwoStageProgram program, int? largest = null)
{
    private const double BoundBudget = 1 << 17, CandidateBudget = 1 << 20, TestBudget = 1 << 24, MostWork = 1 << 28;

    /// <summary>Under importance sampling, about this share of the scenarios is near the edge.</summary>
    private const double WeightedShare = 0.1;

    /// <summary>The most scenarios in a sampled problem.</summary>
    public int Largest { get; } = Math.Min(largest ?? int.MaxValue, ConstraintSample.Capacity(program));

    /// <summary>
    /// For each of the problems that bound the optimum. A chance constraint's must be solved to the end.
    /// </summary>
    public int Bound(StochasticConstraint constraint, int round) => Fit(Math.Pow(4, round - 1) * (constraint.IsChance
        ? (IsTractable(constraint) ? 50 : 4) / Share(constraint)
        : Math.Max(Math.Clamp(BoundBudget / Work(constraint), 64, 4096), (IsDualized ? 200 : 20) / Share(constraint))));

    public int Candidate(StochasticConstraint constraint, int round)
    {
        var wanted = Math.Max(
            Math.Clamp(CandidateBudget / Work(constraint), 256, 8192),
            Math.Min(400 / Share(constraint), TestBudget / Work(constraint)));
        return Fit(Math.Max(
            (IsDualized ? 1.0 : 4) * Bound(constraint, round),
            Math.Pow(2, round - 1) * wanted / (program.Traits.HasIntegers ? 4 : 1)));
    }

    /// <summary>For a test: enough to expect a thousand scenarios in the tail, where that can be afforded.</summary>
    public long Test(StochasticConstraint constraint, int round)
    {
        var work = Work(constraint);
        var wanted = 1000 / constraint.TestedTail;
        var usual = Math.Max(Math.Clamp(TestBudget / work, 4096, 1 << 18), wanted <= MostWork / work ? wanted : 0);
        return (long)Math.Min(Math.Pow(4, round - 1) * usual, Math.Max(usual, MostWork / work));
    }

    /// <summary>The work of one scenario of a constraint.</summary>
    public double Work(StochasticConstraint constraint) => constraint.Tape is not { } tape ? program.Work
        : tape.Registers + program.Randomness.Dimension
            + (constraint.Kind == StochasticConstraintKind.Dominance ? 50 * tape.Outputs : 10);

    /// <summary>
    /// Whether the bound comes from convex problems whose constraints are cheap, and so can be large.
    /// </summary>
    private bool IsDualized =>
        !program.Traits.HasIntegers
            && program.StochasticConstraints.All(each => !each.IsChance && each.Tape is not null);

    private static double Share(StochasticConstraint constraint) =>
        constraint.IsRare ? WeightedShare : constraint.TestedTail;

    /// <summary>Whether few decisions are in rows whose coefficients are random.</summary>
    private static bool IsTractable(StochasticConstraint chance) => chance.Losses
        .Where(loss => Array.Exists(
            loss.Formula!.Formula.Steps,
            step => step is { HasVariables: true, HasRandom: true, Operation: not Operation.Sum }))
        .SelectMany(loss => loss.Columns).Distinct().Count() <= ChanceSearch.FewColumns;

    private int Fit(double size) => (int)Math.Min(Largest, Math.Ceiling(size));
}
