using System.Threading.Channels;
using Grpc.Core;

namespace GrpcSaa.Server.Hosting;

/// <summary>
/// Both ends of one call within the process: the handler's context and writer, and the client's reader. Errors,
/// cancellation, deadlines and back-pressure reach the client as they would over a socket.
/// </summary>
internal sealed class InProcessCall<TResponse>
    : ServerCallContext, IServerStreamWriter<TResponse>, IAsyncStreamReader<TResponse>, IDisposable
{
    private readonly Channel<TResponse> responses = Channel.CreateBounded<TResponse>(1);
    private readonly CancellationTokenSource ended;
    private readonly CallOptions options;

    public InProcessCall(IMethod method, CallOptions options, Func<InProcessCall<TResponse>, Task> handler)
    {
        MethodCore = method.FullName;
        this.options = options;
        ended = CancellationTokenSource.CreateLinkedTokenSource(options.CancellationToken);
        CancellationTokenCore = ended.Token;
        if (DeadlineCore - DateTime.UtcNow is { TotalMilliseconds: < int.MaxValue } remaining)
        {
            ended.CancelAfter(remaining > TimeSpan.Zero ? remaining : TimeSpan.Zero);
        }

        Handled = Task.Run(() => handler(this)).ContinueWith(
            task =>
                responses.Writer.Complete(
                    task.IsCanceled ? new OperationCanceledException() : task.Exception?.InnerException),
            TaskScheduler.Default);
    }

    /// <summary>Ends with the handler, and never fails.</summary>
    public Task Handled { get; }

    public TResponse Current { get; private set; } = default!;

    public Task<Metadata> Headers { get; } = Task.FromResult(new Metadata());

    protected override string MethodCore { get; }

    protected override string HostCore => "in-process";

    protected override string PeerCore => "in-process";

    protected override DateTime DeadlineCore => options.Deadline ?? DateTime.MaxValue;

    protected override Metadata RequestHeadersCore => options.Headers ?? [];

    protected override CancellationToken CancellationTokenCore { get; }

    protected override Metadata ResponseTrailersCore { get; } = [];

    protected override Status StatusCore { get; set; }

    protected override WriteOptions? WriteOptionsCore { get; set; }

    protected override AuthContext AuthContextCore => new(null, []);

    public Task WriteAsync(TResponse message) => WriteAsync(message, CancellationToken);

    public Task WriteAsync(TResponse message, CancellationToken cancellationToken) =>
        responses.Writer.WriteAsync(message, CancellationToken).AsTask();

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        await using var link = cancellationToken.Register(Dispose);
        try
        {
            var more = await responses.Reader.WaitToReadAsync(CancellationToken);
            Current = more ? await responses.Reader.ReadAsync(CancellationToken) : Current;
            return more;
        }
        catch (Exception error) when (error is not RpcException)
        {
            var late = DateTime.UtcNow.AddMilliseconds(20) >= Deadline;
            Status = !ended.IsCancellationRequested ? new Status(StatusCode.Unknown, error.Message, error)
                : late ? new Status(StatusCode.DeadlineExceeded, "The deadline passed.")
                : new Status(StatusCode.Cancelled, "The call was cancelled.");
            throw new RpcException(Status);
        }
    }

    /// <summary>The response of a call that has only one.</summary>
    public async Task<TResponse> Single()
    {
        await MoveNext(default);
        return Current;
    }

    public void Dispose() => ended.Cancel();

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        throw new NotSupportedException("The services make no calls of their own.");
}
