using System.Collections.Concurrent;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>
/// Importance sampling of some tails, as a defensive mixture whose parts do not overlap. Each shell of each tail is a
/// stratum with a fixed number of points, and the rest of the cube is one more, with at least half of them.
/// </summary>
/// <remarks>
/// The strata's probabilities are exact, so a sample's weights sum to 1 with no normalising, no weight is above twice
/// the usual one, and every weighted mean is unbiased. A sampled optimum therefore stays a lower bound on average.
/// Each tail is cut from what those before it leave, which is mapped back onto a whole cube.
/// </remarks>
internal sealed class TailDesign : Design
{
    /// <summary>The share of a sample that goes to the tails, unless their shells need more.</summary>
    private const double TailShare = 1.0 / 3;

    /// <summary>The points for each shell that a sample should have, and that it must have to hold the tails.</summary>
    private const int WantedEach = 8, FewestEach = 2;

    /// <summary>Keeps the strata's streams apart from each other, and from those of nearby seeds.</summary>
    private const ulong StreamStep = 0x9E3779B97F4A7C15;

    private readonly RandomVector randomness;

    /// <summary>The rest of the cube, and then the shells.</summary>
    private readonly Stratum[] strata;

    private readonly ConcurrentStack<Scratch> idle = new();

    /// <param name="plain">Spreads the points within each stratum.</param>
    /// <param name="randomness">The quantities that the tails belong to. Any others are drawn plainly.</param>
    /// <param name="tails">At least one.</param>
    public TailDesign(Design plain, RandomVector randomness, Tail[] tails)
    {
        Plain = plain;
        Tails = tails;
        this.randomness = randomness;

        // A joint tail goes first, as the tail of one of its coordinates would swallow it.
        List<Stratum> shells = [];
        Action<Block>[] outside = [];
        var left = 1.0;
        foreach (var tail in tails.OrderBy(tail => tail.Frame.Shape))
        {
            shells.AddRange(tail.Shells.Select(depth =>
                new Stratum(left * tail.ProbabilityOf(depth), tail.Stakes[depth], [tail.Into(depth), .. outside])));
            outside = [tail.Into(0), .. outside];
            left *= 1 - tail.Probability;
        }

        strata = [new(left, 0, outside), .. shells];
    }

    public override Design Plain { get; }

    public override Tail[] Tails { get; }

    /// <summary>A smaller sample than this cannot hold some tails, and is drawn plainly.</summary>
    public static int FewestPoints(Tail[] tails) => FewestEach * (1 + tails.Sum(tail => tail.Shells.Count()));

    public override int PreferredSize(int size) => Plain.PreferredSize(Math.Max(size, WantedEach * strata.Length));

    public override void Fill(RandomStream stream, int size, int coordinate, int start, Span<double> destination) =>
        Plain.Fill(stream, size, coordinate, start, destination);

    public override Sample Draw(RandomVector drawn, RandomStream stream, int size) =>
        ReferenceEquals(drawn, randomness) && size >= FewestEach * strata.Length
            ? new StratifiedSample(this, stream, size)
            : Plain.Draw(drawn, stream, size);

    /// <summary>
    /// The points of each stratum. Shells share half of theirs by the root of their stakes, and half equally, since a
    /// later decision's loss may lie in any of them. A shell that is not so rare gets about its natural share on top.
    /// </summary>
    private int[] Allocate(int size)
    {
        var shells = strata[1..];
        var roots = Math.Max(double.Epsilon, shells.Sum(shell => Math.Sqrt(shell.Stake)));
        var claims = Array.ConvertAll(
            shells,
            shell => (0.5 * Math.Sqrt(shell.Stake) / roots) + (0.5 / shells.Length) + (shell.Probability / TailShare));
        var spare = Math.Max(0, (TailShare * size) - shells.Length) / claims.Sum();
        var counts = Array.ConvertAll(claims, claim => 1 + (int)(spare * claim));
        return [size - counts.Sum(), .. counts];
    }

    /// <param name="Probability">The stratum's probability.</param>
    /// <param name="Stake">Its probability times its excess cost.</param>
    /// <param name="Maps">Take uniform points into it, one after another.</param>
    private sealed record Stratum(double Probability, double Stake, Action<Block>[] Maps);

    /// <summary>
    /// Room for one block: its points, those of one stratum, and the places that are open and picked.
    /// </summary>
    private sealed class Scratch(int dimension, int capacity)
    {
        public Block Cube { get; } = new(dimension, capacity);

        public Block Points { get; } = new(dimension, capacity);

        public int[] Open { get; } = new int[capacity];

        public int[] Picked { get; } = new int[capacity];
    }

    /// <summary>
    /// Spreads each stratum evenly over the sample's order, so that any run of scenarios is like the whole, and a cut
    /// for such a run has a slope of the usual size. The first scenario is not in a tail.
    /// </summary>
    private sealed class StratifiedSample(TailDesign design, RandomStream stream, int size)
        : Sample(design.randomness.Dimension, size)
    {
        private readonly int[] counts = design.Allocate(size);

        protected override void Write(int start, ScenarioBlock block)
        {
            if (!design.idle.TryPop(out var scratch) || scratch.Open.Length < block.Count)
            {
                scratch = new(UnitCube.Dimension(design.randomness), block.Count);
            }

            var (open, picked) = (scratch.Open, scratch.Picked);
            scratch.Cube.Count = block.Count;
            for (var j = 0; j < block.Count; j++)
            {
                open[j] = j;
            }

            var left = block.Count;
            long remaining = Count;
            for (var index = 0; index < counts.Length && left > 0; index++)
            {
                // Of the places that earlier strata left, this one takes those at which its running share steps up.
                var count = counts[index];
                var first = (int)((((long)start * count) + remaining - 1) / remaining);
                var credit = ((long)first * remaining) - ((long)start * count);
                var taken = 0;
                for (var j = 0; j < left; j++)
                {
                    credit -= count;
                    if (credit < 0)
                    {
                        credit += remaining;
                        picked[taken++] = open[j];
                    }
                    else
                    {
                        open[j - taken] = open[j];
                    }
                }

                Draw(index, first, picked.AsSpan(0, taken), scratch.Points, scratch.Cube, block.Weights);
                left -= taken;
                start -= first;
                remaining -= count;
            }

            UnitCube.Transform(design.randomness, scratch.Cube, block.Values);
            design.idle.Push(scratch);
        }

        /// <summary>Writes some consecutive points of one stratum into their places in the cube.</summary>
        private void Draw(int index, int first, Span<int> places, Block points, Block cube, Span<double> weights)
        {
            if (places.IsEmpty)
            {
                return;
            }

            var stratum = design.strata[index];
            var own = stream with { Seed = stream.Seed + ((ulong)index * StreamStep) };
            points.Count = places.Length;
            for (var row = 0; row < points.Rows; row++)
            {
                design.Plain.Fill(own, counts[index], row, first, points.Padded(row));
            }

            Array.ForEach(stratum.Maps, map => map(points));
            for (var j = 0; j < places.Length; j++)
            {
                weights[places[j]] = stratum.Probability / counts[index];
                for (var row = 0; row < points.Rows; row++)
                {
                    cube[row, places[j]] = points[row, j];
                }
            }
        }
    }
}
