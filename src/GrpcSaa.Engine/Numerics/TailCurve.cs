namespace GrpcSaa.Engine.Numerics;

/// <summary>
/// For each share of some weighted numbers, taken in one order, their weighted sum. It is piecewise linear.
/// </summary>
internal sealed class TailCurve
{
    private readonly double[] shares, sums;

    /// <param name="values">The numbers.</param>
    /// <param name="weights">The numbers' weights, which sum to 1.</param>
    /// <param name="order">
    /// The order to take the numbers in. Default: largest first, which makes the curve concave.
    /// </param>
    public TailCurve(double[] values, double[] weights, int[]? order = null)
    {
        Order = order ?? Descending(values);
        shares = new double[values.Length + 1];
        sums = new double[values.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            shares[i + 1] = shares[i] + weights[Order[i]];
            sums[i + 1] = sums[i] + (weights[Order[i]] * values[Order[i]]);
        }
    }

    public int[] Order { get; }

    /// <summary>The positions of some finite numbers, largest first.</summary>
    /// <remarks>Dealing them into equal ranges first takes a third of the time of one sort of them all.</remarks>
    public static int[] Descending(double[] values)
    {
        var (least, most) = Kernels.Range(values);
        var starts = new int[(values.Length / 4) + 2];
        var keys = new double[values.Length];
        var order = new int[values.Length];
        var scale = (starts.Length - 2) / (most - least) is var ratio && double.IsFinite(ratio) ? ratio : 0;
        foreach (var value in values)
        {
            starts[(int)((most - value) * scale)]++;
        }

        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        for (var j = values.Length - 1; j >= 0; j--)
        {
            var position = --starts[(int)((most - values[j]) * scale)];
            keys[position] = -values[j];
            order[position] = j;
        }

        for (var bucket = 0; bucket + 1 < starts.Length; bucket++)
        {
            var range = starts[bucket]..starts[bucket + 1];
            keys.AsSpan(range).Sort(order.AsSpan(range));
        }

        return order;
    }

    /// <summary>The position of the number that a share ends in.</summary>
    public int Rank(double share) => Math.Clamp(
        (Array.BinarySearch(shares, share) is var found && found < 0 ? ~found : found) - 1, 0, Order.Length - 1);

    public double At(double share) => At(Rank(share), share);

    /// <summary>
    /// The most by which this curve is above another, over the root of the share, at the corners of both from a share
    /// on. That scale gives every share about the same sampling error.
    /// </summary>
    /// <param name="other">The other curve, or null for zero.</param>
    /// <param name="least">The first share.</param>
    public (double Excess, double Share) Above(TailCurve? other, double least)
    {
        var own = Rank(least);
        var others = other?.Rank(least) ?? 0;
        var best = (double.NegativeInfinity, 1.0);
        for (var share = least; ;)
        {
            var excess = (At(own, share) - (other?.At(others, share) ?? 0)) / Math.Sqrt(share);
            best = share > 0 && excess > best.Item1 ? (excess, Math.Min(1, share)) : best;
            own += own + 1 < Order.Length && shares[own + 1] <= share ? 1 : 0;
            others += other is not null && others + 1 < Order.Length && other.shares[others + 1] <= share ? 1 : 0;
            var next = Math.Min(shares[own + 1], other?.shares[others + 1] ?? 2);
            if (next <= share && (own + 1 == Order.Length || others + 1 == Order.Length))
            {
                return best;
            }

            share = Math.Max(share, next);
        }
    }

    private double At(int rank, double share) => shares[rank + 1] > shares[rank]
        ? sums[rank] + ((sums[rank + 1] - sums[rank]) * ((share - shares[rank]) / (shares[rank + 1] - shares[rank])))
        : sums[rank];
}
