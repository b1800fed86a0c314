namespace GrpcSaa.Engine.Tests.Support;

/// <summary>
/// A store that sees each stage's demand, and then buys at that stage's price. The data are whole numbers, so without
/// a risk measure the best stocks are whole too, and dynamic programming over those is exact.
/// </summary>
internal sealed record Inventory(int Stages, NestedRisk? Risk = null)
{
    private const int Room = 8, MostBought = 5, Penalty = 11;

    private static readonly double[] Demands = [1, 4, 7], Probabilities = [0.5, 0.3, 0.2], Prices = [2, 6, 3, 7];

    public double Optimum => Value(0, 0, CostsToGo(0));

    public StageModel Model(bool isInteger = false)
    {
        var model = new StageModel().Risk(Risk);
        for (var stage = 0; stage < Stages; stage++)
        {
            if (stage > 0)
            {
                model.Next().Random($"demand{stage}", new FiniteDistribution([Demands], Probabilities));
            }

            var carried = stage > 0 ? $" + stock{stage - 1} - demand{stage}" : "";
            model.Variable($"stock{stage}", 0, Room, isInteger).Variable($"buy{stage}", 0, MostBought)
                .Variable($"rush{stage}")
                .Constraint($"balance{stage}", $"stock{stage} <= buy{stage} + rush{stage}{carried}")
                .Objective($"{Price(stage)}*buy{stage} + {Penalty}*rush{stage} + stock{stage}");
        }

        return model;
    }

    /// <summary>The cost of all stages after one, for each whole stock that it leaves.</summary>
    public double[] CostsToGo(int stage)
    {
        if (stage == Stages - 1)
        {
            return new double[Room + 1];
        }

        var later = CostsToGo(stage + 1);
        return [.. Enumerable.Range(0, Room + 1).Select(stock => NestedRisk.Measure(
            Risk, Array.ConvertAll(Demands, demand => Value(stage + 1, stock - demand, later)), Probabilities))];
    }

    private static double Price(int stage) => Prices[stage % Prices.Length];

    private static double Value(int stage, double onHand, double[] costsToGo) =>
        Enumerable.Range(0, Room + 1).Min(stock =>
            (Price(stage) * Math.Clamp(stock - onHand, 0, MostBought))
            + (Penalty * Math.Max(0, stock - onHand - MostBought)) + stock + costsToGo[stock]);
}
