using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>Turns the tails of whole paths into tails of one stage's noise.</summary>
/// <remarks>
/// A tree joins each outcome of a stage to all those of the others. So it holds a loss that needs rare events in
/// several stages once each of them has its own share of those events.
/// </remarks>
internal static class StageTails
{
    /// <summary>A direction is a stage's own if that has this share of its squared length.</summary>
    private const double OwnShare = 0.5;

    /// <summary>The parts of a sampler's tails that lie in one stage, in the coordinates of its noise.</summary>
    public static Tail[] Of(Sampler paths, StageNoise noise)
    {
        if (paths.Design.Tails is [])
        {
            return [];
        }

        int[] rows = [.. Rows(paths.Randomness)];
        var places = Rows(noise.Independent).Index().ToDictionary(each => noise.Rows[each.Item], each => each.Index);
        return [.. paths.Design.Tails.SelectMany(tail =>
        {
            var (shape, coordinates, values) = tail.Frame;
            var own = coordinates.Index().Where(each => places.ContainsKey(rows[each.Item])).ToArray();
            return Parts(tail, new(
                shape,
                Array.ConvertAll(own, each => places[rows[each.Item]]),
                values is [] ? [] : Array.ConvertAll(own, each => values[each.Index])));
        })];
    }

    /// <param name="tail">A tail of whole paths.</param>
    /// <param name="own">Its frame, with only the stage's coordinates.</param>
    private static IEnumerable<Tail> Parts(Tail tail, TailFrame own)
    {
        var length = Dense.Length(own.Values);
        return own.Shape switch
        {
            _ when own.Coordinates is [] => [],
            _ when own.Coordinates.Length == tail.Frame.Coordinates.Length => [tail with { Frame = own }],
            TailShape.Corner => [Box(own.Coordinates, own.Values)],
            TailShape.Count => own.Coordinates.Zip(own.Values, (coordinate, width) => Box([coordinate], [width])),
            _ when length * length >= OwnShare =>
                [tail with { Frame = own with { Values = Dense.Times(1 / length, own.Values) } }],
            _ => [],
        };

        Tail Box(int[] coordinates, double[] widths) =>
            new(new(TailShape.Corner, coordinates, widths), [0, 1], [1], [0, tail.Stakes.Sum()]);
    }

    /// <summary>The row of a scenario that each coordinate of the <see cref="UnitCube"/> is drawn into.</summary>
    private static IEnumerable<int> Rows(RandomVector randomness) => randomness.Components.SelectMany(
        component => Enumerable.Range(component.FirstRow, component.Distribution.Uniforms));
}
