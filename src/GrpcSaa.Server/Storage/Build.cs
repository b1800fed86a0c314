using GrpcSaa.Engine.Execution;
using GrpcSaa.Formats.Input;

namespace GrpcSaa.Server.Storage;

/// <summary>Tells this build from any that could compute differently.</summary>
internal static class Build
{
    /// <summary>
    /// The ids of the three projects that decide what a request means. The compiler derives each id from the code.
    /// </summary>
    public static string Id { get; } = string.Concat(
        new[] { typeof(Checkpoint), typeof(FormatError), typeof(Build) }.Select(type => type.Module.ModuleVersionId));
}
