using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Methods.Searches;

internal enum SaVariant
{
    /// <summary>Projected steps that fall as k^(-2/3), and their plain mean: Polyak and Juditsky (1992).</summary>
    Polyak,

    /// <summary>
    /// Steps that fall as k^(-1/2), weighted by their lengths: Nemirovski, Juditsky, Lan and Shapiro (2009).
    /// </summary>
    Mirror,

    /// <summary>Slopes taken between the iterate and the mean, with growing weights: Lan (2012).</summary>
    Accelerated,

    /// <summary>Each step goes from the start, along the sum of all slopes: Nesterov (2009).</summary>
    DualAveraging,
}

/// <summary>Stochastic approximation: section 3.1 of Homem-de-Mello and Bayraksan (2014).</summary>
/// <remarks>
/// The theory's step is a distance to the optimum over a size of the slopes, and neither is known. The farthest that
/// the search has been stands in for the one (Ivgi, Hinder and Carmon, 2023), and the slopes so far, less what the
/// constraints take away, for the other.
/// </remarks>
internal sealed record StochasticApproximation(SaVariant Variant, bool IsEntropic) : SearchMethod
{
    public const double UsualStep = 0.05;

    /// <summary>
    /// The iterations before the first judgement. Each later one follows as many again as all before.
    /// </summary>
    private const int FirstEpoch = 200;

    /// <summary>In the units of a program's work, for one iteration.</summary>
    private const double BatchBudget = 5e4;

    /// <summary>How fast the estimates of noise and signal forget, and what a batch grows by.</summary>
    private const double Memory = 0.9, Growth = 1.1;

    /// <summary>Rounding error: in a slope, beside the cost; and in what a projection leaves of a slope.</summary>
    private const double NoSlope = 1e-12, NoPull = 1e-8;

    public override string Name => "Stochastic approximation";

    public override int Iterations(SearchSpace space) => FirstEpoch << (space.Program.IsLight ? 8 : 5);

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        var walk = new Walk(this, space);
        for (var (done, length) = (0, FirstEpoch); ; (done, length) = (done + length, done + length))
        {
            for (var k = 1; k <= length; k++)
            {
                // The first half of an epoch is left out of the mean. The accelerated mean is part of the method.
                yield return walk.Step(done + k, forgets: k == (length / 2) + 1) with { IsSettled = k == length };
            }
        }
    }

    /// <summary>The state of one run.</summary>
    private sealed class Walk
    {
        private readonly SaVariant variant;
        private readonly SearchSpace space;
        private readonly double[] origin, slopes;
        private readonly int largestBatch;
        private readonly bool isEntropic;
        private MirrorSpace? mirror;
        private double[] point, mean, meanSlope;
        private double batch, reach, step, squares, weights, noise, signal, height, cost;

        public Walk(StochasticApproximation method, SearchSpace space)
        {
            variant = method.Variant;
            isEntropic = method.IsEntropic;
            this.space = space;
            origin = point = mean = isEntropic ? Interior(space) : space.Start;
            slopes = new double[point.Length];
            meanSlope = new double[point.Length];
            batch = space.Options.First(4);
            reach = space.Options.Step ?? UsualStep;
            largestBatch = space.Options.Largest(Math.Clamp(BatchBudget / space.Program.Work, 16, 2048));
        }

        private MirrorSpace Mirror =>
            mirror = mirror?.Region == space.Region ? mirror : new(space.Region, space.Sizes, isEntropic);

        public Iterate Step(int k, bool forgets)
        {
            // 1. Take two independent halves of a batch.
            var share = variant == SaVariant.Accelerated ? 2.0 / (k + 1) : 1;
            var half = (int)batch / 2;
            var at = Between(mean, point, share);
            if (space.Measure(at, space.Draw(half)) is not { } one
                || space.Measure(at, space.Draw(half)) is not { } other)
            {
                // The region has shrunk, or the formula has no value here.
                var isCut = !space.Region.Allows(at);
                (mean, point) = isCut ? (space.Feasible(mean), space.Feasible(point))
                    : (mean, space.Feasible(Between(point, origin, 0.5)));
                return new(mean, new(double.PositiveInfinity), 2 * half);
            }

            var slope = Between(one.Groups[0].Slope, other.Groups[0].Slope, 0.5);
            var value = (one.Value + other.Value) / 2;
            var length = Dense.Length([.. slope.Zip(space.Sizes, (rate, size) => rate * size)]);
            if (step == 0 && length <= NoSlope * one.Magnitude)
            {
                // The slopes of a few scenarios can cancel, which says nothing of how long a step should be.
                batch = Math.Min(largestBatch, Growth * batch);
                return new(mean, new(value), 2 * half);
            }

            // 2. Grow the batch while its noise outweighs the slope (Byrd, Chin, Nocedal and Wu, 2012).
            step = step > 0 ? step : reach / length;
            var (first, second) = (Pull(at, one.Groups[0].Slope), Pull(at, other.Groups[0].Slope));
            var both = Between(first, second, 0.5);
            var apart = Dense.Move(first, -1, second);
            noise = (Memory * noise) + (Mirror.Inner(at, apart, apart) / 4);
            signal = (Memory * signal) + Mirror.Inner(at, first, second);
            batch = Math.Min(largestBatch, noise > signal ? Growth * batch : batch);

            // 3. Step.
            var weight = variant == SaVariant.Accelerated ? k : 1.0;
            squares += Mirror.Inner(at, both, both) is var square && Math.Sqrt(square) > NoPull * length
                ? weight * weight * square
                : 0;
            step = squares == 0
                ? step
                : weight * reach / Math.Sqrt(squares) / (variant == SaVariant.Polyak ? Math.Pow(k, 1 / 6.0) : 1);
            Kernels.AddScaled(slope, 1, slopes);
            point = variant == SaVariant.DualAveraging ? Prox(origin, slopes) : Prox(point, slope);
            var travel = Dense.Move(variant == SaVariant.Accelerated ? mean : point, -1, origin);
            reach = Math.Max(reach, Math.Sqrt(Mirror.Inner(Between(origin, point, 0.5), travel, travel)));

            // 4. Average the points, and the cost's linearisations at them.
            weight = variant == SaVariant.Mirror ? step : weight;
            weights = weight + (forgets && variant != SaVariant.Accelerated ? 0 : weights);
            var part = weight / weights;
            mean = space.Feasible(Between(mean, point, part));
            meanSlope = Between(meanSlope, slope, part);
            cost = cost + (part * (value - cost));
            height = height + (part * (value - Kernels.Dot(slope, at) - height));
            return new(mean, new(cost), 2 * half) { FindBound = Bound(meanSlope, height) };
        }

        private static double[] Between(double[] from, double[] to, double share) =>
            Dense.Move(Dense.Times(1 - share, from), share, to);

        private static double[] Interior(SearchSpace space) =>
            Array.FindIndex(space.Region.Lower, double.IsInfinity) is >= 0 and var free
                ? throw new Failure(
                    FailureKind.InvalidOption,
                    "Entropy needs a lower bound on every variable, and "
                    + (free < space.Program.First.Layout.Declared
                        ? $"'{space.Program.First.VariableNames[free]}'"
                        : "the threshold of a CVaR")
                    + " has none.",
                    "sa.geometry")
                : Between(space.Start, space.Inside, 0.1);

        /// <summary>
        /// The lowest point of a mean of linearisations: the online bound of Lan, Nemirovski and Shapiro (2012).
        /// </summary>
        private Func<double?> Bound(double[] slope, double level) => () =>
        {
            using var solver = new LpSolver(space.Region with { Cost = slope });
            return space.Program.Traits.IsConvex && solver.TrySolve(space.Cancellation) == LpStatus.Optimal
                ? level + solver.Objective
                : null;
        };

        private double[] Prox(double[] from, double[] slope) =>
            Mirror.Lower(Dense.Move(Mirror.Lift(from), -step, slope), space.Cancellation) ?? throw space.Infeasible();

        /// <summary>What is left of a slope once the constraints have had their part: the gradient mapping.</summary>
        private double[] Pull(double[] from, double[] slope) =>
            Dense.Times(1 / step, Dense.Move(from, -1, Prox(from, slope)));
    }
}
