using System.Diagnostics;
using System.Diagnostics.Metrics;
using GrpcSaa.Server.Admission;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Telemetry;

/// <summary>The spans, metrics and log lines of runs. None holds a request's content.</summary>
internal sealed partial class RunTelemetry : IDisposable
{
    /// <summary>The name of the source of spans, of the meter, and of the log's category.</summary>
    public const string Name = "GrpcSaa";

    private readonly ActivitySource spans = new(Name);
    private readonly Meter meter = new(Name);
    private readonly Counter<long> scenarios, solves, hits, replications, ended;
    private readonly ILogger log;

    public RunTelemetry(Capacity capacity, ILoggerFactory logs)
    {
        log = logs.CreateLogger(Name);
        scenarios = meter.CreateCounter<long>("saa.scenarios", "{scenario}", "Scenarios evaluated.");
        solves = meter.CreateCounter<long>("saa.solves", "{solve}", "Scenarios whose linear program was solved.");
        hits = meter.CreateCounter<long>("saa.cache.hits", "{scenario}", "Scenarios that a cached basis settled.");
        replications = meter.CreateCounter<long>("saa.replications", "{replication}", "Replications solved.");
        ended = meter.CreateCounter<long>("saa.runs.ended", "{run}", "Runs that ended, by saa.run.outcome.");
        meter.CreateObservableUpDownCounter("saa.runs.active", () =>
            capacity.Slots.Taken, "{run}", "Runs in progress.");
        meter.CreateObservableUpDownCounter(
            "saa.queue.depth", () => capacity.Cores.Depth, "{thread}", "Threads waiting for a core.");
        meter.CreateObservableUpDownCounter(
            "saa.memory.reserved", () => capacity.Memory.Reserved, "By", "Estimated memory of the calls and runs.");
    }

    /// <summary>
    /// The call in progress as a W3C traceparent, for a detached run to link to. Empty if there is none.
    /// </summary>
    public static string Origin() => Activity.Current?.Id ?? "";

    /// <summary>Starts a run's span, and gives what ends it with an outcome.</summary>
    /// <param name="runId">The run.</param>
    /// <param name="method">The call that the run answers.</param>
    /// <param name="caller">Whose run it is.</param>
    /// <param name="origin">For a detached run, the call that started it. It then has a trace of its own.</param>
    /// <param name="resumes">How often a new process has taken the run up.</param>
    public Action<string, bool> Begin(string runId, string method, Caller caller, string? origin, uint resumes)
    {
        Activity.Current = origin is null ? Activity.Current : null;
        ActivityLink[] links = ActivityContext.TryParse(origin, null, isRemote: true, out var start)
            ? [new(start)]
            : [];
        var span = spans.StartActivity(
            "run",
            ActivityKind.Internal,
            default(ActivityContext),
            [
                new("saa.run.id", runId), new("saa.run.method", method), new("saa.run.detached", origin is not null),
                new("saa.run.resumes", (int)resumes),
            ],
            links);
        var startedAt = Stopwatch.GetTimestamp();
        Started(log, runId, method, caller.Name, resumes);
        return (outcome, failed) =>
        {
            var seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
            Ended(log, runId, outcome, seconds);
            ended.Add(1, new KeyValuePair<string, object?>("saa.run.outcome", outcome));
            span?.SetTag("saa.run.outcome", outcome).SetStatus(failed ? ActivityStatusCode.Error : default).Dispose();
        };
    }

    public IDisposable? Span(string name, int number) =>
        spans.StartActivity(name)?.SetTag($"saa.{name}.number", number);

    public void CountScenarios(long evaluated, long solved, long cached)
    {
        scenarios.Add(evaluated);
        solves.Add(solved);
        hits.Add(cached);
    }

    public void CountReplication() => replications.Add(1);

    public void Fault(Exception error) => Faulted(log, error);

    public void StorageFailed(string cause) => CouldNotStore(log, cause);

    public void Dispose()
    {
        spans.Dispose();
        meter.Dispose();
    }

    [LoggerMessage(1, LogLevel.Information, "Run {RunId} of {Method} started for '{Caller}', after {Resumes} resumes.")]
    private static partial void Started(ILogger log, string runId, string method, string caller, uint resumes);

    [LoggerMessage(2, LogLevel.Information, "Run {RunId} ended as {Outcome} after {Seconds:F3} s.")]
    private static partial void Ended(ILogger log, string runId, string outcome, double seconds);

    [LoggerMessage(3, LogLevel.Error, "A call or run failed through a fault in the server.")]
    private static partial void Faulted(ILogger log, Exception error);

    [LoggerMessage(4, LogLevel.Error, "The database failed: {Cause}")]
    private static partial void CouldNotStore(ILogger log, string cause);
}
