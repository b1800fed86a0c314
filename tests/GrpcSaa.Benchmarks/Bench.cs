using System.Diagnostics;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Formats;
using GrpcSaa.Server.ModelReading;

namespace GrpcSaa.Benchmarks;

/// <summary>Loads models, times work and prints tables.</summary>
internal static class Bench
{
    public static string Locate(string model) =>
        Path.Exists(model) ? model : Path.Combine(Environment.GetEnvironmentVariable("SAA_SMPS_DIR") ?? "", model);

    public static TwoStageProgram Load(string model) =>
        (TwoStageProgram)ModelMapper.Map(ModelFile.Load(Locate(model)).Source).Program;

    /// <summary>Runs a procedure with nothing learnt beforehand.</summary>
    public static T Cold<T>(TwoStageProgram program, Func<Experiment, T> procedure, ulong seed = 1,
        Design? design = null, int threads = 1)
    {
        using var cost = CostFunction.For(program);
        using var workers = new Workers(threads);
        return procedure(
            new Experiment(new(new Sampler(program.Randomness, design ?? Design.LatinHypercube, seed), workers), cost));
    }

    public static (T Result, double Seconds) Time<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        return (result, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>
    /// The time for one item in the quickest of five runs, each of a size that takes at least half a second. Whatever
    /// else the machine does only ever adds time.
    /// </summary>
    public static double SecondsPerItem(Action<long> work, long smallest)
    {
        var count = smallest;
        while (Seconds() is var seconds and < 0.5)
        {
            count *= seconds < 0.1 ? 4 : 2;
        }

        return Enumerable.Range(0, 5).Min(_ => Seconds()) / count;

        double Seconds()
        {
            var start = Stopwatch.GetTimestamp();
            work(count);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }

    /// <summary>Runs a .NET program to its end, and returns what it printed.</summary>
    public static string Launch(string assembly, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [assembly, .. arguments]) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{assembly} failed.");
    }

    public static void RequireAgreement(double ours, double baseline, double relative, string subject)
    {
        if (!(Math.Abs(ours - baseline) <= relative * Math.Max(1, Math.Abs(baseline))))
        {
            throw new InvalidOperationException($"{subject}: ours is {ours:R}, and the baseline's is {baseline:R}.");
        }
    }

    public static void Header(params string[] titles)
    {
        Row(titles);
        Row([.. titles.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Duration(double seconds) => seconds switch
    {
        < 1e-6 => $"{seconds * 1e9:G3} ns",
        < 1e-3 => $"{seconds * 1e6:G3} µs",
        < 1 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };
}
