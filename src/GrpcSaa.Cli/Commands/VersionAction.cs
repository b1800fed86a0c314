using System.CommandLine;
using System.CommandLine.Invocation;
using GrpcSaa.Server.Hosting;

namespace GrpcSaa.Cli.Commands;

/// <summary>Prints the program's version as usual, and the solver's on a second line.</summary>
internal sealed class VersionAction(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => usual.ClearsParseErrors;

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(SolverLibrary.Describe());
        return code;
    }
}
