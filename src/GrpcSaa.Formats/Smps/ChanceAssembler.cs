using GrpcSaa.Formats.Text;
using GrpcSaa.V1;

namespace GrpcSaa.Formats.Smps;

/// <summary>Writes the rows of CHANCE and ICC sections as text constraints on the first stage's variables.</summary>
internal sealed class ChanceAssembler(Core core, Periods periods, IReadOnlyDictionary<Target, string> expressions)
{
    public List<Constraint> Assemble(IEnumerable<Chance> chances)
    {
        var binding = chances.Where(chance => !chance.IsSure && !chance.IsVoid).ToList();
        var rows = binding.SelectMany(chance => chance.Rows.Keys).ToHashSet();
        var columns = core.Entries.Where(entry => entry.Value.Value != 0).Select(entry => entry.Key)
            .Concat(expressions.Keys.Where(target => target.Kind == TargetKind.Coefficient)
                .Select(target => (Row: target.Row!, Column: target.Column!)))
            .Where(place => rows.Contains(place.Row))
            .Distinct()
            .ToLookup(place => place.Row, place => place.Column);
        var constraints = new List<Constraint>();
        var names = new UniqueNames([]);
        foreach (var chance in binding)
        {
            var conditions = chance.Rows
                .Select(row => Condition(chance, row.Key, Activity(row.Key, columns[row.Key], row.Value)))
                .OfType<string>()
                .ToList();
            if (conditions.Count > 0)
            {
                var constraint =
                    chance.IsIntegrated ? new Constraint { Expectation = true } : new() { Probability = chance.Level };
                constraint.Name = names.Take(chance.Name);
                constraint.Expression = string.Join(" and ", conditions);
                constraints.Add(constraint);
            }
        }

        return constraints;
    }

    private static string? Finite(double limit) => double.IsFinite(limit) ? Numbers.Format(limit) : null;

    /// <returns>Null if the row has no finite limit, and so always holds.</returns>
    private string? Condition(Chance chance, Row row, string activity)
    {
        var random = RandomLimits.Of(core, row, expressions);
        var (lower, upper) = (random.Lower ?? Finite(row.Lower), random.Upper ?? Finite(row.Upper));
        if (lower is null && upper is null)
        {
            return null;
        }

        if (chance.IsIntegrated)
        {
            var below = lower is null ? "" : $"{lower} - ({activity}), ";
            var above = upper is null ? "" : $"{activity} - ({upper}), ";
            return $"max({below}{above}0) <= {Numbers.Format(chance.Level)}";
        }

        return lower == upper ? $"{activity} == {lower}"
            : upper is null ? $"{activity} >= {lower}"
            : lower is null ? $"{activity} <= {upper}"
            : $"{activity} >= {lower} and {activity} <= {upper}";
    }

    private string Activity(Row row, IEnumerable<Column> columns, Record record)
    {
        if (columns.FirstOrDefault(column => periods.Of(column) > 0) is { } late)
        {
            throw record.Unsupported(
                $"the row {Wording.Quote(row.Name)} has the second-stage column {Wording.Quote(late.Name)}, but a row "
                + "in CHANCE or ICC may have only first-stage columns; move the column to the first period, or remove "
                + "this line");
        }

        var terms = columns.OrderBy(column => column.Position).Select((column, index) => Term(row, column, index == 0));
        return string.Join(' ', terms.DefaultIfEmpty("0"));
    }

    private string Term(Row row, Column column, bool isFirst)
    {
        var name = UniqueNames.InBackticks(column.Name);
        var plus = isFirst ? "" : "+ ";
        if (expressions.TryGetValue(new Target(TargetKind.Coefficient, row, column), out var random))
        {
            // Under ADD and MULTIPLY, the core's number comes before the quantity.
            return random.StartsWith('`') ? $"{plus}{random}*{name}" : $"{plus}({random})*{name}";
        }

        var value = core.Entries[(row, column)].Value;
        var sign = value > 0 ? plus : isFirst ? "-" : "- ";
        return Math.Abs(value) == 1 ? $"{sign}{name}" : $"{sign}{Numbers.Format(Math.Abs(value))}*{name}";
    }
}
