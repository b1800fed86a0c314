using System.Diagnostics;
using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Storage;
using GrpcSaa.Server.Telemetry;

namespace GrpcSaa.Server.Runs;

/// <summary>One run's part of the server: its slot, its memory, and its threads' turns on the cores.</summary>
/// <remarks>
/// The slot and the memory are held until the run's last thread has ended, which can be after its call has.
/// </remarks>
internal sealed class RunScope : SharingHost, IDisposable
{
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private readonly Holdings held;
    private readonly CancellationTokenSource ended;
    private readonly RunTelemetry? telemetry;
    private int users = 1;

    private RunScope(
        RunTicket ticket, Capacity capacity, IUploadStore uploads, RunTelemetry? telemetry, Holdings held,
        CancellationTokenSource ended)
        : base(capacity.Cores.Open(ticket.Caller, ended.Token), capacity.Memory)
    {
        Ticket = ticket;
        this.telemetry = telemetry;
        this.held = held;
        this.ended = ended;
        held.Add(ended);
        held.Add(Share);
        Models = new ModelLoader(this, uploads, capacity.Limits);
    }

    public RunTicket Ticket { get; }

    public ModelLoader Models { get; }

    public ICluster? Cluster { get; private init; }

    /// <summary>
    /// Is cancelled when the caller leaves, its deadline passes, the server stops, or the run is over.
    /// </summary>
    public CancellationToken Ended => Share.Ended;

    /// <summary>Includes what earlier processes spent on the work that is kept.</summary>
    public TimeSpan Elapsed => Ticket.Spent + Stopwatch.GetElapsedTime(startedAt);

    /// <exception cref="RpcException">There is no slot for the run.</exception>
    public static RunScope Admit(
        RunTicket ticket, Capacity capacity, IUploadStore uploads, RunTelemetry? telemetry, ICluster? cluster,
        CancellationToken abort)
    {
        var held = new Holdings();
        held.Add(capacity.Slots.Take(ticket.Caller, insist: ticket.Resumes > 0));
        var ended = CancellationTokenSource.CreateLinkedTokenSource(ticket.Ended, abort);
        return new(ticket, capacity, uploads, telemetry, held, ended) { Cluster = cluster };
    }

    /// <summary>Claims memory for the rest of the run, unless the result is disposed before.</summary>
    public IDisposable Claim(double bytes, string subject)
    {
        var claim = Ticket.Resumes > 0 ? Memory.Insist(bytes, subject) : Memory.Reserve(bytes, subject);
        held.Add(claim);
        return claim;
    }

    /// <summary>Does work on a thread of its own, which leaves the thread pool free to serve calls.</summary>
    public Task<T> Compute<T>(Func<T> work)
    {
        Interlocked.Increment(ref users);
        return Task.Factory.StartNew(
            Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        T Work()
        {
            try
            {
                TakeCore();
                Ended.ThrowIfCancellationRequested();
                return work();
            }
            finally
            {
                GiveCore();
                Leave();
            }
        }
    }

    public Task Send<T>(IAsyncStreamWriter<T> stream, T message)
    {
        // A write with a cancelled token would reset the stream, and the caller would not learn why.
        Ended.ThrowIfCancellationRequested();
        return stream.WriteAsync(message, Ended);
    }

    /// <summary>
    /// For a computing thread: sends a message, and holds no core while the caller is slow to take it.
    /// </summary>
    public void SendAndWait<T>(IAsyncStreamWriter<T> stream, T message)
    {
        var sending = Send(stream, message);
        if (!sending.IsCompleted)
        {
            GiveCore();
        }

        sending.GetAwaiter().GetResult();
        TakeCore();
    }

    public override IDisposable? Span(string name, int number) => telemetry?.Span(name, number);

    public override void CountScenarios(long scenarios, long solves, long hits) =>
        telemetry?.CountScenarios(scenarios, solves, hits);

    public override void CountReplication() => telemetry?.CountReplication();

    public void Dispose()
    {
        ended.Cancel();
        Leave();
    }

    private void Leave()
    {
        if (Interlocked.Decrement(ref users) == 0)
        {
            held.Dispose();
        }
    }
}
