using GrpcSaa.Engine.Evaluation.Subproblems;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>One thread's scratch space for evaluating a recourse program.</summary>
internal sealed class RecourseWorkspace(RecourseLayout layout, int capacity) : IDisposable
{
    private readonly Block registers = new(layout.Program.Factors.Registers, capacity);
    private SubproblemSolver<SimplexRecourse<BasisInverse>>? solver;

    public Block Factors { get; } = new(layout.Program.Factors.Outputs, capacity);

    public PendingScenarios Pending { get; } = new(layout.Program.Factors.Outputs, capacity);

    /// <summary>The dual solutions of the cached bases that settled some of the block.</summary>
    public List<DualSolution> ClaimedDuals { get; } = [];

    /// <summary>For each scenario, the position of its dual solution, or -1 if it was solved on its own.</summary>
    public int[] Owners { get; } = new int[capacity];

    /// <summary>The factors of the scenario being solved.</summary>
    public double[] Scenario { get; } = new double[layout.Program.Factors.Outputs];

    /// <summary>The lower limits of the scenario being solved, for the columns and then the rows.</summary>
    public double[] Lower => field ??= new double[layout.Program.Second.Program.Variables];

    /// <summary>The upper limits of the scenario being solved.</summary>
    public double[] Upper => field ??= new double[layout.Program.Second.Program.Variables];

    /// <summary>The dual solution of the scenario being solved.</summary>
    public DualSolution Dual { get; } = new(layout);

    /// <summary>The solver, which is made when the first scenario needs it.</summary>
    public SubproblemSolver<SimplexRecourse<BasisInverse>> Solver =>
        solver ??= new(layout.Program, layout.Scaled is { } scaled ? new(layout.Program, scaled) : null);

    public void Begin(ScenarioBlock scenarios)
    {
        layout.Program.Factors.Run(scenarios.Values, registers, Factors);
        ClaimedDuals.Clear();
    }

    /// <summary>Works out <see cref="Lower"/> and <see cref="Upper"/> for <see cref="Scenario"/>.</summary>
    public void Realize(RecourseLimits limits)
    {
        limits.Lower.Realize(Scenario, Lower);
        limits.Upper.Realize(Scenario, Upper);
    }

    public void Dispose() => solver?.Dispose();
}
