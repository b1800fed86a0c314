using System.CommandLine;
using GrpcSaa.Cli.Output;
using GrpcSaa.Reports.Summaries;
using GrpcSaa.Server.Storage;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Commands;

/// <summary>'saa uploads' and its subcommands.</summary>
internal static class UploadsCommands
{
    public static Command Create(Terminal terminal) =>
        new("uploads", "Manage the large models and the observations that a server keeps for you.")
        {
            new ListCommand(terminal),
            new DeleteCommand(terminal),
        };

    private sealed class ListCommand(Terminal terminal) : StoredCommand("list", "List your uploads.", terminal, null)
    {
        protected override async Task<ExitCode> Run(ParseResult parsed, string id)
        {
            var client = new UploadService.UploadServiceClient(Call.Invoker);
            var all = new ListUploadsResponse();
            var request = new ListUploadsRequest { PageSize = Page.LargestSize };
            do
            {
                var page = await client.ListUploadsAsync(request, cancellationToken: Call.Interrupt);
                all.Uploads.AddRange(page.Uploads);
                request.PageToken = page.NextPageToken;
            }
            while (request.PageToken.Length > 0);
            Print(parsed, all, StoredSummary.Lines(all));
            return ExitCode.Done;
        }
    }

    private sealed class DeleteCommand(Terminal terminal)
        : StoredCommand("delete", "Delete an upload that no stored run names.", terminal, "As 'list' prints it.")
    {
        protected override async Task<ExitCode> Run(ParseResult parsed, string id)
        {
            var deleted = await new UploadService.UploadServiceClient(Call.Invoker)
                .DeleteUploadAsync(new() { Id = id }, cancellationToken: Call.Interrupt);
            Print(parsed, deleted, [$"Deleted upload {id}."]);
            return ExitCode.Done;
        }
    }
}
