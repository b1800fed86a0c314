using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>How the points of one sample are spread over the unit cube. Each point on its own is uniform.</summary>
internal abstract class Design
{
    /// <summary>The most points that one sample can have.</summary>
    public const int LargestSample = 1 << 30;

    public static Design MonteCarlo { get; } = new MonteCarloDesign();

    public static Design LatinHypercube { get; } = new LatinHypercubeDesign();

    public static Design Antithetic { get; } = new AntitheticDesign();

    public static Design Sobol { get; } = new SobolDesign();

    /// <summary>Whether the points are independent, so that their own spread gives the error of their mean.</summary>
    public virtual bool IsIndependent => false;

    /// <summary>The design without any strata for tails.</summary>
    public virtual Design Plain => this;

    /// <summary>The tails that are sampled more often than they occur. With any, scenarios differ in weight.</summary>
    public virtual Tail[] Tails => [];

    /// <summary>The least size from this one up at which the points are spread best. Any size is valid.</summary>
    public virtual int PreferredSize(int size) => size;

    /// <summary>
    /// Writes one coordinate of the points from <paramref name="start"/> on, in a sample of
    /// <paramref name="size"/>. The destination is a whole number of vectors, and every number is inside (0, 1).
    /// </summary>
    public abstract void Fill(RandomStream stream, int size, int coordinate, int start, Span<double> destination);

    /// <summary>A sample of some quantities, from one stream.</summary>
    public virtual Sample Draw(RandomVector randomness, RandomStream stream, int size) =>
        new RandomSample(randomness, this, stream, size);

    /// <summary>Moves each uniform number into its own one of many equal cells of (0, 1).</summary>
    /// <param name="uniforms">The numbers of the points from <paramref name="start"/> on.</param>
    /// <param name="order">Shuffles the points.</param>
    /// <param name="start">The first point's position in its sample.</param>
    /// <param name="cellCount">The number of cells.</param>
    /// <param name="toCells">Turns shuffled positions into cells, unless they are the cells already.</param>
    [SkipLocalsInit]
    protected static void MoveToCells(
        Span<double> uniforms, Permutation order, int start, int cellCount, Action<Span<Vector<uint>>>? toCells = null)
    {
        const int Chunk = 32;
        Span<Vector<uint>> buffer = stackalloc Vector<uint>[Chunk];
        Vector<double> width = new(1.0 / cellCount), last = new(1 - (1.0 / (1L << 53)));
        for (var done = 0; done < uniforms.Length; done += Chunk * Vector<uint>.Count)
        {
            var points = MemoryMarshal.Cast<double, Vector<double>>(uniforms[done..]);
            var cells = buffer[..Math.Min(Chunk, (points.Length + 1) / 2)];
            order.Fill(start + done, cells);
            toCells?.Invoke(cells);
            for (var i = 0; i < cells.Length; i++)
            {
                Vector.Widen(cells[i], out var first, out var second);
                points[2 * i] = Vector.MinNative((points[2 * i] + Kernels.ToDouble(first)) * width, last);
                if ((2 * i) + 1 < points.Length)
                {
                    points[(2 * i) + 1] =
                        Vector.MinNative((points[(2 * i) + 1] + Kernels.ToDouble(second)) * width, last);
                }
            }
        }
    }

    private sealed class MonteCarloDesign : Design
    {
        public override bool IsIndependent => true;

        public override void Fill(RandomStream stream, int size, int coordinate, int start, Span<double> destination) =>
            stream.Uniforms(coordinate, start, destination);
    }

    /// <summary>McKay, Beckman and Conover (1979): a point in each of n equal intervals, in random order.</summary>
    private sealed class LatinHypercubeDesign : Design
    {
        public override void Fill(RandomStream stream, int size, int coordinate, int start, Span<double> destination)
        {
            stream.Uniforms(coordinate, start, destination);
            MoveToCells(destination, new Permutation(size, stream.Keys(coordinate)), start, size);
        }
    }

    /// <summary>Hammersley and Morton (1956): each independent point u is followed by 1 - u.</summary>
    private sealed class AntitheticDesign : Design
    {
        public override int PreferredSize(int size) => size + (size % 2);

        public override void Fill(RandomStream stream, int size, int coordinate, int start, Span<double> destination)
        {
            // The pairs' numbers are drawn into the front, and spread out from the back.
            var odd = start % 2;
            stream.Uniforms(coordinate, start / 2, destination[..((destination.Length + odd + 1) / 2)]);
            for (var j = destination.Length - 1; j >= 0; j--)
            {
                var uniform = destination[(j + odd) >> 1];
                destination[j] = ((j + odd) & 1) == 0 ? uniform : 1 - uniform;
            }
        }
    }
}
