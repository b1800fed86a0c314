using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>
/// The Hessian along some directions, by central differences of mean subgradients on common scenarios.
/// </summary>
/// <remarks>
/// A piecewise linear cost shows its curvature only through the scenarios that cross a kink. So each step is sized to
/// move the slope by N^(-1/5) of its spread between scenarios, the rate that balances bias against noise.
/// </remarks>
/// <param name="experiment">The cost and the threads.</param>
/// <param name="directions">Directions that keep the active limits active.</param>
internal sealed class GradientDifferences(Experiment experiment, double[][] directions)
{
    private const int MostTries = 12;
    private const double FirstStep = 0.01, LargestChange = 8, CloseEnough = 1.5;

    /// <summary>Where each search ended, which is where the next one starts.</summary>
    private readonly double[] steps = new double[directions.Length];

    /// <summary>For each sample, the Hessian times each direction; or null if no step keeps the cost finite.</summary>
    /// <param name="point">The decision.</param>
    /// <param name="gradient">The subgradients there.</param>
    /// <param name="room">How far a point can move along a direction.</param>
    /// <param name="samples">Independent samples, which are gone over many times.</param>
    public List<double[][]>? Hessians(
        double[] point, GradientSample gradient, Func<double[], double> room, IEnumerable<Sample> samples)
    {
        var columns = new List<List<double[]>>();
        foreach (var (index, direction) in directions.Index())
        {
            var spread = Math.Sqrt(gradient.Points.VarianceAlong(direction));
            var longest = Math.Min(room(direction), room(Dense.Times(-1, direction))) / 2;
            if (steps[index] == 0)
            {
                steps[index] =
                    FirstStep * (Dense.Length(point) is var size and > 0 ? size : 1) / Dense.Length(direction);
            }

            if (Search(point, index, spread * Math.Pow(gradient.Samples, -0.2), longest, samples) is not { } column)
            {
                return null;
            }

            columns.Add(column);
        }

        return [.. samples.Select((_, sample) => columns.Select(column => column[sample]).ToArray())];
    }

    private List<double[]>? Search(double[] point, int index, double rise, double longest, IEnumerable<Sample> samples)
    {
        var direction = directions[index];
        var found = default(List<double[]>);
        for (var attempt = 0; attempt < MostTries && longest > 0; attempt++)
        {
            var step = steps[index] = Math.Min(steps[index], longest);
            try
            {
                found = [.. Means(step).Zip(
                    Means(-step), (ahead, behind) => Dense.Times(0.5 / step, Dense.Move(ahead, -1, behind)))];
            }
            catch (Exception error) when (GradientProbes.IsOutsideDomain(error))
            {
                longest = step / 2;
                continue;
            }

            var change = rise / Math.Abs(step * Dense.Dots(found, direction).Average());
            if (rise == 0 || (change > 1 / CloseEnough && (change < CloseEnough || step == longest)))
            {
                break;
            }

            steps[index] *= Math.Clamp(change, 1 / LargestChange, LargestChange);
        }

        return found;

        List<double[]> Means(double step) =>
            GradientSample.Means(experiment, Dense.Move(point, step, direction), samples);
    }
}
