namespace GrpcSaa.Formats.Smps;

internal enum TargetKind
{
    /// <summary>An entry of the matrix, or a cost.</summary>
    Coefficient,
    RightHandSide,
    Range,
    Lower,
    Upper,

    /// <summary>Both bounds of a column.</summary>
    Fixed,
}

/// <summary>A number of the core file that the stoch file can make random.</summary>
internal readonly record struct Target(TargetKind Kind, Row? Row, Column? Column)
{
    /// <summary>What users see in messages and as the heading of a sample.</summary>
    public string Name => Kind switch
    {
        TargetKind.Coefficient => $"{Column!.Name}[{Row!.Name}]",
        TargetKind.RightHandSide => $"RHS[{Row!.Name}]",
        TargetKind.Range => $"RANGE[{Row!.Name}]",
        TargetKind.Lower => $"LO[{Column!.Name}]",
        TargetKind.Upper => $"UP[{Column!.Name}]",
        _ => $"FX[{Column!.Name}]",
    };

    /// <summary>Whether the number decides what is feasible, so that, unlike a cost, its period must know it.</summary>
    public bool Constrains => Row is null || Row.IsConstraint;

    /// <summary>The number in the core file. It is not finite for a bound or range that the core lacks.</summary>
    public double ValueIn(Core core) => Kind switch
    {
        TargetKind.Coefficient => core.Entries.GetValueOrDefault((Row!, Column!)).Value,
        TargetKind.RightHandSide => Row!.RightHandSide ?? 0,
        TargetKind.Range => Row!.Range ?? (Row.Type == 'E' ? 0 : double.PositiveInfinity),
        TargetKind.Lower => Column!.Lower,
        TargetKind.Upper => Column!.Upper,
        _ => Column!.Lower == Column.Upper ? Column.Lower : double.NaN,
    };

    public void SetIn(Core core, double value)
    {
        switch (Kind)
        {
            case TargetKind.Coefficient:
                core.Entries[(Row!, Column!)] = core.Entries.GetValueOrDefault((Row!, Column!)) with { Value = value };
                break;
            case TargetKind.RightHandSide:
                Row!.RightHandSide = value;
                break;
            case TargetKind.Range:
                Row!.Range = value;
                break;
            default:
                Column!.Lower = Kind == TargetKind.Upper ? Column.Lower : value;
                Column.Upper = Kind == TargetKind.Lower ? Column.Upper : value;
                break;
        }
    }
}
