using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>
/// Gives each stage the first cuts, which make its program bounded. So no lower bound on the cost has to be guessed,
/// and no variable needs bounds.
/// </summary>
/// <remarks>
/// While a stage's cost falls along some direction, the next stage is solved in the limit of that direction. Its duals
/// there are feasible at any limits, so they give a true cut, and that cut has the direction's true rate.
/// </remarks>
internal sealed class Anchoring(StagePolicy policy, StageTree tree, IRiskMeasure? risk, CancellationToken cancellation)
{
    /// <summary>The most anchors of a stage, each of which is a row of every solve.</summary>
    public const int MostAnchors = 2000;

    /// <summary>The paths along which a direction is followed before the model is called unbounded.</summary>
    private const int Passes = 32;

    public void Run()
    {
        for (var index = policy.Stages.Length - 1; index >= 0; index--)
        {
            var stage = policy.Stages[index];
            stage.Future?.Anchors.Add(Along(index + 1, new double[stage.Period.States.Length]));
            var outcomes = Possible(index);
            if (stage.Period.Program.HasFixedRecourse)
            {
                outcomes = [outcomes[0] with { Probability = 1 }];
            }

            RequireBounded(index, outcomes);
        }
    }

    private static Realization Realize(StageProgram stage, StageOutcome outcome)
    {
        var realized = stage.Period.Program.Realize(outcome.Factors);
        SolvableRange.RequireCoefficients(stage.Period.Program, realized);
        return realized;
    }

    private static double Slight(LinearProgram program, double[] direction) =>
        Tolerances.RelativeOptimality * program.Cost.Zip(direction, (cost, move) => Math.Abs(cost * move)).Sum();

    /// <summary>A stage's program in the limit of a direction of its incoming states.</summary>
    private static LinearProgram Far(StageProgram stage, Realization realized, double[] direction)
    {
        var far = stage.Build(realized.Second, []).Recession(double.PositiveInfinity);
        for (var row = 0; row < stage.Own.Rows; row++)
        {
            var shift = realized.Technology.Dot(row, direction);
            (far.RowLower[row], far.RowUpper[row]) = (far.RowLower[row] - shift, far.RowUpper[row] - shift);
        }

        return far;
    }

    /// <summary>The sum of each dual times the limit that it is on.</summary>
    private static double Height(LinearProgram program, IEnumerable<WeightedLimit> duals) => duals.Sum(dual =>
        (dual.Weight > 0 ? program.LowerAt(dual.Variable) : program.UpperAt(dual.Variable)) is var limit
            && double.IsFinite(limit) ? dual.Weight * limit : 0);

    private void RequireBounded(int index, StageOutcome[] outcomes)
    {
        var stage = policy.Stages[index];
        var open = Array.ConvertAll(outcomes, outcome => Bound(index, Realize(stage, outcome).Second));
        if (Array.Find(open, program => program is not null) is not { } first)
        {
            return;
        }

        // A measure that looks only at the worst outcomes may give those that are unbounded no weight.
        var costs = Array.ConvertAll(open, program => program is null ? 0.0 : -1);
        var weights = risk.Probabilities(costs, [.. outcomes.Select(outcome => outcome.Probability)]);
        throw Kernels.Dot(weights, costs) < -Tolerances.RelativeRounding
            ? stage.Unbounded(first, cancellation)
            : Failure.Unsupported(
                $"SDDP needs a best decision in every outcome. In some outcomes of stage {stage.Period.Number}, to "
                + "which the risk measure gives no weight, the objective improves without limit as "
                + Phrases.Direction(
                    stage.Period.Program.Second.VariableNames, stage.Steepest(first, cancellation).Direction)
                + ". Add a bound that stops this, or use the extensive solver.");
    }

    /// <returns>Null once the stage's program is bounded, and otherwise that program.</returns>
    private LinearProgram? Bound(int index, LinearProgram own)
    {
        var stage = policy.Stages[index];
        while (true)
        {
            var program = stage.Build(own, []);
            var (direction, rate) = stage.Steepest(program, cancellation);
            if (rate >= -Slight(program, direction))
            {
                return null;
            }

            if (!Tighten(index, program, direction)
                && !Enumerable.Range(0, Passes).Any(pass => Follow(index, direction, pass)))
            {
                return program;
            }
        }
    }

    /// <summary>Adds the next stage's cut along a direction of one of a stage's programs, if that breaks it.</summary>
    private bool Tighten(int index, LinearProgram program, double[] direction)
    {
        var moves = Moves(index, direction);
        var later = policy.Stages[index].Unit * direction[^1];
        if (policy.Stages[index].Future is not { Anchors.Count: < MostAnchors } future
            || Along(index + 1, moves) is not { } cut
            || Kernels.Dot(cut.Slope, moves) <= (cut.IsCost ? later + Slight(program, direction) : 0))
        {
            return false;
        }

        // Anchors of the cost come first, as they do in a stored policy.
        future.Anchors.Insert(cut.IsCost ? future.Anchors.Count(anchor => anchor.IsCost) : future.Anchors.Count, cut);
        return true;
    }

    /// <summary>
    /// Follows a direction through the later stages along one path, and tightens them on the way back.
    /// </summary>
    private bool Follow(int index, double[] direction, int pass)
    {
        if (policy.Stages.ElementAtOrDefault(index + 1) is not { Future: not null } next)
        {
            return false;
        }

        var outcomes = Possible(index + 1);
        var far = Far(
            next, Realize(next, outcomes[pass * ((2 * index) + 1) % outcomes.Length]), Moves(index, direction));
        double[]? onward;
        using (var solver = new LpSolver(far) { IsPrecise = next.IsPrecise })
        {
            onward = solver.Solve(cancellation) == LpStatus.Optimal ? [.. solver.Values[..far.Columns]] : null;
        }

        return onward is not null && (Follow(index + 1, onward, pass) | Tighten(index + 1, far, onward));
    }

    private double[] Moves(int index, double[] direction) =>
        Array.ConvertAll(policy.Stages[index].Period.Outgoing, column => direction[column]);

    private StageOutcome[] Possible(int index) => Array.FindAll(tree.Stages[index], outcome => outcome.Probability > 0);

    /// <summary>The cut that a stage gives far out along a direction of its incoming states.</summary>
    private Cut Along(int index, double[] direction)
    {
        var stage = policy.Stages[index];
        var outcomes = Possible(index);
        var isShared = stage.Period.Program.HasFixedRecourse
            && (stage.Period.Program.Terms.Technology.Count == 0 || Kernels.Magnitude(direction) == 0);
        var cuts = new Cut[outcomes.Length];
        var duals = (double[]?)null;
        var origin = new double[direction.Length];
        foreach (var (j, outcome) in outcomes.Index())
        {
            var realized = Realize(stage, outcome);
            var program = stage.Build(realized.Second, []);
            if (duals is null || !isShared)
            {
                var far = Far(stage, realized, direction);
                using var solver = new LpSolver(far) { IsPrecise = stage.IsPrecise };
                var status = solver.Solve(cancellation);
                if (status == LpStatus.Infeasible && Conflict.Find(far, cancellation) is var conflict)
                {
                    return new(Height(program, conflict.Limits), stage.Slope(conflict, outcome.Factors), origin,
                        IsCost: false);
                }

                duals = status == LpStatus.Optimal ? [.. solver.Duals] : throw stage.Unbounded(program, cancellation);
            }

            var limits = duals.Select((weight, variable) => new WeightedLimit(variable, weight));
            var height = Height(program, limits.Where(dual => dual.Weight != 0));
            cuts[j] = new(realized.Constant + height, new double[direction.Length], origin, IsCost: true);
            stage.Slope(duals.AsSpan(program.Columns), outcome.Factors, isCost: true, cuts[j].Slope);
        }

        var weights = risk.Probabilities([.. cuts.Select(cut => Kernels.Dot(cut.Slope, direction))],
            [.. outcomes.Select(outcome => outcome.Probability)]);
        var slope = new double[direction.Length];
        cuts.Zip(weights).ToList().ForEach(each => Kernels.AddScaled(each.First.Slope, each.Second, slope));
        return new(cuts.Zip(weights, (cut, weight) => weight * cut.Intercept).Sum(), slope, origin, IsCost: true);
    }
}
