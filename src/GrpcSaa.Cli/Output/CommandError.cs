namespace GrpcSaa.Cli.Output;

/// <summary>Ends a command with one line on standard error: "place: cause".</summary>
internal sealed class CommandError(ExitCode code, string line) : Exception(line)
{
    public ExitCode Code { get; } = code;

    /// <summary>An error that lies in no file.</summary>
    public static CommandError Of(ExitCode code, string cause) => new(code, $"saa: {cause}");

    public static CommandError Usage(string cause) => Of(ExitCode.BadInput, cause);
}
