using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>
/// Rare scenarios that matter, as shells of rising rarity. It is plain data, which any process can use.
/// </summary>
/// <param name="Frame">Gives each scenario a position.</param>
/// <param name="Edges">The ends of the cells of positions, from 0 to 1.</param>
/// <param name="Depths">Each cell's shell, which is about -log10 of its rarity; or 0 if it is not in the tail.</param>
/// <param name="Stakes">By depth: the shell's probability times its excess cost.</param>
internal sealed record Tail(TailFrame Frame, double[] Edges, int[] Depths, double[] Stakes)
{
    /// <summary>The depths that have cells, but for 0.</summary>
    public IEnumerable<int> Shells => Depths.Where(depth => depth > 0).Distinct().Order();

    /// <summary>The probability of the whole tail.</summary>
    public double Probability => Shells.Sum(ProbabilityOf);

    /// <summary>Some cells as a tail, with neighbours of equal depth joined.</summary>
    public static Tail Of(TailFrame frame, double[] edges, int[] depths, double[] stakes)
    {
        int[] firsts = [.. Enumerable.Range(0, depths.Length).Where(i => i == 0 || depths[i] != depths[i - 1])];
        return new(frame, [.. firsts.Select(i => edges[i]), 1], Array.ConvertAll(firsts, i => depths[i]), stakes);
    }

    public double ProbabilityOf(int depth) => Frame.Volume * new Region(this, each => each == depth).Length;

    public int DepthAt(double position) => Depths[Math.Min(Before(Edges, position), Depths.Length - 1)];

    /// <summary>The tail that is everywhere as deep as this or another of the same frame.</summary>
    public Tail With(Tail other)
    {
        double[] edges = [.. Edges.Union(other.Edges).Order()];
        return Of(
            Frame,
            edges,
            Array.ConvertAll(edges[..^1], edge => Math.Max(DepthAt(edge), other.DepthAt(edge))),
            [.. Stakes.Zip(other.Stakes, Math.Max)]);
    }

    /// <summary>Makes uniform points uniform in one shell or, for the depth 0, outside the tail.</summary>
    public Action<Block> Into(int depth)
    {
        var events = Frame.Coordinates.Length;
        switch (Frame.Shape, depth)
        {
            case (TailShape.Corner, 0):
                return new EventCount(Frame, count => count < events).Move;
            case (TailShape.Count, _):
                var starts = EventCount.Edges(Frame);
                return new EventCount(Frame, count => DepthAt(starts[events - count]) == depth).Move;
            case (TailShape.Direction, 0):
                // Moving a point along a direction is slow, so only those in the tail move: to anywhere outside it.
                var tail = new Region(this, each => each > 0);
                var rest = new Region(this, each => each == 0);
                return points =>
                    Frame.Move(points, (_, at) => DepthAt(at) == 0 ? at : rest.At(tail.ShareOf(at)), false);
            default:
                var region = new Region(this, each => each == depth);
                return points => Frame.Move(points, (_, at) => region.At(at), spreads: depth > 0);
        }
    }

    /// <summary>The index of the last of some rising numbers that is at most a value.</summary>
    private static int Before(double[] rising, double value)
    {
        var found = Array.BinarySearch(rising, value);
        return found < 0 ? Math.Max(0, ~found - 1) : found;
    }

    /// <summary>The positions that have some depths, laid end to end.</summary>
    private sealed class Region
    {
        private readonly double[] starts, ends, before;

        public Region(Tail tail, Func<int, bool> hasDepth)
        {
            int[] cells = [.. Enumerable.Range(0, tail.Depths.Length).Where(cell => hasDepth(tail.Depths[cell]))];
            starts = Array.ConvertAll(cells, cell => tail.Edges[cell]);
            ends = Array.ConvertAll(cells, cell => tail.Edges[cell + 1]);
            before = new double[cells.Length + 1];
            for (var i = 0; i < cells.Length; i++)
            {
                before[i + 1] = before[i] + (ends[i] - starts[i]);
            }
        }

        public double Length => before[^1];

        /// <summary>The position that has some share of the region before it.</summary>
        public double At(double share)
        {
            var i = Math.Min(Before(before, share * Length), starts.Length - 1);
            return Math.Min(starts[i] + ((share * Length) - before[i]), Math.BitDecrement(ends[i]));
        }

        public double ShareOf(double position)
        {
            var i = Before(starts, position);
            return (before[i] + (position - starts[i])) / Length;
        }
    }
}
