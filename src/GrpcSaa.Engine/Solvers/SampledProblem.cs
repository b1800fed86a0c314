using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Chance;
using GrpcSaa.Engine.Solvers.Constraints;
using GrpcSaa.Engine.Solvers.Extensive;
using GrpcSaa.Engine.Solvers.Integers;
using GrpcSaa.Engine.Solvers.Local;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers;

internal enum SolverKind
{
    Automatic,
    Extensive,
    Decomposition,

    /// <summary>Multistart local search, which proves no bound.</summary>
    Local,
}

/// <summary>A gap of max(Absolute, Relative × |objective|).</summary>
internal readonly record struct Tolerance(double Relative, double Absolute)
{
    /// <summary>As tight as the linear programs' own tolerances allow.</summary>
    public static Tolerance Tight => new(1e-9, 0);

    public static Tolerance operator *(double share, Tolerance whole) =>
        new(share * whole.Relative, share * whole.Absolute);

    public double At(double objective) => Math.Max(Absolute, Relative * Math.Abs(objective));
}

/// <summary>
/// A feasible decision for a sampled problem, and how close to that problem's optimum it is proved to be.
/// </summary>
/// <param name="Decision">The decision.</param>
/// <param name="Value">Its mean cost over the sample.</param>
/// <param name="Bound">A proved lower bound on the sampled optimum, or minus infinity.</param>
internal sealed record Solution(double[] Decision, double Value, double Bound)
{
    /// <summary>The mean cost of the problem's starting decision, which is infinite if that is infeasible.</summary>
    public double StartValue { get; init; }

    /// <summary>The feasibility cuts that the solver came across.</summary>
    public IReadOnlyList<FeasibilityCut> Cuts { get; init; } = [];

    /// <summary>The multipliers of the sampled constraints that bind, if the problem is convex.</summary>
    public IReadOnlyList<Multiplier> Multipliers { get; init; } = [];
}

/// <summary>The rate at which the optimum falls as one part of a sampled constraint is loosened.</summary>
/// <param name="Constraint">The constraint's place in the model's list.</param>
/// <param name="Mixture">The part's weights on its losses.</param>
/// <param name="Tail">The share of outcomes that the part averages.</param>
/// <param name="Value">The rate.</param>
internal sealed record Multiplier(int Constraint, double[] Mixture, double Tail, double Value);

/// <summary>Minimise the weighted mean cost over one sample.</summary>
internal sealed record SampledProblem(CostFunction Cost, Sample Sample)
{
    /// <summary>
    /// The extensive form is chosen up to this size. Beyond it decomposition wins, and sooner where bases and duals
    /// carry over between scenarios.
    /// </summary>
    private const double LargestExtensive = 500, LargestExtensiveWithRandomMatrix = 200_000;

    private const int FewScenarios = 10;

    public SolverKind Solver { get; init; }

    public Tolerance Tolerance { get; init; } = Tolerance.Tight;

    /// <summary>A decision to start from, which meets the first stage's constraints and <see cref="Cuts"/>.</summary>
    public double[]? Start { get; init; }

    /// <summary>Conditions that other scenarios put on the decision.</summary>
    public IReadOnlyList<FeasibilityCut> Cuts { get; init; } = [];

    /// <summary>The convex forms of the model's requirements, each over a sample of its own.</summary>
    public IReadOnlyList<SampledConstraint> Constraints { get; init; } = [];

    /// <summary>The same for its chance constraints.</summary>
    public IReadOnlyList<SampledChance> Chances { get; init; } = [];

    /// <summary>Whether a good decision under chance constraints needs a bound as well.</summary>
    public bool WantsProof { get; init; } = true;

    /// <summary>
    /// The most nodes to search under them. A search that finds no decision in time gives an infinite value.
    /// </summary>
    public long? ProofNodes { get; init; }

    /// <summary>Is told of the best solution so far, after each pass over the sample.</summary>
    public Action<Solution>? Observer { get; init; }

    /// <summary>Is shown each pass over the sample, if the cost is convex only by declaration.</summary>
    public ConvexityWatch? Watch { get; init; }

    /// <summary>Is shown each exact pass over the sample that decomposition makes.</summary>
    public Action<Linearization>? Recorder { get; init; }

    /// <summary>Whether the second stage's integer variables are taken for continuous.</summary>
    public bool IsRelaxed { get; init; }

    /// <summary>The cost's program or, for a node of a tree, the same with narrower bounds on the decisions.</summary>
    public TwoStageProgram Program
    {
        get => field ?? Cost.Program;
        init;
    }

    /// <summary>The groups of scenarios that each get a cut.</summary>
    public int Groups => LShapedSolver.Groups(Program, Sample.Count);

    /// <summary>The solver that will be used.</summary>
    public SolverKind ChosenSolver =>
        Solver != SolverKind.Automatic ? Solver
        : !Program.Traits.IsConvex ? SolverKind.Local
        : !Decomposes || (Program is { Linear: { } linear, StochasticConstraints: [] } && IsSmall(linear)) ? SolverKind.Extensive
        : SolverKind.Decomposition;

    private bool Decomposes => Program.Recourse is not { Traits.HasIntegerRecourse: true, HasBinaryLinks: false };

    /// <summary>The same with each of the model's requirements as written, over the problem's own sample.</summary>
    public SampledProblem WithStochasticConstraints()
    {
        var sources = Program.StochasticConstraints.Select((_, index) => new ConstraintSample(Program, index, Sample))
            .ToLookup(source => source.Constraint.IsChance);
        return this with
        {
            Constraints = [.. sources[false].Select(source => SampledConstraint.Of(source, source.Constraint.Tail))],
            Chances = [.. sources[true].Select(source => new SampledChance(source, source.Constraint.Tail))],
        };
    }

    /// <summary>The same with convex constraints in place of the chance constraints.</summary>
    public SampledProblem Replacing(IEnumerable<SampledConstraint> surrogates, double[]? start) =>
        this with { Constraints = [.. Constraints, .. surrogates], Chances = [], Start = start, Observer = null };

    public IEvaluator At(double[] decision) => IsRelaxed ? Cost.Relaxed(decision) : Cost.At(decision);

    /// <exception cref="Failure">The problem is infeasible or unbounded, or does not suit the solver.</exception>
    public Solution Solve(Workers workers)
    {
        if (!Program.Traits.IsPolyhedral || ChosenSolver == SolverKind.Local)
        {
            ModelLimit.SearchedVariables.Require(Program.Decisions);
            ModelLimit.DenseNumbers.Require(Program.First.Program.DenseSize);
        }

        using var room = ChosenSolver == SolverKind.Extensive
            ? workers.Host.Reserve(
                ExtensiveForm.Bytes(ExtensiveForm.RequireLinear(Program, "solver"), Sample), "The extensive form")
            : workers.Host.Reserve(StoredSample.BytesForReuse(Sample), "The sample");
        return Dispatch(workers);
    }

    /// <summary>Solves it within the memory that another solve has reserved. Two could wait for each other.</summary>
    public Solution Dispatch(Workers workers) => ChosenSolver switch
    {
        SolverKind.Local when Program.StochasticConstraints is [var first, ..] => throw new Failure(
            FailureKind.InvalidOption, $"A local search cannot keep to the constraint '{first.Name}'.", "solver"),
        _ when Chances.Count > 0 => ChanceSearch.Solve(this, workers),
        SolverKind.Extensive => ExtensiveSolver.Solve(this, workers),
        SolverKind.Local => Multistart.Solve(this, workers),
        _ when !Decomposes => throw new Failure(
            FailureKind.InvalidOption,
            "With integer variables in the second stage, decomposition needs the first-stage variables in its "
            + "constraints to be binary. Leave the solver out to get the extensive form.",
            "solver"),
        _ when Program is { Traits.IsConvex: true, Traits.HasIntegers: true } => BranchAndCut.Solve(this, workers),
        _ when Program.Traits.IsConvex => LShapedSolver.Solve(this, workers),
        _ => throw new Failure(
            FailureKind.InvalidOption,
            "Decomposition needs an objective that is proved convex (concave, to maximise), and this one is not. Leave "
            + "the solver out to get a local search.",
            "solver"),
    };

    private bool IsSmall(RecourseProgram linear) => Sample.Count <= (Program.Traits.HasIntegers ? 1 : FewScenarios)
        || (double)Sample.Count * linear.ScenarioSize
            <= (Program.Recourse is not { HasFixedMatrix: false } || Program is FormulaProgram || Program.Traits.HasIntegers
                ? LargestExtensive
                : LargestExtensiveWithRandomMatrix);
}
