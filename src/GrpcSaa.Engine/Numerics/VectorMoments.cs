using System.Numerics.Tensors;

namespace GrpcSaa.Engine.Numerics;

/// <summary>
/// The mean, covariance and skew of weighted vectors, in memory that does not grow with their number.
/// </summary>
/// <remarks>Sums are taken around the first vectors' mean, so a constant coordinate has no variance at all.</remarks>
internal sealed class VectorMoments(int dimension)
{
    private readonly double[] sums = new double[dimension], cubes = new double[dimension];
    private readonly double[][] products = [.. Enumerable.Range(1, dimension).Select(length => new double[length])];
    private double[]? centre;

    /// <summary>The total weight, which is the count if each vector has weight 1.</summary>
    public double Weight { get; private set; }

    /// <summary>Each coordinate's largest absolute value.</summary>
    public double[] Magnitudes { get; } = new double[dimension];

    public double[] Mean => Dense.Move(centre!, 1 / Weight, sums);

    /// <summary>Takes in vectors that are stored by coordinate.</summary>
    public void Add(double[][] coordinates, double[] weights)
    {
        centre ??= Array.ConvertAll(coordinates, values => Moments.Of(values, weights).Mean);
        var deviations = new double[dimension][];
        var weighted = new double[weights.Length];
        for (var i = 0; i < dimension; i++)
        {
            Magnitudes[i] = Math.Max(Magnitudes[i], Kernels.Magnitude(coordinates[i]));
            deviations[i] = new double[weights.Length];
            TensorPrimitives.Subtract(coordinates[i], centre[i], deviations[i]);
            TensorPrimitives.Multiply(deviations[i], weights, weighted);
            sums[i] += Kernels.Dot(deviations[i], weights);
            for (var j = 0; j <= i; j++)
            {
                products[i][j] += Kernels.Dot(weighted, deviations[j]);
            }

            TensorPrimitives.Multiply(weighted, deviations[i], weighted);
            cubes[i] += Kernels.Dot(weighted, deviations[i]);
        }

        Weight += weights.Sum();
    }

    /// <summary>The unbiased covariance of vectors that each have weight 1.</summary>
    public double Covariance(int one, int other) =>
        (products[Math.Max(one, other)][Math.Min(one, other)] - (sums[one] * sums[other] / Weight)) / (Weight - 1);

    /// <summary>The unbiased variance of the vectors' products with a direction.</summary>
    public double VarianceAlong(double[] direction) => Math.Max(
        0, direction.Select((one, i) => direction.Select((other, j) => one * other * Covariance(i, j)).Sum()).Sum());

    /// <summary>A coordinate's third central moment.</summary>
    public double ThirdMoment(int index)
    {
        var offset = sums[index] / Weight;
        return ((cubes[index] - (3 * offset * products[index][index])) / Weight) + (2 * offset * offset * offset);
    }
}
