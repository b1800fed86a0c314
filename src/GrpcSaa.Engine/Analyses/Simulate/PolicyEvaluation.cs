using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Simulation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Analyses.Simulate;

/// <summary>What to find out about a policy.</summary>
/// <param name="Paths">Null for the default.</param>
/// <param name="Levels">The levels of the quantiles.</param>
/// <param name="Variables">The variables to describe, or null for all.</param>
internal sealed record SimulationOptions(long? Paths, double[] Levels, HashSet<string>? Variables);

/// <summary>How one number varies from path to path, in the model's own sense.</summary>
internal sealed record PathSpread(string Name, Moments Moments, double[] Quantiles);

internal sealed record SimulationReport : Report
{
    public PathSpread? Total { get; init; }

    /// <summary>The cost of each path behind <see cref="Total"/>.</summary>
    public double[] Costs { get; init; } = [];

    /// <summary>The weight of each of those paths, where the mean weight is 1.</summary>
    public double[] Weights { get; init; } = [];

    /// <summary>For each stage, its objective and then its variables.</summary>
    public IReadOnlyList<PathSpread[]> Stages { get; init; } = [];

    /// <summary>The paths behind <see cref="Stages"/>.</summary>
    public long Summarized { get; init; }
}

/// <summary>Simulates a given policy, and describes each of its stages.</summary>
internal static class PolicyEvaluation
{
    public const int MostNumbers = 1 << 24;

    private const double Budget = 3e7;

    public static string Warning(MultistageProgram program, StageFailure failure) =>
        "The policy can lead to a stage with no feasible decision, so its expected objective is infinite. "
        + $"{failure.Describe(program)} "
        + "Let that stage break a constraint at a price, or bound the distribution.";

    /// <param name="experiment">The model, the sampler and the threads.</param>
    /// <param name="policy">The policy.</param>
    /// <param name="request">What to find out.</param>
    /// <param name="interim">Is given the result so far.</param>
    public static SimulationReport Run(
        MultistageExperiment experiment, StagePolicy policy, SimulationOptions request,
        Action<SimulationReport> interim)
    {
        var program = experiment.Program;
        var paths = request.Paths ?? (long)Math.Clamp(Math.Round(Budget / program.Work / 1000) * 1000, 1000, 10_000);
        var tails = PolicyTails.OfCost(experiment, policy, TailWatch.UsualTarget, paths, 0);
        var study = experiment with { Sampler = experiment.Sampler.With(tails.Tails) };
        paths = request.Paths ?? PolicyTails.Suited(study.Sampler, paths);
        var columns = Array.ConvertAll(program.Periods, period =>
            period.Names.Index().Where(each => request.Variables?.Contains(each.Item) ?? true).ToArray());
        var kept = (int)Math.Clamp(MostNumbers / columns.Sum(own => own.Length + 1), 2, paths);
        var values = Array.ConvertAll(
            columns, own => Enumerable.Range(0, own.Length + 1).Select(_ => new double[kept]).ToArray());
        var weights = new double[kept];
        var decision = (double[]?)null;
        var simulation = new PolicySimulation(study, program, policy) { Observer = Keep };

        // Solves count their rounds up from 1, so these paths had no part in the policy.
        var cost = simulation.Run(paths, Purpose.Estimate, 0, partial => interim(Describe(partial)));
        if (cost.Failures is [var failure, ..])
        {
            interim(Describe(cost));
            var infeasibility = simulation.Count(paths, failure);
            return Describe(cost) with { Verdict = Verdict.NoGuarantee, Infeasibility = infeasibility };
        }

        double[] totals = [.. Enumerable.Range(0, kept).Select(path => values.Sum(stage => stage[0][path]))];
        return Describe(cost) with
        {
            Verdict = Verdict.NoGuarantee,
            Total = Spread("", totals, weights, request.Levels),
            Costs = Array.ConvertAll(totals, total => program.Maximize ? -total : total),
            Weights = weights,
            Stages = [.. values.Zip(columns, (own, names) => own.Select((row, index) =>
                Spread(index == 0 ? "" : names[index - 1].Item, row, weights, request.Levels)).ToArray())],
            Summarized = kept,
            Warnings = [.. simulation.SearchRemote().Caveats, .. Describe(cost).Warnings],
        };

        void Keep(StageVisit visit)
        {
            var (path, weight, stage, _, _, solved) = visit;
            decision = path == 0 && stage == 0 ? solved.Values[..program.Decisions] : decision;
            for (var row = 0; row < values[stage].Length && path < kept; row++)
            {
                weights[path] = weight;
                values[stage][row][path] = row > 0 ? solved.Values[columns[stage][row - 1].Index]
                    : (program.Maximize ? -solved.Cost : solved.Cost) + 0.0;
            }
        }

        SimulationReport Describe(SimulatedCost found) => new()
        {
            Decision = decision,
            Objective = found.Failures.Length > 0
                ? Estimate.Exactly(double.PositiveInfinity)
                : tails.Widen(found.Means.Estimate(experiment.Confidence)),
            Confidence = experiment.Confidence,
            Samples = found.Paths,
            Warnings =
            [
                .. found.Failures.Take(1).Select(each => Warning(program, each)),
                .. new[] { PolicyTails.Obstacle(tails, paths) }.OfType<string>(),
                .. tails.RareOutcomes(program.Randomness, found.Paths),
            ],
        };
    }

    private static PathSpread Spread(string name, double[] values, double[] weights, double[] levels)
    {
        var shares = Dense.Times(1 / weights.Sum(), weights);
        return new(name, Moments.Of(values, weights),
            Array.ConvertAll(levels, level => UpperTail.Threshold(values, shares, 1 - level)));
    }
}
