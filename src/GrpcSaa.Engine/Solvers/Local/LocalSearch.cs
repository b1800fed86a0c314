using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Solvers.Local;

/// <summary>
/// Descends to a local minimum by quasi-Newton steps that stay within the linear constraints. The line search is the
/// weak Wolfe one of Lewis and Overton (2013), with which BFGS also copes with kinks.
/// </summary>
internal sealed class LocalSearch(SampledProblem problem, Workers workers)
{
    private const int MostSteps = 500;
    private const int MostHalvings = 40;

    /// <summary>The constants of the weak Wolfe conditions on the cost and on its slope.</summary>
    private const double EnoughDecrease = 1e-4, EnoughFlattening = 0.9;

    /// <summary>A change of cost that is this small a part of its terms is lost in rounding.</summary>
    private const double Invisible = 1e-15;

    /// <summary>A search that gets this far, relative to its start, has no minimum to find.</summary>
    private const double Runaway = 1e12;

    /// <summary>A first step takes a smaller decision for one of this size.</summary>
    private const double SmallestSize = 1e-2;

    /// <summary>Where the search may go.</summary>
    public LinearProgram Region { get; init; } = problem.Program.First.Program;

    /// <summary>Is shown each pass, if the cost is convex only by declaration.</summary>
    public ConvexityWatch? Watch { get; init; }

    /// <summary>The cost and its slope, as one group.</summary>
    public Linearization At(double[] decision) =>
        Linearization.Of(problem, problem.At(decision), decision, groups: 1, workers, Watch);

    public Linearization Descend(Linearization start)
    {
        var best = start;
        var scale = Math.Max(1, Kernels.Magnitude(start.Decision));
        var factor = Restart(best);
        for (var (step, stalls) = (0, 0); step < MostSteps && stalls < 3; step++)
        {
            var slope = best.Groups[0].Slope;
            var direction = QuadraticStep.Solve(Region, best.Decision, slope, factor, workers.Cancellation);
            var next = Kernels.Dot(direction, slope) < 0 ? Search(best, direction) : best;
            if (problem.Program.First.Layout.Magnitude(next.Decision) > Runaway * scale)
            {
                throw Diagnosis.Runaway(problem.Program, next.Decision);
            }

            // A step that gains nothing may be the fault of the curvature learnt so far.
            var gained = best.Value - next.Value > 10 * Invisible * best.Magnitude;
            (factor, stalls) = gained ? (Update(factor, best, next, step == 0), 0) : (Restart(next), stalls + 1);
            best = next;
        }

        return best;
    }

    /// <summary>A curvature for which the first step is a tenth of the decision's size.</summary>
    private static Matrix<double> Restart(Linearization point)
    {
        var steepness = Kernels.Magnitude(point.Groups[0].Slope);
        var length = 0.1 * Math.Max(SmallestSize, Kernels.Magnitude(point.Decision));
        return Matrix<double>.Build.DenseIdentity(point.Decision.Length)
            * (steepness > 0 ? Math.Sqrt(length / steepness) : 1);
    }

    /// <summary>
    /// The BFGS update in product form (Brodlie, Gourlay and Greenstadt, 1973), which stays definite.
    /// </summary>
    private static Matrix<double> Update(Matrix<double> factor, Linearization from, Linearization to, bool rescale)
    {
        var step = Vector<double>.Build.Dense(to.Decision) - Vector<double>.Build.Dense(from.Decision);
        var change = Vector<double>.Build.Dense(to.Groups[0].Slope) - Vector<double>.Build.Dense(from.Groups[0].Slope);
        var curvature = step * change;
        if (!(curvature > Tolerances.RelativeRounding * step.L2Norm() * change.L2Norm()))
        {
            return factor * 2;
        }

        factor = rescale
            ? Matrix<double>.Build.DenseIdentity(step.Count) * Math.Sqrt(curvature / (change * change))
            : factor;
        var scaled = factor.Solve(step);
        var updated = factor + step.OuterProduct(
            (scaled / Math.Sqrt(curvature * (scaled * scaled)))
                - (factor.TransposeThisAndMultiply(change) / curvature));
        return updated.ForAll(double.IsFinite) ? updated : Restart(to);
    }

    /// <summary>
    /// Brackets a step, as far as the constraints allow, that lowers the cost and flattens its slope.
    /// </summary>
    private Linearization Search(Linearization from, double[] direction)
    {
        var rate = Kernels.Dot(direction, from.Groups[0].Slope);
        var longest = Math.Max(1, Region.LongestStep(from.Decision, direction));
        var best = from;
        var low = 0.0;
        var high = double.PositiveInfinity;
        var length = 1.0;
        for (var halving = 0; halving < MostHalvings && low < longest
            && -rate * length > Invisible * from.Magnitude; halving++)
        {
            var point = Region.Clamp([.. from.Decision.Zip(direction, (value, move) => value + (length * move))]);
            if (Linearization.IfFinite(() => At(point), out _) is { } trial
                && trial.Value <= from.Value + (EnoughDecrease * length * rate))
            {
                best = trial.Value < best.Value ? trial : best;
                low = length;
                if (Kernels.Dot(direction, trial.Groups[0].Slope) >= EnoughFlattening * rate)
                {
                    break;
                }
            }
            else
            {
                high = length;
            }

            length = double.IsFinite(high) ? (low + high) / 2 : Math.Min(longest, 2 * length);
        }

        return best;
    }
}
