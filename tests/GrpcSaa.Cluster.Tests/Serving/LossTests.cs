using System.Net;
using GrpcSaa.Cluster.Serving;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using Microsoft.Extensions.Time.Testing;
using Orleans.Runtime;

namespace GrpcSaa.Cluster.Tests.Serving;

/// <summary>The server's side against workers that die on cue.</summary>
public sealed class LossTests : IAsyncLifetime, IDisposable
{
    private static readonly byte[] Large = [.. Enumerable.Range(0, 3_000_001).Select(index => (byte)(index % 251))];

    private readonly FakeTimeProvider clock = new();
    private readonly CancellationTokenSource gone = new();
    private readonly Logbook log = new();
    private readonly Coordinator server;
    private readonly IRemoteJob remoteJob;
    private int ports;

    public LossTests()
    {
        server = new(new(new("redis://127.0.0.1"), "unused"), log, clock);
        remoteJob =
            server.WorkerPool("run", null!, () => [], Host.Alone).Open(new(Job.Replication, new([]), new([]), 9));
        remoteJob.Offer(0);
    }

    [Fact]
    public async Task A_lost_piece_goes_to_the_next_worker_whose_answer_comes_whole()
    {
        await Meet(Fate.DiesAtWork);
        await Meet(Fate.Answers);

        var answer = await Await();

        Assert.Equal([7], answer!.Result);
        Assert.True(Large.AsSpan().SequenceEqual(answer.State));
        Assert.Equal(1, log.Count("Lost replication 1 of run run"));
    }

    [Fact]
    public async Task A_piece_that_kills_three_workers_fails_its_run_with_what_is_known()
    {
        var last = default(Scripted);
        for (var death = 0; death < 3; death++)
        {
            last = await Meet(Fate.DiesAtWork);
        }

        var failure = await Assert.ThrowsAsync<Failure>(Await);

        Assert.Equal(FailureKind.WorkersLost, failure.Kind);
        Assert.Contains("replication 1 was given to 3 workers", failure.Message);
        Assert.Contains("127.0.0.1:3, last seen using 900 of its 1,000 MiB", failure.Message);
        Assert.Equal(Scripted.Threads, (await last!.Offered.Task).Threads);
    }

    [Fact]
    public async Task Workers_that_were_dead_already_are_not_held_against_it()
    {
        for (var death = 0; death < 4; death++)
        {
            await Meet(Fate.DiedBefore);
        }

        Assert.Null(await Await());
        Assert.Equal(0, log.Count("Lost"));
    }

    [Fact]
    public async Task The_server_risks_a_piece_that_killed_two_only_once_no_worker_has_come_for_it()
    {
        await Meet(Fate.DiesAtWork);
        await Meet(Fate.DiesAtWork);
        remoteJob.Offer(1);

        var suspect = Await();
        Assert.Null(await Task.Run(() => remoteJob.Await(1, gone.Token)));
        await Task.Delay(3 * TaskQueue.Neglect);
        Assert.False(suspect.IsCompleted);
        clock.Advance(TimeSpan.FromSeconds(20));

        Assert.Null(await suspect);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await gone.CancelAsync();
        await server.DisposeAsync();
    }

    public void Dispose()
    {
        remoteJob.Dispose();
        gone.Dispose();
        log.Dispose();
    }

    private Task<Answer?> Await() => Task.Run(() => remoteJob.Await(0, gone.Token));

    private async Task<Scripted> Meet(Fate fate)
    {
        var (worker, address) =
            (new Scripted(fate, server.Settings.Version), new IPEndPoint(IPAddress.Loopback, ++ports));
        _ = new WorkerLink(server, SiloAddress.Zero, worker, address).Run(gone.Token, gone.Token);
        await worker.Offered.Task;
        await (fate == Fate.Answers ? Task.CompletedTask : log.Logged($"{address} gets no more"));
        return worker;
    }

    private enum Fate
    {
        Answers,
        DiesAtWork,
        DiedBefore,
    }

    private sealed class Scripted(Fate fate, string version) : IWorkerGrain
    {
        public const int Threads = 4;

        private readonly byte[] answer = AnswerBytes.Write(new([7], Large));

        public TaskCompletionSource<Order> Offered { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<Greeting> Greet(SiloAddress server, string _) =>
            Unless(Offered.Task.IsCompleted, new Greeting(version, "", Threads));

        public Task<Report> Offer(Order order)
        {
            Offered.SetResult(order);
            return Unless(fate == Fate.DiedBefore, new Report(TaskState.Running) { Memory = (900 << 20, 1000 << 20) });
        }

        public Task<Report> Poll(Guid task) =>
            Unless(fate == Fate.DiesAtWork, new Report(TaskState.Done) { Answer = Chunk.Of(answer, 0) });

        public Task<Chunk> Read(Guid task, int offset) => Task.FromResult(Chunk.Of(answer, offset));

        public Task Drop(Guid task) => Task.CompletedTask;

        private static Task<T> Unless<T>(bool isDead, T value) =>
            isDead ? Task.FromException<T>(new SiloUnavailableException()) : Task.FromResult(value);
    }
}
