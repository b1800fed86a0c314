using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Analyses.Selection;

internal sealed record SelectionReport : Report
{
    public Ranked? Selection { get; init; }
}

/// <summary>Finds the best of a list of decisions. It needs their costs alone, and no bound.</summary>
internal static class DecisionSelection
{
    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="decisions">The list.</param>
    /// <param name="options">How to choose.</param>
    /// <param name="interim">Is given the result so far.</param>
    public static SelectionReport Run(
        Experiment experiment, IReadOnlyList<CheckedDecision> decisions, SelectionOptions options,
        Action<SelectionReport> interim)
    {
        experiment.Program.Require(Needs.HardConstraints("A selection"));

        // 1. Merge equal decisions, and rule out those that fail in an extreme scenario.
        var listed = Contender.For(experiment, decisions.Select(decision => decision.Values));
        var distinct = listed.Distinct().ToList();
        var usual = SampleSchedule.DefaultEvaluation(experiment.Program);
        var selector = Selector(new(experiment, TailWatch.UsualTarget));
        foreach (var (index, contender) in selector.IsExact ? [] : distinct.Index())
        {
            experiment.Report("trying the decisions in extreme scenarios", index, distinct.Count);
            contender.Inspect(new FeasibilityWatch(experiment), usual);
        }

        var tails = TailWatch.At(
            experiment,
            Screening.FewestSamples,
            selector.IsExact ? [] : distinct.Where(each => each.IsFeasible)
                .Select(each => RiskThreshold.Fit(experiment, each.Decision, Screening.FewestSamples, -1)));
        selector = Selector(tails);

        // 2. Choose.
        for (var attempt = 0; selector.Choose(partial => interim(Describe(partial))) is { } choice; attempt++)
        {
            var winner = choice.Winner;
            var report = Describe(choice);
            if (choice.Verdict == Verdict.Exact)
            {
                return report with { Objective = Estimate.Exactly(winner.Mean), Confidence = null };
            }

            // 3. Estimate the choice's objective on scenarios that did not choose it. One can still rule it out.
            interim(report with { Verdict = Verdict.LimitReached });
            var size = Math.Max(
                Math.Min(winner.Samples, usual), (long)ObjectiveEstimator.Batches * tails.Suited(1, int.MaxValue));
            var estimate = ObjectiveEstimator.Sampled(
                tails.Experiment, RiskThreshold.Fit(experiment, winner.Decision, size, 0), size, attempt);
            winner.Scenario = estimate.InfeasibleScenario;
            if (winner.Scenario is null)
            {
                string[] sameness = estimate.LacksVariation && !tails.Findings.IsComplete
                    ? [Caveats.NoVariation("The mean objective", size)]
                    : [];
                var obstacle = tails.Findings.Obstacle("the objective", winner.Samples, ObjectiveEstimator.Batches);
                return report with
                {
                    Verdict = obstacle is not null && report.Verdict == Verdict.Certified
                        ? Verdict.NoGuarantee
                        : report.Verdict,
                    Objective = tails.Findings.Widen(estimate.Cost),
                    Warnings = [.. report.Warnings, .. sameness, .. new[] { obstacle }.OfType<string>()],
                };
            }
        }

        throw new Failure(
            FailureKind.Infeasible,
            $"Every decision in the list has an infinite expected objective. {Infeasibility(experiment, listed, 0)} "
            + "Add a decision that suits every scenario, or let the second stage break the constraint at a price.");

        ISelector Selector(TailWatch watch) => options.Budget is { } budget
            ? new Ocba(watch.Experiment, distinct, budget) { Tails = watch.Findings }
            : new Screening(watch.Experiment, distinct, options, round: 0) { Tails = watch.Findings };

        SelectionReport Describe(Choice choice) => new()
        {
            Verdict = choice.Verdict,
            Decision = choice.Winner.Decision,
            Selection = choice.Among(listed),
            Confidence = experiment.Confidence,
            Warnings = [.. Remarks(experiment, decisions, listed), .. choice.Winner.Caveats, .. choice.Warnings],
        };
    }

    private static IEnumerable<string> Remarks(
        Experiment experiment, IReadOnlyList<CheckedDecision> decisions, Contender[] listed)
    {
        var moved = Positions(position => decisions[position].Warnings.Count > 0);
        if (moved.Count > 0)
        {
            yield return $"About decision {moved[0] + 1}: {decisions[moved[0]].Warnings[0]}{Likewise(moved)}";
        }

        if (Positions(position => Array.IndexOf(listed, listed[position]) < position) is [_, ..] repeats)
        {
            yield return $"These decisions equal earlier ones, and share their figures: {Numbers(repeats)}.";
        }

        if (Positions(position => !listed[position].IsFeasible) is [var first, ..] infeasible)
        {
            yield return $"{Infeasibility(experiment, listed, first)} So it is ruled out.{Likewise(infeasible)}";
        }

        List<int> Positions(Func<int, bool> holds) => [.. Enumerable.Range(0, listed.Length).Where(holds)];

        static string Likewise(List<int> positions) =>
            positions.Count > 1 ? $" Likewise: {Numbers(positions[1..])}." : "";

        static string Numbers(List<int> positions) => Phrases.List(positions.Select(position => $"{position + 1}"));
    }

    private static string Infeasibility(Experiment experiment, Contender[] listed, int position)
    {
        var decision = listed[position].Decision;
        var scenario = listed[position].Scenario!;
        return $"Decision {position + 1} has no feasible recourse in {experiment.Randomness.Describe(scenario)}, where "
            + "these cannot all hold: "
            + $"{Phrases.List(experiment.Cost.Conflicts(decision, scenario, experiment.Workers.Cancellation))}.";
    }
}
