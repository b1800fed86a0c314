using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

internal enum TailShape
{
    /// <summary>Several rare events at once: boxes that shrink into a corner of the cube.</summary>
    Corner,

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
/// For a direction, its components, of length 1. For a corner, the outermost box's width in each coordinate, which is
/// negative where the box lies at 0 and not at 1.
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

    /// <summary>Moves uniform points to other positions. Given its position, each point stays uniform.</summary>
    /// <param name="points">Points of the whole cube. For a corner, they end inside its outermost box.</param>
    /// <param name="map">Gives the new position from the point's index and its old position.</param>
    /// <param name="spreads">Whether the old position is to be as evenly spread as the first coordinate is.</param>
    public void Move(Block points, Func<int, double, double> map, bool spreads)
    {
        var scores = new double[Coordinates.Length];
        for (var j = 0; j < points.Count; j++)
        {
            switch (Shape)
            {
                case TailShape.Axis:
                    points[Coordinates[0], j] = map(j, points[Coordinates[0], j]);
                    break;
                case TailShape.Direction:
                    MoveAlong(points, j, map, spreads, scores);
                    break;
                default:
                    MoveInto(points, j, map);
                    break;
            }
        }
    }

    /// <summary>Makes uniform points uniform outside a corner, one coordinate given those before it.</summary>
    public void LeaveCorner(Block points)
    {
        var volume = Volume;
        for (var j = 0; j < points.Count; j++)
        {
            var rest = volume;
            for (var i = 0; i < Coordinates.Length; i++)
            {
                // Of the box's width in this coordinate, the share in which all later ones are inside too is gone.
                var width = Math.Abs(Values[i]);
                rest = i == Coordinates.Length - 1 ? 1 : rest / width;
                var kept = width * (1 - rest);
                var distance = FromEnd(i, points[Coordinates[i], j]) * (1 - (width * rest));
                var isInside = distance < kept;
                points[Coordinates[i], j] = FromEnd(i, isInside ? distance / (1 - rest) : width + distance - kept);
                if (!isInside)
                {
                    break;
                }
            }
        }
    }

    /// <summary>Turns a coordinate into its distance from the corner, and back.</summary>
    private double FromEnd(int index, double value) => Values[index] > 0 ? 1 - value : value;

    /// <summary>A position is the volume of the smallest box that holds the point, over that of the outermost.</summary>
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

    private void MoveAlong(Block points, int j, Func<int, double, double> map, bool spreads, double[] scores)
    {
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] = UnitCube.Score(points[Coordinates[i], j]);
        }

        // A Householder reflection takes the first axis to the direction, and leaves the scores standard normal.
        if (spreads && 1 - Values[0] > Parallel)
        {
            var share = (scores[0] - Kernels.Dot(Values, scores)) / (1 - Values[0]);
            Kernels.AddScaled(Values, share, scores);
            scores[0] -= share;
        }

        var along = Kernels.Dot(Values, scores);
        Kernels.AddScaled(Values, UnitCube.Score(map(j, UnitCube.Uniform(along))) - along, scores);
        for (var i = 0; i < scores.Length; i++)
        {
            points[Coordinates[i], j] = UnitCube.Uniform(scores[i]);
        }
    }
}
