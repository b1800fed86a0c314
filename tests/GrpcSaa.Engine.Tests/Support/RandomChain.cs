namespace GrpcSaa.Engine.Tests.Support;

/// <summary>
/// A seeded multistage linear program with a few outcomes in each stage. Any of its numbers may be random, and it may
/// be risk-averse, infeasible or unbounded. Its true values come from deterministic equivalents that are built from
/// those numbers, without the compiler.
/// </summary>
internal sealed class RandomChain
{
    /// <summary>The variables of each stage, all of which are states.</summary>
    private const int Width = 2;

    private const int Rows = 2, Box = 6, Penalty = 9;

    private readonly Random random;
    private readonly StageData[] stages;
    private readonly NestedRisk? risk;

    /// <summary>Whether every row may be broken at a price.</summary>
    private readonly bool hasCompleteRecourse;

    public RandomChain(int seed)
    {
        random = new Random(seed);
        hasCompleteRecourse = seed % 2 == 0;
        risk = seed % 3 == 0 ? new(random.Next(3, 9) / 10.0, random.Next(1, 5) / 4.0) : null;
        stages = [.. Enumerable.Range(0, random.Next(3, 5)).Select(Draw)];
        Optimum = Value(0, 0, []);
    }

    public int Stages => stages.Length;

    /// <summary>Plus infinity if the model is infeasible, and minus infinity if it is unbounded.</summary>
    public double Optimum { get; }

    /// <summary>The chains of the first seeds that have a finite optimum.</summary>
    public static IEnumerable<RandomChain> Solvable(int count) =>
        Enumerable.Range(0, 10 * count).Select(seed => new RandomChain(seed))
            .Where(chain => double.IsFinite(chain.Optimum)).Take(count);

    private int Outcomes(int stage) => stages[stage].Probabilities.Length;

    /// <summary>The values of a stage's quantities in one outcome.</summary>
    public double[] Seen(int stage, int outcome) => [.. stages[stage].Quantities.Select(values => values[outcome])];

    public double[] AnyState() => [.. Enumerable.Range(0, Width).Select(_ => Box * random.NextDouble())];

    public StageModel Model()
    {
        var model = new StageModel().Risk(risk);
        foreach (var (stage, data) in stages.Index())
        {
            var quantities = data.Quantities;
            if (stage > 0)
            {
                model.Next().Random(
                    [.. quantities.Select(Text)], new FiniteDistribution([.. quantities], data.Probabilities));
            }

            for (var column = 0; column < Width; column++)
            {
                model.Variable($"x{stage}_{column}", 0, data.Upper[column]);
            }

            model.Objective($"{Text(data.Constant)} + {Sum(data.Cost, stage)}"
                + (stage > 0 ? $" + {Sum(data.StateCost, stage - 1)}" : ""));
            for (var row = 0; row < Rows; row++)
            {
                var slack = $"slack{stage}_{row}";
                model.Variable(slack, 0, SlackLimit).Objective($"{Penalty}*{slack}").Constraint(
                    $"row{stage}_{row}",
                    $"{slack} + {Sum(data.Recourse[row], stage)}"
                    + (stage > 0 ? $" + {Sum(data.Technology[row], stage - 1)}" : "")
                    + $" >= {Text(data.Demand[row])}");
            }

            string Text(double[] number) =>
                number.Length == 1 ? $"({number[0]})" : $"q{stage}_{quantities.IndexOf(number)}";

            string Sum(double[][] numbers, int owner) =>
                string.Join(" + ", numbers.Select((number, column) => $"{Text(number)}*x{owner}_{column}"));
        }

        return model;
    }

    /// <summary>The true cost of all stages after one, from the states that it passes on.</summary>
    public double CostToGo(int stage, double[] state) => NestedRisk.Measure(
        risk,
        [.. Enumerable.Range(0, Outcomes(stage + 1)).Select(outcome => Value(stage + 1, outcome, state))],
        stages[stage + 1].Probabilities);

    /// <summary>The true cost of a stage and all later ones, from its incoming states in one outcome.</summary>
    public double Value(int stage, int outcome, double[] state)
    {
        var form = new LinearProgram.Builder();
        var one = form.AddColumn(0, 1, 1);
        int[] incoming = [.. state.Select(value => form.AddColumn(0, value, value))];
        form.AddCost(AddNode(form, one, stage, outcome, incoming), 1);
        using var solver = new LpSolver(form.Build());
        return solver.Solve(default) switch
        {
            LpStatus.Optimal => solver.Objective,
            LpStatus.Infeasible => double.PositiveInfinity,
            _ => double.NegativeInfinity,
        };
    }

    private double SlackLimit => hasCompleteRecourse ? double.PositiveInfinity : 1;

    private static void AddAtLeast(LinearProgram.Builder form, List<(int Column, double Value)> entries, double limit)
    {
        entries.FindAll(entry => entry.Value != 0).ForEach(entry => form.Matrix.Add(entry.Column, entry.Value));
        form.EndRow(limit, double.PositiveInfinity);
    }

    /// <summary>Adds a node and its descendants, and returns a column that is at least their cost.</summary>
    private int AddNode(LinearProgram.Builder form, int one, int stage, int outcome, int[] incoming)
    {
        var data = stages[stage];
        int[] own = [.. data.Upper.Select(upper => form.AddColumn(0, 0, upper))];
        List<(int Column, double Value)> cost =
            [(one, At(data.Constant)), .. Terms(own, data.Cost), .. Terms(incoming, data.StateCost)];
        for (var row = 0; row < Rows; row++)
        {
            var slack = form.AddColumn(0, 0, SlackLimit);
            cost.Add((slack, Penalty));
            AddAtLeast(
                form, [(slack, 1), .. Terms(own, data.Recourse[row]), .. Terms(incoming, data.Technology[row])],
                At(data.Demand[row]));
        }

        if (stage + 1 < Stages)
        {
            var (level, weight) = risk ?? new(0, 0);
            var threshold = Free();
            cost.Add((threshold, weight));
            foreach (var (next, probability) in stages[stage + 1].Probabilities.Index())
            {
                var child = AddNode(form, one, stage + 1, next, own);
                var excess = form.AddColumn(0, 0, double.PositiveInfinity);
                AddAtLeast(form, [(excess, 1), (threshold, 1), (child, -1)], 0);
                cost.AddRange([(child, (1 - weight) * probability), (excess, weight * probability / (1 - level))]);
            }
        }

        var total = Free();
        AddAtLeast(form, [(total, 1), .. cost.Select(term => (term.Column, -term.Value))], 0);
        return total;

        int Free() => form.AddColumn(0, double.NegativeInfinity, double.PositiveInfinity);

        double At(double[] number) => number[outcome % number.Length];

        IEnumerable<(int, double)> Terms(int[] columns, double[][] numbers) => columns.Zip(numbers.Select(At));
    }

    private StageData Draw(int stage)
    {
        double[] weights =
            [.. Enumerable.Range(0, stage == 0 ? 1 : random.Next(2, 4)).Select(_ => (double)random.Next(1, 5))];
        return new(
            Array.ConvertAll(weights, weight => weight / weights.Sum()),
            Upper: [.. Enumerable.Range(0, Width).Select(
                _ => hasCompleteRecourse && random.Next(3) == 0 ? double.PositiveInfinity : Box)],
            Constant: Number([-4, 0, 5], 0.3),
            Cost: Numbers(Width, [-1, 1, 2, 3, 4], 0.2),
            StateCost: Numbers(Width, [-1, 0, 0, 1], 0.1),
            Demand: Numbers(Rows, [-2, 0, 1, 3, 4, 6, 8], 1),
            Recourse: [.. Enumerable.Range(0, Rows).Select(_ => Numbers(Width, [-1, 1, 1, 2], 0.08))],
            Technology: [.. Enumerable.Range(0, Rows).Select(_ => Numbers(Width, [-1, 1, 1, 2], 0.15))]);

        double[][] Numbers(int count, double[] choices, double randomShare) =>
            [.. Enumerable.Range(0, count).Select(_ => Number(choices, randomShare))];

        double[] Number(double[] choices, double randomShare) =>
            [.. Enumerable.Range(0, random.NextDouble() < randomShare ? weights.Length : 1)
                .Select(_ => choices[random.Next(choices.Length)])];
    }

    /// <summary>One stage. A certain number has a single value, and a random one has one for each outcome.</summary>
    private sealed record StageData(
        double[] Probabilities, double[] Upper, double[] Constant, double[][] Cost, double[][] StateCost,
        double[][] Demand, double[][][] Recourse, double[][][] Technology)
    {
        public List<double[]> Quantities =>
            [.. Recourse.Concat(Technology).Concat([Cost, StateCost, Demand, [Constant]])
                .SelectMany(numbers => numbers).Where(number => number.Length > 1)];
    }
}
