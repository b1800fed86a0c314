using GrpcSaa.Engine.Analyses.Simulate;
using GrpcSaa.Engine.Inference.Simulation;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Methods.Relaxation;
using GrpcSaa.Engine.Models.Risk;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>A cut on a stage's outgoing states, as plain numbers.</summary>
internal sealed record PlainCut(double Intercept, double[] Slope, double[] Point, bool IsCost = true)
{
    public double At(double[] state) => Intercept + Slope.Zip(state, (slope, value) => slope * value).Sum();
}

/// <summary>One solve of a stage, as plain numbers. An infeasible stage has an infinite value.</summary>
internal sealed record StageAnswer(double Value, double Cost, double[] Outgoing, double[] Slope)
{
    public (PlainCut Cut, string[] Constraints, bool IsOwn)? Conflict { get; init; }
}

/// <summary>Runs the multistage procedures, and reads their policies.</summary>
internal static class StageLab
{
    /// <summary>The relative error that the linear programs' own tolerances leave in a value.</summary>
    public const double Accuracy = 1e-6;

    public static void SetRisk(ModelDraft draft, NestedRisk? risk) =>
        draft.Risk = risk is null ? null : new MeanCvarRisk(risk.Level, risk.Weight);

    public static SolveReport Exact(MultistageProgram program, SolverKind solver) =>
        Run(program, 0, 1, study => new WholeTreeSolve(solver).Solve(study));

    public static SolveReport Sampled(
        MultistageProgram program, int[] branches, SolverKind solver = SolverKind.Automatic) =>
        Run(program, 1, 1, study => new SampledTreeSolve(branches, solver).Solve(study));

    public static SolveReport Certified(MultistageProgram program, CertifiedOptions? options = null) =>
        Run(program, 1, 1, study => new DefaultMethod(options ?? new()).Solve(study));

    public static SolveReport Sddp(MultistageProgram program, SddpOptions? options = null, int threads = 1) =>
        Run(program, 1, threads, study => new SddpSolve(options ?? new()).Solve(study));

    /// <summary>Runs SDDP with a journal, and shows each interim result.</summary>
    public static SolveReport Watched(
        MultistageProgram program, SddpOptions options, MemoryStore store, Action<SolveReport> interim) =>
        Run(program, 1, 1, study => new SddpSolve(options).Run(
            study with { Journal = new(store, study.Workers) }, new() { Interim = interim }));

    public static SolveReport Foresight(StageModel model) =>
        Lab.Run(model.WithForesight(), 1, experiment => new ForesightBound(new()).Solve(experiment));

    public static SimulationReport Evaluate(
        StagePolicy policy, long paths, double[]? levels = null, HashSet<string>? variables = null, int threads = 1) =>
        Run(policy.Program, 1, threads, study =>
            PolicyEvaluation.Run(study, policy, new(paths, levels ?? [], variables), _ => { }));

    public static SimulatedCost Simulate(StagePolicy policy, long paths, ulong seed = 1, int threads = 1) =>
        Run(policy.Program, seed, threads, study =>
            new PolicySimulation(study, policy.Program, policy).Run(paths, Purpose.Estimate, 0));

    /// <summary>The optimum that a solve finds, or the infinity that its refusal stands for.</summary>
    public static double Optimum(MultistageProgram program, SolverKind solver)
    {
        try
        {
            return Exact(program, solver).Objective!.Value;
        }
        catch (Failure failure) when (failure.Kind is FailureKind.Infeasible or FailureKind.Unbounded)
        {
            return failure.Kind == FailureKind.Infeasible ? double.PositiveInfinity : double.NegativeInfinity;
        }
    }

    public static StagePolicy Policy(this SolveReport report) => ((TrainingReport)report.Details!).Policy!;

    public static long Iterations(this SolveReport report) => ((TrainingReport)report.Details!).Iterations;

    /// <summary>A policy that has the same anchors in each stage but the last, and no other cuts.</summary>
    public static StagePolicy PolicyOf(MultistageProgram program, params PlainCut[] anchors) => new(
        program,
        program.Periods[..^1].Select(period => FutureCost.Of(period.States.Length, anchors.Select(ToEngine), [])));

    /// <summary>A policy for <see cref="StageModel.Newsvendors"/> that always orders the same.</summary>
    public static StagePolicy Ordering(MultistageProgram program, double order) =>
        PolicyOf(program, new(0, [-3], [0]), new(-3 * order, [0], [0]));

    public static void AddCut(this StagePolicy policy, int stage, PlainCut cut) =>
        policy.Stages[stage].Future!.Add(ToEngine(cut));

    /// <summary>All of a stage's cuts, with its anchors first.</summary>
    public static PlainCut[] Cuts(this StagePolicy policy, int stage) =>
        [.. policy.Stages[stage].Future!.All.Select(ToPlain)];

    /// <summary>Solves a stage, with one solver for all the given states and quantities in turn.</summary>
    public static IEnumerable<StageAnswer> Solve(
        StagePolicy policy, int stage, bool usesHighsAlone, params IEnumerable<(double[] State, double[] Seen)> cases)
    {
        using var solver = new StageSolver(policy.Stages[stage], usesHighsAlone, default);
        var path = new Block(policy.Program.Randomness.Dimension, 1);
        foreach (var (state, seen) in cases)
        {
            var factors = StageOutcome.Of(policy.Program.Periods[stage], [(seen, 1)], path)[0].Factors;
            if (solver.Solve(state, factors))
            {
                var slope = new double[state.Length];
                solver.Slope(factors, slope);
                yield return new(solver.Value, solver.Cost, solver.Outgoing(), slope);
            }
            else
            {
                var conflict = solver.Conflict!;
                yield return new(double.PositiveInfinity, double.PositiveInfinity, [], [])
                {
                    Conflict = (ToPlain(conflict.Cut), conflict.Constraints, conflict.IsOwn),
                };
            }
        }
    }

    public static void AtMost(double value, double limit) => Assert.True(
        value <= limit + (Accuracy * Math.Max(1, Math.Abs(limit))), $"{value:R} is above {limit:R}.");

    private static Cut ToEngine(PlainCut cut) => new(cut.Intercept, cut.Slope, cut.Point, cut.IsCost);

    private static PlainCut ToPlain(Cut cut) => new(cut.Intercept, cut.Slope, cut.Point, cut.IsCost);

    private static T Run<T>(MultistageProgram program, ulong seed, int threads, Func<MultistageExperiment, T> procedure)
    {
        using var workers = new Workers(threads);
        return procedure(new(new(new Sampler(program.Randomness, Design.LatinHypercube, seed), workers), program));
    }
}
