using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>Looks at what one sample at one decision cannot show: rare scenarios, and kinks close by.</summary>
internal static class GradientProbes
{
    /// <summary>A step of this share of the decision's size is about what rounding it would move it.</summary>
    private const double ShortStep = 1e-4;

    /// <summary>A kink lifts the slope this many times as much as each of so many further steps does.</summary>
    private const double Sharpness = 5, Further = 8;

    private const string Advice = "so the test may reject a true optimum, and its direction may not improve the "
        + "objective. Use 'saa gap', which needs no gradient.";

    /// <summary>How large each coordinate of a subgradient gets at the edges of the support.</summary>
    /// <param name="experiment">The cost and the threads.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="typical">A scenario, whose components go to their extremes one at a time and all together.</param>
    public static double[] Reach(Experiment experiment, double[] decision, double[] typical)
    {
        var ends = experiment.Randomness.Components
            .Select(each => (each.FirstRow, Values: each.Distribution.Extremes(ExtremeScenarios.Rare).ToList()))
            .ToList();
        var singles = ends.SelectMany(end => end.Values.Select(values =>
            (double[])[.. typical[..end.FirstRow], .. values, .. typical[(end.FirstRow + values.Length)..]]));
        double[][] scenarios =
        [
            [.. ends.SelectMany(end => end.Values[0])],
            [.. ends.SelectMany(end => end.Values[^1])],
            .. singles.Take(SupportEdges.Probes(typical.Length)),
        ];
        var cost = experiment.Cost.Fork();
        var reach = Array.ConvertAll(experiment.Program.First.Program.Cost, Math.Abs);
        try
        {
            var sweep = Sweep.Run(
                cost, cost.At(decision), [StoredSample.Of(scenarios)], gradients: true, experiment.Workers,
                (piece, _, outcomes) => Enumerable.Range(0, piece.Count).Where(j => double.IsFinite(outcomes.Costs[j]))
                    .Select(outcomes.Gradients.Column).ToList());
            foreach (var gradient in sweep.SelectMany(piece => piece.Summary))
            {
                reach = [.. reach.Zip(gradient, (most, slope) => Math.Max(most, Math.Abs(slope)))];
            }
        }
        catch (Failure failure) when (failure.Kind == FailureKind.NotFinite)
        {
            // The check of the decision's feasibility is what reports a cost that is undefined in the tails.
        }

        return reach;
    }

    /// <summary>A warning if the model's form gives the expected cost kinks, and otherwise null.</summary>
    public static string? DiscreteKinks(TwoStageProgram program)
    {
        var names = program.Randomness.Components
            .Where(each => each.Distribution.IsDiscrete || each.Distribution.Outcomes is not null)
            .SelectMany(each => each.Names).ToList();
        var smooth = program is FormulaProgram { Remainder: null } formula && !formula.Formula.Steps.Any(step =>
            step is { HasVariables: true, Operation: Operation.Max or Operation.Min or Operation.Abs });
        return names.Count == 0 || smooth
            ? null
            : $"The distribution of {Phrases.Quoted(names)} is discrete. That puts kinks in the expected objective, "
                + $"and an optimum is usually at one, {Advice}";
    }

    /// <summary>
    /// A warning if a short step along a direction of descent finds a wall or a kink, and otherwise null.
    /// </summary>
    public static string? KinkAhead(
        Experiment experiment, double[] decision, Descent descent, Sample sample, double[] reach)
    {
        var size = Kernels.Magnitude(decision) is var largest and > 0 ? largest : 1;
        var first = experiment.Program.First.Program;
        var direction = descent.Direction;
        var moved = first.Clamp(Dense.Move(decision, ShortStep * size, direction));
        var wall = "A short step along the direction leaves some scenario with no feasible recourse or no finite cost. "
            + $"That is a constraint which the first stage does not state, {Advice}";
        try
        {
            var here = Slope(decision);
            var ahead = Slope(moved);
            return new ExtremeScenarios(experiment).Search(moved, ExtremeScenarios.Rare).Length > 0 ? wall
                : ahead - here < -descent.Slope.Value / 2 || IsCurvature(ahead - here, ahead) ? null
                : $"Most of the slope along the direction is gone after a step of {Phrases.Number(ShortStep * size)}. "
                    + $"The decision is at a kink of the expected objective, or is off only by rounding, {Advice}";
        }
        catch (Exception error) when (IsOutsideDomain(error))
        {
            return wall;
        }

        // Curvature goes on beyond the step, and in a sample it comes in jumps, one for each scenario's own kink.
        bool IsCurvature(double rise, double ahead) => sample is not SupportSample && rise < Sharpness * (
            (Math.Abs(Slope(first.Clamp(Dense.Move(moved, Further * ShortStep * size, direction))) - ahead) / Further)
            + (direction.Zip(reach, (step, most) => Math.Abs(step) * most).Sum() / sample.Count));

        double Slope(double[] point) => Kernels.Dot(direction, GradientSample.Means(experiment, point, [sample])[0]);
    }

    /// <summary>Whether an error says that a decision has no finite cost.</summary>
    public static bool IsOutsideDomain(Exception error) =>
        error is NoRecourseException or Failure { Kind: FailureKind.NotFinite };
}
