using GrpcSaa.Engine.Evaluation.Recourse;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using static GrpcSaa.Engine.Lp.Highs.HighsApi;

namespace GrpcSaa.Benchmarks;

/// <summary>
/// The ordinary way to evaluate a decision, at its best: one HiGHS instance with presolve off and no callback, whose
/// random limits change before each warm-started solve. It reads back only the objective.
/// </summary>
internal sealed class HighsLoop : IDisposable
{
    private readonly HighsHandle highs;
    private readonly RecourseLimits limits;
    private readonly int columns;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly Range changing;
    private readonly double certainCost;

    public HighsLoop(RecourseProgram program, double[] decision)
    {
        var second = program.Second.Program;
        (limits, columns) = (new RecourseLimits(program, decision), second.Columns);
        (lower, upper) = ([.. limits.Lower.Constants], [.. limits.Upper.Constants]);
        var random =
            limits.Lower.Terms.Concat(limits.Upper.Terms).Select(term => term.Column).DefaultIfEmpty(columns).ToList();
        if (!program.HasFixedRecourse || program.Terms.FirstCost.Count + program.Terms.Constant.Count > 0
            || random.Min() < columns)
        {
            throw new NotSupportedException("The baseline takes only random right-hand sides and technology.");
        }

        (changing, certainCost) =
            (random.Min()..(random.Max() + 1), program.Constant + Kernels.Dot(program.First.Program.Cost, decision));
        highs = Open(second with { RowLower = lower[columns..], RowUpper = upper[columns..] });
        _ = Highs_setStringOptionValue(highs, "presolve", "off");
    }

    /// <summary>A silent, single-threaded instance with HiGHS's defaults otherwise.</summary>
    public static HighsHandle Open(LinearProgram program)
    {
        var (highs, matrix) = (Highs_create(), program.Matrix);
        _ = Highs_setBoolOptionValue(highs, "output_flag", 0);
        _ = Highs_setIntOptionValue(highs, "threads", 1);
        _ = Highs_passLp(
            highs, program.Columns, program.Rows, matrix.Values.Length, RowWise, Minimize, 0, program.Cost,
            program.Lower,
            program.Upper, program.RowLower, program.RowUpper, matrix.Starts, matrix.Indices, matrix.Values);
        return highs;
    }

    public double Cost(double[] factors)
    {
        limits.Lower.Realize(factors, lower);
        limits.Upper.Realize(factors, upper);
        _ = Highs_changeRowsBoundsByRange(
            highs, changing.Start.Value - columns, changing.End.Value - columns - 1, lower.AsSpan(changing),
            upper.AsSpan(changing));
        _ = Highs_run(highs);
        return (LpStatus)Highs_getModelStatus(highs) == LpStatus.Optimal
            ? certainCost + Highs_getObjectiveValue(highs)
            : double.NaN;
    }

    public void Dispose() => highs.Dispose();
}
