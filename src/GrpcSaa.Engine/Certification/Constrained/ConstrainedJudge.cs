using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification.Constrained;

/// <summary>Finds a decision's objective and gap in a model with requirements.</summary>
/// <param name="experiment">The model and the sampler.</param>
/// <param name="decision">The decision.</param>
/// <param name="schedule">Sizes the objective's estimate.</param>
/// <param name="feasibility">The run's feasibility cuts.</param>
/// <param name="round">Keeps the samples apart from those of other rounds.</param>
internal sealed class ConstrainedJudge(
    Experiment experiment, double[] decision, SampleSchedule schedule, FeasibilityWatch feasibility, int round)
{
    /// <summary>Solves count their rounds up from 1, so they never see the scenarios of a given decision.</summary>
    private const int GivenRound = -1;

    private const double Accuracy = 5e-4;

    /// <summary>
    /// Puts a limit on a given decision's gap, and tests its feasibility. Each takes half of the error.
    /// </summary>
    public static GapReport Given(
        Experiment experiment, CheckedDecision given, GapOptions options, Action<GapReport> interim)
    {
        if (options.Procedure is not (null or GapProcedure.Multiple) || options.Jackknife)
        {
            experiment.Program.RequireNoRequirements("A gap estimator other than plain MRP");
        }

        var (program, tail) =
            ((experiment = experiment with { Journal = null }).Program, (1 - experiment.Confidence) / 2);
        var (plan, sizes, feasibility) =
            (options.Plan(experiment), new ConstraintSizes(program), new FeasibilityWatch(experiment));
        var schedule = new SampleSchedule(program, experiment.Sampler.Design, plan.Replications, null);
        var report = new GapReport
        {
            Decision = given.Values,
            Confidence = experiment.Confidence,
            Plan = plan,
            Warnings = given.Warnings
        };
        interim(report);
        var checks = Test(given.Values, Purpose.Verification, each => options.EvaluationSamples ?? sizes.Test(each, 2));
        interim(report = report with { Constraints = checks });

        // The multipliers, and the requirements' spread near the optimum, come from a sampled problem of their own.
        var samples = program.HasCertainCost ? 1 : plan.Samples;
        var settings = new SolverSettings(options.Solver, new Tolerance(Accuracy, 0), []);
        var problem = settings.Over(experiment.Cost, experiment.Sampler.Draw(samples, Purpose.Candidate, GivenRound));
        var pilot = new TunedCandidate(experiment, ChanceApproach.Tuned, sizes, feasibility, 1 - tail)
            .Plain(problem, GivenRound);
        var near = Test(pilot.Decision, Purpose.Tuning, each => sizes.Test(each, 1));
        var decision =
            RiskThreshold.Fit(experiment, given.Values, schedule.Estimate(plan.Samples, default, 0), GivenRound - 1);
        var bound = new OptimumBound(experiment, decision, near, pilot.Multipliers, GivenRound)
        {
            Size = constraint => options.Samples ?? sizes.Bound(constraint, 1),
            Samples = samples,
            Settings = settings,
        };
        try
        {
            var (judged, solutions) = new ConstrainedJudge(experiment, decision, schedule, feasibility, GivenRound)
                .Run(bound, plan.Replications, tail)!.Value;
            return report with
            {
                Verdict = judged.Gap is not null && plan.Shortfall is null && checks.All(check => check.Holds)
                    ? Verdict.Certified
                    : Verdict.NoGuarantee,
                Objective = judged.Objective,
                Bound = judged.Bound,
                Gap = checks.Any(check => check.IsViolated) ? null : judged.Gap,
                Samples = judged.Samples,
                Solver = judged.Solver,
                Replications = [.. solutions.Select((each, index) => new GapReplication(index, each, judged.Solver))],
                Warnings = [.. report.Warnings, .. judged.Warnings, .. new[] { plan.Shortfall }.OfType<string>()],
            };
        }
        catch (NoRecourseException found)
        {
            return Setbacks.WithoutRecourse(report, experiment, found.Scenario);
        }

        ConstraintCheck[] Test(double[] values, Purpose purpose, Func<StochasticConstraint, long> size) =>
            new ConstraintTest(experiment, values, tail, purpose, GivenRound).Run(size);
    }

    /// <param name="bound">The problems that bound the optimum.</param>
    /// <param name="replications">The fewest of them.</param>
    /// <param name="tail">The probability with which the gap's limit, and the bound, may be wrong.</param>
    /// <returns>Null if the bound gave up.</returns>
    /// <exception cref="NoRecourseException">The decision has no feasible recourse in some scenario.</exception>
    public (SolveReport Report, IReadOnlyList<Solution> Solutions)? Run(
        OptimumBound bound, int replications, double tail)
    {
        var isCertain = experiment.Program.HasCertainCost;
        var size = isCertain ? 2 : schedule.Estimate(bound.Samples, default, target: 0);
        var (scenario, caveats) = feasibility.Inspect(decision, size);
        var estimate = scenario is null
            ? ObjectiveEstimator.Sampled(experiment, RiskThreshold.Fit(experiment, decision, size, round), size, round)
            : ObjectiveEstimate.Infinite(scenario);
        if (estimate.InfeasibleScenario is { } infeasible)
        {
            throw new NoRecourseException(ScenarioCost.Of(experiment.Cost, decision), infeasible);
        }

        var boundTail = isCertain ? tail : tail / 2;
        if (bound.Solve(replications, boundTail) is not { } gap)
        {
            return null;
        }

        var (limit, isProved) = (gap.UpperLimit(tail), double.IsFinite(gap.UpperLimit(boundTail)));
        var samples = experiment.Program.StochasticConstraints.Select(bound.Size).Append(bound.Samples).Max();
        string[] unproved = isProved
            ? []
            : ["The sampled problems proved no bound on the optimum. Bound the variables."];
        var report = new SolveReport
        {
            Decision = decision,
            Objective = estimate.Cost,
            Bound = isProved ? estimate.Floor(tail / 2) - gap.UpperLimit(boundTail) : null,
            Gap = isProved ? new Gap(Math.Min(gap.Estimate, limit), limit) : null,
            Confidence = experiment.Confidence,
            Samples = samples,
            Solver = gap.Replications.Solver,
            Warnings = [.. caveats, .. unproved,
                .. Caveats.RareOutcomes(experiment.Randomness, (long)samples * replications)],
        };
        return (report, gap.Replications.Solutions);
    }
}
