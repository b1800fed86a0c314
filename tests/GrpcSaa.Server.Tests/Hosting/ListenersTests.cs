using System.Net;
using System.Net.Sockets;
using Google.Protobuf;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Tests.Transport;

namespace GrpcSaa.Server.Tests.Hosting;

public sealed class ListenersTests
{
    [Fact]
    [Slow]
    public async Task The_call_of_a_client_that_vanishes_is_ended()
    {
        await using var served = await Served.Start(
            Limit.CallerCalls, 1, Served.Defaults with { KeepAlive = TimeSpan.FromSeconds(1) });
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        var holding = CallerQuotaTests.Hold(served.Connect(via: new Uri($"http://{relay.LocalEndpoint}")));
        using TcpClient near = await relay.AcceptTcpClientAsync(), far = new("127.0.0.1", served.Server.Address.Port);
        using var cut = new CancellationTokenSource();
        _ = near.GetStream().CopyToAsync(far.GetStream(), cut.Token);
        _ = far.GetStream().CopyToAsync(near.GetStream(), cut.Token);
        using var call = await holding;
        var channel = served.Connect();
        await Wire.AssertRefused(Served.Ping(channel), StatusCode.ResourceExhausted, "BUSY");

        // Both sockets stay open, and nothing passes any more.
        await cut.CancelAsync();

        await Served.Eventually(() => Served.Ping(channel));
    }

    [Fact]
    [Slow]
    public async Task A_client_that_pauses_is_not_cut_off()
    {
        await using var served = await Served.Start(Served.Defaults);
        var channel = served.Connect();
        using var call = Wire.Open(channel, Wire.Method("Check"));
        await Served.Ping(channel);

        // The web host's own minimum rate would end the call after 5 seconds.
        await Task.Delay(7000);
        await call.RequestStream.WriteAsync(new CheckRequest { Model = Api.Example("farmer.json") }.ToByteArray());
        await call.RequestStream.CompleteAsync();

        Assert.Single(await call.ResponseStream.ReadAllAsync().ToListAsync());
    }
}
