namespace GrpcSaa.Reports.Charts;

/// <summary>How an objective varies over some weighted scenarios, in the model's own sense.</summary>
internal sealed class Spread
{
    /// <summary>The share of outcomes that counts as the tail.</summary>
    public const double Tail = 0.05;

    /// <summary>What rounding may leave of the tail's weight once the tail is full.</summary>
    private const double NoWeight = 1e-12;

    /// <summary>Values that differ by less than this share of their size are one value.</summary>
    private const double NoSpread = 1e-9;

    private readonly double[] values, weights;

    /// <param name="values">Finite, and at least one.</param>
    /// <param name="weights">Need not add up to 1.</param>
    /// <param name="maximize">Whether the low values are the bad ones.</param>
    public Spread(double[] values, double[] weights, bool maximize)
    {
        var total = weights.Sum();
        this.values = [.. values];
        this.weights = Array.ConvertAll(weights, each => each / total);
        Maximize = maximize;
        Array.Sort(this.values, this.weights);
        var left = Tail;
        var sum = 0.0;
        foreach (var (value, weight) in maximize ? Outcomes : Outcomes.Reverse())
        {
            Threshold = value;
            sum = sum + (Math.Min(weight, left) * value);
            left = left - weight;
            if (left <= NoWeight)
            {
                break;
            }
        }

        (TailMean, Mean) = (sum / Tail, Outcomes.Sum(each => each.Value * each.Weight));
    }

    public bool Maximize { get; }

    /// <summary>Whether these are all the scenarios that there are.</summary>
    public bool IsExact { get; init; }

    public int Count => values.Length;

    public double Mean { get; }

    /// <summary>The least bad value in the tail.</summary>
    public double Threshold { get; }

    public double TailMean { get; }

    public bool IsConstant => values[^1] - values[0] <= NoSpread * Math.Abs(values[0]);

    /// <summary>The values with their weights, in rising order.</summary>
    public IEnumerable<(double Value, double Weight)> Outcomes => values.Zip(weights);

    public double Quantile(double level)
    {
        var below = 0.0;
        foreach (var (value, weight) in Outcomes)
        {
            below += weight;
            if (below >= level)
            {
                return value;
            }
        }

        return values[^1];
    }
}
