using System.Buffers;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

internal enum TailShape
{
    /// <summary>Several rare events at once: boxes that shrink into a corner of the cube.</summary>
    Corner,

    /// <summary>Any few of many events: the number that occur, from all of them down to none.</summary>
    Count,

    /// <summary>A sum of many quantities: the projection of their normal scores on a direction.</summary>
    Direction,

    /// <summary>One coordinate.</summary>
    Axis,
}

/// <summary>
/// Gives each point of the <see cref="UnitCube"/> a position from 0 to 1 that is uniform, and can be set on its own. An
/// interval of positions is therefore a set of scenarios whose probability is known exactly.
/// </summary>
/// <param name="Shape">What the position measures.</param>
/// <param name="Coordinates">The coordinates that the position depends on.</param>
/// <param name="Values">
/// For a direction, its components, of length 1. Otherwise the width of the interval at one end of each
/// coordinate, which is negative at the end 0: the sides of a corner's outermost box, or the events that are counted.
/// </param>
internal sealed record TailFrame(TailShape Shape, int[] Coordinates, double[] Values)
{
    /// <summary>A direction this close to the first axis needs no reflection onto it.</summary>
    private const double Parallel = 1e-12;

    /// <summary>The probability of the points that have a position, which for a corner is its outermost box.</summary>
    public double Volume => Shape == TailShape.Corner ? Values.Aggregate(1.0, (all, w) => all * Math.Abs(w)) : 1;

    public static TailFrame Axis(int coordinate) => new(TailShape.Axis, [coordinate], []);

    public bool IsSame(TailFrame other) =>
        Shape == other.Shape && Coordinates.SequenceEqual(other.Coordinates) && Values.SequenceEqual(other.Values);

    /// <summary>
    /// Moves uniform points to other positions, at which they are uniform again. A count has <see cref="EventCount"/>.
    /// </summary>
    /// <param name="points">Points of the whole cube. For a corner, they end inside its outermost box.</param>
    /// <param name="map">Gives the new position from the point's index and its old position.</param>
    /// <param name="spreads">Whether the old position is to be as evenly spread as the first coordinate is.</param>
    public void Move(Block points, Func<int, double, double> map, bool spreads)
    {
        if (Shape == TailShape.Direction)
        {
            MoveAlong(points, map, spreads);
            return;
        }

        for (var j = 0; j < points.Count; j++)
        {
            if (Shape == TailShape.Axis)
            {
                points[Coordinates[0], j] = map(j, points[Coordinates[0], j]);
            }
            else
            {
                MoveInto(points, j, map);
            }
        }
    }

    /// <summary>Turns a coordinate into its distance from the end that matters, and back.</summary>
    public double FromEnd(int index, double value) => Values[index] > 0 ? 1 - value : value;

    /// <summary>
    /// A position is the volume of the smallest box that holds the point, over that of the outermost.
    /// </summary>
    private void MoveInto(Block points, int j, Func<int, double, double> map)
    {
        var reach = double.Epsilon;
        foreach (var coordinate in Coordinates)
        {
            reach = Math.Max(reach, points[coordinate, j]);
        }

        var scale = Math.Pow(map(j, Math.Pow(reach, Coordinates.Length)), 1.0 / Coordinates.Length) / reach;
        for (var i = 0; i < Coordinates.Length; i++)
        {
            points[Coordinates[i], j] = FromEnd(i, Math.Abs(Values[i]) * scale * points[Coordinates[i], j]);
        }
    }

    private void MoveAlong(Block points, Func<int, double, double> map, bool spreads)
    {
        var count = points.Count;
        var all = ArrayPool<double>.Shared.Rent(Coordinates.Length * count);
        for (var i = 0; i < Coordinates.Length; i++)
        {
            points[Coordinates[i]].CopyTo(all.AsSpan(i * count));
        }

        UnitCube.Scores(all.AsSpan(0, Coordinates.Length * count));
        var scores = new double[Coordinates.Length];
        for (var j = 0; j < count; j++)
        {
            for (var i = 0; i < scores.Length; i++)
            {
                scores[i] = all[(i * count) + j];
            }

            // A Householder reflection takes the first axis to the direction, and leaves the scores standard normal.
            if (spreads && 1 - Values[0] > Parallel)
            {
                var share = (scores[0] - Kernels.Dot(Values, scores)) / (1 - Values[0]);
                Kernels.AddScaled(Values, share, scores);
                scores[0] -= share;
            }

            var along = Kernels.Dot(Values, scores);
            var position = UnitCube.Uniform(along);
            var moved = map(j, position);
            if (spreads || moved != position)
            {
                Kernels.AddScaled(Values, UnitCube.Score(moved) - along, scores);
                for (var i = 0; i < scores.Length; i++)
                {
                    points[Coordinates[i], j] = UnitCube.Uniform(scores[i]);
                }
            }
        }

        ArrayPool<double>.Shared.Return(all);
    }
}
