using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Models;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Analyses.Kkt;

/// <summary>
/// Tests whether a decision meets the first-order conditions of optimality: the validation analysis of Shapiro and
/// Homem-de-Mello (1998).
/// </summary>
internal sealed class KktValidation
{
    /// <summary>The covariance is dense, and the work grows faster than the cube of this.</summary>
    public const int MostVariables = 1000;

    /// <summary>The test is made on the way, for a run that is cut short, at this size and each 4 times it.</summary>
    private const int FirstInterim = 2000;

    private readonly Experiment experiment;
    private readonly CheckedDecision decision;
    private readonly KktOptions options;
    private readonly TestSamples draws;
    private readonly ActiveSet active;

    /// <summary>Null to use every scenario.</summary>
    private readonly long? samples;

    private KktValidation(Experiment experiment, CheckedDecision decision, KktOptions options)
    {
        this.experiment = experiment;
        this.decision = decision;
        this.options = options;
        samples = options.SamplesFor(experiment.Randomness);
        draws = new TestSamples(experiment.Sampler, Point, samples);
        var first = experiment.Program.First.Program;
        ModelLimit.DenseNumbers.Require(first.DenseSize);
        active = new ActiveSet(first, Point, options.ActiveTolerance, experiment.Workers.Cancellation);
    }

    private double[] Point => decision.Values;

    /// <summary>
    /// Tests the solution of a sampled problem on fresh independent points, allowing for its own error.
    /// </summary>
    /// <param name="experiment">The run that found it.</param>
    /// <param name="solution">The decision.</param>
    /// <param name="solvedSamples">The problem's scenarios, or null if they were all that there are.</param>
    /// <returns>A report with no p-value if the model has too many variables, or does not suit the test.</returns>
    public static KktReport OfSolution(Experiment experiment, double[] solution, long? solvedSamples) =>
        solution.Length > MostVariables || Objection(experiment.Program) is not null
            ? new KktReport()
            : Run(
                experiment with { Sampler = experiment.Sampler with { Design = Design.MonteCarlo } },
                new CheckedDecision(solution, []),
                new KktOptions
                {
                    Samples = solvedSamples is null ? null : KktOptions.DefaultSamples,
                    SolvedSamples = solvedSamples,
                },
                null);

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="options">How to test it.</param>
    /// <param name="interim">Is given the result so far.</param>
    public static KktReport Run(
        Experiment experiment, CheckedDecision decision, KktOptions options, Action<KktReport>? interim) =>
        decision.Values.Length is > 0 and <= MostVariables
            ? new KktValidation(experiment, decision, options).Run(interim)
            : throw Failure.Unsupported(
                $"The model has {Phrases.Count(decision.Values.Length)} first-stage variables, and a KKT test takes "
                + $"from 1 to {Phrases.Count(MostVariables)}. Use 'saa gap'.");

    /// <summary>Why a model can have no test, or null.</summary>
    public static Failure? Objection(TwoStageProgram program) => program.Refusal(
        Needs.Trait(
            traits => traits.HasSubgradients,
            "A KKT test needs subgradients, and the callback gives none. Compare the decision with others by "
            + "evaluating them.",
            "callback.subgradients"),
        Needs.Trait(
            traits => !traits.HasIntegers,
            "The model has integer variables, so the KKT conditions say nothing about its optimum. Use 'saa gap'."),
        model => model.Risk is null
            ? null
            : Failure.Unsupported(
                "A KKT test is for an expected objective, and this one weighs risk. Use 'saa gap'.", "risk"));

    private KktReport Run(Action<KktReport>? interim)
    {
        experiment.Program.Require(Needs.HardConstraints("A KKT test"), _ => Objection(experiment.Program));

        var shift = options.Gradient != GradientMethod.Subgradient ? NormalShift.Of(experiment.Program, "gradient")
            : options.Hessian == HessianMethod.LikelihoodRatio ? NormalShift.Of(experiment.Program, "hessian")
            : null;
        var start = new KktReport
        {
            Decision = Point,
            Confidence = samples is null ? null : experiment.Confidence,
            Warnings = decision.Warnings,
        };
        interim?.Invoke(start);

        // 1. A decision whose expected cost is infinite has no gradient. Look where a sample would seldom go.
        var (scenario, caveats) =
            samples is { } size ? new FeasibilityWatch(experiment).Inspect(Point, size) : (null, []);
        KktReport report;
        try
        {
            report = scenario is null
                ? Examine(start with { Warnings = [.. start.Warnings, .. caveats] }, shift, interim)
                : Infinite(start, scenario);
        }
        catch (NoRecourseException found)
        {
            report = Infinite(start, found.Scenario);
        }

        return report with { Verdict = samples is null ? Verdict.Exact : Verdict.NoGuarantee };
    }

    private KktReport Examine(KktReport start, NormalShift? shift, Action<KktReport>? interim)
    {
        // 2. Estimate the gradient, on scenarios that had no part in choosing the decision.
        var reach = GradientProbes.Reach(experiment, Point, draws.Typical);
        var ratios = options.Gradient == GradientMethod.Subgradient
            ? null
            : new LikelihoodRatios(experiment, shift!, Point, draws.Pilot);
        var estimator = ratios?.Estimator(options.Gradient == GradientMethod.Mixed ? ratios.Variances.Weight : 0);
        var known = start with { Variances = ratios?.Variances };
        var nextInterim = (long)FirstInterim;
        var sample = new GradientSample(experiment, Point, estimator).Take(draws.Main, partial =>
        {
            experiment.Report("estimating the gradient", partial.Samples, samples ?? partial.Samples);
            if (interim is not null && partial.Samples >= nextInterim && 2 * partial.Samples <= samples
                && partial.Observations.Weight >= TestSamples.Fewest(Point.Length))
            {
                interim(Test(known, partial, reach).Report);
                nextInterim = 4 * partial.Samples;
            }
        });

        // 3. Test it. A rejection means little at a kink, so look for one along the direction of descent.
        var (report, test) = Test(known, sample, reach);
        if (report.Descent is { } descent && GradientProbes.DiscreteKinks(experiment.Program) is null
            && GradientProbes.KinkAhead(experiment, Point, descent, draws.Probe, reach) is { } kink)
        {
            report = report with { Warnings = [.. report.Warnings, kink] };
            return WithOptimum(report, () => (null, "the expected objective may have a kink there"));
        }

        // 4. Say where the optimum lies.
        interim?.Invoke(report);
        return WithOptimum(report, () =>
            samples is null ? (null, "every scenario was used, so 'saa solve --exact' finds it with no error")
            : GradientProbes.DiscreteKinks(experiment.Program) is not null ? (null, "a kink has no Hessian")
            : new OptimumEstimator(experiment, draws, active, test, reach).Run(
                Point, options.SolvedSamples, options.Hessian == HessianMethod.LikelihoodRatio ? shift : null));
    }

    private (KktReport Report, KktTest Test) Test(KktReport known, GradientSample sample, double[] reach)
    {
        var gradient = new GradientEstimate(sample, reach);
        var test = new KktTest(
            options.SolvedSamples is null ? gradient : new GradientEstimate(sample, reach, options.SolvedSamples),
            active,
            draws.Simulation);
        var region = new GradientRegion(gradient, active, experiment.Confidence);
        var multipliers = region.Fit.Binding.Zip(region.Fit.Multipliers).ToDictionary();
        return (known with
        {
            Objective = sample.Objective.Cost,
            Samples = sample.Samples,
            T1 = test.T1,
            T2 = test.T2,
            Active =
                [.. active.Limits.Select(limit => (limit, limit.ShadowPrice(multipliers.GetValueOrDefault(limit))))],
            Gradient = region.Components,
            Residual = Dense.Length(region.Fit.Residual),
            Radius = region.Radius(test.Firm),
            Descent = test.T1.PValue < 1 - experiment.Confidence ? region.Descend(test) : null,
            SuggestedSamples = region.SamplesToDescend(sample.Samples),
            Warnings = [.. known.Warnings, .. Warnings(sample, test, multipliers)],
        }, test);
    }

    private IEnumerable<string> Warnings(
        GradientSample sample, KktTest test, Dictionary<ActiveLimit, double> multipliers)
    {
        if (GradientProbes.DiscreteKinks(experiment.Program) is { } kinks)
        {
            yield return kinks;
        }

        if (!experiment.Program.Traits.IsConvex)
        {
            yield return $"The objective cannot be proved {experiment.Program.WantedCurvature}, so "
                + "the conditions also hold at local optima, at saddle points and at the worst decisions.";
        }

        if (multipliers.Where(each => each.Key.IsLoose).ToList() is [_, ..] loose)
        {
            var names = loose.Select(each => ActiveSet.Name(experiment.Program.First, each.Key));
            yield return $"The limits of {Phrases.Quoted(names)} count as active though the decision is just short of "
                + $"them. That slack is worth about {Phrases.Number(loose.Sum(each => each.Key.Slack * each.Value))} "
                + "in the objective.";
        }

        if (sample.IsExact)
        {
            yield break;
        }

        foreach (var warning in Caveats.RareOutcomes(experiment.Randomness, sample.Samples))
        {
            yield return warning;
        }

        if (test.FailsOutright || test.FreeFace.Certain.Length > 0)
        {
            yield return "In some directions the slope was the same in every sample. That is no proof: the test allows "
                + $"there for an outcome too rare for {Phrases.Count(sample.Samples)} scenarios to show, but not for "
                + "one that is costlier than any at the edges of the distribution.";
        }
    }

    private KktReport WithOptimum(KktReport report, Func<(OptimumEstimate? Found, string? Obstacle)> estimate)
    {
        try
        {
            return options.Hessian == HessianMethod.None ? report : With(estimate());
        }
        catch (Exception error) when (GradientProbes.IsOutsideDomain(error))
        {
            return With((null, "the cost is not finite on the way to it"));
        }

        KktReport With((OptimumEstimate? Found, string? Obstacle) outcome) => outcome.Obstacle is { } obstacle
            ? report with { Warnings = [.. report.Warnings, $"There are no intervals for the optimum: {obstacle}."] }
            : report with { Optimum = outcome.Found };
    }

    private KktReport Infinite(KktReport start, double[] scenario)
    {
        var found = InfeasibilityReport.Of(experiment, Point, scenario, samples);
        return start with
        {
            Objective = Estimate.Exactly(double.PositiveInfinity),
            Samples = found.Scenarios,
            Infeasibility = found,
            Warnings = [.. start.Warnings, found.Warning(experiment.Randomness)],
        };
    }
}
