using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>A mean whose error, over its standard error, is about Student's t.</summary>
internal readonly record struct SampleMean(double Mean, double StandardError, double Degrees)
{
    /// <summary>From two or more independent observations.</summary>
    public static SampleMean Of(IEnumerable<double> observations)
    {
        var moments = Moments.Of(observations);
        return Pooled(moments.Mean, [moments]);
    }

    /// <summary>The average of the means of equally large groups, whose error comes from within the groups.</summary>
    public static SampleMean Pooled(double mean, IEnumerable<Moments> groups)
    {
        var all = groups.ToList();
        var count = all.Sum(group => group.Weight);
        return new(mean, Math.Sqrt(all.Average(group => group.SampleVariance) / count), count - all.Count);
    }

    /// <summary>How far the truth may lie to one side, except with probability <paramref name="tail"/>.</summary>
    public double Margin(double tail) => Confidence.Student(Degrees, tail) * StandardError;

    public Estimate Estimate(double confidence)
    {
        var margin = Margin((1 - confidence) / 2);
        return new Estimate(Mean, new Interval(Mean - margin, Mean + margin));
    }
}
