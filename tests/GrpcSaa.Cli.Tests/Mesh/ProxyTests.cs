using System.Diagnostics;
using Google.Rpc;
using Grpc.Core;
using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Mesh;

[Slow]
public sealed class ProxyTests(ProxiedServer server) : IClassFixture<ProxiedServer>
{
    private const int Replications = 10;
    private const string CallerSpan = "00f067aa0ba902b7";

    [ToolFact(Tools.Nginx, Tools.Dashboard)]
    public async Task A_stream_runs_to_its_end_with_the_same_rounds_and_result()
    {
        var proxied = await Solve(server.Proxied, Request());
        var direct = await Solve(server.Direct, Request());

        Assert.NotNull(proxied[0].Started);
        Assert.Equal(ResultStatus.Certified, proxied[^1].Result.Status);
        Assert.Equal(Rounds(direct), Rounds(proxied));
        AssertSame(direct[^1].Result, proxied[^1].Result);
    }

    [ToolFact(Tools.Nginx, Tools.Dashboard)]
    public async Task A_request_may_pass_the_default_size_limit_of_nginx()
    {
        var model = Request().Model;
        model.Model.Name = new string('n', 3 << 20);

        var answer = await new ModelService.ModelServiceClient(server.Proxied).CheckAsync(new() { Model = model });

        Assert.Contains(model.Model.Name, $"{answer}");
    }

    [ToolTheory(Tools.Nginx, Tools.Dashboard)]
    [InlineData(1)]
    [InlineData(2000)]
    public async Task An_error_keeps_its_message_and_details(int repeats)
    {
        var request = Request();
        request.Model.Model.Stages[0].Objective = string.Concat(Enumerable.Repeat("größe", repeats));

        var proxied = await Assert.ThrowsAsync<RpcException>(() => Solve(server.Proxied, request));
        var direct = await Assert.ThrowsAsync<RpcException>(() => Solve(server.Direct, request));

        Assert.Equal(StatusCode.InvalidArgument, proxied.StatusCode);
        Assert.Contains("größe", proxied.Status.Detail);
        var details = proxied.GetRpcStatus()!;
        Assert.NotEmpty(details.GetDetail<ErrorInfo>().Reason);
        Assert.EndsWith("stages[0].objective", details.GetDetail<BadRequest>().FieldViolations[0].Field);
        Assert.Equal(direct.GetRpcStatus(), details);
    }

    [ToolTheory(Tools.Nginx, Tools.Dashboard)]
    [InlineData("traceparent=00-{0}-{1}-01")]
    [InlineData("b3={0}-{1}-1")]
    [InlineData("x-b3-traceid={0} x-b3-spanid={1} x-b3-sampled=1")]
    public async Task The_receiver_shows_the_spans_nested_under_the_callers(string format)
    {
        var traceId = $"{ActivityTraceId.CreateRandom()}";
        Metadata headers = [];
        foreach (var header in string.Format(null, format, traceId, CallerSpan).Split(' '))
        {
            headers.Add(header.Split('=')[0], header.Split('=')[1]);
        }

        var events = await Solve(server.Proxied, Request(), headers);

        var trace = await CallersTrace(traceId);
        var call = Assert.Single(Children(trace, CallerSpan));
        Assert.Equal("grpcsaa.v1.SolveService/Solve", call.Name);
        AssertRun(trace, call.SpanId, Rounds(events).Count);
    }

    [ToolFact(Tools.Nginx, Tools.Dashboard)]
    public async Task A_detached_run_can_be_watched_and_its_trace_links_to_the_callers()
    {
        var traceId = $"{ActivityTraceId.CreateRandom()}";
        var runs = new RunService.RunServiceClient(server.Proxied);

        var started = await runs.StartRunAsync(
            new() { Request = new() { Solve = Request() } }, [new("traceparent", $"00-{traceId}-{CallerSpan}-01")]);
        using var watch = runs.WatchRun(new() { RunId = started.Run.RunId });
        var events = await watch.ResponseStream.ReadAllAsync().Where(each => each.Number > 0).ToListAsync();

        var direct = await Solve(server.Direct, Request());
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(each => (int)each.Number));
        Assert.Equal(Rounds(direct), events.Select(each => each.Round).OfType<Round>());
        AssertSame(direct[^1].Result, events[^1].Ended.Result.Solve);

        var call = Assert.Single(await CallersTrace(traceId));
        Assert.Equal("grpcsaa.v1.RunService/StartRun", call.Name);
        var link = new Span.Link(traceId, call.SpanId);
        var trace = await server.TraceOf(
            "a linked run", span => span.Name == "run" && span.Links?.Contains(link) == true);
        AssertRun(trace, parent: null, Rounds(direct).Count);
    }

    /// <summary>A solve of several rounds.</summary>
    private static SolveRequest Request() => new()
    {
        Model = new() { Model = Model.Parser.ParseJson(Models.Newsvendor) },
        Sampling = new() { Seed = 1 },
        Certified = new() { RelativeGap = 1e-5, Replications = Replications },
    };

    private static async Task<List<SolveResponse>> Solve(
        CallInvoker way, SolveRequest request, Metadata? headers = null)
    {
        using var call = new SolveService.SolveServiceClient(way).Solve(request, headers);
        return await call.ResponseStream.ReadAllAsync().ToListAsync();
    }

    private static List<Round> Rounds(List<SolveResponse> events) =>
        [.. events.Select(each => each.Round).OfType<Round>()];

    private static Span[] Children(Span[] trace, string? parent) =>
        Array.FindAll(trace, span => span.ParentSpanId == parent);

    private static void AssertSame(SolveResult expected, SolveResult actual) =>
        Assert.Equal(new SolveResult(expected) { RunId = actual.RunId }, actual);

    private static void AssertRun(Span[] trace, string? parent, int rounds)
    {
        var run = Assert.Single(Children(trace, parent));
        Assert.Equal("run", run.Name);
        Assert.True(rounds > 1);
        Assert.Equal(Enumerable.Repeat("round", rounds), Children(trace, run.SpanId).Select(span => span.Name));
        Assert.All(Children(trace, run.SpanId), round => Assert.Equal(
            Enumerable.Repeat("replication", Replications), Children(trace, round.SpanId).Select(span => span.Name)));
    }

    private Task<Span[]> CallersTrace(string traceId) =>
        server.TraceOf("the call's span", span => span.TraceId == traceId && span.ParentSpanId == CallerSpan);
}
