using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Solvers;

/// <summary>
/// Holds a cost that is only declared convex to its word: no cut may pass above a value seen on the same scenarios.
/// </summary>
/// <remarks>One such cut would make a bound false. Finding none proves nothing about the points not visited.</remarks>
internal sealed class ConvexityWatch(TwoStageProgram program)
{
    /// <summary>Allows for a function that rounds to single precision, or solves a problem of its own.</summary>
    private const double Slack = 1e-6;

    /// <summary>Each pass is compared with this many of the first, which lie far apart, and of the latest.</summary>
    private const int Remembered = 256;

    private const int ProbedPoints = 24;

    private readonly List<Linearization> passes = [];

    /// <summary>
    /// Compares points from all over the feasible set, scenario by scenario. A solver keeps to one valley, and would
    /// not meet a second.
    /// </summary>
    public static void Probe(SampledProblem problem, Workers workers)
    {
        var watch = new ConvexityWatch(problem.Program);
        foreach (var point in StartingPoints.Of(problem, [], workers.Cancellation).Take(ProbedPoints))
        {
            Linearization.IfFinite(
                () => Linearization.Of(problem, problem.Cost.At(point), point, problem.Sample.Count, workers, watch),
                out _);
        }
    }

    /// <exception cref="Failure">The pass and an earlier one cannot both be of a convex cost.</exception>
    public void See(Linearization pass)
    {
        foreach (var earlier in passes)
        {
            Compare(earlier, pass);
            Compare(pass, earlier);
        }

        if (passes.Count == 2 * Remembered)
        {
            passes.RemoveAt(Remembered);
        }

        passes.Add(pass);
    }

    private void Compare(Linearization from, Linearization to)
    {
        foreach (var (cut, seen) in from.Groups.Zip(to.Groups))
        {
            var claim = cut.Cost.Mean;
            var size = from.Magnitude + to.Magnitude;
            for (var column = 0; column < cut.Slope.Length; column++)
            {
                var change = cut.Slope[column] * (to.Decision[column] - from.Decision[column]);
                claim = claim + change;
                size = size + Math.Abs(change);
            }

            if (claim - seen.Cost.Mean > Slack * size)
            {
                throw Contradiction(from.Decision, to.Decision, claim, seen.Cost.Mean);
            }
        }
    }

    private Failure Contradiction(double[] from, double[] to, double claim, double value)
    {
        var (shape, side, sign) = program.Maximize ? ("concave", "most", -1) : ("convex", "least", 1);
        var names = program.First.VariableNames;
        return new Failure(
            FailureKind.NotConvex,
            $"The callback is declared {shape}, but its own answers contradict that. By its subgradient at "
            + $"{Phrases.Assignments(names, from)}, the objective at {Phrases.Assignments(names, to)} must be at "
            + $"{side} "
            + $"{Phrases.Number(sign * claim)}; on the same scenarios it is {Phrases.Number(sign * value)}. Check the "
            + "subgradients, and that the function draws no random numbers of its own. If it is not "
            + $"{shape}, leave the declaration out to get a local search.");
    }
}
