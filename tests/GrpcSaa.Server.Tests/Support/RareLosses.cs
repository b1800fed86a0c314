using GrpcSaa.V1;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GrpcSaa.Server.Tests.Support;

/// <summary>A model whose expected cost is known for every decision, and in which a rare event matters.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Json">Its model file.</param>
/// <param name="Cost">The expected cost, which is infinite where a constraint is broken.</param>
/// <param name="Optimum">The least expected cost.</param>
internal sealed record RareLoss(string Name, string Json, Func<double[], double> Cost, double Optimum)
{
    public ModelSource Source => new() { Model = Google.Protobuf.JsonParser.Default.Parse<Model>(Json) };

    /// <summary>Whether a decision is within the default target of the optimum, or little more.</summary>
    public bool IsRight(double[] decision) => Cost(decision) <= 1.02 * Optimum;

    /// <summary>Whether a limit on a decision's gap holds, but for the closed forms' own rounding.</summary>
    public bool Holds(double[] decision, double limit) => Cost(decision) - Optimum <= limit + (1e-9 * Optimum);
}

/// <summary>
/// A newsvendor who can also insure, for 100, against a loss of some kind. The last variable is the insurance.
/// </summary>
internal static class RareLosses
{
    private const string Demand = """{"names": ["demand"], "normal": {"mean": 1000, "stdDev": 100}}""";

    private static readonly double BestStock = Normal.InvCDF(1000, 100, 0.75);

    public static string[] Kinds { get; } =
        ["listed", "binomial", "Poisson", "normal tail", "product", "sum", "k of n", "gain"];

    /// <summary>An integer decision, and a loss that a linear second stage pays.</summary>
    public static RareLoss Fire { get; } = new(
        "Fire, 1 in 10,000",
        $$$"""
        {
          "random": [{{{Demand}}}, {"names": ["fire"], "binomial": {"trials": 1, "probability": 0.0001}}],
          "stages": [
            {
              "variables": [{"name": "stock", "lower": 0}, {"name": "insure", "lower": 0, "upper": 1, "integer": true}],
              "objective": "stock + 100*insure"
            },
            {
              "variables": [{"name": "short", "lower": 0}, {"name": "damage", "lower": 0}],
              "objective": "4*short + damage",
              "constraints": [
                {"expression": "stock + short >= demand"}, {"expression": "damage >= 5e6*fire*(1 - insure)"}
              ]
            }
          ]
        }
        """,
        x => Insured(x, 500),
        Insured([BestStock, 1], 500));

    public static RareLoss Flood { get; } = Of(
        "Flood, 1 in 14,000",
        """{"names": ["river"], "normal": {"mean": 3, "stdDev": 0.5}}""",
        "5.9e7*max(river - 4.9, 0)",
        5.9e7 * 0.5 * Excess(3.8));

    public static RareLoss ThreeFailures { get; } = new(
        "Three failures at once",
        """
        {
          "random": [
            {"names": ["a", "b", "c"], "discrete": {"values": [0, 1], "probabilities": [0.97, 0.03]}},
            {"names": ["cost"], "normal": {"mean": 1000, "stdDev": 100}}
          ],
          "stages": [
            {"variables": [{"name": "x", "lower": 0, "upper": 1}], "objective": "100*x + 1e7*a*b*c*(1 - x) + cost"}
          ]
        }
        """,
        x => 1000 + (100 * x[0]) + (270 * (1 - x[0])),
        1100);

    /// <summary>
    /// The flood is in a constraint on the expectation, which the shortage alone fills at the optimum.
    /// </summary>
    public static RareLoss Constraint { get; } = new(
        "Flood in a constraint",
        """
        {
          "random": [
            {"names": ["d"], "normal": {"mean": 100, "stdDev": 20}},
            {"names": ["river"], "normal": {"mean": 3, "stdDev": 0.5}}
          ],
          "stages": [{
            "variables": [{"name": "x", "lower": 0}, {"name": "y", "lower": 0, "upper": 1}],
            "objective": "x + y",
            "constraints": [{"expression": "max(d - x, 0) + 3.5e7*max(river - 5.2, 0)*(1 - y) <= 5",
                "expectation": true}]
          }]
        }
        """,
        x => (20 * Excess((x[0] - 100) / 20)) + (3.5e7 * 0.5 * Excess(4.4) * (1 - x[1])) <= 5
            ? x[0] + x[1]
            : double.PositiveInfinity,
        101 + (20 * Brent.FindRoot(z => (20 * Excess(z)) - 5, 0, 1, 1e-12)));

    /// <summary>A lognormal demand, whose cost is skewed enough to defeat Student's interval.</summary>
    public static RareLoss Skewed { get; } = Lognormal("Skewed", 1, 10);

    /// <summary>Most of the expected cost lies beyond a probability of 1 in 30,000.</summary>
    public static RareLoss VerySkewed { get; } = Lognormal("Very skewed", 4, 4);

    /// <summary>The optimum is short with a probability of 1e-9.</summary>
    public static RareLoss HugePenalty { get; } = Stock(
        "Huge penalty", """{"names": ["d"], "normal": {"mean": 1000, "stdDev": 100}}""", 1e9,
        x => 100 * Excess((x - 1000) / 100), 1000 - (100 * Normal.InvCDF(0, 1, 1e-9)));

    /// <summary>One of the family.</summary>
    /// <param name="kind">One of <see cref="Kinds"/>.</param>
    /// <param name="p">About the probability of the event.</param>
    /// <param name="expected">The expected loss. Insurance pays if that is above 100.</param>
    public static RareLoss Of(string kind, double p, double expected)
    {
        var z = -Normal.InvCDF(0, 1, p);
        var third = Math.Cbrt(p);
        var each = Brent.FindRoot(q => Math.Log(Binomial.CDF(1 - q, 12, 8) / p), 1e-3, 0.5, 1e-12);
        var (random, unit, mean) = kind switch
        {
            // The costly row is neither the highest nor the lowest.
            "listed" => (
                $$$"""
                {"names": ["a", "b"], "table": {"rows": [
                  {"values": [0, 0], "probability": {{{0.6 - p}}}}, {"values": [1, 0], "probability": {{{p}}}},
                  {"values": [1, 1], "probability": 0.4}]}}
                """,
                "a*(1 - b)", p),
            "binomial" or "gain" =>
                ($$$"""{"names": ["n"], "binomial": {"trials": 7, "probability": {{{p / 7}}}}}""", "n", p),
            "Poisson" => ($$$"""{"names": ["n"], "poisson": {"mean": {{{p}}}}}""", "n", p),
            "normal tail" =>
                ("""{"names": ["r"], "normal": {"mean": 0, "stdDev": 1}}""", $"max(-r - {z}, 0)", Excess(z)),
            "product" => (
                $$$"""
                {"names": ["a", "b", "idle"], "binomial": {"trials": 1, "probability": {{{third}}}}},
                {"names": ["works"], "binomial": {"trials": 1, "probability": {{{1 - third}}}}}
                """,
                "a*b*(1 - works)", p),
            "sum" => (
                $$$"""{"names": [{{{Names("r", 9)}}}], "normal": {"mean": 0, "stdDev": 1}}""",
                $"max(r1 - r2 + r3 - r4 + r5 + r6 + r7 + r8 + r9 - {3 * z}, 0)", 3 * Excess(z)),
            _ => (
                $$$"""{"names": [{{{Names("f", 12)}}}], "binomial": {"trials": 1, "probability": {{{each}}}}}""",
                $"max({Names("f", 12).Replace("\"", "").Replace(",", " +")} - 3, 0)",
                Enumerable.Range(4, 9).Sum(k => (k - 3) * Binomial.PMF(each, 12, k))),
        };
        var (name, loss) = ($"{kind}, {p:0e0}", $"{expected / mean}*{unit}");
        return kind != "gain" ? Of(name, random, loss, expected) : new(
            name,
            Newsvendor(random, $"{expected} - {loss}*insure"),
            x => Insured(x, expected),
            Math.Min(Insured([BestStock, 0], expected), Insured([BestStock, 1], expected)));

        static string Names(string stem, int count) =>
            string.Join(", ", Enumerable.Range(1, count).Select(i => $"\"{stem}{i}\""));
    }

    private static RareLoss Of(string name, string random, string loss, double expected) => new(
        name,
        Newsvendor(random, $"{loss}*(1 - insure)"),
        x => Insured(x, expected),
        Math.Min(Insured([BestStock, 0], expected), Insured([BestStock, 1], expected)));

    private static string Newsvendor(string random, string loss) => $$$"""
        {
          "random": [{{{Demand}}}, {{{random}}}],
          "stages": [{
            "variables": [{"name": "stock", "lower": 0}, {"name": "insure", "lower": 0, "upper": 1}],
            "objective": "stock + 4*max(demand - stock, 0) + 100*insure + {{{loss}}}"
          }]
        }
        """;

    private static double Insured(double[] x, double expected) =>
        x[0] + (400 * Excess((x[0] - 1000) / 100)) + (100 * x[1]) + (expected * (1 - x[1]));

    private static RareLoss Lognormal(string name, double spread, double penalty) => Stock(
        name, $$$"""{"names": ["d"], "lognormal": {"logMean": 0, "logStdDev": {{{spread}}}}}""", penalty,
        x => (Math.Exp(spread * spread / 2) * Normal.CDF(0, 1, spread - (Math.Log(x) / spread)))
            - (x * Normal.CDF(0, 1, -Math.Log(x) / spread)),
        Math.Exp(-spread * Normal.InvCDF(0, 1, 1 / penalty)));

    private static RareLoss Stock(
        string name, string demand, double penalty, Func<double, double> shortage, double best) =>
        new(
            name,
            $$$"""
            {
              "random": [{{{demand}}}],
              "stages": [{"variables": [{"name": "x", "lower": 0}], "objective": "x + {{{penalty}}}*max(d - x, 0)"}]
            }
            """,
            x => x[0] + (penalty * shortage(x[0])),
            best + (penalty * shortage(best)));

    /// <summary>The mean excess of a standard normal number over a level.</summary>
    private static double Excess(double level) => Normal.PDF(0, 1, level) - (level * Normal.CDF(0, 1, -level));
}
