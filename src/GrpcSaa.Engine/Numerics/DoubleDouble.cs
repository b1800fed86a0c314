namespace GrpcSaa.Engine.Numerics;

/// <summary>A finite number of about 31 digits, as the sum of two doubles (Dekker, 1971).</summary>
/// <remarks>A sum whose terms cancel to within their accumulated rounding error is exactly 0.</remarks>
/// <param name="High">The nearest double.</param>
/// <param name="Low">The rest.</param>
internal readonly record struct DoubleDouble(double High, double Low = 0)
{
    /// <summary>The share of a term below which a sum is taken for 0.</summary>
    private const double Cancelled = 1e-23;

    public static implicit operator DoubleDouble(double value) => new(value);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var highs = Sum(a.High, b.High);
        var sum = Sum(highs.High, highs.Low + a.Low + b.Low);
        return Math.Abs(sum.High) <= Cancelled * Math.Abs(a.High) ? default : sum;
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var product = a.High * b.High;
        return Sum(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low) + (a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        var quotient = a.High / b.High;
        var back = b * quotient;
        return Sum(quotient, (a.High - back.High + (a.Low - back.Low)) / b.High);
    }

    /// <summary>The exact sum of two doubles.</summary>
    private static DoubleDouble Sum(double a, double b)
    {
        var sum = a + b;
        var part = sum - a;
        return new(sum, a - (sum - part) + (b - part));
    }
}
