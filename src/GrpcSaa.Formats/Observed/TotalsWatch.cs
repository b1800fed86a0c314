using System.Text.RegularExpressions;
using GrpcSaa.Formats.Input;
using GrpcSaa.Formats.Tables;
using GrpcSaa.Formats.Text;

namespace GrpcSaa.Formats.Observed;

/// <summary>Refuses a row that sums up the others, which as an observation would be a huge outlier.</summary>
/// <param name="dataColumns">The columns that hold numbers. The others may hold a label.</param>
internal sealed partial class TotalsWatch(int[] dataColumns)
{
    /// <summary>How far a sum of rounded numbers may be from the rounded sum.</summary>
    private const double RoundingSlack = 0.005;

    private const string Words =
        "(grand |sub-?)?totals?|sums?|averages?|avg|mean|median|overall|ytd|(gesamt|zwischen)?summe|(ins)?gesamt|"
        + "(gesamt)?ergebnis|mittelwert|durchschnitt|somme|moyenne|totaux|totale|totaal|suma|soma|summa|promedio|razem|"
        + "celkem|toplam|yhteensä|итого|всего|合計|合计|総計|总计|합계";

    /// <summary>The relative error within which a value is exactly the sum of the others.</summary>
    private const double ExactSlack = 1e-9;

    private CsvRow? first, last;
    private int rows, labelled;

    public void See(CsvRow row)
    {
        first = first ?? row;
        last = row;
        rows = rows + 1;
        labelled += row[0] == "" ? 0 : 1;
        var leading = true;
        for (var i = 0; i < row.Cells.Length; i++)
        {
            // Only a row's first cell is its label. Later ones are notes, in which "total" may mean anything.
            if (row[i].AsSpan().ContainsAnyExceptInRange(' ', '@') && (leading ? Label() : Word()).IsMatch(row[i]))
            {
                throw Refusal(row, $"is labelled {Wording.Quote(row[i])}");
            }

            leading &= row[i] == "";
        }
    }

    /// <summary>Checks the last and the first row for a total that has no label, or one in another language.</summary>
    public void Finish(double[][] columns)
    {
        foreach (var (row, index) in new[] { (last!, rows - 1), (first!, 0) })
        {
            var evidence = Array.ConvertAll(columns, column => Compare(column, index));
            if (Array.Exists(evidence, sum => sum.Striking) || Array.TrueForAll(evidence, sum => sum.Exact))
            {
                throw Refusal(row, "is the sum of the others");
            }
        }

        if (rows > 3 && labelled == rows - 1 && last![0] == "" && !dataColumns.Contains(0))
        {
            throw Refusal(last, "is the last, and the only one with nothing in the first column");
        }
    }

    /// <summary>Small tables hit a sum by chance, so only a value far above the rest may be merely close.</summary>
    private static (bool Exact, bool Striking) Compare(double[] column, int index)
    {
        var sum = 0.0;
        var largest = 0.0;
        var terms = 0;
        for (var row = 0; row < column.Length; row++)
        {
            var value = row == index ? 0 : column[row];
            sum = sum + value;
            largest = Math.Max(largest, Math.Abs(value));
            terms = terms + (value == 0 ? 0 : 1);
        }

        var error = Math.Abs(column[index] - sum) / Math.Abs(sum);
        return (terms > 2 && error <= ExactSlack, Math.Abs(sum) > 3 * largest && error <= RoundingSlack);
    }

    private static FormatError Refusal(CsvRow row, string evidence) => row.Error(
        $"this row {evidence}, so it looks like a total and not an observation; delete it, or if it is one, set "
        + "'noTotals' in the model to true");

    [GeneratedRegex($@"\A\W*({Words})\b|\b({Words})\W*\z", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Label();

    [GeneratedRegex($@"\A\W*({Words})\W*\z", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Word();
}
