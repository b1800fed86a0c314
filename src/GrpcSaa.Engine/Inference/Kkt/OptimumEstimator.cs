using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>Where the true problem's optimum near a decision lies. Each interval holds on its own.</summary>
/// <param name="Values">An estimate for each variable.</param>
/// <param name="ShadowPrices">Shadow prices by variable index, for the limits whose multipliers are unique.</param>
/// <param name="Samples">The sample size that the values' intervals, and the bias, assume.</param>
/// <param name="Bias">The expected optimal cost of that many independent points, less the true optimal cost.</param>
internal sealed record OptimumEstimate(
    Estimate[] Values, Dictionary<int, Estimate> ShadowPrices, long Samples, double Bias);

/// <summary>
/// The intervals (35) of Shapiro and Homem-de-Mello (1998), and the bias (5.31) of Shapiro (2000), under strict
/// complementarity.
/// </summary>
/// <remarks>
/// Equation (35) is about the solution of a sampled problem, with matrices taken at the optimum. So Newton's steps
/// on the test's own sample first bring the decision to within a standard error of that sample's solution.
/// </remarks>
/// <param name="experiment">The cost, the threads and the confidence.</param>
/// <param name="samples">The test's samples.</param>
/// <param name="active">The decision's active limits.</param>
/// <param name="test">The decision's test.</param>
/// <param name="reach">How large subgradients get.</param>
internal sealed class OptimumEstimator(
    Experiment experiment, TestSamples samples, ActiveSet active, KktTest test, double[] reach)
{
    private const int MostSteps = 6;

    /// <summary>
    /// The largest relative standard error of the Hessian at which the intervals keep their confidence.
    /// </summary>
    private const double LargestError = 0.25;

    /// <summary>A step of this share of the decision's size is rounding.</summary>
    private const double NoStep = 1e-9;

    private readonly double[][] free = Free(test, active.Span(test.Firm));
    private readonly Subspace normals = active.Span(test.Firm);
    private readonly int dimension = experiment.Program.Decisions;

    /// <summary>The estimate, or else the reason why there is none.</summary>
    /// <param name="decision">The decision.</param>
    /// <param name="solvedSamples">The independent points of the problem that it solves, if it solves one.</param>
    /// <param name="shift">Set to take the Hessian from likelihood ratios, not differences.</param>
    public (OptimumEstimate? Found, string? Obstacle) Run(double[] decision, long? solvedSamples, NormalShift? shift)
    {
        if (test.WeaklyActive.Length > 0)
        {
            return (null, "an active constraint's multiplier is not clearly positive, so it may not bind there");
        }

        var point = OnFace(decision);
        var differences = new GradientDifferences(experiment, free);
        for (var attempt = 0; attempt < MostSteps; attempt++)
        {
            // 1. Estimate the gradient and, from other scenarios, the Hessian along the free directions.
            experiment.Report("estimating the Hessian", attempt, 0);
            var sample = new GradientSample(experiment, point).Take(samples.Main);
            var hessians = free.Length == 0 ? []
                : shift is null ? differences.Hessians(point, sample, way => Room(point, way), samples.ForHessian)
                : new LikelihoodRatios(experiment, shift, point, samples.Pilot).Hessians(free, samples.ForHessian);
            if (hessians is null || Conjugate(hessians) is not var (axes, images, groups, error))
            {
                return (null, "the estimated Hessian does not show a strict optimum. The optimum may not be unique, "
                    + "or more scenarios may be needed");
            }

            if (error > LargestError)
            {
                return (null, $"the Hessian's relative error is {Phrases.Number(Math.Round(error, 2))}, and it must be "
                    + $"at most {LargestError}. Draw more scenarios");
            }

            // 2. Pass the gradient, and each factor of its error, through the inverse of the matrix in (35).
            var gradient = new GradientEstimate(sample, reach);
            var step = Step(gradient.Mean);
            var errors = gradient.Factors.ConvertAll(Step);

            // Even a short first step is taken, or the Hessian's bias along it would go into the multipliers.
            var allowed = attempt == 0 ? 0 : 1;
            var settled = step.Select((move, i) =>
                Math.Abs(move) <= (allowed * Error(errors, i)) + (NoStep * Kernels.Magnitude(point))).All(ok => ok);
            if (settled)
            {
                var multipliers = Multipliers(gradient.Mean);
                if (test.Firm.Where((limit, i) => limit.Side != 0 && multipliers[i] <= 0).Any())
                {
                    return (null, "an active constraint stops binding on the way to it");
                }

                // 3. A solved decision's error is that of its own sample, which has the subgradients' covariance.
                var count = solvedSamples ?? sample.Samples;
                var scale = Student(gradient.Degrees);
                var values = decision.Select((value, i) => solvedSamples is null
                    ? Around(point[i] + step[i], scale * Error(errors, i))
                    : Around(
                        value, scale * Math.Sqrt(sample.Points.VarianceAlong(Step(Dense.Unit(dimension, i))) / count)));

                // 4. A multiplier's first-order terms can cancel, and then those of second order are all its error.
                var sources = gradient.Factors.Concat(HessianErrors())
                    .Concat(errors.Select(each => Bend(point, gradient.Mean, Dense.Times(scale, each))));
                return (new OptimumEstimate(
                    [.. values],
                    ShadowPrices(multipliers, sources.Select(Multipliers), scale),
                    count,
                    -axes.Sum(sample.Points.VarianceAlong) / (2 * count)), null);
            }

            if (Room(point, step) <= 1)
            {
                return (null, "another constraint becomes active on the way to it");
            }

            point = experiment.Program.First.Program.Clamp(Dense.Move(point, 1, step));

            double[] Step(double[] slope) => Dense.Combine(dimension, axes, Dense.Times(-1, Dense.Dots(axes, slope)));

            IEnumerable<double[]> HessianErrors() =>
                from slope in gradient.Factors.Append(gradient.Mean)
                let along = Dense.Times(1 / Math.Sqrt(groups.Count * (groups.Count - 1.0)), Dense.Dots(axes, slope))
                from each in groups
                select Dense.Move(Dense.Combine(dimension, each, along), -1, Dense.Combine(dimension, images, along));

            double[] Multipliers(double[] slope) =>
                normals.Weights(Dense.Move(slope, -1, Dense.Combine(dimension, images, Dense.Dots(axes, slope))));
        }

        return (null, "Newton's method did not settle from this decision");
    }

    /// <summary>The free directions, with exact zeros for the variables that the firm limits fix.</summary>
    private static double[][] Free(KktTest test, Subspace normals) =>
    [
        .. test.FreeFace.Noisy.Concat(test.FreeFace.Certain).Select(direction =>
            direction.Select((step, i) => normals.Holds(Dense.Unit(direction.Length, i)) ? 0 : step).ToArray()),
    ];

    private static double Error(List<double[]> factors, int index) =>
        Math.Sqrt(factors.Sum(factor => factor[index] * factor[index]));

    private static Estimate Around(double value, double margin) => new(value, new(value - margin, value + margin));

    private double Student(double degrees) => Confidence.Student(degrees, (1 - experiment.Confidence) / 2);

    /// <summary>Where active normals are dependent, multipliers are not unique, and have no intervals.</summary>
    private Dictionary<int, Estimate> ShadowPrices(double[] multipliers, IEnumerable<double[]> errors, double scale)
    {
        if (active.Limits.Length == 0 || active.Limits.Length > test.Firm.Length)
        {
            return [];
        }

        var factors = errors.ToList();
        return test.Firm.Index().ToDictionary(
            each => each.Item.Variable,
            each => Around(each.Item.ShadowPrice(multipliers[each.Index]), scale * Error(factors, each.Index)));
    }

    /// <summary>How far the gradient is from linear over a step to either side of a point.</summary>
    private double[] Bend(double[] point, double[] gradient, double[] step)
    {
        var reachable = Math.Min(1, Math.Min(Room(point, step), Room(point, Dense.Times(-1, step))) / 2);
        return Dense.Combine(dimension, [Mean(reachable), Mean(-reachable), gradient], [0.5, 0.5, -1]);

        double[] Mean(double share) =>
            new GradientSample(experiment, Dense.Move(point, share, step)).Take(samples.Main).Observations.Mean;
    }

    /// <summary>The nearest point at which the firm limits have no slack.</summary>
    private double[] OnFace(double[] decision)
    {
        var first = experiment.Program.First.Program;
        var slacks = Array.ConvertAll(test.Firm, limit => limit.Slack);
        double[] point =
            [.. decision.Select((value, i) => value - Kernels.Dot(normals.Weights(Dense.Unit(dimension, i)), slacks))];
        foreach (var bound in test.Firm.Where(limit => limit.Variable < dimension))
        {
            point[bound.Variable] = bound.Side < 0 ? first.Upper[bound.Variable] : first.Lower[bound.Variable];
        }

        return first.Clamp(point);
    }

    /// <summary>How far a point can move along a free direction before another limit stops it.</summary>
    private double Room(double[] point, double[] direction) => experiment.Program.First.Program.Sides(point)
        .Where(side => Kernels.Dot(side.Normal, direction) < 0 && !normals.Holds(side.Normal))
        .Select(side => side.Slack / -Kernels.Dot(side.Normal, direction))
        .Append(double.PositiveInfinity).Min();

    /// <summary>
    /// Free directions in which the mean Hessian is the identity, their products with it and with each group's, and
    /// its standard error in those terms. Null if it is not positive definite.
    /// </summary>
    private (double[][] Axes, double[][] Images, List<double[][]> Groups, double Error)? Conjugate(
        List<double[][]> hessians)
    {
        double[] shares = [.. hessians.Select(_ => 1.0 / hessians.Count)];
        double[][] mean =
            [.. free.Select((_, i) => Dense.Combine(dimension, hessians.ConvertAll(each => each[i]), shares))];
        var spectrum = Dense.Spectrum(free.Length, (i, j) => Symmetric(free, mean, i, j));
        if (spectrum.Any(each => !(each.Value > NoStep * spectrum.Max(other => other.Value))))
        {
            return null;
        }

        var axes = Turned(free);
        var turned = hessians.ConvertAll(Turned);
        var squares = axes.SelectMany((_, i) => axes.Select((_, j) =>
            Moments.Of(turned.Select(images => Symmetric(axes, images, i, j))).SampleVariance / hessians.Count)).Sum();
        return (axes, Turned(mean), turned, Math.Sqrt(squares / Math.Max(1, free.Length)));

        double[][] Turned(double[][] vectors) => Array.ConvertAll(spectrum, each =>
            Dense.Combine(dimension, vectors, Dense.Times(1 / Math.Sqrt(each.Value), each.Axis)));

        static double Symmetric(double[][] directions, double[][] images, int i, int j) =>
            (Kernels.Dot(directions[i], images[j]) + Kernels.Dot(directions[j], images[i])) / 2;
    }
}
