using System.CommandLine;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace GrpcSaa.Cli.Options;

/// <summary>How a run draws its scenarios, and what it may use.</summary>
internal sealed class RunOptions
{
    private readonly Option<ulong?> seed =
        Flag.Count<ulong>("--seed", "S", "The same seed gives the same result. Default: drawn, and reported.");

    private readonly Option<SamplingDesign> design = Flag.Choice(
        "--sampling",
        "Plain Monte Carlo, Latin hypercube (the default), scrambled Sobol points, or antithetic pairs.",
        ("mc", SamplingDesign.MonteCarlo),
        ("lhs", SamplingDesign.LatinHypercube),
        ("sobol", SamplingDesign.Sobol),
        ("antithetic", SamplingDesign.Antithetic));

    private readonly Option<uint?> threads =
        Flag.Count<uint>("--threads", "K", "The most threads to use. Default: one for each core.");

    private readonly Option<double?> timeLimit =
        Flag.Number("--time-limit", "SECONDS", "Stop after this long, with the best result so far.");

    public Option[] All => [seed, design, threads, timeLimit];

    /// <summary>The option of the commands that state confidence limits.</summary>
    public static Option<double?> Confidence() => Flag.Number(AnalysisSpecs.Confidence);

    /// <summary>The option of the commands that have a run's result.</summary>
    public static Option<string> Report() =>
        Flag.Text("--report", "FILE.html", "Also write the result as a page with charts, which needs no other file.");

    public static Option<double[]> Quantiles(string description) =>
        Flag.List<double>("--quantiles", "P,P,...", description, "0.05,0.95");

    public static Option<string> Policy() => new("--policy")
    {
        HelpName = "FILE",
        Description = "What --save-policy wrote, or the --json result of a solve with --keep-policy.",
        Required = true,
    };

    /// <summary>The option of the commands that judge a given decision.</summary>
    public static Option<string> Decision() => new("--decision")
    {
        HelpName = "FILE",
        Description = "An earlier --json result, a JSON object from names to values, or a two-column CSV.",
        Required = true,
    };

    /// <summary>The option of the commands that solve sampled problems.</summary>
    public static Option<Solver> Solver() => Flag.Choice(
        "--solver",
        "How each problem is solved. Default: chosen from its size and structure.",
        ("extensive", V1.Solver.Extensive),
        ("decomposition", V1.Solver.Decomposition),
        ("local", V1.Solver.Local));

    // A duration cannot hold every double, and 68 years are as good as longer.
    public static Duration DurationOf(double seconds) => Duration.FromTimeSpan(TimeSpan.FromTicks(
        (long)Math.Ceiling(Math.Clamp(seconds, int.MinValue, int.MaxValue) * TimeSpan.TicksPerSecond)));

    public SamplingOptions Sampling(ParseResult parsed)
    {
        var sampling = new SamplingOptions { Design = parsed.GetValue(design) };
        parsed.IfGiven(seed, value => sampling.Seed = value);
        return sampling;
    }

    public Resources Resources(ParseResult parsed)
    {
        var resources = new Resources();
        parsed.IfGiven(threads, value => resources.Threads = value);
        parsed.IfGiven(timeLimit, seconds => resources.TimeLimit = DurationOf(seconds));
        return resources;
    }
}
