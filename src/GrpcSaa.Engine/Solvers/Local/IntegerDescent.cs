using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Local;

/// <summary>
/// Descends to a decision that no step in one integer variable, or in two, improves. The cost is never asked for at a
/// fractional value, where a simulation may have no meaning.
/// </summary>
internal sealed class IntegerDescent(SampledProblem problem, Workers workers)
{
    private const int MostMoves = 2000, MostPairs = 4096;

    /// <summary>A step that doubles to this length has no minimum to find.</summary>
    private const double Runaway = 1e12;

    private readonly LinearProgram first = problem.Program.First.Program;

    public Linearization Descend(Linearization start)
    {
        var best = Polish(start);
        var steps = Steps().ToList();
        var misses = 0;
        for (var (next, moves) = (0, 0); misses < steps.Count && moves < MostMoves; next = (next + 1) % steps.Count)
        {
            var from = best;
            for (var length = 1.0; Try(best, steps[next], length) is { } better; length *= 2)
            {
                best = length < Runaway ? better : throw Diagnosis.Runaway(problem.Program, better.Decision);
            }

            (misses, moves) = best == from ? (misses + 1, moves) : (0, moves + 1);
        }

        return best;
    }

    private IEnumerable<(int Column, int Sign)[]> Steps()
    {
        var singles =
            first.Integers.SelectMany(column => new (int Column, int Sign)[] { (column, 1), (column, -1) }).ToList();
        var pairs = singles.SelectMany(
            one => singles.Where(other => other.Column > one.Column), (one, other) => new[] { one, other });
        return singles.Select(single => new[] { single }).Concat(pairs.Take(MostPairs));
    }

    private Linearization? Try(Linearization from, (int Column, int Sign)[] step, double length)
    {
        double[] point = [.. from.Decision];
        foreach (var (column, sign) in step)
        {
            point[column] += sign * length;
            if (point[column] < first.Lower[column] || point[column] > first.Upper[column])
            {
                return null;
            }
        }

        var feasible = first.Allows(point) ? point
            : first.Integers.Length == first.Columns ? null
            : Projection.Nearest(first.Fixing(point), [], point, workers.Cancellation);
        var search = new LocalSearch(problem, workers);
        return feasible is not null && Linearization.IfFinite(() => search.At(feasible), out _) is { } pass
            && Polish(pass) is var end && end.Value < from.Value - (Tolerances.RelativeRounding * from.Magnitude)
            ? end
            : null;
    }

    /// <summary>Moves the continuous variables alone.</summary>
    private Linearization Polish(Linearization point) => first.Integers.Length == first.Columns
        ? point
        : new LocalSearch(problem, workers) { Region = first.Fixing(point.Decision) }.Descend(point);
}
