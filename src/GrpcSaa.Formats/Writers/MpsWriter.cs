using System.Globalization;
using System.Text;

namespace GrpcSaa.Formats.Writers;

/// <summary>A variable, with its entries in the constraints.</summary>
internal sealed record MpsColumn(
    string Name, double Cost, double Lower, double Upper, bool IsInteger, IEnumerable<(int Row, double Value)> Entries);

internal sealed record MpsRow(string Name, double Lower, double Upper);

/// <summary>Writes a linear or integer program in free MPS, with numbers that read back exactly.</summary>
/// <remarks>A row with two different limits is a G row with a range.</remarks>
internal sealed class MpsWriter
{
    public const string Objective = "OBJ", RightSides = "RHS", Ranges = "RNG", Bounds = "BND";

    /// <summary>Older readers take no longer names.</summary>
    private const int LongestName = 240;

    private readonly IReadOnlyList<MpsColumn> columns;
    private readonly IReadOnlyList<MpsRow> rows;

    public MpsWriter(string name, IReadOnlyList<MpsColumn> columns, IReadOnlyList<MpsRow> rows)
    {
        Name = Plain(name);
        this.columns = columns;
        this.rows = rows;
        ColumnNames = Distinct(columns.Select(column => column.Name), [RightSides, Ranges, Bounds]);
        RowNames = Distinct(rows.Select(row => row.Name), [Objective, "'MARKER'"]);
    }

    public string Name { get; }

    /// <summary>The names as written: all different, and with nothing that a reader would split or skip.</summary>
    public string[] ColumnNames { get; }

    public string[] RowNames { get; }

    /// <summary>A data line. Fields are padded for the eye, and parted by at least two blanks.</summary>
    public static string Line(string code, params string[] fields) =>
        $" {code,-2} {string.Concat(fields.Select(field => $"{field,-8}  ")).TrimEnd()}";

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <param name="maximize">Whether the costs are to be maximised.</param>
    /// <param name="constant">The objective's constant.</param>
    public IEnumerable<string> Lines(bool maximize, double constant)
    {
        string[] head = maximize ? [$"NAME          {Name}", "OBJSENSE", "    MAX"] : [$"NAME          {Name}"];
        var kinds = rows.Select((row, index) => Line(Kind(row), RowNames[index])).Prepend(Line("N", Objective));
        var sides = rows.Select(
            (row, index) => (Name: RowNames[index], Value: double.IsFinite(row.Lower) ? row.Lower : row.Upper))
            .Prepend((Name: Objective, Value: -constant))
            .Where(side => side.Value != 0 && double.IsFinite(side.Value))
            .Select(side => Line("", RightSides, side.Name, Number(side.Value)));
        var ranges = rows.Index().Where(row => row.Item.Upper - row.Item.Lower is > 0 and < double.PositiveInfinity)
            .Select(row => Line("", Ranges, RowNames[row.Index], Number(row.Item.Upper - row.Item.Lower)));
        return head.Concat(Section("ROWS", kinds))
            .Concat(Section("COLUMNS", columns.SelectMany(Marked)))
            .Append("RHS").Concat(sides)
            .Concat(Section("RANGES", ranges))
            .Concat(Section("BOUNDS", columns.SelectMany(Limits)))
            .Append("ENDATA");
    }

    private static IEnumerable<string> Section(string header, IEnumerable<string> lines) =>
        lines.Any() ? lines.Prepend(header) : [];

    private static string Kind(MpsRow row) =>
        row.Lower == row.Upper ? "E" : double.IsFinite(row.Lower) ? "G" : double.IsFinite(row.Upper) ? "L" : "N";

    private static string Plain(string name)
    {
        var plain = string.Concat(name.EnumerateRunes().Take(LongestName)
            .Select(rune => Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) ? "_" : $"{rune}"));
        return plain is "" or ['*' or '$', ..] ? $"_{plain}" : plain;
    }

    private static string[] Distinct(IEnumerable<string> names, HashSet<string> taken)
    {
        var written = names.Select(Plain).ToArray();
        var clashes = Enumerable.Range(0, written.Length).Where(index => !taken.Add(written[index])).ToList();
        foreach (var index in clashes)
        {
            do
            {
                written[index] += $"~{index}";
            }
            while (!taken.Add(written[index]));
        }

        return written;
    }

    private static string Marker(string kind) => Line("", "MARKER", "'MARKER'", $"'{kind}'");

    private IEnumerable<string> Marked(MpsColumn column, int index)
    {
        var lines = Entries(column, index);
        if (column.IsInteger && (index == 0 || !columns[index - 1].IsInteger))
        {
            lines = lines.Prepend(Marker("INTORG"));
        }

        return column.IsInteger && (index + 1 == columns.Count || !columns[index + 1].IsInteger)
            ? lines.Append(Marker("INTEND"))
            : lines;
    }

    // The cost is written even if it is 0, since a column exists only through its entries.
    private IEnumerable<string> Entries(MpsColumn column, int index) => column.Entries
        .Select(entry => Line("", ColumnNames[index], RowNames[entry.Row], Number(entry.Value)))
        .Prepend(Line("", ColumnNames[index], Objective, Number(column.Cost)));

    // Readers disagree on the default bounds of an integer column, so both of its bounds are written.
    private IEnumerable<string> Limits(MpsColumn column, int index)
    {
        if (double.IsInfinity(column.Lower))
        {
            yield return Line(double.IsInfinity(column.Upper) ? "FR" : "MI", Bounds, ColumnNames[index]);
        }
        else if (column.Lower != 0 || column.Upper < 0 || column.IsInteger)
        {
            yield return Line("LO", Bounds, ColumnNames[index], Number(column.Lower));
        }

        if (double.IsFinite(column.Upper))
        {
            yield return Line("UP", Bounds, ColumnNames[index], Number(column.Upper));
        }
        else if (column.IsInteger && double.IsFinite(column.Lower))
        {
            yield return Line("PL", Bounds, ColumnNames[index]);
        }
    }
}
