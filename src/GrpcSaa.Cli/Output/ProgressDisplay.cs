using System.Diagnostics;
using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Output;

/// <summary>Shows where a run stands: on a screen as one redrawn line, and in a log as ever sparser lines.</summary>
/// <remarks>The display keeps its own clock, because a solver can work for minutes between two events.</remarks>
internal sealed class ProgressDisplay : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan FirstLogLine = TimeSpan.FromSeconds(1), LongestSilence = TimeSpan.FromSeconds(30);

    private readonly Terminal terminal;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer timer;
    private Progress latest = new() { Activity = "reading the model" };
    private TimeSpan nextLogLine = FirstLogLine;
    private int milestonesShown;
    private bool drawn;
    private bool ended;

    public ProgressDisplay(Terminal terminal)
    {
        this.terminal = terminal;
        timer = new Timer(_ => Refresh(), null, Tick, Tick);
    }

    public void Show(Progress progress) => Volatile.Write(ref latest, progress);

    /// <summary>Gives a lasting line to each milestone that has none yet.</summary>
    public void Show(IEnumerable<string> milestones)
    {
        lock (gate)
        {
            foreach (var milestone in milestones.Skip(milestonesShown))
            {
                Erase();
                terminal.Note(Stamp(milestone));
                milestonesShown++;
            }
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            Erase();
            ended = true;
        }
    }

    private static string Describe(Progress progress) => progress switch
    {
        { Total: > 0 } => $"{progress.Activity} ({progress.Completed:N0} of {progress.Total:N0})",
        { Completed: > 0 } => $"{progress.Activity} (step {progress.Completed:N0})",
        _ => progress.Activity,
    };

    private void Refresh()
    {
        lock (gate)
        {
            var now = clock.Elapsed;
            if (ended || (!terminal.CanRedraw && now < nextLogLine))
            {
                return;
            }

            var line = Stamp(Describe(Volatile.Read(ref latest)));
            if (terminal.CanRedraw)
            {
                terminal.Redraw(line);
                drawn = true;
            }
            else
            {
                terminal.Note(line);
                nextLogLine = now + (now < LongestSilence ? now : LongestSilence);
            }
        }
    }

    private void Erase()
    {
        if (drawn)
        {
            terminal.Redraw("");
            drawn = false;
        }
    }

    private string Stamp(string line) => $"[{Figures.Time(clock.Elapsed),6}] {line}";
}
