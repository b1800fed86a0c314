namespace GrpcSaa.Server.Tests.Differential;

/// <summary>What is true of a model, from its extensive form in exact arithmetic and without the engine.</summary>
internal sealed class Truth
{
    /// <summary>How far a constraint may be broken, in its own units: "about 1e-6", as the docs have it.</summary>
    private const decimal Leeway = 2e-6m;

    /// <summary>The share by which a continuous value of a decision may be off through rounding.</summary>
    private const decimal Rounding = 1e-12m;

    private readonly SmallModel model;
    private readonly ExactProgram program = new();
    private readonly List<int> rows = [];
    private readonly List<(int Variable, Rational Cost)> terms = [];
    private readonly Dictionary<Column, int> variables = [];
    private readonly Dictionary<string, double> costs = [];
    private readonly int objective;

    public Truth(SmallModel model)
    {
        this.model = model;
        objective = AddNode(0, 0, 1);
        var minimum = program.Minimize(objective);
        Optimum = minimum.Value;
        Turnover = double.IsFinite(Optimum)
            ? terms.Sum(term => (double)(term.Cost * minimum.Point[term.Variable]).Size)
            : 0;
    }

    /// <summary>The least cost: plus infinity if the model is infeasible, and minus infinity if unbounded.</summary>
    public double Optimum { get; }

    /// <summary>The expected sum of the sizes of the optimum's terms, which may cancel in the optimum.</summary>
    public double Turnover { get; }

    /// <summary>The cost of a first-stage decision with the best recourse, or infinity if it is infeasible.</summary>
    public double CostOf(IReadOnlyList<double> decision)
    {
        var key = string.Join(' ', decision);
        return costs.TryGetValue(key, out var known) ? known : costs[key] = Evaluate(decision);
    }

    private double Evaluate(IReadOnlyList<double> decision)
    {
        foreach (var (column, value) in model.Stages[0].Columns.Zip(decision.Select(value => (Rational)value)))
        {
            if (value < column.Lower - Leeway || value > column.Upper + Leeway || (column.IsInteger && !value.IsWhole))
            {
                return double.PositiveInfinity;
            }

            var play = column.IsInteger ? 0 : Rounding * value.Size;
            program.Lower[variables[column]] = value - play;
            program.Upper[variables[column]] = value + play;
        }

        var cost = program.Minimize(objective).Value;
        if (double.IsPositiveInfinity(cost))
        {
            Widen(Leeway);
            cost = program.Minimize(objective).Value;
            Widen(-Leeway);
        }

        return cost;
    }

    private void Widen(decimal amount)
    {
        foreach (var row in rows)
        {
            program.Lower[row] -= amount;
            program.Upper[row] += amount;
        }
    }

    /// <returns>The row that is the node's own cost plus the measure of its children's.</returns>
    private int AddNode(int index, int outcome, Rational probability)
    {
        var stage = model.Stages[index];
        List<(int Variable, Rational Factor)> cost = [];
        foreach (var column in stage.Columns)
        {
            variables[column] = program.AddColumn(column.Lower, column.Upper, column.IsInteger);
            cost.Add((variables[column], column.Cost.In(outcome)));
            terms.Add((variables[column], probability * column.Cost.In(outcome)));
        }

        foreach (var (entries, sense, limit) in stage.Rows)
        {
            rows.Add(program.AddRow(
                entries.Select(entry => (variables[entry.Column], (Rational)entry.Factor.In(outcome))),
                sense < 0 ? null : limit.In(outcome),
                sense > 0 ? null : limit.In(outcome)));
        }

        if (index + 1 < model.Stages.Count)
        {
            var chances = model.Stages[index + 1].Probabilities;
            cost.AddRange(Measure(
                [.. chances.Select((chance, next) => (AddNode(index + 1, next, probability * chance), chance))]));
        }

        return program.AddRow(cost, null, null);
    }

    /// <summary>The mean of some costs, or its mixture with their CVaR (Rockafellar and Uryasev, 2000).</summary>
    private List<(int, Rational)> Measure(List<(int Cost, decimal Chance)> children)
    {
        var (level, weight) = model.Risk ?? (0, 0);
        var sum = children.ConvertAll(child => (child.Cost, (Rational)((1 - weight) * child.Chance)));
        if (weight > 0)
        {
            var threshold = program.AddColumn(null, null);
            sum.Add((threshold, weight));
            foreach (var (cost, chance) in children)
            {
                var excess = program.AddColumn(0, null);
                program.AddRow([(excess, 1), (threshold, 1), (cost, -1)], 0, null);
                sum.Add((excess, (Rational)(weight * chance) / (1 - level)));
            }
        }

        return sum;
    }
}
