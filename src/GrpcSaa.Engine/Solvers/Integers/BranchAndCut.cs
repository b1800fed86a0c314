using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers.Integers;

/// <summary>
/// The L-shaped method in one branch-and-bound tree. Over integer recourse it is that of Laporte and Louveaux (1993),
/// which solves the integer programs only where the relaxation has no cut left (Angulo, Ahmed and Dey, 2016).
/// </summary>
/// <remarks>
/// HiGHS cannot take cuts during its own search, and a new search for each cut is slow. But it copes far better with a
/// hard first stage, so it takes over the master once the tree is large.
/// </remarks>
internal sealed class BranchAndCut : IDisposable
{
    private const int MostNodes = 30_000, MostRounds = 100_000;

    /// <summary>Cuts alone close in slowly on a curved cost, so a node gets this many rounds of them.</summary>
    private const int CurvedRounds = 30;

    /// <summary>The relaxation only has to give the tree its first cuts.</summary>
    private const double RootGap = 1e-3;

    /// <summary>The share of the cost's terms that the master's tolerance may take off a node's bound.</summary>
    private const double MasterNoise = 1e-7;

    /// <summary>How many times steeper a cut of a piecewise-linear cost may be, since it is exact.</summary>
    private const double ExactSteepness = 1e3;

    private readonly SampledProblem problem;
    private readonly SolveControls controls;
    private readonly Workers workers;
    private readonly LinearProgram first;
    private readonly Master master;
    private readonly Linearization root;
    private readonly List<FeasibilityCut> cuts;
    private readonly Branching branching;
    private readonly PriorityQueue<TreeNode, (double Bound, int Order)> open = new();
    private Linearization? best;
    private int nodes;

    /// <summary>The least bound of the parts that were set aside.</summary>
    private double closed = double.PositiveInfinity;

    private BranchAndCut(SampledProblem problem, SolveControls controls, Workers workers, CutPool pool)
    {
        this.controls = controls;
        this.problem = problem;
        this.workers = workers;
        first = problem.Program.First.Program;
        master = pool.Master(problem.Program.First);
        root = pool.Best!;
        cuts = pool.Cuts;
        branching = new(first);
    }

    /// <summary>A part whose bound is at least this holds nothing that is better enough.</summary>
    private double Cutoff => best is null ? double.PositiveInfinity : best.Value - Math.Max(
        Math.Max(controls.Tolerance.At(best.Value), Tolerances.RelativeOptimality * best.Magnitude),
        nodes > 10 * MipSolver.Patience ? MipSolver.UsualGap * Math.Abs(best.Value) : 0);

    public static Solution Solve(SampledProblem problem, SolveControls controls, Workers workers)
    {
        problem = problem with { Sample = StoredSample.ForReuse(problem.Sample) };
        if (Switches.Tightened(problem) is not { } tight)
        {
            return Search(problem, controls, workers);
        }

        using var cost = CostFunction.For(tight);
        try
        {
            return Search(problem with { Cost = cost, Program = tight }, controls, workers);
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Infeasible)
        {
            // The explanation must be of the model as written, whose relaxation throws one if it is infeasible too.
            LShapedSolver.Solve(
                problem with { IsRelaxed = true }, controls with { Observer = null, Recorder = null }, workers);
            throw Diagnosis.NoWholeDecision(problem.Program);
        }
    }

    public void Dispose() => master.Dispose();

    private static Solution Search(SampledProblem problem, SolveControls controls, Workers workers)
    {
        // 1. Solve the relaxation in a trust region, and keep its cuts.
        controls = controls with
        {
            Watch = problem.Program.Traits.ConvexityIsDeclared ? new ConvexityWatch(problem.Program) : null,
        };
        var pool = new CutPool(problem);
        LShapedSolver.Solve(
            problem with { IsRelaxed = true },
            controls with
            {
                Tolerance = controls.NoTighterThan(RootGap),
                Observer = null,
                Recorder = pool.See + controls.Recorder,
            },
            workers);
        using var search = new BranchAndCut(problem, controls, workers, pool);
        return search.Solve();
    }

    private Solution Solve()
    {
        var start = controls.Start is null ? null : Pass(controls.Start, isRelaxed: false);
        if (start is not null && Wholeness.Admits(first, start.Decision))
        {
            Take(start);
        }

        // 2. Dive from the node with the least bound, again and again.
        open.Enqueue(new TreeNode(first.Lower, first.Upper, double.NegativeInfinity), default);
        while (nodes < MostNodes && open.TryDequeue(out var node, out _))
        {
            while (node is not null)
            {
                node = Explore(node);
            }

            Report(Bound());
        }

        // 3. Leave a large tree to HiGHS.
        var bound = open.Count == 0 ? closed : Finish(Bound());
        return best is null
            ? throw Diagnosis.NoWholeDecision(problem.Program)
            : new Solution(best.Decision, best.Value, Math.Min(bound, best.Value))
            {
                StartValue = start?.Value ?? best.Value,
                StartFailure = start?.FailedScenario,
                Cuts = [.. cuts.Skip(problem.Cuts.Count).Where(cut => cut.Origin is null)],
            };

        double Bound() => Math.Min(closed, open.TryPeek(out var next, out _) ? next.Bound : closed);
    }

    /// <summary>Cuts at a node until it can be closed or must be split.</summary>
    /// <returns>The half to go on with.</returns>
    private TreeNode? Explore(TreeNode node)
    {
        nodes++;
        var bound = node.Bound;
        var previous = (MasterSolution?)null;
        for (var round = 0; bound < Cutoff; round++)
        {
            var proposal = master.SolveWithin(node.Lower, node.Upper, workers.Cancellation);
            if (proposal is null || round == (!problem.Program.Traits.IsPolyhedral ? CurvedRounds : MostRounds))
            {
                return proposal is null && !master.IsStuck ? null : Restrict(node with { Bound = bound });
            }

            var point = proposal.Decision;
            bound = Math.Max(bound, proposal.Value);
            if (round == 0)
            {
                branching.Learn(node, bound);
            }

            // A point that its own cuts have not moved meets them to the master's tolerance.
            var isStill = previous?.Value >= proposal.Value && previous.Decision.AsSpan().SequenceEqual(point);
            previous = proposal;
            if (bound < Cutoff && first.Fractional(point).Any())
            {
                if (round > 0 || !Refine(point, proposal.Value))
                {
                    var narrowed =
                        branching.Narrow(node, point, master.ReducedCost, Cutoff - proposal.Value, out var rise);
                    closed = Math.Min(closed, proposal.Value + rise);
                    return Split(branching.Split(narrowed, point, bound));
                }
            }
            else if (bound < Cutoff && !Wholeness.Admits(first, first.Round(point)))
            {
                return Isolate(node, point, bound) ?? Restrict(node with { Bound = bound });
            }
            else if ((bound < Cutoff ? Settle(point, isStill) : false) is not { } wasCut)
            {
                return Restrict(node with { Bound = bound });
            }
            else if (!wasCut || isStill)
            {
                // A cut as steep as a big-M is met by a point that is all but whole, and then the gap stays open.
                if (IsOpen(bound) && (problem.Program.Traits.IsPolyhedral || !first.Round(point).SequenceEqual(point)))
                {
                    return Isolate(node, point, bound) ?? Restrict(node with { Bound = bound });
                }

                break;
            }
        }

        closed = Math.Min(closed, bound);
        return null;
    }

    private TreeNode Split((TreeNode Near, TreeNode Far) halves)
    {
        open.Enqueue(halves.Far, (halves.Far.Bound, nodes));
        master.Prune();
        return halves.Near;
    }

    /// <summary>Whether a bound is further below the cutoff than the master's tolerance explains.</summary>
    private bool IsOpen(double bound) => bound < Cutoff - (MasterNoise * (best?.Magnitude ?? 0));

    /// <summary>Splits a node on the variable that is furthest from whole, at a point that is nearly so.</summary>
    /// <returns>The half to go on with, or null if the node leaves no such variable free.</returns>
    private TreeNode? Isolate(TreeNode node, double[] point, double bound) =>
        Free(node, first.Integers).Where(column => point[column] > node.Lower[column]
            && point[column] < node.Upper[column] && LinearProgram.Fraction(point[column]) > 0).ToList()
            is [_, ..] inexact
        ? Split(branching.Split(node, point, bound, inexact.MaxBy(column => LinearProgram.Fraction(point[column]))))
        : null;

    private static IEnumerable<int> Free(TreeNode node, int[] columns) =>
        columns.Where(column => node.Lower[column] < node.Upper[column]);

    /// <summary>
    /// Solves a node's relaxation in a trust region of its own. That copes with a master that its cuts leave unbounded,
    /// and with a curved cost that is far too steep, or not finite, where the master leads.
    /// </summary>
    private TreeNode? Restrict(TreeNode node)
    {
        var stage = problem.Program.First;
        var region = first with { Lower = node.Lower, Upper = node.Upper };
        var start = Projection.Nearest(region, cuts, root.Decision, workers.Cancellation);
        Solution solution;
        try
        {
            solution = start is null ? throw Diagnosis.NoWholeDecision(problem.Program) : LShapedSolver.Solve(
                problem with
                {
                    Program = problem.Program with { First = stage with { Program = region } },
                    Cuts = [.. cuts],
                    IsRelaxed = true,
                },
                controls with
                {
                    Start = !problem.Program.Traits.IsPolyhedral ? null : start,
                    Observer = null,
                    Recorder = pass => _ = IsUsable(pass) && Cut(pass),
                },
                workers);
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Infeasible
            || (failure.Kind == FailureKind.NotFinite
                && node.Lower.AsSpan(..stage.Layout.Declared)
                    .SequenceEqual(node.Upper.AsSpan(..stage.Layout.Declared))))
        {
            return null;
        }

        var bound = Math.Max(node.Bound, solution.Bound);
        if (bound < Cutoff && first.Fractional(solution.Decision).Any())
        {
            return Split(branching.Split(node, solution.Decision, bound));
        }

        var rounded = region.Round(solution.Decision);
        if (bound < Cutoff && (Wholeness.Admits(first, rounded)
            ? rounded
            : Projection.Nearest(region.Fixing(rounded), cuts, rounded, workers.Cancellation)) is { } whole)
        {
            Take(Pass(whole, isRelaxed: false));
        }

        if (IsOpen(bound) && Isolate(node, solution.Decision, bound) is { } half)
        {
            return half;
        }

        // Integer recourse can cost more than its relaxation, so the node's other binary decisions are still open. And
        // steep cuts blunt a bound until their variables are fixed.
        int[] undecided = problem.Program.Traits.HasIntegerRecourse && bound < Cutoff ? problem.Program.Recourse!.Links
            : problem.Program.Traits.IsPolyhedral && IsOpen(bound) ? first.Integers
            : [];
        if (Free(node, undecided).FirstOrDefault(-1) is >= 0 and var free)
        {
            return Split(branching.Split(node, rounded, bound, free));
        }

        closed = Math.Min(closed, bound);
        return null;
    }

    /// <summary>Evaluates a whole point of the master.</summary>
    /// <returns>
    /// Whether that gave a cut; or null if the cost is not finite there, or too steep for the master.
    /// </returns>
    private bool? Settle(double[] point, bool isStill)
    {
        var whole = first.Round(point);
        bool[] passes = problem.Program.Traits.HasIntegerRecourse && !isStill ? [true, false] : [false];
        foreach (var isRelaxed in passes)
        {
            if (Linearization.IfFinite(() => Pass(whole, isRelaxed), out _) is not { } pass || !IsUsable(pass))
            {
                return null;
            }

            if (isRelaxed ? Cut(pass) : Take(pass))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Cuts at a fractional point, where passes are cheap or the tree is young.</summary>
    private bool Refine(double[] point, double value) =>
        (problem.Program.IsLight || nodes <= 4 * first.Integers.Length)
        && Linearization.IfFinite(() => Pass(point, isRelaxed: true), out _) is { } pass && IsUsable(pass)
        && pass.Value - value > 0.1 * Math.Min(Cutoff - value, 0.01 * Math.Abs(value)) && Cut(pass);

    private bool IsUsable(Linearization pass) => !pass.IsFeasible
        || pass.Steepness <= master.SteepestCut * (problem.Program.Traits.IsPolyhedral ? ExactSteepness : 1);

    /// <summary>Keeps an exact pass at a whole point if it is the best so far, and adds its cuts.</summary>
    private bool Take(Linearization pass)
    {
        best = pass.Value < (best?.Value ?? double.PositiveInfinity) ? pass : best;
        return IsUsable(pass) && Cut(pass);
    }

    private bool Cut(Linearization pass)
    {
        cuts.AddRange(pass.FeasibilityCuts);
        master.Add(pass.FeasibilityCuts);
        return !pass.IsFeasible || master.AddViolated(pass);
    }

    private Linearization Pass(double[] decision, bool isRelaxed)
    {
        var view = problem with { IsRelaxed = isRelaxed };
        var pass = Linearization.Of(
            view, view.At(decision), decision, LShapedSolver.Groups(problem), workers, controls.Watch);
        controls.Recorder?.Invoke(pass);
        return pass;
    }

    /// <summary>
    /// Has HiGHS solve the master, and searches at the whole values that it gives, until none is better.
    /// </summary>
    private double Finish(double bound)
    {
        var tried = new HashSet<string>();
        while (bound < Cutoff)
        {
            var (program, constant) = master.Export();
            var options = new MipOptions
            {
                Offset = constant,
                Cutoff = Cutoff,
                RelativeGap = controls.Tolerance.Relative / 2,
                AbsoluteGap = controls.Tolerance.Absolute / 2,
            };
            var found = MipSolver.Solve(program, options, workers.Cancellation);
            bound = Math.Max(bound, found.Bound);
            Report(bound);
            if (found.Values is null || first.Fixing(found.Values) is var part
                && !tried.Add(string.Join(' ', part.Lower)))
            {
                break;
            }

            Explore(new TreeNode(part.Lower, part.Upper, bound));
        }

        return bound;
    }

    private void Report(double bound)
    {
        if (best is not null)
        {
            controls.Observer?.Invoke(new Solution(best.Decision, best.Value, Math.Min(bound, best.Value)));
        }
    }

    /// <summary>The method's row in a list of solvers.</summary>
    internal sealed class Entry : ISampledSolver
    {
        public SolverKind? Kind => SolverKind.Decomposition;

        public bool CanSolve(SampledProblem problem, SolveControls controls) =>
            controls.Solver is SolverKind.Automatic or SolverKind.Decomposition
            && problem.Program is { Traits.IsConvex: true, Traits.HasIntegers: true }
            && LShapedSolver.Decomposes(problem.Program);

        public Solution Solve(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers) =>
            BranchAndCut.Solve(problem, controls, workers);
    }
}
