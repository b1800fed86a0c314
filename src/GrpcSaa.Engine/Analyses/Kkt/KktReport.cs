using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Analyses.Kkt;

/// <summary>How to test a decision's optimality conditions.</summary>
internal sealed record KktOptions
{
    /// <summary>More scenarios would tell nearly every solved decision from the exact optimum.</summary>
    public const int DefaultSamples = 10_000;

    /// <summary>Null for every scenario if there are no more than the default, and otherwise the default.</summary>
    public long? Samples { get; init; }

    /// <summary>The scenarios of the sampled problem that the decision solves, to allow for their error.</summary>
    public long? SolvedSamples { get; init; }

    public double ActiveTolerance { get; init; } = ActiveSet.DefaultTolerance;

    public GradientMethod Gradient { get; init; }

    /// <summary>How to get the Hessian behind the intervals for the optimum, if they are wanted.</summary>
    public HessianMethod Hessian { get; init; }

    /// <summary>The scenarios to draw, or null to use every one.</summary>
    public long? SamplesFor(RandomVector randomness) =>
        Samples ?? (randomness.Scenarios <= DefaultSamples ? null : DefaultSamples);
}

internal enum GradientMethod
{
    Subgradient,
    LikelihoodRatio,
    Mixed,
}

internal enum HessianMethod
{
    None,
    Differences,
    LikelihoodRatio,
}

/// <summary>What a test of the optimality conditions found. Slopes and prices are those of the minimisation.</summary>
internal sealed record KktReport : Report
{
    /// <summary>The p-value of T1. Null if the cost is infinite, or a limit came first.</summary>
    public double? PValue => T1?.PValue;

    public TestStatistic? T1 { get; init; }

    public TestStatistic? T2 { get; init; }

    /// <summary>Each active limit, with the change in the optimal cost for each unit by which it rises.</summary>
    public IReadOnlyList<(ActiveLimit Limit, double Price)> Active { get; init; } = [];

    /// <summary>The intervals hold together.</summary>
    public IReadOnlyList<Estimate> Gradient { get; init; } = [];

    /// <summary>The distance from the estimated gradient to the cone.</summary>
    public double Residual { get; init; }

    /// <summary>The confidence region's longest half-axis among the free directions.</summary>
    public double Radius { get; init; }

    /// <summary>Set if, and only if, the test rejects the decision.</summary>
    public Descent? Descent { get; init; }

    public double? SuggestedSamples { get; init; }

    public EstimatorVariances? Variances { get; init; }

    public OptimumEstimate? Optimum { get; init; }
}
