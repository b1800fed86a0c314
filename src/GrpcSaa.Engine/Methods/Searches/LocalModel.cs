using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>What one sample of independent points shows of the cost near one decision.</summary>
/// <remarks>
/// Where the decision only shifts normal quantities, its derivatives come from likelihood ratios, with the variance
/// reduction of Shapiro and Homem-de-Mello (1998), section 6.2. Otherwise they come from subgradients, and the
/// curvature from their changes by BFGS.
/// </remarks>
internal sealed class LocalModel
{
    /// <summary>
    /// An estimated curvature is at least this share of the largest, and may be too noisy by this share.
    /// </summary>
    private const double Flattest = 1e-6, Noisiest = 0.5;

    private const int HessianGroups = 4;

    /// <summary>BFGS skips a step whose cosine with the gradient's change is no more than this.</summary>
    private const double LeastCosine = 1e-8;

    private readonly SearchSpace space;
    private readonly Experiment experiment;
    private readonly NormalShift? shift;
    private readonly double[] reach;
    private LikelihoodRatios? ratios;
    private GradientSample gradient = null!;
    private Matrix<double>? curvature;
    private double[] costs = [];
    private int draws;

    public LocalModel(SearchSpace space, int samples)
    {
        this.space = space;
        Point = space.Start;
        Samples = samples;
        experiment = space.Experiment with { Sampler = space.Experiment.Sampler with { Design = Design.MonteCarlo } };
        shift = ShiftOf(space);
        Measure();
        reach = GradientProbes.Reach(experiment, Point, Draw(1, 1).ToBlock().Values.Column(0));
    }

    public double[] Point { get; private set; }

    public int Samples { get; private set; }

    public Estimate Objective => gradient.Objective.Cost;

    /// <summary>A larger sample begins with the same scenarios.</summary>
    private Sample Sample => Draw(Samples, 0);

    private ActiveSet Active => new(space.Region, Point, ActiveSet.DefaultTolerance, space.Cancellation);

    /// <summary>The objective under the best shift of the scenarios' mean, as in section 6.2.3.</summary>
    public Estimate RefinedObjective() => shift is null || Samples < LikelihoodRatios.PilotSamples ? Objective
        : DecisionEvaluation.Run(experiment, new(Point, []), new() { Samples = Samples, Importance = Importance.Shift },
            _ => { }).Objective!;

    /// <summary>The model's lowest point within a box, and the decrease that it predicts.</summary>
    public (double[] Point, double Decrease) Minimize(double radius, bool isQuadratic)
    {
        var region = space.Region;
        var slope = gradient.Observations.Mean;
        var box = region with
        {
            Cost = slope,
            Lower = [.. Point.Select((value, i) => Math.Max(region.Lower[i], value - (radius * space.Sizes[i])))],
            Upper = [.. Point.Select((value, i) => Math.Min(region.Upper[i], value + (radius * space.Sizes[i])))],
        };
        var axes = isQuadratic && (Hessian() ?? curvature) is { } hessian ? Axes(hessian) : [];
        double[] step;
        if (axes.Length == 0)
        {
            using var solver = new LpSolver(box);
            step = Dense.Move(
                solver.TrySolve(space.Cancellation) == LpStatus.Optimal ? box.Clamp(solver.Values) : Point, -1, Point);
        }
        else
        {
            var factor = Matrix<double>.Build.DenseOfColumnArrays(
                axes.Select(each => Dense.Times(1 / Math.Sqrt(each.Value), Scaled(each.Axis, 1))));
            step = QuadraticStep.Solve(box, Point, slope, factor, space.Cancellation);
        }

        var next = space.Feasible(Kernels.FirstNonFinite(step) < 0 ? Dense.Move(Point, 1, step) : Point);
        step = Dense.Move(next, -1, Point);
        return (next, -Kernels.Dot(slope, step) - axes.Sum(
            each => each.Value * Math.Pow(Kernels.Dot(each.Axis, Scaled(step, -1)), 2) / 2));
    }

    /// <summary>
    /// By how much another decision is cheaper in each scenario. The mean is NaN if it has no finite cost.
    /// </summary>
    public Moments Gain(double[] other)
    {
        var others = space.Costs(experiment.Cost, other, Sample);
        space.Evaluations += Samples;
        return Kernels.FirstNonFinite(others) < 0 || space.Measure(other, Sample) is not null
            ? Moments.Of(Dense.Move(costs, -1, others))
            : new(Samples, double.NaN, double.NaN);
    }

    public void MoveTo(double[] next)
    {
        var from = Point;
        var slope = gradient.Points.Mean;
        Point = next;
        Measure();
        var step = Vector<double>.Build.Dense(Dense.Move(Point, -1, from));
        var change = Vector<double>.Build.Dense(Dense.Move(gradient.Points.Mean, -1, slope));
        if (step * change > LeastCosine * step.L2Norm() * change.L2Norm())
        {
            var length = Dense.Length(Scaled([.. step], -1));
            curvature ??= Matrix<double>.Build.DenseOfDiagonalArray(
                Array.ConvertAll(space.Sizes, size => step * change / Math.Pow(length * size, 2)));
            var image = curvature * step;
            curvature += (change.OuterProduct(change) / (step * change)) - (image.OuterProduct(image) / (step * image));
        }
    }

    public void Resample()
    {
        draws++;
        Measure();
    }

    public void Extend(int samples)
    {
        if (samples > Samples)
        {
            Samples = samples;
            Measure();
        }
    }

    public double? SamplesToDescend() =>
        new GradientRegion(new(gradient, reach), Active, experiment.Confidence).SamplesToDescend(Samples);

    public TestStatistic Test() =>
        new KktTest(new(gradient, reach), Active, new(experiment.Sampler.Seed, Purpose.Moves, draws)).T2;

    private static NormalShift? ShiftOf(SearchSpace space)
    {
        try
        {
            return NormalShift.Of(space.Program, "");
        }
        catch (Failure failure) when (failure.Kind is FailureKind.Unsupported or FailureKind.InvalidOption)
        {
            return null;
        }
    }

    private Sample Draw(int size, int use) => experiment.Sampler.Draw(size, Purpose.Search, draws, 1 + use);

    private double[] Scaled(double[] vector, int power) =>
        [.. vector.Zip(space.Sizes, (value, size) => value * Math.Pow(size, power))];

    /// <summary>Evaluates the sample, first moving the decision as far as its scenarios need.</summary>
    private void Measure()
    {
        var pilot = Draw(
            Math.Max(10 * (experiment.Randomness.Dimension + 1), Math.Min(Samples, LikelihoodRatios.PilotSamples)), 1);
        while (space.Measure(Point, Sample) is null || (shift is not null && space.Measure(Point, pilot) is null))
        {
            Point = space.Feasible(
                space.Region.Allows(Point) ? Dense.Times(0.5, Dense.Move(Point, 1, space.Start)) : Point);
        }

        ratios = shift is null ? null : new(experiment, shift, Point, pilot);
        gradient = new GradientSample(experiment, Point, ratios?.Estimator(ratios.Variances.Weight)).Take([Sample]);
        costs = space.Costs(experiment.Cost, Point, Sample);
    }

    /// <summary>Equation (45), unless its error along the free directions is too large a share of it.</summary>
    private Matrix<double>? Hessian()
    {
        if (ratios is null)
        {
            return null;
        }

        var units = Point.Select((_, i) => Dense.Unit(Point.Length, i)).ToArray();
        var active = Active;
        List<Matrix<double>> groups;
        try
        {
            groups = ratios.Hessians(units, Enumerable.Range(2, HessianGroups).Select(use => Draw(Samples, use)))
                .ConvertAll(Matrix<double>.Build.DenseOfColumnArrays);
        }
        catch (NoRecourseException)
        {
            return null;
        }

        space.Evaluations += HessianGroups * Samples;
        var mean = groups.Aggregate((sum, each) => sum + each) / HessianGroups;
        return active.Span(active.Limits).Complement().Select(Vector<double>.Build.Dense).All(way =>
            Moments.Of(groups.Select(each => way * (each * way))) is var along
                && Math.Sqrt(along.SampleVariance / HessianGroups) < Noisiest * along.Mean)
            ? mean
            : null;
    }

    /// <summary>A curvature's principal axes in the variables' own sizes, made positive.</summary>
    private (double Value, double[] Axis)[] Axes(Matrix<double> hessian)
    {
        var axes = Dense.Spectrum(
            Point.Length, (i, j) => (hessian[i, j] + hessian[j, i]) / 2 * space.Sizes[i] * space.Sizes[j]);
        var floor = Flattest * axes.Max(each => Math.Abs(each.Value));
        return floor > 0 ? Array.ConvertAll(axes, each => (Math.Max(floor, Math.Abs(each.Value)), each.Axis)) : [];
    }
}
