using System.Text;
using Grpc.Core;
using GrpcSaa.Cli.Output;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Client;

/// <summary>The page of --report. An old file stays as it is until the new one is whole.</summary>
internal sealed class ReportFile : IDisposable
{
    private readonly StagedFiles files = new();
    private readonly string path;

    /// <exception cref="CommandError">The file cannot be written, which is best found before a run.</exception>
    public ReportFile(string path)
    {
        this.path = path;
        files.Append(path, []);
    }

    public async Task Write(ReportRequest request, CallInvoker invoker, Terminal terminal, CancellationToken interrupt)
    {
        if (interrupt.IsCancellationRequested)
        {
            terminal.Note("No report was written, as the command was interrupted.");
            return;
        }

        using (var display = new ProgressDisplay(terminal))
        {
            using var call =
                new ReportService.ReportServiceClient(invoker).Report(request, cancellationToken: interrupt);
            await foreach (var update in call.ResponseStream.ReadAllAsync(interrupt))
            {
                if (update.Progress is { } progress)
                {
                    display.Show(progress);
                }

                files.Append(path, Encoding.UTF8.GetBytes(update.Result?.Html ?? ""));
            }
        }

        terminal.Note($"Wrote the report to {files.Commit().Single()}.");
    }

    public void Dispose() => files.Dispose();
}
