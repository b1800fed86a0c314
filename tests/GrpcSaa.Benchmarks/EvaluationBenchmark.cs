using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Benchmarks;

/// <summary>
/// Time per scenario to evaluate a near-optimal decision on one thread. Ours starts with no known bases and draws its
/// scenarios as it goes; the baseline's are drawn beforehand.
/// </summary>
internal static class EvaluationBenchmark
{
    private const int Compared = 1000;

    public static void Run(string[] models)
    {
        Bench.Header("Instance", "HiGHS, warm", "Ours", "Ratio");
        foreach (var model in models.Length > 0
            ? models
            : ["lands3", "gbd", "examples/two-stage-1998.json", "4node_32768", "20term", "ssn", "storm"])
        {
            var program = (RecourseProgram)Bench.Load(model);
            var decision = Bench.Cold(
                program, experiment => DirectSolve.Sampled(experiment, 100, SolverKind.Automatic, _ => { })).Decision!;
            var sample = new Sampler(program.Randomness, Design.LatinHypercube, 2).Draw(Compared, Purpose.Estimate);
            var factors = program.Factors.Run(sample.ToBlock().Values);
            var scenarios = Enumerable.Range(0, Compared).Select(factors.Column).ToArray();

            using var loop = new HighsLoop(program, decision);
            foreach (var (cost, scenario) in Bench.Cold(program, experiment => Costs(experiment, decision, sample))
                .Zip(scenarios))
            {
                Bench.RequireAgreement(cost, loop.Cost(scenario), 1e-7, model);
            }

            var baseline = Bench.SecondsPerItem(Baseline, Compared);
            var ours = Bench.SecondsPerItem(count =>
                Bench.Cold(
                    program, experiment => ObjectiveEstimator.Sampled(experiment, decision, count, 0)), Compared);
            Bench.Row(Path.GetFileName(model), Bench.Duration(baseline), Bench.Duration(ours), $"{baseline / ours:N1}");

            void Baseline(long count)
            {
                for (var j = 0; j < count; j++)
                {
                    loop.Cost(scenarios[j % Compared]);
                }
            }
        }
    }

    private static List<double> Costs(Experiment experiment, double[] decision, Sample sample) =>
    [
        .. Sweep.Run(experiment.Cost, experiment.Cost.At(decision), [sample], gradients: false, experiment.Workers,
            (_, _, outcomes) => outcomes.Costs.ToArray())
            .SelectMany(piece => piece.Summary),
    ];
}
