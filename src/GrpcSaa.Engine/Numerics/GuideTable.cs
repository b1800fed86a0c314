using System.Numerics;
using System.Runtime.CompilerServices;

namespace GrpcSaa.Engine.Numerics;

/// <summary>Finds the piece of [0, 1) that holds a point in constant expected time (Chen and Asau, 1974).</summary>
internal sealed class GuideTable
{
    private readonly double[] ends;

    /// <summary>The first piece in each of many equal cells.</summary>
    private readonly int[] guide;

    /// <param name="ends">The upper end of each piece, in order. The last piece takes all that remains.</param>
    public GuideTable(IEnumerable<double> ends)
    {
        this.ends = [.. ends];
        this.ends[^1] = double.PositiveInfinity;
        var count = this.ends.Length;
        guide = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, Math.Min(16L * count, 2048)))];
        for (var cell = 1; cell < guide.Length; cell++)
        {
            guide[cell] = Search((double)cell / guide.Length, guide[cell - 1]);
        }
    }

    public int Pieces => ends.Length;

    /// <summary>Pieces whose lengths are these probabilities.</summary>
    public static GuideTable OfProbabilities(double[] probabilities)
    {
        // Each half is summed from its own end, so that rounding does not swamp a small upper tail.
        var ends = new double[probabilities.Length];
        var below = 0.0;
        var above = 0.0;
        var piece = 0;
        for (; piece < ends.Length && below < 0.5; piece++)
        {
            ends[piece] = below += probabilities[piece];
        }

        for (var upper = ends.Length - 1; upper >= piece; upper--)
        {
            ends[upper] = 1 - above;
            above += probabilities[upper];
        }

        return new GuideTable(ends);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double point) => Search(point, guide[double.ConvertToIntegerNative<int>(point * guide.Length)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Search(double point, int piece)
    {
        while (ends[piece] <= point)
        {
            piece++;
        }

        return piece;
    }
}
