using System.Globalization;
using Reference = MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Tests.Sampling.Distributions;

public class UnivariateTests
{
    private const double Tail = 1.0 / (1L << 40);

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["normal"] = Of(new NormalDistribution(3, 2), new Reference.Normal(3, 2)),
        ["lognormal"] = Of(new LognormalDistribution(1, 0.7), new Reference.LogNormal(1, 0.7)),
        ["uniform"] = Of(new UniformDistribution(-1, 4), new Reference.ContinuousUniform(-1, 4)),
        ["triangular"] = Of(new TriangularDistribution(1, 2, 6), new Reference.Triangular(1, 6, 2)),
        ["falling"] = Of(new TriangularDistribution(0, 0, 6), new Reference.Triangular(0, 6, 0)),
        ["exponential"] = Of(new ExponentialDistribution(4), new Reference.Exponential(0.25)),
        ["gamma"] = Of(new GammaDistribution(2.5, 4), new Reference.Gamma(2.5, 0.25)),
        ["steep gamma"] = Of(new GammaDistribution(0.4, 1), new Reference.Gamma(0.4, 1)),
        ["beta"] = Of(new BetaDistribution(2, 5, 10, 30), new Reference.BetaScaled(2, 5, 10, 20)),
        ["u-shaped beta"] = Of(new BetaDistribution(0.5, 0.7, 0, 1), new Reference.Beta(0.5, 0.7)),
        ["weibull"] = Of(new WeibullDistribution(1.7, 3), new Reference.Weibull(1.7, 3)),
        ["student"] = Of(new StudentTDistribution(5, 1, 2), new Reference.StudentT(1, 2, 5)),
        ["truncated"] = Truncated(1, 2, 0, 4),
        ["one-sided"] = Truncated(1, 2, double.NegativeInfinity, -3),
        ["poisson"] = Of(new PoissonDistribution(6.5), new Reference.Poisson(6.5)),
        ["binomial"] = Of(new BinomialDistribution(40, 0.3), new Reference.Binomial(0.3, 40)),
        ["discrete"] = Of(new FiniteDistribution([[2, 0, 1]], [5, 2, 3]), new Reference.Categorical([2, 3, 5])),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static IEnumerable<object[]> NamesAndDesigns =>
        Cases.Keys.SelectMany(
            _ => new[] { "mc", "lhs", "sobol", "antithetic" }, (name, design) => new[] { name, design });

    [Theory]
    [MemberData(nameof(NamesAndDesigns))]
    [Slow]
    public void A_sample_fits_the_law_and_so_does_one_point_across_seeds(string name, string design)
    {
        var (law, cdf) = (Cases[name].Law, Cases[name].Cdf);

        // The points of one sample are dependent, but no design spreads them worse than half as many free ones.
        AssertFits([.. Draw(law, design, 4000, 1)[0]], independent: 2000);
        AssertFits([.. Enumerable.Range(0, 2000).Select(seed => Draw(law, design, 6, seed)[0, 3])], independent: 2000);

        // Kolmogorov's distance, at the level 1e-4 by the inequality of Dvoretzky, Kiefer and Wolfowitz.
        void AssertFits(double[] values, int independent)
        {
            Array.Sort(values);
            var distance = values.Select((value, i) => Math.Max(
                ((i + 1.0) / values.Length) - cdf(value),
                (law.IsDiscrete ? (value > 0 ? cdf(value - 1) : 0) : cdf(value)) - ((double)i / values.Length))).Max();
            Assert.InRange(distance, 0, Math.Sqrt(Math.Log(2 / 1e-4) / (2 * independent)));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Moments_and_densities_match_the_reference(string name)
    {
        var (law, _, logDensity, mean, variance) = Cases[name];
        var block = Draw(law, "lhs", 50, 1);
        block[0, 0] = law.Range(0).Lower is > double.MinValue and var lower ? lower - 1 : block[0, 0];
        var sums = Enumerable.Repeat(1.0, 50).ToArray();

        law.AddLogDensity(block, 0, sums);

        Lab.Near(mean, law.Mean(0));
        Lab.Near(variance, law.Variance(0));
        Assert.All(Enumerable.Range(0, 50), j => Lab.Near(
            block[0, j] < law.Range(0).Lower ? double.NegativeInfinity : 1 + logDensity(block[0, j]), sums[j]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Extremes_can_occur(string name)
    {
        var law = Cases[name].Law;
        var (lower, upper) = law.Range(0);

        Assert.All(law.Extremes(1e-15).Select(extreme => extreme[0]), value => Assert.True(
            law.IsDiscrete
                ? value >= lower && value <= upper && double.IsInteger(value)
                : value > lower && value < upper));
    }

    // From SciPy, at 2^-40, 0.3 and 1 - 2^-40.
    [Theory]
    [InlineData("gamma 0.01", 1e-300, 2.917417191746e-53, 20.1092301922)]
    [InlineData("gamma 0.5", 6.496661338971e-25, 0.07423593091627, 25.51516783375)]
    [InlineData("gamma 30", 5.750649530663, 26.90456306618, 86.0714346867)]
    [InlineData("gamma 1e4", 9311.368838085, 9947.31926202, 10721.07597188)]
    [InlineData("beta 0.05 3", 3.449373158707e-242, 8.019768003607e-12, 0.9996299095253)]
    [InlineData("beta 2 1e6", 1.348699084329e-12, 1.097348059943e-06, 3.119728263585e-05)]
    [InlineData("beta 5000 20000", 0.1825664680948, 0.1986675726493, 0.218211779453)]
    [InlineData("t 0.5", -1.243369514116e+23, -1.009525878607, 1.243369514116e+23)]
    [InlineData("t 4", -1347.658552551, -0.5686490630497, 1347.658552551)]
    [InlineData("t 1e6", -7.047789534511, -0.5244006798602, 7.047789534511)]
    [InlineData("normal 50 1e9", 50.0, 50.00713014091, 50.55125974715)]
    [InlineData("normal -9 -8", -8.99999999945, -8.14688592476, -8.0)]
    [InlineData("poisson 1e6", 992960, 999475, 1007056)]
    public void Quantiles_are_accurate_far_into_both_tails(string law, double low, double middle, double high) =>
        Assert.All(
            new[] { (Tail, low), (0.3, middle), (1 - Tail, high) },
            point => Assert.Equal(1, Parse(law).Quantile(point.Item1) / point.Item2, 1e-9));

    // Each has a formula for the probability below a point, and for that above it.
    [Fact]
    public void The_table_keeps_each_tail_probability_to_ten_digits()
    {
        (UnivariateDistribution Law, Func<double, double> Below, Func<double, double> Above)[] laws =
        [
            (new GammaDistribution(1, 1), x => -Elementary.ExpMinusOne(-x), x => Math.Exp(-x)),
            (new ExponentialDistribution(1), x => -Elementary.ExpMinusOne(-x), x => Math.Exp(-x)),
            (new WeibullDistribution(2, 1), x => -Elementary.ExpMinusOne(-x * x), x => Math.Exp(-x * x)),
            (new StudentTDistribution(1, 0, 1), x => Math.Atan2(1, -x) / Math.PI, x => Math.Atan2(1, x) / Math.PI),
            (new BetaDistribution(1, 1e9, 0, 1), x => -Elementary.ExpMinusOne(1e9 * Log1p(-x)),
                x => Math.Exp(1e9 * Log1p(-x))),
            (new TruncatedNormalDistribution(-1e8, 1, Interval.NonNegative), x => -Elementary.ExpMinusOne(-1e8 * x),
                x => Math.Exp(-1e8 * x)),
        ];

        Assert.All(laws, each => Assert.All(Enumerable.Range(50, 5000).Select(i => Math.Pow(2, -i / 100.0)), tail =>
        {
            Assert.Equal(1, each.Below(each.Law.Quantile(tail)) / tail, 1e-10);
            Assert.Equal(1, each.Above(each.Law.Quantile(1 - tail)) / (1 - (1 - tail)), 1e-10);
        }));

        static double Log1p(double x) => MathNet.Numerics.SpecialFunctions.Log1p(x);
    }

    [Fact]
    [Slow]
    public void Every_allowed_shape_gives_rising_quantiles_with_the_right_mean()
    {
        double[] shapes = [1e-6, 1e-3, 0.3, 1, 7, 1e3, 1e7, 1e12];
        UnivariateDistribution[] laws =
        [
            .. shapes.Select(shape => new GammaDistribution(shape, 1)),
            .. shapes.Skip(3).Select(shape => new StudentTDistribution(3 * shape, 0, 1)),
            .. shapes.SelectMany(_ => shapes, (alpha, beta) => new BetaDistribution(alpha, beta, 0, 1)),
            .. shapes.SelectMany(
                _ => shapes, (start, width) => new TruncatedNormalDistribution(-start, 1, new(0, width))),
            .. shapes.Select(reach => new TruncatedNormalDistribution(0, 1, new(-reach, double.PositiveInfinity))),
        ];

        Assert.All(laws, law =>
        {
            double[] values = [.. Enumerable.Range(0, 4096).Select(i => (i + 0.5) / 4096)];
            law.Quantiles(values);
            Assert.Equal(values.Order(), values);

            // Values stay one double inside the range, even where the whole law is closer to its end than that.
            var spacing = Math.BitIncrement(law.Mean(0)) - law.Mean(0);
            Assert.Equal(law.Mean(0), values.Average(), (0.04 * Math.Sqrt(law.Variance(0))) + spacing);
        });
    }

    [Fact]
    public void A_binomial_lists_every_count_and_a_poisson_none()
    {
        var binomial = new BinomialDistribution(3000, 0.5);

        Assert.Equal(3001, binomial.Outcomes.Count);
        Lab.Near(750, binomial.Outcomes.Variance(0));
        Assert.Null(new PoissonDistribution(2).Outcomes);
        Assert.Empty(Caveats.RareOutcomes(new RandomVector([new(["n"], binomial, 0)]), 100));
    }

    [Fact]
    public void Data_have_rare_outcomes_only_where_rows_stand_apart()
    {
        double[] smooth = [.. Draw(new NormalDistribution(100, 10), "mc", 20_000, 1)[0]];

        Assert.Empty(Warnings(smooth));
        Assert.Contains("1 in 10,001", Assert.Single(Warnings([.. smooth, 900, 901])), StringComparison.Ordinal);

        static IEnumerable<string> Warnings(double[] data) => Caveats.RareOutcomes(
            new RandomVector([new(["d"], new ObservedDistribution([data], Array.ConvertAll(data, _ => 1.0)), 0)]), 500);
    }

    private static Block Draw(Distribution law, string design, int size, int seed) =>
        new Sampler(new RandomVector([new(["x"], law, 0)]), Lab.DesignNamed(design), (ulong)seed)
            .Draw(size, Purpose.Estimate).ToBlock().Values;

    private static UnivariateDistribution Parse(string text) =>
        (text.Split(' ')[0], text.Split(' ')[1..].Select(word => double.Parse(word, CultureInfo.InvariantCulture))
            .ToArray()) switch
        {
            ("gamma", var p) => new GammaDistribution(p[0], 1),
            ("beta", var p) => new BetaDistribution(p[0], p[1], 0, 1),
            ("t", var p) => new StudentTDistribution(p[0], 0, 1),
            ("poisson", var p) => new PoissonDistribution(p[0]),
            (_, var p) => new TruncatedNormalDistribution(0, 1, new(p[0], p[1])),
        };

    private static Case Of(Distribution law, Reference.IContinuousDistribution reference) =>
        new(law, reference.CumulativeDistribution, reference.DensityLn, reference.Mean, reference.Variance);

    private static Case Of(Distribution law, Reference.IDiscreteDistribution reference) => new(
        law, reference.CumulativeDistribution, value => reference.ProbabilityLn((int)value), reference.Mean,
        reference.Variance);

    private static Case Truncated(double mean, double stdDev, double lower, double upper)
    {
        var normal = new Reference.Normal(mean, stdDev);
        var below = normal.CumulativeDistribution(lower);
        var mass = normal.CumulativeDistribution(upper) - below;
        var shift = Difference(_ => 1);
        return new(
            new TruncatedNormalDistribution(mean, stdDev, new(lower, upper)),
            value => (normal.CumulativeDistribution(value) - below) / mass,
            value => normal.DensityLn(value) - Math.Log(mass),
            mean + shift,
            (stdDev * stdDev) + Difference(end => double.IsFinite(end) ? end - mean : 0) - (shift * shift));

        double Difference(Func<double, double> factor) => stdDev * stdDev / mass
            * ((factor(lower) * normal.Density(lower)) - (factor(upper) * normal.Density(upper)));
    }

    private sealed record Case(
        Distribution Law, Func<double, double> Cdf, Func<double, double> LogDensity, double Mean, double Variance);
}
