using GrpcSaa.Formats.Text;

namespace GrpcSaa.Formats.Tables;

/// <summary>Collects a column's numbers, and settles cells such as 1.234 once all the others have been seen.</summary>
/// <param name="column">The column's position in each row.</param>
/// <param name="mark">The decimal mark, if the user has named it.</param>
internal sealed class NumberColumn(int column, char? mark = null)
{
    private readonly List<double> values = [];

    /// <summary>The cells that read in two ways, with their value under a decimal comma.</summary>
    private readonly List<(int Index, double Value)> ambiguous = [];

    private CsvRow? ambiguousComma;
    private bool showsPoint, showsComma, hasSmallInteger;

    public int Column => column;

    /// <summary>The decimal mark of the cells that read only one way, if they agree on one.</summary>
    public char? ShownMark => showsPoint == showsComma ? null : showsPoint ? '.' : ',';

    /// <summary>The first row whose cell reads in two ways.</summary>
    public CsvRow? FirstAmbiguous { get; private set; }

    /// <summary>Whether the column is like 987 and 1.234, as whole numbers with grouped digits are.</summary>
    public bool LooksGrouped => hasSmallInteger && FirstAmbiguous is not null && !showsPoint;

    public double Add(CsvRow row)
    {
        var (point, comma) = CsvNumbers.Read(row, column);
        point = mark == ',' ? null : point;
        comma = mark == '.' ? null : comma;
        values.Add(point ?? comma ?? throw row.Error(
            $"{Wording.Quote(row[column])} is not a number with the decimal mark '{mark}'; correct one or the other"));
        showsPoint |= comma is null;
        showsComma |= point is null;
        hasSmallInteger |= point == comma && Math.Abs(values[^1]) < 1000;
        if (point is not null && comma is not null && point != comma)
        {
            ambiguous.Add((values.Count - 1, comma.Value));
            FirstAmbiguous ??= row;
            ambiguousComma ??= row[column].Contains(',') ? row : null;
        }

        return values[^1];
    }

    /// <param name="fileMark">The mark that the file's other columns show.</param>
    /// <param name="pointIsUsual">Whether, with nothing else to go by, a point is the decimal mark.</param>
    /// <param name="remedy">Another way to settle an ambiguous number, for the message.</param>
    public double[] ToArray(char? fileMark, bool pointIsUsual, string remedy = "")
    {
        var chosen = showsPoint || showsComma ? ShownMark : fileMark;
        if (chosen == ',')
        {
            ambiguous.ForEach(cell => values[cell.Index] = cell.Value);
        }
        else if (chosen is null && (pointIsUsual && !showsComma ? ambiguousComma : FirstAmbiguous) is { } row)
        {
            var cell = row[column];
            throw row.Error(
                $"{Wording.Quote(cell)} may have a decimal mark or a thousands separator; write {cell}0 for the "
                + $"fraction, or {cell.Replace(",", "").Replace(".", "")} for the whole number{remedy}");
        }

        return [.. values];
    }
}
