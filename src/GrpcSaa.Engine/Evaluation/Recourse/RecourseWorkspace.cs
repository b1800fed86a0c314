using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>One thread's scratch space for evaluating a recourse program.</summary>
internal sealed class RecourseWorkspace(RecourseLayout layout, int capacity) : IDisposable
{
    private readonly Block registers = new(layout.Program.Factors.Registers, capacity);
    private RecourseSolver? highs;

    public Block Factors { get; } = new(layout.Program.Factors.Outputs, capacity);

    public PendingScenarios Pending { get; } = new(layout.Program.Factors.Outputs, capacity);

    /// <summary>The planes of the cases that settled some of the block.</summary>
    public List<DualSolution> Planes { get; } = [];

    /// <summary>For each scenario, the position of its plane, or -1 if it was solved on its own.</summary>
    public int[] Owners { get; } = new int[capacity];

    /// <summary>The factors of the scenario being solved.</summary>
    public double[] Scenario { get; } = new double[layout.Program.Factors.Outputs];

    /// <summary>Its plane.</summary>
    public DualSolution Plane { get; } = new(layout);

    public RecourseSolver Highs => highs ??= new RecourseSolver(layout.Program);

    public SimplexRecourse Simplex => field ??= new SimplexRecourse(layout.Program, layout.Scaled!);

    public void Begin(ScenarioBlock scenarios)
    {
        layout.Program.Factors.Run(scenarios.Values, registers, Factors);
        Planes.Clear();
    }

    public void Dispose() => highs?.Dispose();
}
