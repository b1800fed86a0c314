using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Charts;

/// <summary>A histogram of the objective, with its worst outcomes in another colour.</summary>
internal static class SpreadChart
{
    private const int Bins = 30;

    /// <summary>
    /// Outcomes beyond this share at either end go into the last bars, or they would flatten the rest.
    /// </summary>
    private const double Outliers = 0.001;

    public static Chart Of(Spread spread, string noun)
    {
        // The bars start at the tail's edge, so that none is partly in it.
        var (least, most) = (spread.Quantile(Outliers), spread.Quantile(1 - Outliers));
        (least, most) = least < most ? (least, most) : (spread.Quantile(0), spread.Quantile(1));
        var width = (most - least) / Bins;
        var sign = spread.Maximize ? -1 : 1;
        var bins = spread.Outcomes
            .GroupBy(each => Math.Floor(sign * (Math.Clamp(each.Value, least, most) - spread.Threshold) / width))
            .Select(bin => (Place: bin.Key, Percent: 100 * bin.Sum(each => each.Weight)))
            .ToLookup(bin => bin.Place >= 0);
        var isClipped = spread.Quantile(0) < least || spread.Quantile(1) > most;
        return new Chart
        {
            Kind = ChartKind.Distribution,
            Title = $"How the {noun} varies",
            Caption = $"Over {(spread.IsExact ? "all " : "")}{Figures.Count((ulong)spread.Count, "scenario")}."
                + (isClipped ? " The bars at the ends also hold the one in a thousand that lie further out." : ""),
            Positions = new() { Label = $"{char.ToUpperInvariant(noun[0])}{noun[1..]}" },
            Values = new() { Label = "Probability, %" },
            Series =
            {
                Bars("", Palette.Light, bins[false]),
                Bars($"{Figures.Rounded(spread.Threshold)} or worse", Palette.Contrast, bins[true]),
                new Series { Name = "Mean", Mark = Mark.Rule, Color = Palette.Ink, Positions = { spread.Mean } },
            },
        };

        Series Bars(string name, string color, IEnumerable<(double Place, double Percent)> bars)
        {
            var series = new Series { Name = name, Mark = Mark.Bars, Color = color };
            foreach (var (place, percent) in bars)
            {
                var centre = spread.Threshold + (sign * (place + 0.5) * width);
                series.Positions.Add(centre);
                series.Values.Add(percent);
                series.Lower.Add(centre - (width / 2));
                series.Upper.Add(centre + (width / 2));
            }

            return series;
        }
    }
}
