using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;

namespace GrpcSaa.Engine.Inference.Planning;

/// <summary>
/// The sample sizes of the theory, as collected by Shapiro (2003), section 2.1, and by Homem-de-Mello and Bayraksan
/// (2014), sections 5.1 and 6.2. Each holds except with probability <c>error</c>.
/// </summary>
internal static class SampleSizes
{
    /// <summary>Kleywegt, Shapiro and Homem-de-Mello (2001): 3 σ² / slack² × ln(decisions / error).</summary>
    /// <param name="variance">The largest variance of a difference of costs.</param>
    /// <param name="slack">The gap wanted, less the gap to which the sampled problem is solved.</param>
    /// <param name="decisions">The number of feasible decisions.</param>
    /// <param name="error">The probability of a larger gap.</param>
    public static double Finite(double variance, double slack, double decisions, double error) =>
        Whole(3 * variance / (slack * slack) * (Math.Log(decisions) - Math.Log(error)));

    /// <summary>
    /// The bound for finitely many decisions, over a grid whose cells are so small that the cost changes by half the
    /// slack across one.
    /// </summary>
    public static double Lipschitz(
        double variance, double slack, int variables, double diameter, double lipschitz, double error) =>
        Whole(
            12 * variance / (slack * slack)
                * ((variables * Math.Log(Math.Max(1, 2 * diameter * lipschitz / slack))) - Math.Log(error)));

    /// <summary>The scenario approach by the simple bound 2 / violation × (ln(1 / error) + variables).</summary>
    public static double ScenarioByFormula(int variables, double violation, double error) =>
        Whole(2 / violation * (variables - Math.Log(error)));

    /// <summary>
    /// The scenario approach by the exact binomial tail (Campi and Garatti, 2008), and with some scenarios discarded
    /// (Campi and Garatti, 2011).
    /// </summary>
    public static double Scenario(int variables, double violation, double error, int discarded = 0)
    {
        var share = error * Math.Exp(-SpecialFunctions.BinomialLn(discarded + variables - 1, discarded));
        return share > 0
            ? Least(samples => BinomialTail.AtMost(discarded + variables - 1, (long)samples, violation) <= share)
            : double.PositiveInfinity;
    }

    /// <summary>
    /// Shapiro, Homem-de-Mello and Kim (2002). It is asymptotic, so it means little where it is near 0.
    /// </summary>
    public static double ChanceOfExactSolution(double conditionNumber, double samples)
    {
        var exponent = samples / (2 * conditionNumber);
        return Math.Max(0, 1 - (Math.Exp(-exponent) / Math.Sqrt(4 * Math.PI * exponent)));
    }

    public static double ForExactSolution(double conditionNumber, double error) =>
        Least(samples => ChanceOfExactSolution(conditionNumber, samples) >= 1 - error);

    /// <summary>The number of independent points for which Student's interval is expected to be this narrow.</summary>
    public static double ForInterval(double stdDev, double width, double error) =>
        Least(samples =>
            samples >= 2 && 2 * Confidence.Student(samples - 1, error / 2) * stdDev <= width * Math.Sqrt(samples));

    private static double Whole(double size) => Math.Max(1, Math.Ceiling(size));

    /// <summary>The least whole number that is enough, where every larger one is too.</summary>
    private static double Least(Func<double, bool> isEnough)
    {
        var (low, high) = (0.0, 1.0);
        while (double.IsFinite(high) && !isEnough(high))
        {
            (low, high) = (high, 2 * high);
        }

        while (Math.Floor((low + high) / 2) is var middle && middle > low && middle < high)
        {
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
