using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Extensive;
using GrpcSaa.Engine.Solvers.Trees;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>
/// Solves a multistage model over its whole tree or a sampled one, and chooses between those and SDDP.
/// </summary>
internal static class TreeSolve
{
    /// <summary>The size of a tree that HiGHS solves in seconds, and of one that is solved many times over.</summary>
    private const double UsualSize = 3e5, RepeatedSize = 1e5;

    /// <summary>A tree that SDDP cannot take is solved whole up to this size.</summary>
    private const double PatientSize = 3e6;

    /// <summary>What HiGHS and its input hold for each row, column or entry, in bytes.</summary>
    private const double BytesInHighs = 600;

    private const int MostBranches = 1000;

    /// <summary>
    /// The default: the whole tree if it is small, SDDP where it applies, and otherwise sampled trees.
    /// </summary>
    public static SolveReport Certified(Study study, MultistageProgram program, CertifiedOptions options,
        Action<SolveReport> interim, Action<Round>? ended = null)
    {
        RequireTreeSolver(options.Solver);
        var suitsSddp = program.SddpObstacle is null && options.Solver != SolverKind.Extensive;
        return options.Solver != SolverKind.Decomposition
            && Size(program, _ => double.PositiveInfinity) <= (suitsSddp ? UsualSize : PatientSize)
            ? Exact(study, program, SolverKind.Extensive, interim)
            : suitsSddp || options.Solver == SolverKind.Decomposition
                ? SddpSolve.Run(study, program, new()
                {
                    Target = options.Target,
                    Replications = options.Replications,
                    MostBranches = options.MaxSamples ?? SddpOptions.UsualMostBranches,
                }, interim, ended)
                : Bounded(study, program, options, interim);
    }

    public static SolveReport Exact(
        Study study, MultistageProgram program, SolverKind solver, Action<SolveReport> interim)
    {
        RequireTreeSolver(solver);
        DirectSolve.RequireFinite(program.Randomness);
        var nodes = program.Nodes(_ => double.PositiveInfinity);
        var fits = nodes.Sum() <= SddpSolve.MostWholeNodes;
        if (solver == SolverKind.Decomposition || (solver == SolverKind.Automatic && program.SddpObstacle is null
            && fits && TreeForm.Size(program, nodes) > UsualSize))
        {
            return fits ? SddpSolve.Exact(study, program, interim) with { Samples = (long)nodes[^1] }
                : throw TooLarge(program, nodes, $"{Phrases.Count(SddpSolve.MostWholeNodes)} nodes", "exact");
        }

        return Solve(study, program, _ => double.PositiveInfinity, "exact", interim);
    }

    /// <param name="study">The sampler and the threads.</param>
    /// <param name="program">The model.</param>
    /// <param name="branches">Those into each stage after the first.</param>
    /// <param name="solver">The solver that was asked for.</param>
    /// <param name="interim">Is given the result so far.</param>
    public static SolveReport Sampled(
        Study study, MultistageProgram program, int[] branches, SolverKind solver, Action<SolveReport> interim) =>
        solver is SolverKind.Automatic or SolverKind.Extensive
            ? Solve(study, program, stage => branches[stage - 1], "sampled", interim)
            : throw new Failure(FailureKind.InvalidOption,
                "A conditionally sampled tree is solved whole. To decompose, use the method 'sddp'.", "solver");

    private static void RequireTreeSolver(SolverKind solver)
    {
        if (solver == SolverKind.Local)
        {
            throw new Failure(
                FailureKind.InvalidOption, "A local search needs a formula with no later stage.", "solver");
        }
    }

    private static double Size(MultistageProgram program, Func<int, double> branches) =>
        TreeForm.Size(program, program.Nodes(branches));

    private static SolveReport Solve(Study study, MultistageProgram program, Func<int, double> branches, string field,
        Action<SolveReport> interim, int replication = -1)
    {
        var nodes = program.Nodes(branches);
        var size = TreeForm.Size(program, nodes);
        if (size > ExtensiveForm.LargestSize)
        {
            throw TooLarge(program, nodes, $"{Phrases.Count(ExtensiveForm.LargestSize)} rows, columns and entries, "
                + $"where it has {Phrases.Count(size)}", field);
        }

        using var room = study.Workers.Host.Reserve(BytesInHighs * size, "The tree");
        study.Report($"solving a tree of {Phrases.Count(nodes.Sum())} nodes", 0, 0);
        var form = new TreeForm(
            program,
            branches,
            (vector, count, node) => (study.Sampler with { Randomness = vector }).Draw(
                count, replication < 0 ? Purpose.Candidate : Purpose.Validation, replication, node),
            study.Workers.Cancellation);
        return Describe(form.Solve(best => interim(Describe(best)))) with
        {
            Verdict = form.IsWhole
            ? Verdict.Exact
            : Verdict.SampleOptimal
        };

        SolveReport Describe(Solution solution) =>
            DirectSolve.Describe(solution, form.Leaves, SolverKind.Extensive, form.IsWhole);
    }

    /// <summary>
    /// A tree gives no decision for a path that is not in it, so there is no policy whose cost could be judged.
    /// </summary>
    private static SolveReport Bounded(
        Study study, MultistageProgram program, CertifiedOptions options, Action<SolveReport> interim)
    {
        var branches = Enumerable.Range(2, Math.Min(MostBranches, options.MaxSamples ?? MostBranches) - 1)
            .TakeWhile(count => Size(program, _ => count) <= RepeatedSize).LastOrDefault(2);
        var report = Solve(study, program, _ => branches, "certified", interim);
        string[] warnings =
        [
            $"There is no certificate, because {program.SddpObstacle ?? "the extensive solver gives no policy"}. The "
            + "decision is optimal "
            + $"for one tree with {branches} branches from each node, and its value there tends to flatter it.",
        ];
        interim((report = report with { Verdict = Verdict.NoGuarantee, Warnings = warnings }) with
        {
            Verdict =
            Verdict.LimitReached
        });
        if (program.Risk is not null)
        {
            return report;
        }

        var bounds = study.Workers.Map(
            options.Replications, index => Solve(study, program, _ => branches, "certified", _ => { }, index))
            .Aggregate(default(BatchMeans), (means, tree) => means.With(tree.SampleBound ?? tree.Bound!.Value));
        return report with
        {
            Bound = bounds.Estimate((2 * study.Confidence) - 1).Interval!.Value.Lower,
            Confidence = study.Confidence,
            Warnings =
                [.. warnings, .. Caveats.RareOutcomes(program.Randomness, (long)branches * options.Replications)],
        };
    }

    private static Failure TooLarge(MultistageProgram program, double[] nodes, string limit, string field) => new(
        FailureKind.TooLarge,
        $"The tree has {(double.IsFinite(nodes.Sum()) ? Phrases.Count(nodes.Sum()) : "over 1e308")} nodes, and passes "
        + $"the limit of {limit}. "
        + (program.SddpObstacle is { } obstacle
            ? "Ask for fewer branches, or for the method 'relaxation', which gives a bound. SDDP does not apply, "
                + $"because {obstacle}."
            : "Use the method 'sddp', whose work grows only linearly with the stages."),
        field);
}
