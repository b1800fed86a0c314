using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using static GrpcSaa.Engine.Lp.Highs.HighsApi;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>
/// One run of HiGHS's branch and cut, taken at its word. Its limits count nodes and never time, so it repeats.
/// </summary>
internal sealed unsafe class HighsSearch(MipOptions options) : HighsInstance(MipImprovement, MipInterrupt)
{
    /// <summary>
    /// An integer's bound near 2^31 sends HiGHS 1.12 into an endless loop, so wider ones are checked afterwards.
    /// </summary>
    private const double LargestWhole = 1e9;

    private const int Optimal = 7, Infeasible = 8, UnboundedOrInfeasible = 9, Unbounded = 10, ObjectiveBound = 11;
    private const int Interrupted = 17, FeasibleSolution = 2;

    private CancellationToken cancellation;
    private LinearProgram? solving;
    private MipResult best = new(null, double.PositiveInfinity, double.NegativeInfinity);
    private long reported;

    public required bool Presolves { get; init; }

    /// <summary>The nodes that the search has had.</summary>
    public long Nodes { get; private set; }

    /// <summary>Whether the search ended because it had as many nodes as it may.</summary>
    public bool RanOut { get; private set; }

    public MipResult Solve(LinearProgram program, CancellationToken token)
    {
        solving = program;
        cancellation = token;
        var opened = program with { Lower = [.. program.Lower], Upper = [.. program.Upper] };
        foreach (var column in program.Integers)
        {
            opened.Lower[column] = program.Lower[column] < -LargestWhole
                ? double.NegativeInfinity
                : program.Lower[column];
            opened.Upper[column] = program.Upper[column] > LargestWhole
                ? double.PositiveInfinity
                : program.Upper[column];
        }

        var found = Search(opened, token);
        var isSame = opened.Lower.SequenceEqual(program.Lower) && opened.Upper.SequenceEqual(program.Upper);
        return isSame || (found.Values is { } values ? KeepsBounds(values) : found.Bound > double.NegativeInfinity)
            ? found
            : throw new Failure(
                FailureKind.Numerical,
                $"An integer variable would reach a bound beyond {Phrases.Number(LargestWhole)}, which HiGHS cannot "
                + "search. Count it in larger units, or let it take fractions.");
    }

    private bool KeepsBounds(double[] values) => Array.TrueForAll(
        solving!.Integers, column =>
            values[column] > solving.Lower[column] - 0.5 && values[column] < solving.Upper[column] + 0.5);

    private MipResult Search(LinearProgram program, CancellationToken token)
    {
        Pass(program, options.Offset);
        int[] integral = [.. program.Integers.Select(_ => 1)];
        Check(Highs_changeColsIntegralityBySet(Handle, integral.Length, program.Integers, integral));
        Check(Highs_setDoubleOptionValue(Handle, "mip_rel_gap", options.RelativeGap));
        Check(Highs_setDoubleOptionValue(Handle, "mip_abs_gap", options.AbsoluteGap * CostScale));
        Check(Highs_setDoubleOptionValue(Handle, "objective_bound", options.Cutoff * CostScale));
        Check(Highs_setStringOptionValue(Handle, "presolve", Presolves ? "choose" : "off"));

        // This heuristic has a fixed cost that is most of the time of a small program.
        Check(Highs_setBoolOptionValue(Handle, "mip_heuristic_run_feasibility_jump", 0));
        token.ThrowIfCancellationRequested();
        var failed = Highs_run(Handle) == Error;
        token.ThrowIfCancellationRequested();
        return Highs_getModelStatus(Handle) switch
        {
            Optimal when !failed && program.Integers.Length == 0 => Read(Highs_getObjectiveValue(Handle)),
            Optimal or Interrupted when !failed => Read(DualBound()),
            Infeasible or ObjectiveBound => new(null, double.PositiveInfinity, options.Cutoff),
            Unbounded or UnboundedOrInfeasible => new(null, double.PositiveInfinity, double.NegativeInfinity),
            _ => throw Unsolved(),
        };
    }

    protected override bool Stops(int kind, nint output)
    {
        var nodes = *(long*)Item("mip_node_count");
        var bound = *(double*)Item("mip_dual_bound") / CostScale;
        Nodes = nodes;
        if (kind == MipImprovement)
        {
            var values = new ReadOnlySpan<double>(Item("mip_solution"), solving!.Columns).ToArray();
            if (KeepsBounds(values))
            {
                best = new(values, *(double*)Item("objective_function_value") / CostScale, best.Bound);
                options.Observer?.Invoke(best);
            }

            return false;
        }

        if (best.Values is not null && bound > best.Bound && nodes >= reported)
        {
            reported = nodes + (nodes / 16);
            best = best with { Bound = Math.Min(bound, best.Objective) };
            options.Observer?.Invoke(best);
        }

        var settled = options.Settles && nodes >= MipSolver.Patience && best.Values is not null
            && best.Objective - bound <= MipSolver.UsualGap * Math.Abs(best.Objective);
        RanOut = nodes >= options.MostNodes && !settled;
        return cancellation.IsCancellationRequested || RanOut || settled;

        void* Item(string name) => Highs_getCallbackDataOutItem(output, name);
    }

    private double DualBound()
    {
        Check(Highs_getDoubleInfoValue(Handle, "mip_dual_bound", out var bound));
        return bound;
    }

    private MipResult Read(double scaledBound)
    {
        var bound = Math.Min(options.Cutoff, scaledBound / CostScale);
        var objective = Highs_getObjectiveValue(Handle);
        Check(Highs_getIntInfoValue(Handle, "primal_solution_status", out var status));
        if (status != FeasibleSolution || objective / CostScale > options.Cutoff)
        {
            return new MipResult(null, double.PositiveInfinity, bound);
        }

        var values = new double[solving!.Columns];
        var rest = new double[solving.Variables];
        Check(Highs_getSolution(Handle, values, rest, rest, rest));
        return new MipResult(values, objective / CostScale, Math.Min(bound, objective / CostScale));
    }
}
