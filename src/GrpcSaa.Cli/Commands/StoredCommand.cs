using System.CommandLine;
using Grpc.Core;
using GrpcSaa.Cli.Output;

namespace GrpcSaa.Cli.Commands;

/// <summary>A command about what a server has stored.</summary>
internal abstract class StoredCommand : ServiceCommand
{
    private readonly Argument<string> id = new("ID");

    /// <param name="name">The command's word.</param>
    /// <param name="description">The command's help.</param>
    /// <param name="terminal">The standard streams.</param>
    /// <param name="idHelp">The help of the id that it takes, or null if it takes none.</param>
    protected StoredCommand(string name, string description, Terminal terminal, string? idHelp)
        : base(name, description, terminal)
    {
        id.Description = idHelp;
        if (idHelp is not null)
        {
            Add(id);
        }

        Array.ForEach(Shared, Add);
    }

    protected sealed override async Task<ExitCode> Run(
        ParseResult parsed, CallInvoker invoker, CancellationToken interrupt)
    {
        RequireServer("Runs and uploads are kept by a server");
        return await Run(parsed, id.Description is null ? "" : parsed.GetRequiredValue(id));
    }

    protected abstract Task<ExitCode> Run(ParseResult parsed, string id);
}
