using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Benchmarks;

/// <summary>Many clients that each make one call after another.</summary>
internal static class MixedLoad
{
    public const int Clients = 64;

    /// <summary>Makes a set number of calls. A wrong answer, or an error other than BUSY, ends it.</summary>
    /// <param name="address">A server on this machine.</param>
    /// <param name="mix">What the clients do.</param>
    /// <param name="count">The calls of all clients together.</param>
    /// <param name="seed">Chooses each call.</param>
    /// <returns>For each call its kind and its time, which is null if the server was busy.</returns>
    public static async Task<List<(string Kind, TimeSpan? Time)>> Run(Uri address, MixedCalls mix, int count, int seed)
    {
        var lots = mix.Kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Share)).ToArray();
        var (outcomes, taken) = (new ConcurrentQueue<(string, TimeSpan?)>(), 0);
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => Task.Run(Client)))
            .WaitAsync(TimeSpan.FromMinutes(10));
        return [.. outcomes];

        async Task Client()
        {
            using var client = new MixedClient(address);
            while (Interlocked.Increment(ref taken) is var number && number <= count)
            {
                var random = new Random((seed * count) + number);
                var (kind, start) = (lots[number * 37 % lots.Length], Stopwatch.GetTimestamp());
                try
                {
                    await kind.Do(client, random);
                    outcomes.Enqueue((kind.Name, Stopwatch.GetElapsedTime(start)));
                }
                catch (RpcException error) when (ErrorMapper.ReasonOf(error) == ErrorReason.Busy)
                {
                    outcomes.Enqueue((kind.Name, null));
                }
            }
        }
    }
}
