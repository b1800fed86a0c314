using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Inference.Tails;

/// <summary>
/// Looks for losses that need several quantities to be extreme at once, and proposes frames for them.
/// </summary>
/// <remarks>
/// Scores that are drawn with three times their usual spread meet such losses often, however many other quantities
/// there are. The worst outlier is pared down to the coordinates that it needs, which gives a corner. The outliers'
/// mean, as in a step of the cross-entropy method, gives a direction and a count of events; and the cost's slopes among
/// them give another direction.
/// </remarks>
internal sealed class JointTails
{
    private const double Inflation = 3, LargestScore = 4.5;

    /// <summary>
    /// The bisections that find where a loss sets in, and what a corner then allows beyond that score.
    /// </summary>
    private const int Bisections = 7;
    private const double Allowance = 0.05;

    /// <summary>
    /// The half-width of a difference, in scores. It is wide, so as to see the steps of a discrete quantity.
    /// </summary>
    private const double Step = 1;

    /// <summary>
    /// A component of a direction is noise if it is below this many standard errors, or this share of the largest.
    /// </summary>
    private const double Significance = 2, SmallestShare = 0.01;

    /// <summary>A corner with this share of the outliers rules out directions, which few backgrounds flatter.</summary>
    private const double CornerShare = 0.25;

    /// <summary>A count takes this many events, each at least this likely.</summary>
    private const int FewestEvents = 3, MostEvents = 256;
    private const double LeastEvent = 1e-9;

    private readonly CubeCost cost;
    private readonly double usual, threshold;
    private List<(double[] Scores, double Excess)> outliers = [];

    /// <param name="cost">The cost.</param>
    /// <param name="points">Uniform points, to be spread out.</param>
    /// <param name="usual">The median cost.</param>
    /// <param name="threshold">The distance from that at which a cost is an outlier.</param>
    /// <param name="known">Tails to keep out of.</param>
    public JointTails(
        CubeCost cost, IEnumerable<double[]> points, double usual, double threshold, IEnumerable<Tail> known)
    {
        this.cost = cost;
        this.usual = usual;
        this.threshold = threshold;

        // A product of many events is too rare even for those points, but its events often all lie the same way.
        var wide = points.Select(point =>
        {
            double[] scores = [.. point];
            UnitCube.Scores(scores);
            return Array.ConvertAll(scores, score => Math.Clamp(Inflation * score, -LargestScore, LargestScore));
        });
        var corners =
            new[] { -LargestScore, LargestScore }.Select(end => Enumerable.Repeat(end, cost.Dimension).ToArray());
        Keep([.. wide, .. corners], known);
    }

    public bool HasOutliers => outliers.Count > 0;

    /// <summary>Drops the outliers that a tail explains.</summary>
    public void Explain(Tail tail) => Keep(outliers.ConvertAll(each => each.Scores), [tail]);

    /// <summary>Frames in which the loss of the worst outlier may lie.</summary>
    /// <param name="laws">The distribution behind each coordinate.</param>
    /// <param name="evaluations">About the most to spend on slopes.</param>
    public IEnumerable<TailFrame> Frames(Distribution[] laws, long evaluations)
    {
        var sign = Math.Sign(outliers.MaxBy(each => Math.Abs(each.Excess)).Excess);
        var alike = outliers.Where(each => Math.Sign(each.Excess) == sign).Select(each => each.Scores).ToList();
        var mean = new double[cost.Dimension];
        alike.ForEach(scores => Kernels.AddScaled(scores, 1.0 / alike.Count, mean));
        var error = Inflation / Math.Sqrt(alike.Count);
        var slopes = Slopes(alike.Take((int)(evaluations / (2 * cost.Dimension))), sign);
        var corner = Corner();
        var isCornered =
            corner is not null && alike.Count(scores => Holds(corner, scores)) >= CornerShare * alike.Count;
        return new[]
        {
            corner,
            Count(laws, [.. mean.Zip(slopes, (shift, slope) => slope != 0 || Math.Abs(shift) > error ? shift : 0)]),
            Direction(slopes, SmallestShare * Kernels.Magnitude(slopes)),
            Direction(mean, Significance * error),
        }.OfType<TailFrame>().Where(frame => !isCornered || frame.Shape != TailShape.Direction);
    }

    private static bool Holds(TailFrame corner, double[] scores) => corner.Coordinates.Zip(corner.Values).All(
        side => UnitCube.Uniform(-Math.Sign(side.Second) * scores[side.First]) <= Math.Abs(side.Second));

    /// <summary>
    /// Counts the discrete quantities that are beyond their medians, each on the side that a vector gives.
    /// </summary>
    private static TailFrame? Count(Distribution[] laws, double[] sides)
    {
        var events = sides.Index()
            .Select(each => (each.Index, Width: Math.Sign(each.Item) * BeyondMedian(laws[each.Index], each.Item > 0)))
            .Where(each => Math.Abs(each.Width) > LeastEvent).ToList();
        return events.Count is < FewestEvents or > MostEvents
            ? null
            : new(TailShape.Count, [.. events.Select(each => each.Index)], [.. events.Select(each => each.Width)]);

        static double BeyondMedian(Distribution law, bool isAbove)
        {
            var beyond = 0.0;
            foreach (var atom in isAbove ? law.Atoms?.Reverse() ?? [] : law.Atoms ?? [])
            {
                if (beyond + atom > 0.5)
                {
                    break;
                }

                beyond += atom;
            }

            return beyond;
        }
    }

    /// <summary>
    /// The box around the worst outlier in which its loss stays, or null if the loss has no such shape.
    /// </summary>
    private TailFrame? Corner()
    {
        var (worst, excess) = outliers.MaxBy(each => Math.Abs(each.Excess));
        var sign = Math.Sign(excess);
        var point = Pare(worst, 0, worst.Length, sign);
        int[] needed = [.. Enumerable.Range(0, point.Length).Where(i => point[i] != 0)];
        if (needed.Length == 0)
        {
            return null;
        }

        // Each score comes in as far as it can while the others stay. In a corner, they can then all come in together.
        var inner = new double[needed.Length];
        var outer = Array.ConvertAll(needed, i => point[i]);
        for (var step = 0; step < Bisections; step++)
        {
            double[] middle = [.. inner.Zip(outer, (near, far) => (near + far) / 2)];
            var stays = Stay(needed.Select((coordinate, k) => With(point, [coordinate], [middle[k]])), sign);
            for (var k = 0; k < needed.Length; k++)
            {
                (stays[k] ? outer : inner)[k] = middle[k];
            }
        }

        return Stay([With(point, needed, outer)], sign)[0]
            ? new(TailShape.Corner, needed, [.. outer.Zip(inner, (far, near) =>
                Math.Sign(far) * UnitCube.Uniform(Allowance - Math.Abs(near)))])
            : null;
    }

    /// <summary>The sum of the directions in which the excess grows at some outliers.</summary>
    private double[] Slopes(IEnumerable<double[]> points, int sign)
    {
        var slopes = new double[cost.Dimension];
        foreach (var scores in points)
        {
            var costs = Costs(Enumerable.Range(0, 2 * scores.Length)
                .Select(k => With(scores, [k / 2], [scores[k / 2] + (k % 2 == 0 ? Step : -Step)])));
            double[] slope =
                [.. costs.Chunk(2).Select(pair => double.IsFinite(pair[0] - pair[1]) ? pair[0] - pair[1] : 0)];
            Kernels.AddScaled(slope, Dense.Length(slope) is > 0 and var length ? sign / length : 0, slopes);
        }

        return slopes;
    }

    private static TailFrame? Direction(double[] vector, double noise)
    {
        int[] kept = [.. Enumerable.Range(0, vector.Length).Where(i => Math.Abs(vector[i]) > noise)];
        var values = Array.ConvertAll(kept, i => vector[i]);
        return kept.Length == 0 ? null : new(TailShape.Direction, kept, Dense.Times(1 / Dense.Length(values), values));
    }

    private static double[] With(double[] point, int[] coordinates, double[] values)
    {
        double[] changed = [.. point];
        for (var k = 0; k < coordinates.Length; k++)
        {
            changed[coordinates[k]] = values[k];
        }

        return changed;
    }

    /// <summary>Sets to 0 all the scores in a range that an outlier can do without, trying halves in turn.</summary>
    private double[] Pare(double[] point, int start, int count, int sign)
    {
        var without = With(point, [.. Enumerable.Range(start, count)], new double[count]);
        return Stay([without], sign)[0] ? without
            : count == 1 ? point
            : Pare(Pare(point, start, count / 2, sign), start + (count / 2), count - (count / 2), sign);
    }

    private bool[] Stay(IEnumerable<double[]> scores, int sign) =>
        Array.ConvertAll(Costs(scores), each => sign * (each - usual) > threshold);

    private double[] Costs(IEnumerable<double[]> scores) =>
        cost.At(scores.Select(point => Array.ConvertAll(point, UnitCube.Uniform)));

    /// <summary>Moves some points out of some tails, and keeps those that are outliers even then.</summary>
    private void Keep(List<double[]> scores, IEnumerable<Tail> tails)
    {
        var cube = CubeCost.Points(scores.ConvertAll(point => Array.ConvertAll(point, UnitCube.Uniform)));
        foreach (var tail in tails)
        {
            tail.Into(0)(cube);
        }

        var costs = cost.At(Enumerable.Range(0, scores.Count).Select(cube.Column));
        outliers =
        [
            .. costs.Index().Where(each => Math.Abs(each.Item - usual) > threshold)
                .Select(each => (Array.ConvertAll(cube.Column(each.Index), UnitCube.Score), each.Item - usual)),
        ];
    }
}
