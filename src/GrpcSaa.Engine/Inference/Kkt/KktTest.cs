using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>Where a p-value comes from.</summary>
internal enum NullLaw
{
    /// <summary>No free direction has any variance, so the conditions hold or fail outright.</summary>
    Outright,
    Hotelling,
    Pearson,
    SimulatedChiBar,
    ConservativeBound,
}

/// <summary>A test statistic, the dimensions in which it varies, and what it says.</summary>
internal sealed record TestStatistic(double Value, int Degrees, double PValue, NullLaw Law);

/// <summary>
/// Tests whether the gradient lies in the cone of the active limits: Shapiro and Homem-de-Mello (1998), section 4.
/// </summary>
internal sealed class KktTest
{
    /// <summary>Each subset of the weakly active limits takes a factorisation, so more of them get the bound.</summary>
    private const int MostToSimulate = 6;

    private const int Simulations = 1000;

    private readonly GradientEstimate gradient;

    /// <summary>The nearest point of the cone in the metric of T1.</summary>
    private readonly ConeFit fit;

    /// <param name="gradient">The estimate and its error.</param>
    /// <param name="active">The decision's active limits.</param>
    /// <param name="stream">Is used only to simulate the chi-bar-squared law.</param>
    public KktTest(GradientEstimate gradient, ActiveSet active, RandomStream stream)
    {
        this.gradient = gradient;

        // 1. Find the face of the cone that is nearest to the gradient, in units of its error.
        fit = active.Fit(gradient.Mean, gradient.Whiten);
        var face = gradient.Along(fit.Binding);

        // 2. Strict complementarity holds if the limits with clearly positive multipliers span all the active ones.
        Firm = [.. Clear()];
        var span = active.Span(Firm);
        WeaklyActive = [.. active.Inequalities.Where(limit => !span.Holds(limit.Normal))];
        FreeFace = Firm.Length == fit.Binding.Length ? face : gradient.Along(Firm);
        Variances = [.. gradient.Spread(span.Complement()).Select(each => each.Value)
            .Where(value => value > 0).OrderDescending().Take(FreeFace.Noisy.Length)];

        // 3. A slope with no variance must vanish, unless an event that the sample missed can explain it.
        FailsOutright = face.Excess > 1;
        var outright = !FailsOutright ? 1 : gradient.IsExact ? 0 : Math.Pow(GradientEstimate.Unseen, face.Excess);

        // 4. T1, equation (28), and T2, equation (30), in the range of the covariance.
        var explained = FailsOutright ? gradient.Mean : Dense.Move(gradient.Mean, -1, face.CertainPart);
        var first = face.Noisy.Sum(axis => Math.Pow(Kernels.Dot(axis, gradient.Mean) / gradient.Error(axis), 2));
        T1 = Capped(FirstLaw(first, stream));
        T2 = Capped(SecondLaw(Math.Pow(Dense.Length(active.Fit(explained, vector => vector).Residual), 2)));

        TestStatistic Capped(TestStatistic found) => found with { PValue = Math.Min(found.PValue, outright) };
    }

    public TestStatistic T1 { get; }

    public TestStatistic T2 { get; }

    /// <summary>Whether a slope with no variance is beyond its allowance.</summary>
    public bool FailsOutright { get; }

    /// <summary>The opposite of the feasible direction whose slope is the most standard errors below zero.</summary>
    public double[] ClearestAscent => gradient.Clearest(fit.Residual);

    /// <summary>Independent equalities, and limits whose multipliers are clearly positive.</summary>
    public ActiveLimit[] Firm { get; }

    /// <summary>The active limits outside the firm limits' span, whose multipliers may be zero.</summary>
    public ActiveLimit[] WeaklyActive { get; }

    /// <summary>The directions that keep the firm limits active.</summary>
    public Face FreeFace { get; }

    /// <summary>The positive eigenvalues of the gradient's covariance, projected on the free directions.</summary>
    public double[] Variances { get; }

    /// <summary>The threshold of √(ln n) standard errors is that of Andrews and Soares (2010).</summary>
    private IEnumerable<ActiveLimit> Clear()
    {
        var threshold = Math.Sqrt(Math.Log(gradient.Degrees + 1));
        var errors = gradient.Factors.ConvertAll(factor => fit.Span.Weights(gradient.Whiten(factor)));
        return fit.Binding.Where((limit, i) => limit.Side == 0 || fit.Multipliers[i] > threshold * Math.Max(
            Math.Sqrt(errors.Sum(error => error[i] * error[i])), 1 / Dense.Length(gradient.Whiten(limit.Normal))));
    }

    private TestStatistic FirstLaw(double value, RandomStream stream)
    {
        var rank = FreeFace.Noisy.Length;
        if (rank == 0)
        {
            return new(value, 0, 1, NullLaw.Outright);
        }

        // Leaving the weakly active limits out of the cone can only make the statistic larger, so its law is a bound.
        return WeaklyActive.Length is 0 or > MostToSimulate
            ? new(value, rank, Tail(rank), WeaklyActive.Length == 0 ? NullLaw.Hotelling : NullLaw.ConservativeBound)
            : new(value, rank, Ranks(stream).Sum(each => each.Count * Tail(each.Rank)) / Simulations,
                NullLaw.SimulatedChiBar);

        double Tail(int dimensions) => NullLaws.Hotelling(value, dimensions, gradient.Degrees);
    }

    /// <summary>
    /// The weights of the chi-bar-squared mixture: how often pure error lands on a face that leaves each rank, when
    /// the weakly active limits' multipliers are all zero, which is the least favourable case.
    /// </summary>
    private IEnumerable<(int Rank, int Count)> Ranks(RandomStream stream)
    {
        var cone = new Cone(
            gradient.Dimension,
            Firm.Select(limit => gradient.Whiten(limit.Normal)),
            WeaklyActive.Select(limit => gradient.Whiten(limit.Normal)));
        var factors = gradient.Factors.ConvertAll(gradient.Whiten);
        var scores = new double[gradient.Factors.Count];
        return Enumerable.Range(0, Simulations).CountBy(Landing).Select(face => (
            gradient.Along(Firm.Concat(WeaklyActive.Where((_, i) => ((face.Key >> i) & 1) == 1))).Noisy.Length,
            face.Value));

        int Landing(int draw)
        {
            stream.Uniforms(0, (long)draw * scores.Length, scores);
            NormalQuantile.Apply(scores);
            return cone.Project(Dense.Combine(gradient.Dimension, factors, scores)).Used.Sum(ray => 1 << ray);
        }
    }

    private TestStatistic SecondLaw(double value) => Variances.Length == 0
        ? new(value, 0, 1, NullLaw.Outright)
        : new(value, Variances.Length, NullLaws.Pearson(value, Variances, gradient.Degrees),
            WeaklyActive.Length == 0 ? NullLaw.Pearson : NullLaw.ConservativeBound);
}
