using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Analysis;
using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Models.Compilation;

/// <summary>Proves a stochastic constraint's losses convex, and compiles them.</summary>
internal static class StochasticConstraintCompiler
{
    /// <param name="draft">The constraint as written.</param>
    /// <param name="frame">The model without its stochastic constraints.</param>
    /// <param name="normalizer">Brings out the curvature of a loss.</param>
    /// <param name="convexity">Judges that curvature.</param>
    public static StochasticConstraint Compile(
        StochasticConstraintDraft draft, TwoStageProgram frame, Normalizer normalizer, Convexity convexity)
    {
        if (frame.Traits.NonconvexityReason is { } reason)
        {
            throw Failure.Unsupported(
                $"{draft.Subject} need not hold in every scenario. That needs an objective that is proved "
                + $"{frame.WantedCurvature}, and this one is not, {reason}.",
                draft.Field);
        }

        if (draft.Losses.Count == 0)
        {
            var ownCost = new Loss(null, [.. Enumerable.Range(0, frame.Decisions)], false);
            return frame.Recourse is { Traits.HasIntegerRecourse: true, HasBinaryLinks: false }
                ? throw Failure.Unsupported(
                    $"{draft.Subject} limits the objective's tail. With integer variables in the second stage, that is "
                    + "supported only if the first-stage variables in its constraints are all binary.",
                    draft.Field)
                : new(draft.Name, draft.Kind, draft.Tail, [ownCost], draft.Field) { Limit = draft.Limit };
        }

        var losses = draft.Losses.Select(loss => loss.IsLinear ? loss : normalizer.Normalize(loss)).ToList();
        foreach (var loss in losses.Where(loss => !loss.IsLinear))
        {
            if (draft.Kind == StochasticConstraintKind.Probability)
            {
                throw Failure.Unsupported(
                    $"{draft.Subject} holds with a probability, so it must be linear in the variables. In place of a "
                    + "max or a min, join its pieces by 'and'.",
                    draft.Field);
            }

            if (convexity.Obstacle(loss) is { } obstacle)
            {
                throw Failure.Unsupported(
                    $"{draft.Subject} may allow a set of decisions that is not convex, because of '{obstacle}'. "
                    + "Convex terms such as max and abs belong on the smaller side, and concave ones on the larger.",
                    draft.Field);
            }
        }

        return new StochasticConstraint(draft.Name, draft.Kind, draft.Tail, [.. losses.Select(Describe)], draft.Field)
        {
            Tape = new Tape([.. losses, .. draft.Benchmarks], frame.Randomness),
        };

        Loss Describe(Node loss) => new(
            FormulaProgram.Of(loss, frame),
            [.. Node.Reachable([loss]).Where(node => node.Operation == Operation.Variable).Select(node => node.Index)],
            loss.IsLinear);
    }
}
