using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling.Distributions;
using MathNet.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>
/// The uniform numbers that a model's scenarios are made from. A proposal that reweights these works for every
/// distribution, whether or not it has a density.
/// </summary>
internal static class UnitCube
{
    /// <summary>The distance from 1 to the double below it.</summary>
    private const double Edge = 1.0 / (1L << 53);

    public static int Dimension(RandomVector model) =>
        model.Components.Sum(component => component.Distribution.Uniforms);

    /// <summary>Independent quantities with one law.</summary>
    public static RandomVector Copies(Distribution law, int count) =>
        new([.. Enumerable.Range(0, count).Select(row => new Component([$"coordinate {row + 1}"], law, row))]);

    /// <summary>Turns points of the cube, in the first rows of a block, into scenarios.</summary>
    public static void Transform(RandomVector model, Block points, Block scenarios)
    {
        var coordinate = 0;
        foreach (var (_, distribution, firstRow) in model.Components)
        {
            for (var row = firstRow; row < firstRow + distribution.Uniforms; row++)
            {
                var source = points[coordinate++];
                var destination = scenarios.Padded(row);
                for (var j = 0; j < destination.Length; j++)
                {
                    destination[j] = j < source.Length ? Math.Clamp(source[j], Edge, 1 - Edge) : 0.5;
                }
            }

            distribution.Transform(scenarios, firstRow);
        }
    }

    /// <summary>Turns the normal scores of points of the cube into scenarios, and overwrites the scores.</summary>
    public static void TransformScores(RandomVector model, Block scores, Block scenarios)
    {
        for (var row = 0; row < scores.Rows; row++)
        {
            foreach (ref var score in scores[row])
            {
                score = 0.5 * SpecialFunctions.Erfc(-score / Constants.Sqrt2);
            }
        }

        Transform(model, scores, scenarios);
    }

    /// <summary>The uniform number that has a normal score, kept inside (0, 1).</summary>
    public static double Uniform(double score) =>
        Math.Clamp(0.5 * SpecialFunctions.Erfc(-score / Constants.Sqrt2), Edge, 1 - Edge);

    /// <summary>The normal score of a uniform number.</summary>
    public static double Score(double uniform)
    {
        Scores(new Span<double>(ref uniform));
        return uniform;
    }

    /// <summary>Replaces uniform numbers by their normal scores.</summary>
    public static void Scores(Span<double> uniforms)
    {
        TensorPrimitives.Clamp(uniforms, Edge, 1 - Edge, uniforms);
        NormalQuantile.Apply(uniforms);
    }

    /// <summary>The scenario at the cube's centre, or with one coordinate moved. It can always occur.</summary>
    public static double[] Scenario(RandomVector model, (int Coordinate, double Value)? moved = null)
    {
        var point = new Block(Dimension(model), 1);
        var scenario = new Block(model.Dimension, 1);
        point.Storage.Fill(0.5);
        if (moved is var (coordinate, value))
        {
            point[coordinate, 0] = value;
        }

        Transform(model, point, scenario);
        return scenario.Column(0);
    }
}
