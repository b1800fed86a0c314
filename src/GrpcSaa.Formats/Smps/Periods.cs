namespace GrpcSaa.Formats.Smps;

/// <summary>What a time file says: the periods, and the one, counted from 0, of each constraint and column.</summary>
/// <param name="Declarations">Each period's name, and the line that declares it.</param>
/// <param name="OfRows">Each row's period, by position in the core file.</param>
/// <param name="OfColumns">Each column's period, by position in the core file.</param>
internal sealed record Periods(OrderedDictionary<string, Record> Declarations, int[] OfRows, int[] OfColumns)
{
    /// <summary>The most stages that a <see cref="V1.Model"/> has.</summary>
    public const int Most = 1000;

    /// <summary>The earliest period that sees anything random.</summary>
    public const int Second = 1;

    /// <summary>A model with chance constraints has a second period even if its time file has none.</summary>
    public int Last => Math.Max(Declarations.Count - 1, Second);

    public bool IsMultistage => Last > Second;

    public int Of(Row row) => OfRows[row.Position];

    public int Of(Column column) => OfColumns[column.Position];

    public string Name(int period) => Declarations.GetAt(period).Key;

    /// <summary>When what is dated to a name is seen, or null if the name is no period's.</summary>
    public int? Seen(string name) =>
        Declarations.IndexOf(name) is >= 0 and var period ? Math.Max(period, Second) : null;

    /// <summary>The earliest period that uses a random number. The objective's constant is the last period's.</summary>
    public int FirstUse(Target target) => Math.Max(Second, target switch
    {
        { Row: { IsConstraint: true } row } => Of(row),
        { Column: { } column } => Of(column),
        _ => Last,
    });
}
