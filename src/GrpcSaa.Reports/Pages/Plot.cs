using System.Xml.Linq;
using GrpcSaa.V1;
using static GrpcSaa.Reports.Pages.Markup;

namespace GrpcSaa.Reports.Pages;

/// <summary>Draws a chart as SVG. It is as wide as a phone, so that its text need not shrink.</summary>
internal sealed class Plot
{
    private const double Width = 400, Tall = 190, Row = 44, Top = 22, Below = 42, Letter = 7.8, Edge = 14;

    /// <summary>A line of more points than this has no markers.</summary>
    private const int MostMarkers = 24;

    private readonly Chart chart;
    private readonly Scale across;
    private readonly Scale? up;
    private readonly double left, height;

    private Plot(Chart chart)
    {
        this.chart = chart;
        double[] values = [.. chart.Series.SelectMany(each =>
            each.Mark == Mark.Bars ? each.Values.Append(0) : each.Values.Concat(each.Lower).Concat(each.Upper))];
        double[] positions = [.. chart.Series.SelectMany(each =>
            each.Mark == Mark.Bars ? each.Lower.Concat(each.Upper) : each.Positions)];
        var rows = chart.Positions.Categories.Count;
        up = rows > 0 ? null : new(values, isLogarithmic: false, 0.04, mostTicks: 6);
        across = new(rows > 0 ? values : positions, chart.Positions.Logarithmic, 0.05, mostTicks: 6);
        left = Edge + (Letter * (up?.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max() ?? 0));
        height = rows > 0 ? rows * Row : Tall;
    }

    private double Bottom => Top + height;

    public static XElement Figure(Chart chart) => Tag(
        "figure",
        Tag("h3", chart.Title),
        new Plot(chart).Draw(),
        Tag("p.legend", chart.Series.Where(each => each.Name.Length > 0).Select(each => Tag(
            "span", Tag($"i.{$"{each.Mark}".ToLowerInvariant()}", ("style", $"color:{each.Color}")), each.Name))),
        Tag("figcaption", chart.Caption));

    private XElement Draw() => Tag(
        "svg",
        ("viewBox", $"0 0 {Width} {Bottom + Below}"),
        ("role", "img"),
        ("aria-label", $"{chart.Title}. {chart.Caption}"),
        up?.Ticks.Select(tick => Tag(
            "g",
            Stroke(left, Y(tick.Value), Width - Edge, Y(tick.Value), "grid"),
            Label(left - 6, Y(tick.Value) + 4, "end", tick.Label))),
        across.Ticks.Select(tick => Tag(
            "g",
            Stroke(X(tick.Value), Bottom, X(tick.Value), Bottom + 4, "axis"),
            Label(Math.Min(X(tick.Value), Width - (Letter * tick.Label.Length / 2)), Bottom + 17, "middle",
                tick.Label))),
        Stroke(left, Bottom, Width - Edge, Bottom, "axis"),
        Label(0, 12, "start", up is null ? "" : chart.Values.Label),
        Label((left + Width - Edge) / 2, Bottom + 36, "middle", (up is null ? chart.Values : chart.Positions).Label),
        chart.Series.Select(each => Tag("g", ("color", each.Color), Marks(each))),
        chart.Positions.Categories.Select((name, row) => Label(left, Middle(row) - 14, "start", name)));

    private IEnumerable<XElement> Marks(Series series)
    {
        var indices = Enumerable.Range(0, series.Positions.Count);
        return series.Mark switch
        {
            Mark.Band =>
                [Tag("polygon", ("points", $"{Path(series.Lower, indices)} {Path(series.Upper, indices.Reverse())}"))],
            Mark.Line => [
                Tag("polyline", ("points", Path(series.Values, indices))),
                .. indices.Where(_ => series.Positions.Count <= MostMarkers)
                    .Select(at => Dot(X(series.Positions[at]), Y(series.Values[at]), 3))],
            Mark.Bars => indices.Select(at => Tag(
                "rect",
                ("x", X(series.Lower[at])),
                ("y", Y(series.Values[at])),
                ("width", Math.Max(1, X(series.Upper[at]) - X(series.Lower[at]) - 1)),
                ("height", Y(0) - Y(series.Values[at])))),
            Mark.Intervals => indices.SelectMany(at => new[]
            {
                Stroke(X(series.Lower[at]), Middle(at), X(series.Upper[at]), Middle(at), "range"),
                Dot(X(series.Values[at]), Middle(at), 5),
            }),
            _ => (up is null ? series.Values : series.Positions).Select(
                at => Stroke(X(at), Top, X(at), Bottom, "rule")),
        };

        string Path(IList<double> values, IEnumerable<int> order) =>
            string.Join(' ', order.Select(at => $"{X(series.Positions[at]):0.#},{Y(values[at]):0.#}"));
    }

    private double X(double number) => left + (across.Share(number) * (Width - Edge - left));

    private double Y(double number) => Bottom - (up!.Share(number) * height);

    private static double Middle(int row) => Top + ((row + 0.6) * Row);

    private static XElement Stroke(double x1, double y1, double x2, double y2, string kind) =>
        Tag($"line.{kind}", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2));

    private static XElement Dot(double x, double y, double radius) =>
        Tag("circle", ("cx", x), ("cy", y), ("r", radius));

    private static XElement Label(double x, double y, string anchor, string text) =>
        Tag("text", ("x", x), ("y", y), ("text-anchor", anchor), text);
}
