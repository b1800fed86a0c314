namespace GrpcSaa.Server.Tests.Differential;

/// <summary>
/// Draws a small model of two or three stages. Its costs lie between 1e-6 and 1e9: on one scale, on one scale beside
/// huge penalties, or each on its own. Some models have integers, big-M rows or CVaR, and some have no optimum.
/// </summary>
internal sealed class ModelGenerator
{
    private const int LeastExponent = -6, MostExponent = 8;

    /// <summary>The most integer variables in the extensive form, which keeps the exact search short.</summary>
    private const int MostIntegers = 9;

    private readonly Random random;
    private readonly List<SmallStage> stages = [];
    private readonly bool hasIntegers;
    private readonly bool hasRandomMatrix;

    /// <summary>The powers of ten between which ordinary costs lie, and that of the penalties.</summary>
    private readonly int least, most, penalty;

    private int copies = 1;
    private int integers;

    private ModelGenerator(int seed)
    {
        random = new Random(seed);
        hasIntegers = seed % 2 == 1;
        hasRandomMatrix = Chance(0.3);
        least = random.Next(LeastExponent, MostExponent + 1);
        var style = random.Next(3);
        penalty = style == 0 ? Math.Min(least + 1, MostExponent) : random.Next(least, MostExponent + 1);
        most = style == 2 ? penalty : least;
    }

    private SmallStage Stage => stages[^1];

    /// <summary>Even seeds give continuous models.</summary>
    public static SmallModel Draw(int seed) => new ModelGenerator(seed).Draw();

    private SmallModel Draw()
    {
        var count = Chance(0.6) ? 2 : 3;
        var mostOutcomes = count == 3 ? 3 : hasIntegers ? 4 : 8;
        while (stages.Count < count)
        {
            AddStage(stages.Count == 0 ? 1 : random.Next(2, mostOutcomes + 1));
        }

        return new(stages, Chance(0.5), Chance(0.35) ? (Pick(0.3m, 0.5m, 0.83m, 0.95m), Pick(0.25m, 0.7m, 1)) : null);
    }

    private void AddStage(int outcomes)
    {
        stages.Add(new(Probabilities(outcomes), [], []));
        copies *= outcomes;
        var size = stages.Count == 3 ? 2 : 3;
        for (var left = random.Next(1, size + 1); left > 0; left--)
        {
            AddActivity();
        }

        for (var left = random.Next(1, size + 1) - (stages.Count == 1 ? 1 : 0); left > 0; left--)
        {
            AddRow();
        }

        if (Chance(hasIntegers ? 0.6 : 0.1))
        {
            AddBigM();
        }
    }

    private decimal[] Probabilities(int outcomes)
    {
        var weights = Enumerable.Range(0, outcomes).Select(_ => Chance(0.1) ? 0.002m : Number(1, 9)).ToArray();
        var others = weights[1..].Select(weight => Math.Round(weight / weights.Sum(), 6)).ToArray();
        return [1 - others.Sum(), .. others];
    }

    private void AddActivity()
    {
        var isInteger = TakesInteger(0.3);
        var isOpen = !isInteger && Chance(0.25);
        var sign = Chance(isOpen ? 0.12 : 0.3) ? -1 : 1;
        var unit = sign * Power(random.Next(least, most + 1));
        Add(
            "x",
            isOpen && Chance(0.1) ? null : Chance(0.15) ? -random.Next(1, 4) : 0,
            isOpen ? null : isInteger ? random.Next(1, 7) : Number(2, 15),
            isInteger,
            Vary(0.2, () => unit * Number(1, 10) * (Chance(0.05) ? -1 : 1)));
    }

    /// <summary>Adds a demand, a capacity or a balance, which can usually be missed at a penalty.</summary>
    private void AddRow()
    {
        var sense = Pick(1, 1, 1, -1, -1, 0);
        var activities = Activities();
        var own = Pick([.. activities.Intersect(Stage.Columns)]);
        var terms = activities.Where(column => column == own || Chance(0.55)).Select(column =>
        {
            var sign = Chance(0.2) ? -1 : 1;
            return (column, Vary(hasRandomMatrix ? 0.3 : 0, () => sign * Number(0.3m, 3)));
        }).ToList();
        foreach (var side in sense == 0 ? [1, -1] : new[] { sense })
        {
            if (Chance(0.8))
            {
                terms.Add((Add("s", 0, null, false, new(Power(penalty) * Number(2, 10))), new(side)));
            }
        }

        Stage.Rows.Add(new(terms, sense, Vary(0.85, () => Number(0, sense < 0 ? 25 : 14))));
    }

    /// <summary>Lets a switch with a fixed charge allow an activity, or lift a limit on it.</summary>
    private void AddBigM()
    {
        var earlier = stages.SelectMany(stage => stage.Columns).Where(column => column.Name[0] == 'z').ToArray();
        var gate = earlier.Length > 0 && Chance(0.4)
            ? Pick(earlier)
            : Add("z", 0, 1, TakesInteger(1), new(Power(random.Next(least, most + 1)) * Number(1, 10)));
        var big = Power(random.Next(1, 9)) * Pick(1, 10, Number(1, 10));
        var activity = Pick([.. Activities().Intersect(Stage.Columns)]);
        Stage.Rows.Add(Chance(0.7)
            ? new([(activity, new(1)), (gate, new(-big))], -1, new(0))
            : new([(activity, new(1)), (gate, new(big))], 1, Vary(0.5, () => Number(0, 8))));
    }

    private List<Column> Activities() =>
        [.. stages.SelectMany(stage => stage.Columns).Where(column => column.Name[0] == 'x')];

    private Column Add(string letter, decimal? lower, decimal? upper, bool isInteger, Datum cost)
    {
        Stage.Columns.Add(new($"{letter}{stages.Count}_{Stage.Columns.Count}", lower, upper, isInteger, cost));
        return Stage.Columns[^1];
    }

    private bool TakesInteger(double chance)
    {
        var takes = hasIntegers && integers + copies <= MostIntegers && Chance(chance);
        integers += takes ? copies : 0;
        return takes;
    }

    private Datum Vary(double chance, Func<decimal> draw) =>
        Chance(chance) ? new([.. Stage.Probabilities.Select(_ => draw())]) : new(draw());

    /// <summary>A whole number makes ties, and one with decimals makes rounding errors.</summary>
    private decimal Number(decimal from, decimal to) =>
        Math.Max(from, Math.Round(from + ((to - from) * (decimal)random.NextDouble()), Pick(0, 1, 2, 4)));

    private static decimal Power(int exponent) => (decimal)Math.Pow(10, exponent);

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
