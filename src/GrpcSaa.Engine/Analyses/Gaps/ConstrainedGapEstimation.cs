using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Analyses.Gaps;

/// <summary>
/// Puts a limit on the gap of a given decision in a model with stochastic constraints, and tests its feasibility. Each
/// takes half of the error.
/// </summary>
internal static class ConstrainedGapEstimation
{
    /// <summary>Solves count their rounds up from 1, so they never see the scenarios of a given decision.</summary>
    private const int GivenRound = -1;

    /// <summary>The relative slack of the sampled problems, whose bounds are far looser than that anyway.</summary>
    private const double Accuracy = 5e-4;

    public static GapReport Run(
        Experiment experiment, CheckedDecision given, GapOptions options, Action<GapReport> interim)
    {
        if (options.Procedure is not (null or GapProcedure.Multiple) || options.Jackknife)
        {
            experiment.Program.Require(Needs.HardConstraints("A gap estimator other than plain MRP"));
        }

        experiment = experiment with { Journal = null };
        var program = experiment.Program;
        var tail = (1 - experiment.Confidence) / 2;
        var plan = options.Plan(experiment);
        var sizes = new ConstraintSizes(program);
        var feasibility = new FeasibilityWatch(experiment);
        var schedule = new SampleSchedule(program, experiment.Sampler.Design, plan.Replications, null);
        var report = new GapReport
        {
            Decision = given.Values,
            Confidence = experiment.Confidence,
            Plan = plan,
            Warnings = given.Warnings
        };
        interim(report);
        var checks = new ConstraintTest(experiment, given.Values, tail, Purpose.Verification, GivenRound)
            .Run(each => options.EvaluationSamples ?? sizes.Test(each, 2));
        report = report with { Constraints = checks };
        interim(report);

        // The multipliers, and the constraints' spread near the optimum, come from a sampled problem of their own.
        var samples = program.Traits.HasCertainCost ? 1 : plan.Samples;
        var settings = new SolverSettings(options.Solver, new Tolerance(Accuracy, 0), []);
        var problem = settings.Over(experiment.Cost, experiment.Sampler.Draw(samples, Purpose.Candidate, GivenRound));
        var pilot = new TunedCandidate(experiment, ChanceApproach.Tuned, sizes, feasibility, 1 - tail)
            .Plain(problem, settings.Controls(), GivenRound);
        var near = new ConstraintTest(experiment, pilot.Decision, tail, Purpose.Tuning, GivenRound)
        {
            KnownTails = Array.ConvertAll(checks, check => check.Tails),
        }.Run(each => sizes.Test(each, 1));
        var decision =
            RiskThreshold.Fit(experiment, given.Values, schedule.Estimate(plan.Samples, default, 0), GivenRound - 1);
        var tails = TailWatch.At(experiment, plan.Scenarios, decision);
        var bound = new OptimumBound(tails.Experiment, decision, near, pilot.Multipliers, GivenRound)
        {
            Size = constraint => options.Samples ?? sizes.Bound(constraint, 1),
            Samples = tails.Suited(samples, options.Samples ?? schedule.Largest),
            Settings = settings,
        };
        try
        {
            var (judged, solutions) = new ConstrainedJudge(tails, decision, schedule, feasibility, GivenRound)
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
                Replications = [.. solutions.Select((each, index) => new GapReplication(index, each))],
                Warnings = [.. report.Warnings, .. judged.Warnings, .. new[] { plan.Shortfall }.OfType<string>()],
            };
        }
        catch (NoRecourseException found)
        {
            return Infeasibility.Report(report, experiment, found.Scenario);
        }
    }
}
