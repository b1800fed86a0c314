namespace GrpcSaa.Reports.Typography;

/// <summary>Lays out indented columns.</summary>
internal static class Table
{
    private const string Gutter = "  ";

    /// <param name="rows">The cells, with as many in each row.</param>
    /// <param name="textColumns">How many columns are aligned to the left. The rest are aligned to the right.</param>
    public static IEnumerable<string> Lines(IEnumerable<string[]> rows, int textColumns = 1)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Text.Escape)).ToList();
        var widths = new int[cells.FirstOrDefault()?.Length ?? 0];
        for (var column = 0; column < widths.Length; column++)
        {
            widths[column] = cells.Max(row => Text.Width(row[column]));
        }

        return cells.Select(row => string.Concat(row.Select(Pad)).TrimEnd());

        string Pad(string cell, int column)
        {
            var space = new string(' ', widths[column] - Text.Width(cell));
            return column < textColumns ? Gutter + cell + space : Gutter + space + cell;
        }
    }

    /// <summary>Pads numbers at the end, so that their decimal points line up when aligned to the right.</summary>
    public static string[] AlignPoints(string[] numbers)
    {
        var longest = numbers.Select(Fraction).DefaultIfEmpty().Max();
        return Array.ConvertAll(numbers, number => number + new string(' ', longest - Fraction(number)));

        static int Fraction(string number) => number.IndexOfAny(['.', 'e']) is >= 0 and var at ? number.Length - at : 0;
    }
}
