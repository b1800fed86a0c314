using System.CommandLine;
using Google.Protobuf;
using GrpcSaa.Cli.Client;
using GrpcSaa.Cli.Options;
using GrpcSaa.Cli.Output;
using GrpcSaa.Reports.Summaries;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Commands;

/// <summary>Follows a detached run, and ends as the command that started it would have.</summary>
internal sealed class WatchCommand : StoredCommand
{
    private readonly Option<bool> events = new("--events")
    {
        Description = "Print each numbered event as one line of JSON, in place of the result.",
    };

    private readonly Option<ulong?> first = Flag.Count<ulong>("--first-event", "N", "Start at this event. Default: 1.");

    private readonly Option<string> report = RunOptions.Report();

    public WatchCommand(Terminal terminal)
        : base("watch", "Follow a run to its end, through restarts of the server.", terminal, RunsCommands.IdHelp) =>
        Array.ForEach<Option>([events, first, report], Add);

    protected override async Task<ExitCode> Run(ParseResult parsed, string id)
    {
        using var page = parsed.GetValue(report) is { } path ? new ReportFile(path) : null;
        var client = new RunService.RunServiceClient(Call.Invoker);
        var (run, summary) = await RunLookup.Fetch(client, id, Call.Interrupt);
        try
        {
            run = await Follow(parsed, client, run, summary)
                ?? (await RunLookup.Fetch(client, id, Call.Interrupt)).Run;
        }
        catch (Exception) when (Call.Interrupt.IsCancellationRequested)
        {
            throw CommandError.Of(
                ExitCode.LimitReached, $"Interrupted. The run goes on; 'saa runs cancel {id}' stops it.");
        }

        if (run.Error is { } error)
        {
            throw ErrorMapper.Create(error.Reason, error.Message, error.Field);
        }

        if (!parsed.GetValue(events))
        {
            Print(parsed, (IMessage)run.Result.Inner, summary.Lines(run.Result.Inner, StoredSummary.Took(run)));
        }

        await (page?.Write(new() { RunId = id }, Call.Invoker, Terminal, Call.Interrupt) ?? Task.CompletedTask);
        return ExitCodes.Of(run.Result.Inner);
    }

    /// <returns>The run as it ended, or null if its last event came before the first that was wanted.</returns>
    private async Task<Run?> Follow(ParseResult parsed, RunService.RunServiceClient client, Run run, RunSummary summary)
    {
        using var display = new ProgressDisplay(Terminal);
        display.Show(run.Progress ?? new() { Activity = "starting" });
        var updates = RunWatcher.Events(
            client,
            run.RunId,
            parsed.GetValue(first) ?? 1,
            () => display.Show(new Progress { Activity = "waiting for the server" }),
            Call.Interrupt);
        await foreach (var update in updates)
        {
            if (update.Number > 0 && parsed.GetValue(events))
            {
                Terminal.PrintVerbatim($"{update}\n");
            }

            if (update.Progress is { } progress)
            {
                display.Show(progress);
            }
            else if ((update.Interim ?? update.Ended?.Result) is { } result)
            {
                display.Show(summary.Milestones(result.Inner));
            }

            if (update.Ended is { } ended)
            {
                return ended;
            }
        }

        return null;
    }
}
