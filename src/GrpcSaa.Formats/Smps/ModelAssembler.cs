using GrpcSaa.Formats.Input;
using GrpcSaa.V1;

namespace GrpcSaa.Formats.Smps;

/// <summary>Joins a core, its periods and its random numbers into a model of sparse stages.</summary>
internal sealed class ModelAssembler(Core core, Periods periods)
{
    private readonly OrderedDictionary<Target, string> expressions = [];
    private readonly HashSet<Row> chanceRows = [];
    private readonly uint[] columnIds = new uint[core.Columns.Count];
    private readonly uint[] rowIds = new uint[core.Rows.Count];
    private readonly SparseStage[] stages = [.. Enumerable.Range(0, periods.Last + 1).Select(_ => new SparseStage
    {
        Variables = new(),
        Objective = new() { LinearCoefficients = new() },
        LinearConstraints = new(),
        LinearConstraintMatrix = new(),
    })];

    public Model Assemble(Stoch stoch)
    {
        var model = new Model { Name = core.Name, Maximize = core.Maximize };
        CheckEachIsRandomOnce(stoch);
        SetAsideChanceRows(stoch.Chances);
        var names = new UniqueNames(core.Columns.Keys);
        foreach (var group in stoch.Groups)
        {
            SettleFixedElements(group);
            foreach (var element in group.Elements)
            {
                var name = names.Take(element.Target.Name);
                group.Quantity.Names.Add(name);
                expressions[element.Target] = element.Expression(core, name);
            }

            if (periods.IsMultistage && group.Elements.Count > 0)
            {
                new Timing(periods, names, stoch.Remarks).Date(group);
            }
        }

        model.Random.AddRange(stoch.Groups.Select(group => group.Quantity).Where(random => random.Names.Count > 0));
        AddColumns();
        AddRows();
        AddCoefficients();
        AddRandomEntries();
        model.Stages.AddRange(stages.Select(sparse => new Stage { Sparse = sparse }));
        model.Stages[0].Constraints.AddRange(new ChanceAssembler(core, periods, expressions).Assemble(stoch.Chances));
        return model;
    }

    /// <summary>
    /// A chance constraint's row is judged once the random data is seen, wherever the time file puts it.
    /// </summary>
    private void SetAsideChanceRows(List<Chance> chances)
    {
        chanceRows.UnionWith(chances.SelectMany(chance => chance.Rows.Keys));
        foreach (var row in chanceRows)
        {
            periods.OfRows[row.Position] = Periods.Second;
        }

        chanceRows.ExceptWith(chances.Where(chance => chance.IsSure).SelectMany(chance => chance.Rows.Keys));
    }

    private bool IsSparse(Row row) => row.IsConstraint && !chanceRows.Contains(row);

    private static void CheckEachIsRandomOnce(Stoch stoch)
    {
        var seen = new Dictionary<Target, Element>();
        foreach (var element in stoch.Groups.SelectMany(group => group.Elements))
        {
            var target = element.Target;
            Target[] places = target.Kind == TargetKind.Fixed
                ? [target with { Kind = TargetKind.Lower }, target with { Kind = TargetKind.Upper }]
                : [target];
            foreach (var place in places.Where(place => !seen.TryAdd(place, element)))
            {
                throw element.Record.Unsupported(
                    $"{target.Name} is made random here and on line {seen[place].Record.Line}; keep one of them");
            }
        }
    }

    /// <summary>
    /// Keeps the elements that stay random. Scenarios often restate first-period data, so a number that cannot be
    /// random, and is the same in every outcome, moves into the core.
    /// </summary>
    private void SettleFixedElements(RandomGroup group)
    {
        var kept = new List<int>();
        var rows = group.Quantity.Table?.Rows;
        foreach (var (i, element) in group.Elements.Index())
        {
            if (Obstacle(element.Target) is not { } obstacle)
            {
                kept.Add(i);
                continue;
            }

            var values = (rows?.Select(row => row.Values[i]) ?? group.Quantity.Discrete?.Values ?? []).Distinct();
            if (values.ToList() is not [var only] || (LooksAhead(element.Target) && element.Apply(core, only) != 0))
            {
                throw element.Record.Unsupported($"{element.Target.Name} {obstacle}");
            }

            element.Target.SetIn(core, element.Apply(core, only));
        }

        if (rows is not null && kept.Count < group.Elements.Count)
        {
            foreach (var row in rows)
            {
                var values = kept.ConvertAll(i => row.Values[i]);
                row.Values.Clear();
                row.Values.AddRange(values);
            }
        }

        group.Elements.RemoveAll(element => Obstacle(element.Target) is not null);
    }

    private string? Obstacle(Target target) => target switch
    {
        _ when LooksAhead(target) =>
            "puts a column in a row of an earlier period; move the row to the column's period in the time file",
        { Row: { IsConstraint: true } row } when periods.Of(row) == 0 =>
            "makes a first-stage constraint random; move the row to the second period in the time file",
        { Row: null, Column: { } column } when periods.Of(column) == 0 =>
            "makes a first-stage bound random; state it as a row of the second period",
        _ => null,
    };

    private bool LooksAhead(Target target) =>
        target is { Row: { IsConstraint: true } row, Column: { } column } && periods.Of(column) > periods.Of(row);

    private void AddColumns()
    {
        foreach (var (id, column) in core.Columns.Values.OrderBy(periods.Of).Index())
        {
            columnIds[column.Position] = (uint)id;
            var variables = stages[periods.Of(column)].Variables;
            variables.Names.Add(column.Name);
            variables.LowerBounds.Add(column.Lower);
            variables.UpperBounds.Add(column.Upper);
            variables.Integers.Add(column.IsInteger);
        }

        foreach (var stage in stages.Where(stage => !stage.Variables.Integers.Contains(true)))
        {
            stage.Variables.Integers.Clear();
        }
    }

    private void AddRows()
    {
        foreach (var row in core.Rows.Values.Where(IsSparse))
        {
            var constraints = stages[periods.Of(row)].LinearConstraints;
            rowIds[row.Position] = (uint)constraints.Names.Count;
            constraints.Names.Add(row.Name);
            constraints.LowerBounds.Add(row.Lower);
            constraints.UpperBounds.Add(row.Upper);
        }

        // MPS moves the objective's constant to the right-hand side, which negates it.
        var isRandom = expressions.ContainsKey(new Target(TargetKind.RightHandSide, core.Objective, null));
        stages[isRandom ? ^1 : 0].Objective.Offset = 0 - (core.Objective!.RightHandSide ?? 0);
    }

    private void AddCoefficients()
    {
        foreach (var ((row, column), (value, line)) in core.Entries.Where(entry => entry.Value.Value != 0))
        {
            var target = new Target(TargetKind.Coefficient, row, column);
            if (LooksAhead(target))
            {
                throw new FormatError(core.File, line, $"{target.Name} {Obstacle(target)}", unsupported: true);
            }

            if (row == core.Objective)
            {
                var costs = stages[periods.Of(column)].Objective.LinearCoefficients;
                costs.Ids.Add(columnIds[column.Position]);
                costs.Values.Add(value);
            }
            else if (IsSparse(row))
            {
                var matrix = stages[periods.Of(row)].LinearConstraintMatrix;
                matrix.RowIds.Add(rowIds[row.Position]);
                matrix.ColumnIds.Add(columnIds[column.Position]);
                matrix.Coefficients.Add(value);
            }
        }
    }

    private void AddRandomEntries()
    {
        var boundedRows = new HashSet<Row>();
        foreach (var ((kind, row, column), expression) in expressions)
        {
            if (row is null)
            {
                Add(RandomTarget.VariableLower, null, column, kind == TargetKind.Upper ? null : expression);
                Add(RandomTarget.VariableUpper, null, column, kind == TargetKind.Lower ? null : expression);
            }
            else if (row == core.Objective)
            {
                Add(RandomTarget.ObjectiveCoefficient, null, column, column is null ? null : expression);
                Add(RandomTarget.ObjectiveOffset, null, null, column is null ? $"-({expression})" : null);
            }
            else if (IsSparse(row) && column is not null)
            {
                Add(RandomTarget.MatrixCoefficient, row, column, expression);
            }
            else if (IsSparse(row) && boundedRows.Add(row))
            {
                AddRandomBounds(row);
            }
        }
    }

    private void AddRandomBounds(Row row)
    {
        var (lower, upper) = RandomLimits.Of(core, row, expressions);
        if (lower == upper)
        {
            Add(RandomTarget.ConstraintValue, row, null, lower);
            return;
        }

        Add(RandomTarget.ConstraintLower, row, null, lower);
        Add(RandomTarget.ConstraintUpper, row, null, upper);
    }

    /// <summary>Adds an entry to the stage of its row, or else its column, unless it has no expression.</summary>
    private void Add(RandomTarget target, Row? row, Column? column, string? expression)
    {
        if (expression is null)
        {
            return;
        }

        var entry = new RandomEntry { Target = target, Expression = expression };
        var period = stages.Length - 1;
        if (column is not null)
        {
            entry.ColumnId = columnIds[column.Position];
            period = periods.Of(column);
        }

        if (row is not null)
        {
            entry.RowId = rowIds[row.Position];
            period = periods.Of(row);
        }

        stages[period].RandomEntries.Add(entry);
    }
}
