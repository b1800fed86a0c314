using GrpcSaa.Formats.Input;
using GrpcSaa.Formats.Tables;
using GrpcSaa.Formats.Text;
using GrpcSaa.V1;

namespace GrpcSaa.Formats.Observed;

/// <summary>Observations as read from a file.</summary>
/// <param name="Columns">For each name, its value in each row.</param>
/// <param name="Weights">One for each row, or none.</param>
/// <param name="Notes">What the reader took for granted, for the user to check.</param>
internal sealed record ObservationTable(double[][] Columns, double[] Weights, IReadOnlyList<string> Notes)
{
    /// <summary>The values in one message of an upload: 512 KiB.</summary>
    private const int PartNumbers = 1 << 16;

    /// <summary>The table as the messages of an upload.</summary>
    public IEnumerable<UploadObservationsRequest> Parts()
    {
        var rows = Columns[0].Length;
        var step = Math.Max(1, PartNumbers / (Columns.Length + 1));
        for (var start = 0; start < rows; start += step)
        {
            var end = Math.Min(rows, start + step);
            var values = new double[(end - start) * Columns.Length];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = Columns[i % Columns.Length][start + (i / Columns.Length)];
            }

            yield return new UploadObservationsRequest
            {
                Columns = (uint)Columns.Length,
                Chunk = new() { Values = { values }, Weights = { Weights.Length > 0 ? Weights[start..end] : [] } },
            };
        }
    }
}

/// <summary>Reads a CSV of observations as people save it. No row is dropped, and no value is made up.</summary>
internal sealed class ObservationFile
{
    /// <summary>How far from 1 a column may sum, and still be taken for probabilities without being named.</summary>
    private const double ProbabilitySlack = 0.005;

    private const string MarkRemedy = ", or set 'decimalMark' in the model";

    private readonly string file;
    private readonly Observations options;
    private readonly CsvScanner scanner;
    private readonly IReadOnlyList<string> headings;

    private ObservationFile(string file, string text, Observations options, IReadOnlyList<string> names)
    {
        this.file = file;
        this.options = options;
        scanner = new CsvScanner(file, text);
        headings = options.Columns.Count > 0 ? options.Columns : names;
    }

    /// <param name="file">The file's name, for messages.</param>
    /// <param name="content">The file's bytes.</param>
    /// <param name="options">The model's entry, whose columns and decimal mark are valid.</param>
    /// <param name="names">The quantities, at least one.</param>
    public static ObservationTable Parse(
        string file, ReadOnlySpan<byte> content, Observations options, IReadOnlyList<string> names) =>
        new ObservationFile(file, TextDecoder.Decode(file, content), options, names).Read();

    private ObservationTable Read()
    {
        string[] wanted = options.WeightColumn.Length > 0 ? [.. headings, options.WeightColumn] : [.. headings];
        var layout = TableLayout.Find(file, scanner, wanted, anyHeading: options.Columns.Count == 0);
        var table = Read(layout, layout.Columns);
        var unnamed = CsvWriter.WeightHeadings.SelectMany(layout.ColumnsHeaded).Except(layout.Columns).ToList();
        if (options.HasWeightColumn || unnamed.Count == 0)
        {
            return table;
        }

        // Ignoring probabilities would give a wrong answer, but a weight may also be in kilograms.
        var heading = layout.Header![unnamed[0]];
        var weighted = TryRead(layout, [.. layout.Columns, unnamed[0]]);
        var sumsToOne = weighted is not null && Math.Abs(weighted.Weights.Sum() - 1) <= ProbabilitySlack;
        var note = $"{file}: the column {Wording.Quote(heading)} "
            + (sumsToOne ? "sums to 1, so it weights the rows" : "does not sum to 1, so the rows are equally likely")
            + "; set 'weightColumn' in the model to its heading or to \"\" to choose";
        return (sumsToOne ? weighted! : table) with { Notes = [.. table.Notes, note] };
    }

    private ObservationTable? TryRead(TableLayout layout, int[] positions)
    {
        try
        {
            return Read(layout, positions);
        }
        catch (FormatError)
        {
            return null;
        }
    }

    /// <param name="layout">Where the rows are.</param>
    /// <param name="positions">The column of each name, and then that of the weights if there are any.</param>
    private ObservationTable Read(TableLayout layout, int[] positions)
    {
        char? mark = options.DecimalMark is [var named] ? named : null;
        var columns = Array.ConvertAll(positions, position => new NumberColumn(position, mark));
        var totals = options.NoTotals ? null : new TotalsWatch(positions);
        foreach (var row in layout.DataRows(scanner, commaIsDecimal: mark == ','))
        {
            totals?.See(row);
            for (var i = 0; i < columns.Length; i++)
            {
                if (columns[i].Add(row) < 0 && i == headings.Count)
                {
                    throw row.Error($"the weight {row[positions[i]]} is negative; weights must be at least 0");
                }
            }
        }

        // A file with one column has no separator to show where it was saved.
        var shown = columns.Select(column => column.ShownMark).OfType<char>().Distinct().ToList();
        var numbers = Array.ConvertAll(columns, column => column.ToArray(
            shown is [var only] ? only : null,
            pointIsUsual: layout.Separator == ',' || (layout.Separator is null && !column.LooksGrouped),
            MarkRemedy));
        var values = numbers[..headings.Count];
        var weights = numbers.ElementAtOrDefault(headings.Count) ?? [];
        if (values[0].Length == 0 || (weights.Length > 0 && weights.Max() == 0))
        {
            throw new FormatError(file, layout.Header?.Line, values[0].Length == 0
                ? "there are no rows below the header; check that the file was saved in full"
                : "every weight is 0; give at least one row a weight above 0");
        }

        totals?.Finish(values);
        return new ObservationTable(values, weights, layout.Separator is null && shown.Count == 0
            && columns[0].FirstAmbiguous is { } ambiguous
            ? [$"{file}:{ambiguous.Line}: the point in {Wording.Quote(ambiguous[positions[0]])} was read as a "
                + "decimal mark; if it groups thousands, set 'decimalMark' in the model to \",\""]
            : []);
    }
}
