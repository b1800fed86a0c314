using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>What a policy costs over every path of a tree.</summary>
/// <param name="Value">The policy's cost under the nested risk measure, or infinity.</param>
/// <param name="Points">For each stage but the last, states at which its cuts are too low or too lax.</param>
internal sealed record WholeTree(double Value, double[][][] Points)
{
    private const int MostPoints = 1024;

    public static WholeTree Of(StagePolicy policy, StageTree tree, IRiskMeasure? risk, Workers workers)
    {
        using var solvers = new StageSolvers(policy, workers);
        var wanting = policy.Futures.Select(_ => new List<(double[] State, double Lift)>()).ToArray();
        var value = Visit(0, [], tree.Stages[0][0], 1).Actual;
        return new(value, Array.ConvertAll(wanting, each =>
            each.OrderByDescending(point => point.Lift).Take(MostPoints).Select(point => point.State).ToArray()));

        // Gives what the stage expects of itself and the later ones, and what they do cost.
        (double Expected, double Actual) Visit(int stage, double[] state, StageOutcome outcome, double probability)
        {
            var solver = solvers[stage];
            if (!solver.Solve(state, outcome.Factors))
            {
                return (double.PositiveInfinity, double.PositiveInfinity);
            }

            var cost = solver.Cost;
            var expected = solver.Value;
            var outgoing = solver.Outgoing();
            if (stage == wanting.Length)
            {
                return (cost, cost);
            }

            var next = tree.Stages[stage + 1];
            var children =
                Array.ConvertAll(next, child => Visit(stage + 1, outgoing, child, probability * child.Probability));
            var actual = cost + Measure([.. children.Select(child => child.Actual)], next);
            if (actual - expected > Tolerances.CutRounding * Math.Abs(expected))
            {
                wanting[stage].Add((outgoing,
                    probability * (cost + Measure([.. children.Select(child => child.Expected)], next) - expected)));
            }

            return (expected, actual);
        }

        double Measure(double[] values, StageOutcome[] outcomes) => Kernels.FirstNonFinite(values) >= 0
            ? double.PositiveInfinity
            : Kernels.Dot(
                risk.Probabilities(values, Array.ConvertAll(outcomes, outcome => outcome.Probability)), values);
    }
}
