using System.Numerics;

namespace GrpcSaa.Server.Tests.Differential;

/// <summary>An exact fraction in lowest terms. The default is 0.</summary>
internal readonly struct Rational
{
    private readonly BigInteger numerator;
    private readonly BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        this.numerator = common.IsOne ? numerator : numerator / common;
        this.denominator = common.IsOne ? denominator : denominator / common;
    }

    public int Sign => numerator.Sign;

    public bool IsWhole => Denominator.IsOne;

    public Rational Size => Sign < 0 ? -this : this;

    public Rational Floor => new((Sign < 0 ? numerator - Denominator + 1 : numerator) / Denominator, 1);

    private BigInteger Denominator => denominator.IsZero ? BigInteger.One : denominator;

    public static implicit operator Rational(int value) => new(value, 1);

    public static implicit operator Rational(decimal value)
    {
        var power = BigInteger.Pow(10, value.Scale);
        return new(new BigInteger(value * (decimal)power), power);
    }

    public static explicit operator Rational(double value)
    {
        var shift = value == 0 ? 0 : Math.Max(0, 52 - Math.ILogB(value));
        return new(new BigInteger(Math.ScaleB(value, shift)), BigInteger.One << shift);
    }

    public static explicit operator double(Rational value)
    {
        var shift = (int)Math.Max(0, 64 + value.Denominator.GetBitLength() - value.numerator.GetBitLength());
        return Math.ScaleB((double)((value.numerator << shift) / value.Denominator), -shift);
    }

    public static Rational operator -(Rational a) => new(-a.numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) => a.Sign == 0 ? b : b.Sign == 0 ? a
        : new((a.numerator * b.Denominator) + (b.numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) =>
        new((a.numerator * b.Denominator) - (b.numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        a.Sign == 0 || b.Sign == 0 ? default : new(a.numerator * b.numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.numerator * b.Denominator, a.Denominator * b.numerator);

    public static bool operator <(Rational a, Rational b) => a.numerator * b.Denominator < b.numerator * a.Denominator;

    public static bool operator >(Rational a, Rational b) => b < a;
}
