using System.CommandLine;
using Google.Protobuf;
using Grpc.Core;
using GrpcSaa.Cli.Client;
using GrpcSaa.Cli.Options;
using GrpcSaa.Cli.Output;
using GrpcSaa.Formats;

namespace GrpcSaa.Cli.Commands;

/// <summary>A command that calls a service, in this process or on a server, and prints the answer.</summary>
internal abstract class ServiceCommand : Command
{
    private readonly ConnectionOptions connectionOptions = new();
    private readonly Option<bool> json = new("--json") { Description = "Print the whole result as JSON." };

    protected ServiceCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(async (parsed, interrupt) => (int)await Invoke(parsed, interrupt));
    }

    protected Terminal Terminal { get; }

    /// <summary>The options that every such command lists last.</summary>
    protected Option[] Shared => [.. connectionOptions.All, json];

    /// <summary>Whether the run in progress calls a server, and not this process.</summary>
    protected bool IsRemote { get; private set; }

    /// <summary>The channel and the interrupt of the run in progress.</summary>
    protected (CallInvoker Invoker, CancellationToken Interrupt) Call { get; private set; }

    protected abstract Task<ExitCode> Run(ParseResult parsed, CallInvoker invoker, CancellationToken interrupt);

    /// <summary>The file or program that an error is reported against, if no option is to blame.</summary>
    protected virtual (string Path, LoadedModel? Model) Subject(ParseResult parsed) => ("saa", null);

    protected static string ToJson(IMessage message)
    {
        var settings = JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation();
        return $"{new JsonFormatter(settings).Format(message)}\n";
    }

    /// <param name="reason">Why this process will not do, as the start of a sentence.</param>
    protected void RequireServer(string reason)
    {
        if (!IsRemote)
        {
            throw CommandError.Usage(
                $"{reason}. Name one with --server or SAA_SERVER; 'saa serve --data DIR' starts one.");
        }
    }

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    /// <summary>Prints the message if JSON was asked for, and otherwise the summary.</summary>
    protected void Print(ParseResult parsed, IMessage message, IEnumerable<string> summary)
    {
        if (WantsJson(parsed))
        {
            Terminal.PrintVerbatim(ToJson(message));
        }
        else
        {
            Terminal.Print(summary);
        }
    }

    private async Task<ExitCode> Invoke(ParseResult parsed, CancellationToken interrupt)
    {
        var remote = connectionOptions.Read(parsed);
        using var connection = Connection.Open(remote);
        IsRemote = remote is not null;
        Call = (connection.Invoker, interrupt);
        try
        {
            return await Run(parsed, connection.Invoker, interrupt);
        }
        catch (RpcException error)
        {
            interrupt.ThrowIfCancellationRequested();
            var (path, model) = Subject(parsed);
            throw new CallErrors(this, path, model, remote?.Address).Explain(error);
        }
    }
}
