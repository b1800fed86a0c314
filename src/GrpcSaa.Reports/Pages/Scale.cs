using System.Globalization;

namespace GrpcSaa.Reports.Pages;

/// <summary>Places numbers along one side of a plot, and picks round ones to label.</summary>
internal sealed class Scale
{
    /// <summary>Numbers that differ by less than this share of their size are drawn as one.</summary>
    private const double NoRange = 1e-12;

    /// <summary>Keeps the logarithm of a power of ten from being rounded down to the power below.</summary>
    private const double LogRounding = 1e-9;

    private readonly double least, most;
    private readonly bool isLogarithmic;

    /// <param name="numbers">All that is drawn along it.</param>
    /// <param name="isLogarithmic">Then the numbers are sample sizes, and some of them are the labels.</param>
    /// <param name="margin">The share of the range to leave empty at each end.</param>
    /// <param name="mostTicks">The labels that fit.</param>
    public Scale(IReadOnlyList<double> numbers, bool isLogarithmic, double margin, int mostTicks)
    {
        this.isLogarithmic = isLogarithmic;
        var (low, high) = (numbers.Min(Warp), numbers.Max(Warp));
        var room = high - low > NoRange * Math.Abs(high) ? margin * (high - low) : high == 0 ? 1 : Math.Abs(high) / 10;
        (least, most) = (low - room, high + room);
        var rough = (most - least) / mostTicks;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
        step = numbers.All(double.IsInteger) && high > low ? Math.Max(step, 1) : step;
        var ticks = isLogarithmic
            ? Apart(numbers, 1.0 / mostTicks)
            : Enumerable.Range(0, mostTicks + 1).Select(index => (Math.Ceiling(least / step) + index) * step)
                .Where(tick => tick <= most);
        Ticks = [.. ticks.Select(tick => (tick, Label(tick + 0.0, isLogarithmic ? 1 : step)))];
    }

    public (double Value, string Label)[] Ticks { get; }

    /// <summary>From 0 at the start of the side to 1 at its end.</summary>
    public double Share(double number) => (Warp(number) - least) / (most - least);

    private static string Label(double tick, double step)
    {
        var place = (int)Math.Floor(Math.Log10(step) + LogRounding);
        var (divisor, suffix, decimals) = place >= 8 ? (1e9, " bn", 9 - place) : place >= 5
            ? (1e6, " M", 6 - place)
            : (1, "", -place);
        return tick == 0 ? "0"
            : place is > -7 and < 13
                ? (tick / divisor).ToString($"N{Math.Max(0, decimals)}", CultureInfo.InvariantCulture) + suffix
            : tick.ToString("0.###e0", CultureInfo.InvariantCulture);
    }

    private IEnumerable<double> Apart(IEnumerable<double> numbers, double share)
    {
        var last = double.PositiveInfinity;
        foreach (var number in numbers.OrderDescending().Where(number => last - Share(number) >= share))
        {
            last = Share(number);
            yield return number;
        }
    }

    private double Warp(double number) => isLogarithmic ? Math.Log(number) : number;
}
