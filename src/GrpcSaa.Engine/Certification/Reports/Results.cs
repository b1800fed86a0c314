using GrpcSaa.Engine.Analyses.Select;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Inference.VarianceReduction;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification.Reports;

/// <summary>What a result claims.</summary>
internal enum Verdict
{
    LimitReached,
    Certified,
    Exact,
    SampleOptimal,
    NoGuarantee,
}

/// <summary>An optimality gap, with its one-sided confidence limit.</summary>
internal sealed record Gap(double Estimate, double Upper);

/// <summary>One round of a certified solve, or one iteration of a sequential one.</summary>
internal sealed record Round(int Samples, int Replications, double Objective, double Bound, Gap Gap)
{
    /// <summary>Of a replicated solve: the gap from the candidate's cost on separate scenarios.</summary>
    public Gap? IndependentGap { get; init; }

    /// <summary>The number of those scenarios.</summary>
    public long EvaluationSamples { get; init; }

    /// <summary>The limits that some replications give, each wrong with probability <paramref name="tail"/>.</summary>
    public static Round Of(Replications replications, double tail)
    {
        var bounds = replications.Bounds;
        return new Round(
            replications.Samples,
            replications.Solutions.Count,
            replications.Costs.Mean,
            bounds.Mean - Confidence.Margin(bounds, tail),
            new Gap(replications.Gaps.Mean, replications.UpperLimit(tail)));
    }
}

/// <summary>What every procedure reports about a decision. Costs are those of the minimisation.</summary>
internal record Report
{
    public Verdict Verdict { get; init; }

    public double[]? Decision { get; init; }

    public Estimate? Objective { get; init; }

    /// <summary>The confidence of the limits, or null if none rests on sampling.</summary>
    public double? Confidence { get; init; }

    public long Samples { get; init; }

    public InfeasibilityReport? Infeasibility { get; init; }

    public InformationReport? Information { get; init; }

    /// <summary>One for each of the model's requirements, once they have been tested.</summary>
    public IReadOnlyList<ConstraintCheck> Constraints { get; init; } = [];

    /// <summary>Those of the run. The model has its own.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record SolveReport : Report
{
    /// <summary>A lower bound on the true optimum.</summary>
    public double? Bound { get; init; }

    /// <summary>A lower bound on the optimum of one sample.</summary>
    public double? SampleBound { get; init; }

    public Gap? Gap { get; init; }

    /// <summary>Of a KKT test, where no gap can be had.</summary>
    public double? PValue { get; init; }

    public IReadOnlyList<Round> Rounds { get; init; } = [];

    public SolverKind Solver { get; init; }

    /// <summary>Some iterates of a search, and always its latest settled one.</summary>
    public IReadOnlyList<Iterate> Iterates { get; init; } = [];

    /// <summary>Set by the trust-region method, if it can be.</summary>
    public OptimumEstimate? Optimum { get; init; }

    /// <summary>Set by SDDP.</summary>
    public TrainingReport? Training { get; init; }

    /// <summary>Whether the objective is an expectation, though the model has a risk measure.</summary>
    public bool IsExpectation { get; init; }

    /// <summary>The rule of a sequential solve, with the parameters that it ran with.</summary>
    public StoppingRule? Rule { get; init; }

    /// <summary>How a replicated solve chose among its solutions.</summary>
    public Ranked? Selection { get; init; }
}

internal sealed record GapReport : Report
{
    /// <summary>A lower bound on the true optimum.</summary>
    public double? Bound { get; init; }

    public Gap? Gap { get; init; }

    /// <summary>Null if every scenario was used.</summary>
    public GapPlan? Plan { get; init; }

    /// <summary>In order, up to the first that has not ended.</summary>
    public IReadOnlyList<GapReplication> Replications { get; init; } = [];

    public long EvaluationSamples { get; init; }

    public GapAdvice? Advice { get; init; }

    public SolverKind Solver { get; init; }
}

internal sealed record EvaluationReport : Report
{
    public double? StdDev { get; init; }

    public VarianceReport? Reduction { get; init; }

    /// <summary>The cost's quantile for each requested level, which for a maximisation is that at 1 - level.</summary>
    public IReadOnlyList<(double Level, Estimate Cost)> Quantiles { get; init; } = [];

    public ComparisonReport? Comparison { get; init; }
}

/// <summary>A second decision, evaluated on the same scenarios as the first.</summary>
internal sealed record ComparisonReport(double[] Decision)
{
    public Estimate? Objective { get; init; }

    /// <summary>The first decision's cost less this one's. Null if both are infinite.</summary>
    public PairedDifference? Difference { get; init; }

    public IReadOnlyList<ConstraintCheck> Constraints { get; init; } = [];

    public InfeasibilityReport? Infeasibility { get; init; }
}

/// <summary>What a decision gains over planning for the mean, and loses against foresight.</summary>
/// <param name="Samples">The scenarios behind each figure.</param>
/// <param name="Confidence">Null if they are all the scenarios.</param>
internal sealed record InformationReport(long Samples, double? Confidence)
{
    /// <summary>The decision that is best in the mean scenario.</summary>
    public double[]? MeanValueDecision { get; init; }

    public Estimate? MeanValueCost { get; init; }

    /// <summary>The mean-value decision's expected cost less the decision's.</summary>
    public Estimate? StochasticSolution { get; init; }

    public Estimate? WaitAndSeeCost { get; init; }

    /// <summary>The decision's expected cost less that of deciding with foresight.</summary>
    public Estimate? PerfectInformation { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
