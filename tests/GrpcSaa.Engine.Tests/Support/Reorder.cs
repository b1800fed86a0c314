using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Tests;

/// <summary>
/// A simulation of an (s, S) policy: stock below s is raised to S = s + Q. Demand is exponential, so the long-run cost
/// has a closed form. A scenario's cost jumps wherever an order moves to another period.
/// </summary>
internal static class Reorder
{
    private const int Periods = 60, WarmUp = 20;
    private const double Demand = 20, Ordering = 100, Holding = 1, Backlog = 10;

    public static CallbackProgram Program { get; } = new()
    {
        Name = "reorder",
        Maximize = false,
        Randomness = new([.. Enumerable.Range(0, Periods).Select(
            t => new Component([$"demand[{t}]"], new ExponentialDistribution(Demand), t))]),
        First = new(
            new LinearProgram([0, 0], [0, 0], [300, 300], new SparseMatrix.Builder().Build(2), [], []), ["s", "Q"], []),
        Warnings = [],
        DeclaredConvex = false,
        GivesSubgradients = false,
        Seconds = CallbackProgram.DefaultSeconds,
        Function = (decision, scenarios, _, _, _) =>
            ([.. scenarios.Chunk(Periods).Select(demands => Simulate(decision, demands))], []),
    };

    public static double Optimum { get; } = Cost(
    [
        -Demand * Math.Log((Holding + Math.Sqrt(2 * Ordering * Holding / Demand)) / (Holding + Backlog)),
        Math.Sqrt(2 * Ordering * Demand / Holding),
    ]);

    /// <summary>
    /// A cycle has 1 + Q / Demand periods: one that starts at S, and the rest evenly between s and S.
    /// </summary>
    public static double Cost(double[] decision)
    {
        var (low, quantity) = (decision[0], decision[1]);
        var stock = low - Demand + (quantity * (low + (quantity / 2)) / Demand);
        return (Ordering + (Holding * stock) + ((Holding + Backlog) * Demand * Math.Exp(-low / Demand)))
            / (1 + (quantity / Demand));
    }

    private static double Simulate(double[] decision, double[] demands)
    {
        var (level, total) = (decision[0] + decision[1], 0.0);
        for (var t = 0; t < Periods; t++)
        {
            var orders = level < decision[0];
            level = (orders ? decision[0] + decision[1] : level) - demands[t];
            total += t < WarmUp ? 0 : (orders ? Ordering : 0) + Math.Max(Holding * level, -Backlog * level);
        }

        return total / (Periods - WarmUp);
    }
}
