using System.CommandLine;
using GrpcSaa.Cli.Client;
using GrpcSaa.Cli.Options;
using GrpcSaa.Cli.Output;
using GrpcSaa.Reports.Summaries;
using GrpcSaa.Server.Storage;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Commands;

/// <summary>'saa runs' and its subcommands.</summary>
internal static class RunsCommands
{
    public const string IdHelp = "The id that --detach printed.";

    public static Command Create(Terminal terminal) => new("runs", "Follow and manage the runs started with --detach.")
    {
        new ListCommand(terminal),
        new GetCommand(terminal),
        new WatchCommand(terminal),
        new CancelCommand(terminal),
        new DeleteCommand(terminal),
    };

    private sealed class ListCommand : StoredCommand
    {
        private readonly Option<RunState> state = Flag.Choice(
            "--state",
            "List only the runs in this state.",
            ("running", RunState.Running),
            ("done", RunState.Done),
            ("failed", RunState.Failed),
            ("cancelled", RunState.Cancelled));

        private readonly Option<uint?> most = Flag.Count<uint>("--newest", "N", "List only this many. Default: all.");

        public ListCommand(Terminal terminal)
            : base("list", "List your runs, newest first.", terminal, null) =>
                Array.ForEach<Option>([state, most], Add);

        protected override async Task<ExitCode> Run(ParseResult parsed, string id)
        {
            var client = new RunService.RunServiceClient(Call.Invoker);
            var all = new ListRunsResponse();
            var request = new ListRunsRequest { State = parsed.GetValue(state) };
            for (var left = parsed.GetValue(most) ?? uint.MaxValue; left > 0;)
            {
                request.PageSize = Math.Min(left, Page.LargestSize);
                var page = await client.ListRunsAsync(request, cancellationToken: Call.Interrupt);
                all.Runs.AddRange(page.Runs);
                all.NextPageToken = request.PageToken = page.NextPageToken;
                left = page.NextPageToken.Length > 0 ? left - (uint)page.Runs.Count : 0;
            }

            Print(parsed, all, StoredSummary.Lines(all));
            return ExitCode.Done;
        }
    }

    private sealed class GetCommand : StoredCommand
    {
        private readonly Option<string> report = RunOptions.Report();

        public GetCommand(Terminal terminal)
            : base("get", "Print a run's state, and its result or the best so far.", terminal, IdHelp) => Add(report);

        protected override async Task<ExitCode> Run(ParseResult parsed, string id)
        {
            using var page = parsed.GetValue(report) is { } path ? new ReportFile(path) : null;
            var (run, summary) = await RunLookup.Fetch(new(Call.Invoker), id, Call.Interrupt);
            Print(parsed, run, StoredSummary.Lines(run, summary));
            await (page?.Write(new() { RunId = id }, Call.Invoker, Terminal, Call.Interrupt) ?? Task.CompletedTask);
            return ExitCode.Done;
        }
    }

    private sealed class CancelCommand(Terminal terminal)
        : StoredCommand("cancel", "Stop a run, which keeps its best result so far.", terminal, IdHelp)
    {
        protected override async Task<ExitCode> Run(ParseResult parsed, string id)
        {
            var client = new RunService.RunServiceClient(Call.Invoker);
            await client.CancelRunAsync(new() { RunId = id }, cancellationToken: Call.Interrupt);
            var (run, summary) = await RunLookup.Fetch(client, id, Call.Interrupt);
            Print(parsed, run, StoredSummary.Lines(run, summary));
            return ExitCode.Done;
        }
    }

    private sealed class DeleteCommand(Terminal terminal)
        : StoredCommand("delete", "Delete a run that has ended.", terminal, IdHelp)
    {
        protected override async Task<ExitCode> Run(ParseResult parsed, string id)
        {
            var deleted = await new RunService.RunServiceClient(Call.Invoker)
                .DeleteRunAsync(new() { RunId = id }, cancellationToken: Call.Interrupt);
            Print(parsed, deleted, [$"Deleted run {id}."]);
            return ExitCode.Done;
        }
    }
}
