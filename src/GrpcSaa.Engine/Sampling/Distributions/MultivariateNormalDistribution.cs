using System.Buffers;
using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Sampling.Distributions;

/// <summary>The mean plus a sum of independent normal factors.</summary>
/// <remarks>
/// The factors are the principal components of the correlations, so that units do not matter, a singular covariance
/// has fewer of them, and a design's first coordinates go to those that vary most.
/// </remarks>
internal sealed class MultivariateNormalDistribution : Distribution
{
    /// <summary>For each quantity, the eigenvalue that rounding alone can leave: above zero, and below it.</summary>
    private const double NoVariance = 1e-14, NegativeSlack = 1e-10;

    private const int Chunk = 256;

    private readonly double[] mean;
    private readonly double[][] covariance;

    /// <summary>For each factor, what one unit of it adds to each quantity.</summary>
    private readonly double[][] loadings;

    /// <summary>For each factor, the weights that recover it from deviations from the mean.</summary>
    private readonly double[][] unmixing;

    private readonly double logPeak;

    /// <param name="mean">The mean of each quantity.</param>
    /// <param name="covariance">Symmetric, with only zeros in the row of a quantity that has no variance.</param>
    public MultivariateNormalDistribution(double[] mean, double[][] covariance)
    {
        this.mean = mean;
        this.covariance = covariance;
        double[] spreads = [.. covariance.Select((row, i) => Math.Sqrt(row[i]))];
        var eigen = Matrix<double>.Build
            .Dense(Dimension, Dimension, (i, j) => Ratio(Ratio(covariance[i][j], spreads[i]), spreads[j]))
            .Evd(Symmetricity.Symmetric);
        double[] variances = [.. eigen.EigenValues.Select(value => value.Real)];
        IsSemidefinite = variances.Min() >= -NegativeSlack * Dimension;
        var factors = variances.Index()
            .Where(factor => factor.Item > NoVariance * Dimension)
            .OrderByDescending(factor => factor.Item)
            .Select(factor => (Spread: Math.Sqrt(factor.Item), Axis: Rising(eigen.EigenVectors.Column(factor.Index))))
            .ToArray();
        loadings = Array.ConvertAll(
            factors, factor => factor.Axis.Zip(spreads, (share, spread) => share * spread * factor.Spread).ToArray());
        unmixing = Array.ConvertAll(
            factors,
            factor => factor.Axis.Zip(spreads, (share, spread) => Ratio(share, spread) / factor.Spread).ToArray());
        logPeak = -spreads.Sum(Math.Log) - factors.Sum(factor => Math.Log(factor.Spread) + Constants.LogSqrt2Pi);

        static double Ratio(double value, double spread) => spread > 0 ? value / spread : 0;

        static Vector<double> Rising(Vector<double> axis) => axis.Sum() < 0 ? -axis : axis;
    }

    /// <summary>Whether the matrix is a covariance at all. If not, nothing else here has a meaning.</summary>
    public bool IsSemidefinite { get; }

    public override int Dimension => mean.Length;

    public override int Uniforms => loadings.Length;

    public override bool HasDensity => Uniforms == Dimension;

    public double Covariance(int one, int other) => covariance[one][other];

    public override Interval Range(int quantity) =>
        Variance(quantity) > 0 ? Interval.All : Interval.Point(mean[quantity]);

    public override double Mean(int quantity) => mean[quantity];

    public override double Variance(int quantity) => covariance[quantity][quantity];

    public override void AddLogDensity(Block block, int firstRow, Span<double> sums)
    {
        var deviations = new double[Dimension];
        for (var j = 0; j < block.Count; j++)
        {
            for (var quantity = 0; quantity < Dimension; quantity++)
            {
                deviations[quantity] = block[firstRow + quantity, j] - mean[quantity];
            }

            sums[j] += logPeak;
            foreach (var weights in unmixing)
            {
                var factor = Kernels.Dot(weights, deviations);
                sums[j] -= 0.5 * factor * factor;
            }
        }
    }

    public override void Transform(Block block, int firstRow)
    {
        var scores = ArrayPool<double>.Shared.Rent(Uniforms * Chunk);
        for (var start = 0; start < block.Count; start += Chunk)
        {
            var length = Math.Min(Chunk, Block.Pad(block.Count) - start);
            for (var factor = 0; factor < Uniforms; factor++)
            {
                block.Padded(firstRow + factor).Slice(start, length).CopyTo(scores.AsSpan(factor * length));
            }

            NormalQuantile.Apply(scores.AsSpan(0, Uniforms * length));
            for (var quantity = 0; quantity < Dimension; quantity++)
            {
                var values = block.Padded(firstRow + quantity).Slice(start, length);
                values.Clear();
                for (var factor = 0; factor < Uniforms; factor++)
                {
                    Kernels.AddScaled(scores.AsSpan(factor * length, length), loadings[factor][quantity], values);
                }

                TensorPrimitives.Add(values, mean[quantity], values);
            }
        }

        ArrayPool<double>.Shared.Return(scores);
    }

    /// <summary>
    /// The outcomes both ways along each factor, and the likeliest scenario in which each quantity is extreme. The
    /// first and the last are the two ends of the main factor.
    /// </summary>
    public override IEnumerable<double[]> Extremes(double tail)
    {
        var score = tail;
        NormalQuantile.Apply(new Span<double>(ref score));
        double[][] steps =
        [
            .. loadings,
            .. Enumerable.Range(0, Dimension).Where(quantity => Variance(quantity) > 0).Select(quantity =>
                Array.ConvertAll(covariance[quantity], entry => entry / Math.Sqrt(Variance(quantity)))),
        ];
        return steps.Select(step => Move(step, score)).Concat(steps.Reverse().Select(step => Move(step, -score)));

        double[] Move(double[] step, double times) => [.. mean.Zip(step, (centre, unit) => centre + (times * unit))];
    }
}
