using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Methods.Default;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>Runs procedures, and makes the comparisons that many tests share.</summary>
internal static class Lab
{
    public static T Run<T>(
        TwoStageProgram program, ulong seed, Func<Experiment, T> procedure, Design? design = null, int threads = 1)
    {
        using var cost = CostFunction.For(program);
        using var workers = new Workers(threads);
        return procedure(
            new Experiment(new(new Sampler(program.Randomness, design ?? Design.LatinHypercube, seed), workers), cost));
    }

    public static SolveReport Certify(TwoStageProgram program, ulong seed, CertifiedOptions? options = null,
        Design? design = null, int threads = 1) =>
        Run(program, seed, experiment => new DefaultMethod(options ?? new()).Solve(experiment), design, threads);

    public static SolveReport SolveExactly(TwoStageProgram program, SolverKind solver) =>
        Run(program, 0, experiment => DirectSolve.Exact(experiment, solver, _ => { }));

    public static EvaluationReport Evaluate(
        TwoStageProgram program, double[] decision, long? samples, ulong seed, Design? design = null) =>
        Run(program, seed, experiment =>
            DecisionEvaluation.Run(experiment, new(decision, []), new() { Samples = samples }, _ => { }), design);

    public static Design DesignNamed(string name) => name switch
    {
        "mc" => Design.MonteCarlo,
        "sobol" => Design.Sobol,
        "antithetic" => Design.Antithetic,
        _ => Design.LatinHypercube,
    };

    /// <summary>Each scenario's cost, and its subgradient, through the engine's fast path.</summary>
    public static List<(double Cost, double[] Gradient)> Costs(
        Experiment experiment, IEvaluator evaluator, Sample sample) =>
    [
        .. Sweep.Run(experiment.Cost, evaluator, [sample], gradients: true, experiment.Workers, (piece, _, outcomes) =>
            Enumerable.Range(0, piece.Count).Select(j => (outcomes.Costs[j], outcomes.Gradients.Column(j))).ToList())
            .SelectMany(piece => piece.Summary),
    ];

    public static bool Covers(this Estimate estimate, double truth) =>
        estimate.Interval!.Value.Lower <= truth && truth <= estimate.Interval.Value.Upper;

    public static void Near(double expected, double actual, double relative = 1e-9) => Assert.True(
        expected == actual || Math.Abs(expected - actual) <= relative * Math.Max(1, Math.Abs(expected))
            && double.IsFinite(expected),
        $"Expected {expected:R}, but found {actual:R}.");

    /// <summary>Fails if so few successes would occur less than once in a thousand times at the nominal rate.</summary>
    public static void AtLeastNominal(int successes, int trials, double nominal = 0.95) => Assert.True(
        successes == trials || MathNet.Numerics.Distributions.Binomial.CDF(nominal, trials, successes) > 0.001,
        $"Only {successes} of {trials} succeeded, against a nominal rate of {nominal}.");
}
