using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Models.Risk;
using GrpcSaa.V1;

namespace GrpcSaa.Server.ModelReading;

/// <summary>The table of risk measures: how each is read from a model, and written into a result.</summary>
internal static class RiskMeasures
{
    /// <summary>No sampled problem is large enough to show a smaller tail.</summary>
    private const double SmallestTail = 1e-6;

    private static readonly Row[] Table =
    [
        new(
            RiskMeasure.MeasureOneofCase.Cvar,
            risk => ReadCvar(risk.Cvar),
            risk =>
                risk is MeanCvarRisk cvar ? new() { Cvar = new() { Level = cvar.Level, Weight = cvar.Weight } } : null),
    ];

    /// <returns>Null for the expectation.</returns>
    public static IRiskMeasure? Read(RiskMeasure? risk) =>
        Array.Find(Table, row => row.Case == risk?.MeasureCase)?.Read(risk!);

    /// <returns>Null for the expectation.</returns>
    public static RiskMeasure? Write(IRiskMeasure? risk) =>
        Table.Select(row => row.Write(risk)).FirstOrDefault(message => message is not null);

    /// <summary>The share of outcomes beyond a CVaR's level.</summary>
    public static double Tail(bool given, double level, string field) => given && level is >= 0 and <= 1 - SmallestTail
        ? 1 - level
        : throw Failure.InvalidModel(
            $"The level is {(given ? level : "missing")}, and it must be from 0 to {1 - SmallestTail}. At 0.95, the "
            + "worst 5% of outcomes count.",
            field);

    private static MeanCvarRisk? ReadCvar(MeanCvar cvar)
    {
        var tail = Tail(cvar.HasLevel, cvar.Level, "risk.cvar.level");
        var weight = cvar.HasWeight ? cvar.Weight : 1;
        return weight is not (>= 0 and <= 1)
                ? throw Failure.InvalidModel($"The weight is {weight}, and it must be from 0 to 1.", "risk.cvar.weight")
            : weight == 0 || tail == 1 ? null
            : new MeanCvarRisk(cvar.Level, weight);
    }

    /// <param name="Case">The measure's field in the model.</param>
    /// <param name="Read">Validates the measure. It gives null if the measure comes to the expectation.</param>
    /// <param name="Write">Gives the message of a measure of this kind, and null for any other.</param>
    private sealed record Row(
        RiskMeasure.MeasureOneofCase Case,
        Func<RiskMeasure, IRiskMeasure?> Read,
        Func<IRiskMeasure?, RiskMeasure?> Write);
}
