using System.Diagnostics;
using GrpcSaa.Formats.Input;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Security;

/// <summary>What some small files hold, kept up to date as they are replaced.</summary>
internal sealed class Reloaded<T>
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Stopwatch sinceCheck = Stopwatch.StartNew();
    private readonly Func<T> load;
    private readonly ILogger log;
    private readonly string[] paths;
    private byte[]? content;
    private string? complaint;
    private T value;

    /// <exception cref="FormatError">The files are unusable. Later that is logged, and the value stays.</exception>
    public Reloaded(Func<T> load, ILogger log, params string[] paths)
    {
        this.load = load;
        this.log = log;
        this.paths = paths;

        // A pipe, such as a shell's <(...), can be read only once, and reports no length.
        content = paths.All(HasLength) ? Read() : null;
        value = load();
    }

    public T Value
    {
        get
        {
            lock (gate)
            {
                if (content is not null && sinceCheck.Elapsed >= Interval)
                {
                    Refresh();
                    sinceCheck.Restart();
                }

                return value;
            }
        }
    }

    private static bool HasLength(string path) =>
        File.Exists(path) && (File.ResolveLinkTarget(path, true) ?? new FileInfo(path)) is FileInfo
        {
            Exists: true, Length: > 0,
        };

    // Contents are compared, as times and change events miss a secret that is rotated by swapping a link above it.
    private byte[] Read() => [.. paths.SelectMany(InputFile.Read)];

    private void Refresh()
    {
        try
        {
            var latest = Read();
            if (!latest.AsSpan().SequenceEqual(content))
            {
                value = load();
                content = latest;
                log.Reloaded(paths[0]);
            }

            complaint = null;
        }
        catch (FormatError error)
        {
            if (error.Message != complaint)
            {
                complaint = error.Message;
                log.NotReloaded(complaint);
            }
        }
    }
}
