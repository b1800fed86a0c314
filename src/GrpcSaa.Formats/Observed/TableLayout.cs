using GrpcSaa.Formats.Input;
using GrpcSaa.Formats.Tables;
using GrpcSaa.Formats.Text;

namespace GrpcSaa.Formats.Observed;

/// <summary>Where a file's observations are.</summary>
/// <param name="Separator">Null if the file has only one column, so that a comma belongs to a number.</param>
/// <param name="Header">Null if there is none. Rows above it are a title.</param>
/// <param name="Columns">The column of each wanted heading.</param>
internal sealed record TableLayout(char? Separator, CsvRow? Header, int[] Columns)
{
    /// <summary>How far down the header is looked for.</summary>
    private const int TopRows = 200;

    private const string Separators = $"{CsvScanner.Separators}|";

    /// <summary>Splits a file of one column, in which it does not occur.</summary>
    private const char NoSeparator = ';';

    /// <summary>Whether a blank row could be a missing value, since no other cell would show that it is one.</summary>
    private bool IsOneColumn => Header is null || Header.Filled == 1;

    /// <param name="file">The file's name, for messages.</param>
    /// <param name="scanner">The file's rows.</param>
    /// <param name="wanted">The headings to find.</param>
    /// <param name="anyHeading">Whether a file of one column may have another heading, or none.</param>
    public static TableLayout Find(string file, CsvScanner scanner, string[] wanted, bool anyHeading)
    {
        var separators = scanner.Declared is { } declared ? $"{declared}" : Separators;
        var tops = separators.Select(separator => (Separator: separator, Rows: Top(scanner, separator))).ToList();
        var headed = tops.Select(top => (top.Separator, Header: FindHeader(top.Rows, wanted)))
            .Where(top => top.Header is not null)
            .OrderByDescending(top => (top.Header!.Line, top.Header.Width))
            .ToList();
        if (headed is [var (separator, header), ..])
        {
            return new(
                header!.Width > 1 ? separator : scanner.Declared, header,
                Array.ConvertAll(wanted, heading => OnlyColumn(header, heading)));
        }

        // The separator is the one that splits the most rows. Above numbers with commas, one heading is one column.
        var (likeliest, rows) =
            tops.MaxBy(top => top.Rows.Count(row => row.Width > 1) * (top.Separator == ',' ? 1 : 2));
        var above = rows.TakeWhile(row => !row.Cells.Any(CsvNumbers.IsNumber)).ToList();
        if (wanted.Length > 1 || !anyHeading || (above.LastOrDefault() ?? rows.FirstOrDefault()) is not { } first
            || (first.Filled > 1 && (above.Count > 0 || likeliest != ',' || first.Filled > 2)))
        {
            throw NotFound(file, above.FindLast(row => row.Filled == above.Max(each => each.Filled)), wanted);
        }

        // A word straight below an unknown heading may stand for a missing value, so a title needs a blank row.
        first = above.Where((row, i) => row.Filled == 1 && row.Line + above.Count - 1 - i == first.Line)
            .FirstOrDefault(row => row[0] is not ['#', ' ', ..], first);
        var split = first.Width > first.Filled;
        return new(
            split ? likeliest : null,
            above.Count > 0 && !CsvNumbers.StandsForNumber(first.Cells[^1]) ? first : null,
            [split ? first.Cells.Length - 1 : 0]);
    }

    /// <summary>The columns with exactly this heading or, if there are none, with it in another letter case.</summary>
    public IEnumerable<int> ColumnsHeaded(string heading) => Header is null ? [] : Matches(Header, heading);

    /// <summary>The rows below the header that are not blank, each checked against the header's shape.</summary>
    public IEnumerable<CsvRow> DataRows(CsvScanner scanner, bool commaIsDecimal)
    {
        var gaps = new BlankRows(Header);
        var narrowest = int.MaxValue;
        var widest = (CsvRow?)null;
        foreach (var row in scanner.Rows(Separator ?? NoSeparator).SkipWhile(row => row.Line <= Header?.Line))
        {
            if (IsOneColumn)
            {
                gaps.See(row);
            }

            if (row.Cells.Length == 0)
            {
                continue;
            }

            if (row.Cells.Length > (Header?.Cells.Length ?? Columns[0] + 1) || (IsOneColumn && row.Filled > 1))
            {
                throw TooWide(row);
            }

            if (Header is null && Separator is null && !commaIsDecimal && !row.HasQuotes && row[0].Contains(','))
            {
                throw row.Error(
                    $"{Wording.Quote(row[0])} may be two columns or one number; add a header row that names the "
                    + "columns");
            }

            narrowest = Math.Min(narrowest, row.Width);
            widest = row.Width > (widest?.Width ?? 0) ? row : widest;
            yield return row;
        }

        // An unquoted 1,234 pushes the cells after it along, and the last of them may be empty.
        if (Separator == ',' && !IsOneColumn && widest?.Width > Math.Max(narrowest, Header!.Width))
        {
            throw TooWide(widest);
        }

        gaps.Finish();
    }

    private static List<CsvRow> Top(CsvScanner scanner, char separator)
    {
        // Under the wrong separator a cell of several lines looks unclosed. Under the right one, reading reports it.
        List<CsvRow> rows = [];
        try
        {
            rows.AddRange(scanner.Rows(separator).Where(row => row.Cells.Length > 0).Take(TopRows));
        }
        catch (FormatError) when (rows.Count > 0 || separator != ',')
        {
            return rows;
        }

        return rows;
    }

    /// <summary>The last row with every heading before the numbers start, since a title may be a name too.</summary>
    private static CsvRow? FindHeader(List<CsvRow> rows, string[] wanted)
    {
        var start = rows.FindIndex(HasAll);
        var header = start < 0 ? null : rows.Skip(start)
            .TakeWhile(row => HasAll(row) || !row.Cells.Any(CsvNumbers.IsNumber))
            .Last(HasAll);

        // Several numbers above the only heading are data, and no title.
        return header?.Filled == 1 && rows.Take(start).Count(row => row.Cells.All(CsvNumbers.IsNumber)) > 1
            ? null
            : header;

        bool HasAll(CsvRow row) => Array.TrueForAll(wanted, heading => Matches(row, heading).Count > 0);
    }

    private static List<int> Matches(CsvRow row, string heading)
    {
        return Where(StringComparer.Ordinal) is [_, ..] exact ? exact : Where(StringComparer.OrdinalIgnoreCase);

        List<int> Where(StringComparer comparer) =>
        [
            .. Enumerable.Range(0, row.Cells.Length).Where(i => comparer.Equals(row[i], heading.Trim())
                || (row[i] is [CsvWriter.TextMark, .. var text] && comparer.Equals(text.Trim(), heading.Trim()))),
        ];
    }

    private static int OnlyColumn(CsvRow header, string heading) => Matches(header, heading) is [var only]
        ? only
        : throw header.Error($"several columns are headed {Wording.Quote(heading)}; rename all but one");

    private static FormatError NotFound(string file, CsvRow? header, string[] wanted)
    {
        if (header is null)
        {
            return new(file, null, $"no header row has {Wording.List(wanted)}; add one that names the columns");
        }

        var missing = wanted.FirstOrDefault(heading => Matches(header, heading).Count == 0, wanted[0]);
        return header.Error(
            $"no column is headed {Wording.Quote(missing)}, only {Wording.List(header.Cells)}; rename one, or give "
            + "its heading in the model's 'columns'");
    }

    private static FormatError TooWide(CsvRow row) => row.Error(
        $"the row {Wording.List(row.Cells)} has more cells than there are headings; name every column, and put "
        + "quotes around a number or text that holds the separator");

    /// <summary>Refuses a blank among one column's values, unless the whole file is double spaced.</summary>
    private sealed class BlankRows(CsvRow? header)
    {
        private CsvRow? pending, first;
        private int values, blanks;
        private bool doubleSpaced = true;

        public void See(CsvRow row)
        {
            if (row.Cells.Length == 0)
            {
                // Programs write a pair of quotes for a missing value, so that it is not taken for a blank line.
                pending ??= row.HasQuotes && row.Width == 1 ? throw Missing(row) : row;
                blanks++;
                return;
            }

            if (values++ > 0 || header is not null)
            {
                first ??= pending;
                doubleSpaced &= blanks == 1;
            }

            pending = null;
            blanks = 0;
        }

        public void Finish()
        {
            if (first is not null && !(doubleSpaced && values > 2))
            {
                throw Missing(first);
            }
        }

        private static FormatError Missing(CsvRow row) => row.Error(
            "this row is blank, which in a file of one column may be a missing value; fill it in, or delete the row");
    }
}
