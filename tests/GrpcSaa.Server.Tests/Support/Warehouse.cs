using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers.Sddp;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Tests.Support;

/// <summary>Stock that is ordered at changing prices, with backlogs; and its solution by dynamic programming.</summary>
internal static class Warehouse
{
    /// <summary>
    /// Demand is equally likely to be each whole number below this, which is too many for SDDP to list.
    /// </summary>
    private const int Demands = 300;

    private const int Capacity = 200, Holding = 1, Backlog = 9;

    /// <summary>No stock or backlog is as large.</summary>
    private const int Reach = 1500;

    private static readonly int[] Prices = [2, 5, 3, 4];

    public static ModelSource Source
    {
        get
        {
            var model = new Model();
            for (var t = 1; t <= Prices.Length + 1; t++)
            {
                var (left, stage) = (t == 1 ? "0" : $"(level[{t - 1}] - demand[{t}])", new V1.Stage());
                stage.Objective = $"max({Holding}*{left}, -{Backlog}*{left})";
                if (t <= Prices.Length)
                {
                    stage.Variables.Add(new Variable { Name = $"order[{t}]", Lower = 0, Upper = Capacity });
                    stage.Variables.Add(new Variable { Name = $"level[{t}]" });
                    stage.Constraints.Add(new Constraint { Expression = $"level[{t}] == {left} + order[{t}]" });
                    stage.Objective += $" + {Prices[t - 1]}*order[{t}]";
                    model.Random.Add(new RandomQuantity
                    {
                        Names = { $"demand[{t + 1}]" },
                        Stage = (uint)t + 1,
                        Discrete = new() { Values = { Enumerable.Range(0, Demands).Select(each => (double)each) } },
                    });
                }

                model.Stages.Add(stage);
            }

            return new() { Model = model };
        }
    }

    /// <summary>The data are whole, so some optimal orders are too.</summary>
    public static double Optimum { get; } = Value((_, _) => Enumerable.Range(0, Capacity + 1).Select(x => (double)x));

    /// <summary>A policy's expected cost, over every path.</summary>
    public static double Cost(Policy policy)
    {
        var program = (MultistageProgram)ModelMapper.Map(Source).Program;
        using var workers = new Workers(1);
        using var solvers = new StageSolvers(PolicyMapper.Map(policy, program, "policy"), workers);
        return Value((stage, left) =>
        {
            // Only the level less the demand matters.
            solvers[stage].Solve(stage == 0 ? [] : [left], new double[program.Periods[stage].Program.Factors.Outputs]);
            return [solvers[stage].Values[0]];
        });
    }

    /// <summary>
    /// The expected cost of always taking the best of the orders that are allowed with some stock left.
    /// </summary>
    private static double Value(Func<int, double, IEnumerable<double>> orders)
    {
        var (levels, ladders) = (new Dictionary<(int, long), double>(), new Dictionary<(int, long), double?[]>());
        return Before(0, 0);

        double Before(int stage, double left) => Math.Max(Holding * left, -Backlog * left) + (stage == Prices.Length
            ? 0
            : orders(stage, left).Min(order => (Prices[stage] * order) + After(stage, left + order)));

        // Demand is whole, so what it can leave of a level lies on one ladder.
        double After(int stage, double level)
        {
            var (rung, fraction) = Math.DivRem((long)Math.Round(1e6 * (level + Reach)), 1_000_000);
            if (!levels.TryGetValue((stage, (1_000_000 * rung) + fraction), out var mean))
            {
                var ladder = ladders.GetValueOrDefault((stage, fraction))
                    ?? (ladders[(stage, fraction)] = new double?[2 * Reach]);
                for (var demand = 0; demand < Demands; demand++)
                {
                    mean += (ladder[rung - demand] ??= Before(stage + 1, level - demand)) / Demands;
                }

                levels[(stage, (1_000_000 * rung) + fraction)] = mean;
            }

            return mean;
        }
    }
}
