using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>Rare scenarios that matter, as shells of rising rarity. It is plain data, which any process can use.</summary>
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

    public double ProbabilityOf(int depth) => Frame.Volume * Cells(depth).Sum(Width);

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
        if (depth == 0 && Frame.Shape == TailShape.Corner)
        {
            return Frame.LeaveCorner;
        }

        int[] cells = [.. Cells(depth)];
        var before = new double[cells.Length + 1];
        for (var i = 0; i < cells.Length; i++)
        {
            before[i + 1] = before[i] + Width(cells[i]);
        }

        return points => Frame.Move(points, Place, spreads: depth > 0);

        double Place(int _, double position)
        {
            var length = position * before[^1];
            var i = Math.Min(Before(before, length), cells.Length - 1);
            return Math.Min(Edges[cells[i]] + (length - before[i]), Math.BitDecrement(Edges[cells[i] + 1]));
        }
    }

    /// <summary>The index of the last of some rising numbers that is at most a value.</summary>
    private static int Before(double[] rising, double value)
    {
        var found = Array.BinarySearch(rising, value);
        return found < 0 ? Math.Max(0, ~found - 1) : found;
    }

    private IEnumerable<int> Cells(int depth) => Enumerable.Range(0, Depths.Length).Where(i => Depths[i] == depth);

    private double Width(int cell) => Edges[cell + 1] - Edges[cell];
}
