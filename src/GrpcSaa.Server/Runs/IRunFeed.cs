namespace GrpcSaa.Server.Runs;

/// <summary>A detached run whose end is not stored yet, as those who watch or cancel it see it.</summary>
/// <remarks>
/// A feed may skip snapshots. Numbered events come from the store, which has all of them up to a snapshot's last one,
/// except the event that ends the run.
/// </remarks>
internal interface IRunFeed
{
    RunSnapshot Present { get; }

    /// <summary>Waits for a later snapshot.</summary>
    /// <param name="seen">A snapshot that this feed gave.</param>
    /// <param name="suspended">Is cancelled when the server stops, after which the run stands still.</param>
    /// <param name="callEnded">Ends the wait.</param>
    /// <exception cref="Grpc.Core.RpcException">The server is stopping.</exception>
    Task<RunSnapshot> After(RunSnapshot seen, CancellationToken suspended, CancellationToken callEnded);

    /// <summary>Asks the run to end with its best result so far, and does not wait for that.</summary>
    void Interrupt();
}
