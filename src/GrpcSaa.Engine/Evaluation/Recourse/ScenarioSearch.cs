using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>Solves the integer recourse of one scenario after another to optimality.</summary>
/// <remarks>
/// HiGHS takes milliseconds to set up a search, and most of these programs need only a few warm re-solves. So a plain
/// depth-first search comes first.
/// </remarks>
internal sealed class ScenarioSearch : IDisposable
{
    private const int MostNodes = 150;

    private readonly LpSolver solver = new();
    private BasisStatus[]? basis;

    /// <summary>Forgets earlier solves, so that what follows does not depend on them.</summary>
    public void Restart() => basis = null;

    /// <summary>
    /// How much integrality adds to the optimum of a feasible and bounded relaxation; perhaps infinity.
    /// </summary>
    public double Surcharge(LinearProgram program, CancellationToken cancellation)
    {
        if (!SolveRoot(program, cancellation))
        {
            // The program is feasible only to the tolerance that the relaxation's own solver allows.
            var slack = 2 * Tolerances.NearlyFeasible(program.RowLower.Concat(program.RowUpper));
            program = program with
            {
                RowLower = Array.ConvertAll(program.RowLower, limit => limit - slack),
                RowUpper = Array.ConvertAll(program.RowUpper, limit => limit + slack),
            };
            if (!SolveRoot(program, cancellation))
            {
                return double.PositiveInfinity;
            }
        }

        var relaxed = solver.Objective;
        var best = double.PositiveInfinity;
        var nodes = 0;
        var (lower, upper) = ((double[])[.. program.Lower], (double[])[.. program.Upper]);
        var slight = Tolerances.RelativeOptimality * Math.Max(Math.Abs(relaxed), Kernels.Magnitude(program.Cost));
        if (!Explore())
        {
            using var search = new MipSolver { Cutoff = best - slight, AbsoluteGap = slight, Settles = false };
            best = Math.Min(best, search.Solve(program, cancellation).Objective);
        }

        return Math.Max(0, best - relaxed);

        // Goes through the subtree of the node that has just been solved, unless the nodes run out.
        bool Explore()
        {
            var value = solver.Objective;
            var column = MostFractional(program);
            if (column < 0)
            {
                best = Math.Min(best, value);
                return true;
            }

            var floor = Math.Floor(solver.Values[column]);
            var low = lower[column];
            var high = upper[column];
            var isNearerUp = solver.Values[column] - floor > 0.5;
            foreach (var up in (bool[])[isNearerUp, !isNearerUp])
            {
                (lower[column], upper[column]) = up ? (floor + 1, high) : (low, floor);
                if (value < best - slight && lower[column] <= upper[column])
                {
                    solver.SetColumnLimits(lower, upper);
                    nodes++;
                    if (nodes > MostNodes || (solver.Solve(cancellation) == LpStatus.Optimal
                        && solver.Objective < best - slight && !Explore()))
                    {
                        return false;
                    }
                }
            }

            (lower[column], upper[column]) = (low, high);
            return true;
        }
    }

    public void Dispose() => solver.Dispose();

    private bool SolveRoot(LinearProgram program, CancellationToken cancellation)
    {
        solver.Load(program);
        if (basis is not null)
        {
            solver.SetBasis(basis);
        }

        basis = solver.Solve(cancellation) == LpStatus.Optimal ? solver.GetBasis() : null;
        return basis is not null;
    }

    private int MostFractional(LinearProgram program)
    {
        var chosen = -1;
        var most = LinearProgram.NearlyWhole;
        foreach (var column in program.Integers)
        {
            if (LinearProgram.Fraction(solver.Values[column]) is var fraction && fraction > most)
            {
                chosen = column;
                most = fraction;
            }
        }

        return chosen;
    }
}
