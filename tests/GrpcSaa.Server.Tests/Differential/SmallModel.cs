using GrpcSaa.V1;

namespace GrpcSaa.Server.Tests.Differential;

/// <summary>A number of a stage: certain, or with one value for each of the stage's outcomes.</summary>
internal sealed record Datum(params decimal[] Values)
{
    public decimal In(int outcome) => Values[outcome % Values.Length];
}

internal sealed record Column(string Name, decimal? Lower, decimal? Upper, bool IsInteger, Datum Cost);

/// <summary>A constraint, whose sense is 1 for at least, -1 for at most, and 0 for equal.</summary>
internal sealed record Row(List<(Column Column, Datum Factor)> Terms, int Sense, Datum Limit);

internal sealed record SmallStage(decimal[] Probabilities, List<Column> Columns, List<Row> Rows);

/// <summary>
/// A model in exact decimals, whose stages are independent. It holds costs, which a maximisation writes negated.
/// </summary>
internal sealed record SmallModel(List<SmallStage> Stages, bool Maximize, (decimal Level, decimal Weight)? Risk)
{
    public IEnumerable<Column> Columns => Stages.SelectMany(stage => stage.Columns);

    public bool HasIntegers => Columns.Any(column => column.IsInteger);

    public string Kind =>
        $"{Stages.Count} stages, {(HasIntegers ? "integer" : "linear")}{(Risk is null ? "" : ", CVaR")}";

    public Model ToMessage()
    {
        var model = new Model { Maximize = Maximize };
        if (Risk is var (level, weight))
        {
            model.Risk = new() { Cvar = new() { Level = (double)level, Weight = (double)weight } };
        }

        foreach (var stage in Stages)
        {
            var random = new RandomQuantity { Stage = (uint)model.Stages.Count + 1, Table = new() };
            model.Stages.Add(Write(stage, random));
            model.Random.AddRange(random.Names.Count > 0 ? [random] : []);
        }

        return model;
    }

    private static Variable Write(Column column) => new()
    {
        Name = column.Name,
        Lower = (double?)column.Lower ?? double.NegativeInfinity,
        Upper = (double?)column.Upper ?? double.PositiveInfinity,
        Integer = column.IsInteger,
    };

    private Stage Write(SmallStage stage, RandomQuantity random)
    {
        foreach (var probability in stage.Probabilities)
        {
            random.Table.Rows.Add(new ScenarioRow { Probability = (double)probability });
        }

        var cost = Sum(stage.Columns.Select(column => (column, column.Cost)));
        return new()
        {
            Variables = { stage.Columns.Select(Write) },
            Objective = Maximize ? $"-({cost})" : cost,
            Constraints =
            {
                stage.Rows.Select(row => new Constraint
                {
                    Expression = $"{Sum(row.Terms)} {"<=>"[row.Sense + 1]}= {Text(row.Limit)}",
                }),
            },
        };

        string Sum(IEnumerable<(Column Column, Datum Factor)> terms) =>
            string.Join(" + ", terms.Select(term => $"{Text(term.Factor)}*{term.Column.Name}"));

        string Text(Datum datum)
        {
            if (datum.Values is [var certain])
            {
                return $"{(double)certain}";
            }

            random.Names.Add($"r{random.Stage}_{random.Names.Count}");
            foreach (var (row, value) in random.Table.Rows.Zip(datum.Values))
            {
                row.Values.Add((double)value);
            }

            return random.Names[^1];
        }
    }
}
