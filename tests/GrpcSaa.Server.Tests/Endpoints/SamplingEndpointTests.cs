using Grpc.Net.Client;
using GrpcSaa.Server.Hosting;

namespace GrpcSaa.Server.Tests.Endpoints;

/// <summary>Each test runs in process and over a socket.</summary>
public sealed class SamplingEndpointTests : IAsyncLifetime
{
    private const string Pair = "{'names': ['u', 'v'], 'uniform': {'lower': 0, 'upper': 1}}";

    private SaaServer server = null!;
    private GrpcChannel channel = null!;

    public static TheoryData<bool> Transports => [false, true];

    public async Task InitializeAsync() =>
        channel = GrpcChannel.ForAddress((server = await SaaServer.Start(0)).Address);

    public async Task DisposeAsync()
    {
        channel.Dispose();
        await server.DisposeAsync();
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task A_sample_past_the_default_message_limit_arrives_whole_and_in_order(bool remote)
    {
        var events = await Api.Events(Client(remote).Sample(Request(Pair, "'samples': 300000")));

        Assert.Equal(1UL, events[0].Started.Seed);
        Assert.Equal(["u", "v"], events[1].Header.Names);
        Assert.Equal((ResultStatus.NoGuarantee, 300_000UL), (events[^1].Result.Status, events[^1].Result.Scenarios));
        Assert.Equal(
            Enumerable.Range(0, 300_000), Values(events).Chunk(2).Select(row => (int)(row[1] * 300_000)).Order());
    }

    [Theory]
    [MemberData(nameof(Transports))]
    [Slow]
    public async Task A_reader_that_waits_holds_the_sampler_back_until_the_time_limit(bool remote)
    {
        using var call = Client(remote).Sample(Request(Pair, "'samples': 1e9, 'resources': {'timeLimit': '0.3s'}"));
        await call.ResponseStream.MoveNext(default);
        await Task.Delay(500);

        var events = await Api.Events(call);

        Assert.Equal(ResultStatus.LimitReached, events[^1].Result.Status);
        Assert.Equal(2 * events[^1].Result.Scenarios, (ulong)Values(events).Count);
        Assert.InRange(events[^1].Result.Scenarios, 0UL, 1_000_000UL);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task A_cancelled_sample_ends(bool remote)
    {
        using var cancellation = new CancellationTokenSource();
        using var call = Client(remote).Sample(Request(Pair, "'samples': 1e9"), cancellationToken: cancellation.Token);
        await call.ResponseStream.MoveNext(default);

        await cancellation.CancelAsync();

        Assert.Equal(StatusCode.Cancelled, (await Assert.ThrowsAsync<RpcException>(() => Api.Events(call))).StatusCode);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task Uploaded_rows_are_named_by_content_and_come_back_as_a_distribution(bool remote)
    {
        var whole = await Upload(remote, "{'columns': 2, 'chunk': {'values': [1, 5, 2, 6, 1, 5, 9, 7]}}");
        var split = await Upload(
            remote,
            "{'columns': 2, 'chunk': {'values': [1, 5]}}",
            "{'columns': 2, 'chunk': {'values': [2, 6, 1, 5, 9, 7]}}");
        var entry = $"{{'names': ['a', 'b'], 'observations': {{'id': '{whole.Id}'}}}}";

        var all = await Api.Events(Client(remote).Sample(Request(entry, "")));
        var reduced = await Api.Events(Client(remote).Sample(Request(entry, "'reduce': 2, 'scale': 2")));

        Assert.Equal((4UL, whole.Id), (split.Rows, split.Id));
        Assert.Equal([1, 5, 2, 6, 9, 7], Values(all));
        Assert.Equal(ResultStatus.Exact, all[^1].Result.Status);
        Assert.Contains("empirical distribution of 4", all[^1].Result.Warnings.Single(), StringComparison.Ordinal);
        Assert.Equal([1, 5, 9, 7], Values(reduced));
        Assert.Equal([0.75, 0.25], reduced.Single(each => each.Chunk is not null).Chunk.Weights);
        Api.Near(Math.Sqrt(2) / 4, reduced[^1].Result.Reduction.Distance, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task A_bad_upload_is_refused_at_its_field(bool remote)
    {
        const string Good = "{'columns': 1, 'chunk': {'values': [1]}}";
        (string Field, string[] Parts)[] uploads =
        [
            ("chunk.values", []),
            ("columns", [Good, "{'columns': 2}", Good, Good, Good]),
            ("chunk.values", ["{'columns': 2, 'chunk': {'values': [1]}}"]),
            ("chunk.values", [Good, "{'columns': 1, 'chunk': {'values': ['NaN']}}"]),
            ("chunk.weights", [Good, "{'columns': 1, 'chunk': {'values': [1], 'weights': [1]}}"]),
            ("chunk.weights", ["{'columns': 1, 'chunk': {'values': [1], 'weights': [0]}}"]),
        ];

        foreach (var (field, parts) in uploads)
        {
            Assert.Equal(field, (await Api.Refused(Upload(remote, parts))).Field);
        }
    }

    [Theory]
    [InlineData(Pair, "", "INVALID_OPTION", "samples")]
    [InlineData(Pair, "'samples': 0", "INVALID_OPTION", "samples")]
    [InlineData(Pair, "'samples': 9, 'reduce': 0", "INVALID_OPTION", "reduce")]
    [InlineData(Pair, "'samples': 9, 'scale': 2", "INVALID_OPTION", "scale")]
    [InlineData(Pair, "'samples': 1e9, 'reduce': 5", "TOO_LARGE", "samples")]
    [InlineData("", "'samples': 9", "INVALID_MODEL", "model.model.random")]
    [InlineData("{'names': ['a'], 'observations': {'id': 'ab'}}", "", "NOT_FOUND",
        "model.model.random[0].observations.id")]
    public async Task A_bad_request_is_refused_at_its_field(string random, string options, string reason, string field)
    {
        var refusal = await Api.Refused(Api.Events(Client(remote: true).Sample(Request(random, options))));

        Assert.Equal((reason, field), (refusal.Reason, refusal.Field));
    }

    /// <summary>A request whose model has no stages, and so could not be solved.</summary>
    private static SampleRequest Request(string random, string options) => Api.Parse<SampleRequest>(
        $"{{{options}{(options == "" ? "" : ",")} 'model': {{'model': {{'random': [{random}]}}}},"
        + $" 'sampling': {{'seed': 1}}}}");

    private static List<double> Values(List<SampleResponse> events) =>
        [.. events.SelectMany(each => each.Chunk?.Values ?? [])];

    private SamplingService.SamplingServiceClient Client(bool remote) =>
        new(remote ? channel.CreateCallInvoker() : Api.Channel);

    private async Task<UploadObservationsResponse> Upload(bool remote, params string[] parts)
    {
        var client = new UploadService.UploadServiceClient(remote ? channel.CreateCallInvoker() : Api.Channel);
        using var call = client.UploadObservations();
        return await call.SendAll(parts.Select(Api.Parse<UploadObservationsRequest>));
    }
}
