using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers.Chance;

/// <summary>Solves a sampled problem with chance constraints: (41) of Homem-de-Mello and Bayraksan (2014).</summary>
/// <remarks>
/// A descent finds a decision, and the search has only to prove that none is better enough. Where few decisions have
/// random coefficients, halving their box settles most scenarios far sooner than branching on them would.
/// </remarks>
internal sealed class ChanceSearch
{
    /// <summary>
    /// A box is halved if at most this many decisions have random coefficients, and more scenarios are open.
    /// </summary>
    public const int FewColumns = 3, FewChoices = 24;

    /// <summary>A box, and the start of an integer program, count as this many nodes.</summary>
    private const int BoxNodes = 5, RootNodes = 50;

    /// <summary>A search with limited nodes does not start a program with more binary variables than this.</summary>
    private const int MostChoices = 600;

    private const int MostVisits = 200, PolishEvery = 8;

    /// <summary>The least relative gap to prove, and the least relative width of a side to halve.</summary>
    private const double TightestGap = 1e-6, NarrowestSide = 1e-4;

    /// <summary>What a relative tolerance takes for the size of a number near zero.</summary>
    private const double SmallestSize = 1e-3;

    private readonly SampledProblem problem;
    private readonly SolveControls controls;
    private readonly SolverList solvers;
    private readonly Workers workers;
    private readonly CutPool pool;
    private readonly ChanceDescent descent;
    private readonly PriorityQueue<Part, (double Bound, long Order)> open = new();
    private Solution? best;
    private ExtensiveForm? form;
    private long nodes, halvings;
    private double closed = double.PositiveInfinity;

    private ChanceSearch(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers)
    {
        pool = new CutPool(problem);
        this.problem = problem with { Sample = StoredSample.ForReuse(problem.Sample) };
        this.controls = controls with { Recorder = pool.See };
        this.solvers = solvers;
        this.workers = workers;
        descent = new ChanceDescent(this.problem, this.controls, solvers, workers);
    }

    private double Cutoff => best is null
        ? double.PositiveInfinity
        : best.Value
            - Math.Max(controls.Tolerance.At(best.Value), TightestGap * Math.Max(SmallestSize, Math.Abs(best.Value)));

    private long NodesLeft => (controls.ProofNodes ?? long.MaxValue) - nodes;

    private Solution Solve()
    {
        // 1. Descend to a good decision. That may be all that is wanted.
        Take(descent.Solve());
        if (best is not null && !controls.WantsProof)
        {
            return best;
        }

        // 2. Search boxes of decisions for a better one, the most promising first.
        var first = problem.Program.First.Program;
        var isPlain =
            problem.Program is RecourseProgram { Traits.HasCertainCost: true, Second.RowNames: [], Risk: null };
        var hint = best is not null && isPlain ? best.Decision : Relax();
        foreach (var chance in problem.Chances)
        {
            chance.Source.Move(problem.Cost, hint, workers, problem.IsRelaxed);
        }

        open.Enqueue(
            new Part(
                new(first.Lower, first.Upper), [.. problem.Chances.Select(OpenScenarios.Of)], double.NegativeInfinity),
            default);
        while (NodesLeft > 0 && open.TryDequeue(out var part, out _))
        {
            nodes += BoxNodes;
            closed = Math.Min(closed, part.Bound >= Cutoff ? part.Bound : Explore(part, best?.Decision ?? hint));
        }

        var bound = Math.Min(closed, open.TryPeek(out var next, out _) ? next.Bound : closed);
        return best is not null ? best with { Bound = Math.Min(bound, best.Value) }
            : double.IsPositiveInfinity(bound) ? throw Diagnosis.TooManyFailures(problem.Program, isProved: true)
            : new Solution(hint, double.PositiveInfinity, bound);
    }

    /// <returns>A bound on the part, or infinity if it was put back or halved.</returns>
    private double Explore(Part part, double[] hint)
    {
        var cutoff = Cutoff;
        form ??= Form();
        using var region = new ChanceRegion(form, part.Box, part.Open, cutoff, workers.Cancellation);
        if (!region.Tighten(hint))
        {
            return cutoff;
        }

        var formulation = new BigM(region);
        var bound = Math.Max(part.Bound, region.Bound);
        var choices = formulation.Choices;
        var columns = formulation.RandomColumns;
        if (choices > FewChoices && columns.Length is > 0 and <= FewColumns && Halve(region, columns, bound))
        {
            return double.PositiveInfinity;
        }

        if (controls.ProofNodes is not null && choices > MostChoices)
        {
            return bound;
        }

        if (formulation.Formulate(out var unbounded) is not { } program)
        {
            return controls.ProofNodes is not null ? bound : throw Diagnosis.NoBigM(
                problem.Program.First,
                unbounded.Chance.Source.Constraint,
                unbounded.Row.Columns.Where(
                    column => double.IsInfinity(region.Box.Upper[column] - region.Box.Lower[column])));
        }

        var options = new MipOptions
        {
            Offset = form.Constant,
            Cutoff = cutoff,
            RelativeGap = controls.Tolerance.Relative / 2,
            AbsoluteGap = controls.Tolerance.Absolute / 2,
            MostNodes = Math.Max(1, NodesLeft),
        };
        var found = MipSolver.Solve(program, options, workers.Cancellation);
        nodes = nodes + RootNodes + found.Nodes;
        bound = Math.Max(bound, found.Bound);
        if (found.Values is null)
        {
            return bound;
        }

        // The program sees only the cuts so far. Solving with its choice of scenarios adds those that it lacked.
        var solved = descent.Solve(
            problem.Chances.Select(chance => chance.Keeping(formulation.Kept(chance, found.Values))),
            problem.Program.First.Program.Round(found.Values));
        Take(solved);
        form = null;
        if (found.Objective < Cutoff && part.Visits < MostVisits)
        {
            open.Enqueue(new Part(region.Box, region.Open, bound, part.Visits + 1), (bound, nodes));
            return double.PositiveInfinity;
        }

        return bound;
    }

    private bool Halve(ChanceRegion region, int[] columns, double bound)
    {
        var (lower, upper) = region.Box;
        var column = columns.MaxBy(each => (upper[each] - lower[each]) * region.Open.SelectMany(part => part.Rows)
            .Sum(row => Array.IndexOf(row.Columns, each) is >= 0 and var index ? Math.Abs(row.Slopes[index][0]) : 0));
        var middle = (lower[column] + upper[column]) / 2;
        if (!double.IsFinite(middle)
            || upper[column] - lower[column] <= NarrowestSide * (SmallestSize + Math.Abs(middle)))
        {
            return false;
        }

        var (below, above) = ((double[])[.. upper], (double[])[.. lower]);
        (below[column], above[column]) = problem.Program.First.Program.IsInteger(column)
            ? (Math.Floor(middle), Math.Floor(middle) + 1)
            : (middle, middle);
        open.Enqueue(new Part(new(lower, below), region.Open, bound), (bound, nodes));
        open.Enqueue(new Part(new(above, upper), region.Open, bound), (bound, nodes + 1));

        // The corner that the relaxation favours often leads to a better decision, and so to a lower cutoff.
        if (++halvings % PolishEvery == 0 && region.Lowest is not null)
        {
            Take(descent.Polish(problem.Program.First.Program.Round(region.Lowest)));
        }

        return true;
    }

    /// <summary>Solves without the chance constraints, for the cuts that keep the relaxation bounded.</summary>
    private double[] Relax()
    {
        var passes = new List<Linearization>();
        try
        {
            var recording = controls with { Start = null, Observer = null, Recorder = passes.Add };
            var decision = solvers.SolveInner(problem.Replacing([]), recording, workers).Decision;
            passes.ForEach(pool.See);
            return decision;
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Unbounded && passes.Exists(pass => pass.IsFeasible))
        {
            // Its later passes are too far out to be of use.
            var near = passes.First(pass => pass.IsFeasible);
            pool.See(near);
            return near.Decision;
        }
    }

    private ExtensiveForm Form()
    {
        pool.Cuts.RemoveAll(
            cut => cut.Origin is { } origin && problem.Program.StochasticConstraints[origin.Constraint].IsChance);
        if (solvers.KindFor(problem, controls) == SolverKind.Extensive)
        {
            return ExtensiveForm.Build(problem.Program.Linear!, problem.Sample, pool.Cuts, workers.Cancellation);
        }

        using var master = pool.Master(problem.Program.First);
        return master.Export();
    }

    private void Take(Solution? found)
    {
        if (found is not null && found.Value < (best?.Value ?? double.PositiveInfinity))
        {
            // An inner solve has a start and constraints of its own.
            best = found with { Bound = double.NegativeInfinity, Multipliers = [], StartFailure = null };
            controls.Observer?.Invoke(best);
        }
    }

    /// <summary>The search's row in a list of solvers. The rows after it solve its convex problems.</summary>
    internal sealed class Entry : ISampledSolver
    {
        public SolverKind? Kind => null;

        public bool CanSolve(SampledProblem problem, SolveControls controls) => problem.Chances.Count > 0;

        public Solution Solve(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers) =>
            problem.Chances.Any(chance => chance.AllowsFailure)
                ? new ChanceSearch(problem, controls, solvers, workers).Solve()
                : solvers.SolveInner(
                    problem.Replacing(problem.Chances.Select(chance => chance.Keeping(chance.Source.Weights))),
                    controls with { Observer = null },
                    workers);
    }

    /// <summary>A box that is still to be searched, and how often its program has been solved.</summary>
    private sealed record Part(Box Box, OpenScenarios[] Open, double Bound, int Visits = 0);
}
