using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Benchmarks;

/// <summary>
/// Time per scenario for the mean of a formula over stored scenarios, against the same formula in NumPy, one thread
/// each. NumPy gets the better of whole arrays and blocks that fit its cache.
/// </summary>
internal static class FormulaBenchmark
{
    private const int Scenarios = 1 << 20;

    private static readonly Case[] Cases =
    [
        new("newsvendor.json", [3], "5*x[0] - 6*np.minimum(x[0], s[0]) - np.maximum(x[0] - s[0], 0)"),
        new("portfolio.yaml", [50, 20, 30], "-(np.maximum(w := x @ s - 103, 0) + 4*np.minimum(w, 0))"),
        new("likelihood.yaml", [0.5, 2.5], "(x[0]*s[0] - x[1])**2/2 - np.log(x[0])"),
        new("inventory.yaml", [110, 110, 100, 70], "inventory(x, s)"),
    ];

    public static void Run(string[] models)
    {
        Bench.Header("Model", "NumPy", "Ours", "Ratio", "Ours, with sampling");
        foreach (var (name, decision, formula) in Cases.Where(each => models.Length == 0 || models.Contains(each.Name)))
        {
            var program = Bench.Load(Path.Combine("examples", name));
            var scenarios =
                new Sampler(program.Randomness, Design.MonteCarlo, 1).Draw(Scenarios, Purpose.Estimate).ToBlock();
            var (mean, baseline) = InNumPy(scenarios, decision, formula);
            var stored = new StoredSample(scenarios);
            Bench.RequireAgreement(Mean(program, decision, [stored]), mean, 1e-10, name);

            var ours = Bench.SecondsPerItem(
                count => Mean(program, decision, Enumerable.Repeat(stored, (int)(count / Scenarios))), Scenarios);
            var sampled = Bench.SecondsPerItem(count =>
                Bench.Cold(
                    program, experiment => ObjectiveEstimator.Sampled(experiment, decision, count, 0)), Scenarios);
            Bench.Row(
                name, Bench.Duration(baseline), Bench.Duration(ours), $"{baseline / ours:N1}", Bench.Duration(sampled));
        }
    }

    private static double Mean(TwoStageProgram program, double[] decision, IEnumerable<Sample> samples) =>
        Bench.Cold(program, experiment => Sweep
            .Run(experiment.Cost, experiment.Cost.At(decision), samples, gradients: false, experiment.Workers,
                (_, block, outcomes) => Engine.Numerics.Kernels.Dot(outcomes.Costs, block.Weights))
            .Sum(piece => piece.Summary));

    private static (double Mean, double Seconds) InNumPy(ScenarioBlock scenarios, double[] decision, string formula)
    {
        var path = Path.GetTempFileName();
        try
        {
            for (var row = 0; row < scenarios.Values.Rows; row++)
            {
                File.AppendAllBytes(path, System.Runtime.InteropServices.MemoryMarshal.AsBytes(scenarios.Values[row]));
            }

            var setup = $"""
                data = np.fromfile(r"{path}").reshape(-1, {Scenarios})
                x = np.array([{string.Join(", ", decision)}], float)
                def inventory(x, s):
                    stock, profit = 20, -4*x.sum()
                    for week in range(4):
                        supply = stock + s[4 + week]*x[week]
                        stock = np.maximum(supply - s[week], 0)
                        profit = profit + 10*np.minimum(supply, s[week]) - stock
                    return -profit
                def total(s):
                    return ({formula}).sum()
                def mean(size):
                    return sum(total(data[:, j:j + size]) for j in range(0, {Scenarios}, size))/{Scenarios}
                """;
            var seconds =
                new[] { 1 << 13, 1 << 15, Scenarios }.Min(size => NumPy.BestSeconds(setup, $"mean({size})", runs: 20));
            return (NumPy.Run($"{setup}\nprint(mean({Scenarios}))")[0], seconds / Scenarios);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private sealed record Case(string Name, double[] Decision, string Formula);
}
