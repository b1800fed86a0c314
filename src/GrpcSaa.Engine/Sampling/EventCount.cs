using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>Draws a frame's independent events given that the number which occur is one of some numbers.</summary>
/// <remarks>
/// Each coordinate is drawn by inversion from its law given those before it, so a point that is far from the excluded
/// numbers hardly moves, and a design keeps its spread.
/// </remarks>
internal sealed class EventCount
{
    private readonly TailFrame frame;

    /// <summary>
    /// The probability of an allowed number in the end, by the events drawn so far and those that occurred.
    /// </summary>
    private readonly double[][] chances;

    /// <param name="frame">The events.</param>
    /// <param name="isAllowed">Whether a number of them may occur.</param>
    public EventCount(TailFrame frame, Func<int, bool> isAllowed)
    {
        this.frame = frame;
        var events = frame.Coordinates.Length;
        chances = new double[events + 1][];
        chances[events] = [.. Enumerable.Range(0, events + 1).Select(count => isAllowed(count) ? 1.0 : 0)];
        for (var i = events - 1; i >= 0; i--)
        {
            var width = Math.Abs(frame.Values[i]);
            chances[i] =
                [.. chances[i + 1].Zip(chances[i + 1].Skip(1), (no, yes) => ((1 - width) * no) + (width * yes))];
        }
    }

    /// <summary>The ends of a count's cells: the first is that all events occur, and the last that none does.</summary>
    public static double[] Edges(TailFrame frame)
    {
        // By the number of events that do not occur.
        double[] law = [1];
        foreach (var width in frame.Values.Select(Math.Abs))
        {
            law = [.. law.Append(0).Zip(law.Prepend(0), (same, fewer) => (width * same) + ((1 - width) * fewer))];
        }

        var edges = new double[law.Length + 1];
        for (var cell = 0; cell < law.Length; cell++)
        {
            edges[cell + 1] = Math.Min(1, edges[cell] + law[cell]);
        }

        edges[^1] = 1;
        return edges;
    }

    public void Move(Block points)
    {
        for (var j = 0; j < points.Count; j++)
        {
            Move(points, j);
        }
    }

    /// <summary>Makes one uniform point uniform among those with an allowed number.</summary>
    public void Move(Block points, int point)
    {
        var occurred = 0;
        for (var i = 0; i < frame.Coordinates.Length; i++)
        {
            ref var value = ref points[frame.Coordinates[i], point];
            var width = Math.Abs(frame.Values[i]);

            // A number whose probability underflows is reached as if every event were certain.
            var chance = double.MinNumber(1, width * chances[i + 1][occurred + 1] / chances[i][occurred]);
            var distance = frame.FromEnd(i, value);
            var occurs = distance < chance || chance >= 1;
            value = frame.FromEnd(
                i, occurs ? width * distance / chance : width + ((1 - width) * (distance - chance) / (1 - chance)));
            occurred += occurs ? 1 : 0;
        }
    }
}
