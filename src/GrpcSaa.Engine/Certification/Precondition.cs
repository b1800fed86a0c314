using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>Says why a procedure cannot take a model, or gives null if it can.</summary>
internal delegate Failure? Precondition(CompiledModel model);

/// <summary>The preconditions that several procedures share. Each refusal names what would work instead.</summary>
internal static class Needs
{
    /// <exception cref="Failure">The first precondition that the model does not meet.</exception>
    public static void Require(this CompiledModel model, params IEnumerable<Precondition> preconditions)
    {
        if (model.Refusal(preconditions) is { } refusal)
        {
            throw refusal;
        }
    }

    /// <summary>The first precondition that a model does not meet, or null.</summary>
    public static Failure? Refusal(this CompiledModel model, params IEnumerable<Precondition> preconditions) =>
        preconditions.Select(precondition => precondition(model)).FirstOrDefault(refusal => refusal is not null);

    /// <summary>A test of the model's traits.</summary>
    /// <param name="holds">The test.</param>
    /// <param name="refusal">What to say of a model that fails it.</param>
    /// <param name="field">The field at fault, if there is one.</param>
    public static Precondition Trait(Func<ModelTraits, bool> holds, string refusal, string? field = null) =>
        model => holds(model.Traits) ? null : Failure.Unsupported(refusal, field);

    /// <summary>Every constraint holds in every scenario, as the procedure would ignore any other.</summary>
    /// <param name="subject">The procedure, as the subject of a sentence.</param>
    public static Precondition HardConstraints(string subject) => model =>
        model.StochasticConstraints is [var first, ..]
            ? Failure.Unsupported(
                $"{subject} needs every constraint to hold in every scenario, and '{first.Name}' need not. A default "
                + "solve, 'evaluate' and 'gap' take such constraints.",
                first.Field)
            : null;

    /// <summary>The model and the solver give a proved bound on each sampled problem.</summary>
    /// <param name="solver">The solver that was asked for.</param>
    /// <param name="instead">A sentence on what works without a bound.</param>
    public static Precondition ProvedBounds(SolverKind solver, string instead) => model =>
        model.Traits.NonconvexityReason is { } reason
            ? Failure.Unsupported(
                "A gap needs a proved bound on each sampled problem, and the objective cannot be proved "
                + $"{model.WantedCurvature}, {reason}. {instead}")
        : solver == SolverKind.Local
            ? new Failure(
                FailureKind.InvalidOption,
                "A gap needs a proved bound on each sampled problem, and a local search proves none. Leave the "
                + "solver out.",
                "solver")
        : null;

    /// <summary>Whether a model meets <see cref="ProvedBounds"/>.</summary>
    public static bool HasProvedBounds(this CompiledModel model, SolverKind solver) =>
        model.Traits.IsConvex && solver != SolverKind.Local;
}
