using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers;

/// <summary>
/// A sampled problem as one linear or integer program: the first stage, then a copy of the second for each scenario,
/// and last any feasibility cuts.
/// </summary>
internal sealed record ExtensiveForm(LinearProgram Program, double Constant)
{
    /// <summary>The most rows, columns and entries together. HiGHS needs several gigabytes for that many.</summary>
    public const double LargestSize = 3e7;

    /// <summary>What HiGHS and its input hold for each row or column, and for each entry, in bytes.</summary>
    private const double VariableInHighs = 1000, EntryInHighs = 150;

    /// <summary>An estimate of the memory that an extensive form takes while HiGHS solves it.</summary>
    public static double Bytes(RecourseProgram program, Sample sample) =>
        BytesInHighs(program, sample.Count)
        + ((double)sizeof(double) * sample.Count
            * (sample.Dimension + program.Factors.Registers + program.Factors.Outputs));

    /// <summary>The memory of HiGHS alone, without the scenarios' values, for any program's linear part.</summary>
    public static double BytesInHighs(TwoStageProgram program, double scenarios)
    {
        var first = program.First.Program;
        var linear = program.Linear ?? program.Recourse;
        var variables = linear?.Second.Program.Variables ?? 0;
        var size = linear?.ScenarioSize ?? 0;
        return (VariableInHighs * (first.Variables + (scenarios * variables)))
            + (EntryInHighs * (first.Matrix.Values.Length + (scenarios * (size - variables))));
    }

    /// <param name="program">The model.</param>
    /// <param name="field">The option that asked for an extensive form.</param>
    public static RecourseProgram RequireLinear(TwoStageProgram program, string field) => program.Linear
        ?? throw new Failure(
            FailureKind.InvalidOption,
            "This needs a model that is linear, or convex and piecewise linear, and this model's objective is neither.",
            field);

    public static ExtensiveForm Build(
        RecourseProgram program, Sample sample, IEnumerable<FeasibilityCut> cuts, CancellationToken cancellation)
    {
        var each = program.ScenarioSize + Math.Max(sample.Dimension, program.Factors.Registers);
        if ((double)sample.Count * each is var size and > LargestSize)
        {
            throw new Failure(
                FailureKind.TooLarge,
                $"The extensive form of {Phrases.Count(sample.Count)} scenarios would have {Phrases.Count(size)} rows, "
                + $"columns and entries, and the limit is {Phrases.Count(LargestSize)}. Use the decomposition solver.");
        }

        var builder = new LinearProgram.Builder();
        builder.AddColumnsOf(program.First.Program, 0);
        builder.AddRowsOf(program.First.Program);
        var constant = AddScenarios(builder, program, sample, 1, cancellation);
        foreach (var cut in cuts)
        {
            // The decisions that an integer recourse suits are no convex set, so its scenario goes in, at no cost.
            if (program.Traits.HasIntegerRecourse && cut.Origin is null)
            {
                AddScenarios(builder, program, StoredSample.Of([cut.Scenario]), 0, cancellation);
            }
            else
            {
                cut.AddTo(builder);
            }
        }

        return new ExtensiveForm(builder.Build(), constant);
    }

    /// <returns>Their part of the objective's constant.</returns>
    private static double AddScenarios(
        LinearProgram.Builder builder, RecourseProgram program, Sample sample, double share,
        CancellationToken cancellation)
    {
        var scenarios = sample.ToBlock();
        var factors = program.Factors.Run(scenarios.Values);
        var constant = 0.0;
        for (var scenario = 0; scenario < sample.Count; scenario++)
        {
            cancellation.ThrowIfCancellationRequested();
            var realized = program.Realize(factors.Column(scenario));
            var (offset, firstCost, technology, second) = realized;
            SolvableRange.RequireCoefficients(program, realized);
            SolvableRange.RequireLimits(program, second.Lower, second.Upper);
            SolvableRange.RequireLimits(program, second.RowLower, second.RowUpper, second.Columns);
            var weight = share * scenarios.Weights[scenario];
            var shift = builder.Columns;
            constant += weight * offset;
            for (var column = 0; column < firstCost.Length; column++)
            {
                builder.AddCost(column, weight * firstCost[column]);
            }

            builder.AddColumnsOf(second, weight);
            for (var row = 0; row < second.Rows; row++)
            {
                builder.Matrix.AddRowOf(technology, row);
                builder.Matrix.AddRowOf(second.Matrix, row, shift);
                builder.EndRow(second.RowLower[row], second.RowUpper[row]);
            }
        }

        return constant;
    }
}
