using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Runs;

namespace GrpcSaa.Cluster.Tests.Working;

public sealed class WorkerTests : IDisposable
{
    private const string Middle = "'decision': {'names': ['wind', 'baseload', 'peakers'], 'values': [400, 700, 300]}";

    private readonly RedisServer redis = new();

    private static RunRequest Quick => Runs.Request("solve", Api.Example("power.yaml"), "{}");

    private static RunRequest Endless => Runs.Request(
        "gap", Api.Example("power.yaml"),
        $"{{{Middle}, 'samples': 100000000, 'replications': 2, 'evaluationSamples': 99}}");

    public void Dispose() => redis.Dispose();

    [ToolFact(Tools.Redis)]
    [Slow]
    public async Task A_long_task_holds_up_no_other_run_and_a_cancellation_reaches_it()
    {
        await using var cluster = await Start();
        var worker = await cluster.Hire();
        var endless = await Runs.Start(cluster.Channel, Endless);
        await worker.Log.Logged("Started replication 1", endless.RunId);

        var other = await Runs.Outcome(cluster.Channel, await Runs.Start(cluster.Channel, Quick));
        await new RunService.RunServiceClient(cluster.Channel).CancelRunAsync(new() { RunId = endless.RunId });

        Assert.Equal(await Runs.Alone(Quick), other);
        await worker.Log.Logged("Ended replication 1", endless.RunId, "cancelled");
        Assert.Equal(0, cluster.Log.Count("Lost"));
    }

    [ToolFact(Tools.Redis)]
    [Slow]
    public async Task One_that_leaves_hands_its_task_on_and_is_no_loss()
    {
        await using var cluster = await Start();
        var first = await cluster.Hire();
        var endless = await Runs.Start(cluster.Channel, Endless);
        await first.Log.Logged("Started replication 1", endless.RunId);
        var second = await cluster.Hire(options => options with { Threads = 4 });
        await second.Log.Logged("Started replication 2", endless.RunId);

        await first.DisposeAsync();

        await second.Log.Logged("Started replication 1", endless.RunId);
        Assert.Equal(0, cluster.Log.Count("Lost"));
    }

    [ToolFact(Tools.Redis)]
    public async Task One_of_another_version_is_refused_and_the_server_works_alone()
    {
        await using var cluster = await Start();

        var worker = cluster.Launch(options => options with { Cluster = options.Cluster with { Version = "0.0.9" } });

        var refusal = await Assert.ThrowsAsync<ClusterException>(() => worker.Running);
        Assert.Contains($"the server is version {cluster.Settings.Version}, and this is 0.0.9", refusal.Message);
        await cluster.Log.Logged("Refused the worker", "0.0.9");
        Assert.Equal(
            await Runs.Alone(Quick), await Runs.Outcome(cluster.Channel, await Runs.Start(cluster.Channel, Quick)));
        Assert.Equal(0, worker.Log.Count("Started"));
    }

    [ToolFact(Tools.Redis)]
    [Slow]
    public async Task One_with_too_little_memory_says_so_and_the_server_does_its_tasks()
    {
        await using var cluster = await Start();
        var worker = await cluster.Hire(options => options with { Limits = new() { [Limit.Memory] = 1 } });

        var outcome = await Runs.Outcome(cluster.Channel, await Runs.Start(cluster.Channel, Quick));

        Assert.Equal(await Runs.Alone(Quick), outcome);
        await worker.Log.Logged("to its server", "--max-memory-mib");
    }

    [ToolFact(Tools.Redis)]
    [Slow]
    public async Task A_run_that_resumes_sends_only_what_was_not_done()
    {
        using var scratch = new Scratch();
        var (settings, data) =
            (TestCluster.On(await redis.Start()), new Server.Hosting.BackendOptions { DataFolder = scratch.Folder });
        var request = Runs.Request("solve", Api.Example("newsvendor.json"), "{'certified': {'replications': 300}}");
        Run run;
        await using (var first = await new TestCluster(settings, data).Join())
        {
            var worker = await first.Hire();
            run = await Runs.Start(first.Channel, request);
            await worker.Log.Logged("Ended replication 50 ");
        }

        await using var second = new TestCluster(settings, data);
        var successor = second.Launch();
        await successor.Log.Logged("Joined");
        await second.Join();

        Assert.Equal(await Runs.Alone(request), await Runs.Outcome(second.Channel, run));
        Assert.Equal(0, successor.Log.Count("Started replication 1 "));
    }

    private async Task<TestCluster> Start() => await new TestCluster(TestCluster.On(await redis.Start())).Join();
}
