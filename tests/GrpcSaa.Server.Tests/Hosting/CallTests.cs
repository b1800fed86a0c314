using Grpc.Net.Client;
using GrpcSaa.Server.Hosting;

namespace GrpcSaa.Server.Tests.Hosting;

/// <summary>A call behaves the same over a socket as in process.</summary>
public sealed class CallTests : IAsyncLifetime
{
    /// <summary>A target that no test run could reach.</summary>
    private const string Endless = "'certified': {'relativeGap': 1e-15, 'maxSamples': 1000000000}";

    private static readonly ModelSource Model = Api.Example("two-stage-1998.json");
    private SaaServer server = null!;
    private GrpcChannel channel = null!;

    public static TheoryData<bool> Transports => [false, true];

    public async Task InitializeAsync()
    {
        server = await SaaServer.Start(0);
        channel = GrpcChannel.ForAddress(server.Address);
    }

    public async Task DisposeAsync()
    {
        channel.Dispose();
        await server.DisposeAsync();
    }

    [Fact]
    public async Task The_same_seed_gives_the_same_result_on_either_transport_and_any_threads()
    {
        var local = await Api.Solve(Model, "{'resources': {'threads': 1}, 'certified': {'relativeGap': 1e-5}}");
        var remote =
            await Api.Solve(Model, "{'resources': {'threads': 2}, 'certified': {'relativeGap': 1e-5}}", Invoker(true));

        remote.RunId = local.RunId;
        Assert.Equal(local, remote);
        Assert.Equal("127.0.0.1", server.Address.Host);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    [Slow]
    public async Task A_time_limit_ends_the_stream_with_a_result(bool remote)
    {
        var events = await Api.Events(
            Client(remote).Solve(Api.SolveRequest(Model, $"{{{Endless}, 'resources': {{'timeLimit': '0.5s'}}}}")));

        Assert.Equal(events[0].Started.RunId, events[^1].Result.RunId);
        Assert.All(events[1..^1], each => Assert.True(each is { Started: null, Result: null }));
        Assert.Equal(ResultStatus.LimitReached, events[^1].Result.Status);
        Assert.Contains(events[^1].Result.Warnings, warning => warning.Contains("time limit of 0.5 s"));
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task A_client_that_cancels_keeps_an_interim_certificate(bool remote)
    {
        using var stop = new CancellationTokenSource();
        using var call = Client(remote).Solve(Api.SolveRequest(Model, $"{{{Endless}}}"), cancellationToken: stop.Token);
        while (await call.ResponseStream.MoveNext() && call.ResponseStream.Current.Interim?.Gap is null)
        {
        }

        var best = call.ResponseStream.Current.Interim!;
        await stop.CancelAsync();

        Assert.Equal(StatusCode.Cancelled, (await Assert.ThrowsAsync<RpcException>(() => Api.Events(call))).StatusCode);
        Assert.Equal((ResultStatus.LimitReached, 10), (best.Status, best.Decision.Values.Count));
        Assert.InRange(14.848, best.Bound, best.Objective.Upper + 0.01);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task A_deadline_ends_the_call(bool remote)
    {
        var call =
            Client(remote).Solve(Api.SolveRequest(Model, $"{{{Endless}}}"), deadline: DateTime.UtcNow.AddSeconds(0.3));

        Assert.Equal(
            StatusCode.DeadlineExceeded, (await Assert.ThrowsAsync<RpcException>(() => Api.Events(call))).StatusCode);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task An_error_keeps_its_details_however_long_its_text(bool remote)
    {
        var name = new string('é', 1000);
        var model = Api.Model($"{{'stages': [{{'variables': [{{'name': '{name}'}}, {{'name': '{name}'}}]}}]}}");

        var refusal = await Api.Refused(Api.Solve(model, channel: Invoker(remote)));

        Assert.Equal(("INVALID_MODEL", "model.model.stages[0].variables[1]"), (refusal.Reason, refusal.Field));
        Assert.InRange(refusal.Message.Length, 100, 1500);
    }

    [Fact]
    public async Task A_limit_on_a_model_is_placed_from_the_request_on()
    {
        var model = Api.Model($"{{'stages': [{{'variables': [{{'name': '{new string('é', 50_000)}'}}]}}]}}");

        var refusal = await Api.Refused(Api.Solve(model));

        Assert.Equal(("TOO_LARGE", "model.model.stages[0].variables[0]"), (refusal.Reason, refusal.Field));
    }

    private CallInvoker Invoker(bool remote) => remote ? channel.CreateCallInvoker() : Api.Channel;

    private SolveService.SolveServiceClient Client(bool remote) => new(Invoker(remote));
}
