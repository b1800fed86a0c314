using GrpcSaa.Formats.Text;

namespace GrpcSaa.Formats.Smps;

/// <summary>Works out which number of the core a line of the stoch file is about.</summary>
internal sealed class TargetReader(Core core)
{
    // In fixed format, a line indented this far has left its first name blank.
    private const int BlankNameIndent = 12;

    /// <summary>Whether a line starts with a code such as BL or UP, and not with a column of that name.</summary>
    public bool HasCode(Record record, string code) =>
        record[0].Equals(code, StringComparison.OrdinalIgnoreCase)
        && !(record.Indent > 1 && core.Columns.ContainsKey(record[0]) && core.Rows.ContainsKey(record[1]));

    /// <summary>The line's first target, and the field that holds its value.</summary>
    public (Target Target, int ValueField) Read(Record record)
    {
        record.Expect(record.Count >= 2, "a column or set, a row and a value");
        if (BoundKind(record) is { } bound)
        {
            var named = core.Bounds.IsUsed(record[1]) || !core.Columns.ContainsKey(record[1]);
            CheckUsed(record, record[1], named && core.Bounds.IsUnused(record[1]));
            var column = core.FindColumn(record, named ? 2 : 1);
            return column.IsInteger || record.Keyword(0) is not ("LI" or "UI")
                ? (new Target(bound, null, column), named ? 3 : 2)
                : throw record.Unsupported(
                    $"a random bound of type {record.Keyword(0)} cannot make {Wording.Quote(column.Name)} integer; "
                    + "make it integer in the core file, or use LO or UP");
        }

        if (record.Indent >= BlankNameIndent && core.Rows.TryGetValue(record[0], out var row)
            && !core.Rows.ContainsKey(record[1]))
        {
            return (new Target(TargetKind.RightHandSide, row, null), 1);
        }

        var kind = KindOf(record);
        return (WithRow(new Target(kind, null, core.Columns.GetValueOrDefault(record[0])), record, 1), 2);
    }

    /// <summary>The number of a target's column or set in the row that a field names.</summary>
    public Target WithRow(Target target, Record record, int field) =>
        core.FindRow(record, field) is var row && (row.IsConstraint || target.Kind != TargetKind.Range)
            ? target with { Row = row }
            : throw record.Error($"the N row {Wording.Quote(row.Name)} cannot have a range; remove this entry");

    private TargetKind? BoundKind(Record record) => record.Keyword(0) switch
    {
        var code when !HasCode(record, code) => null,
        "LO" => TargetKind.Lower,
        "UP" => TargetKind.Upper,
        "FX" => TargetKind.Fixed,
        _ when core.Rows.ContainsKey(record[1]) => null,
        "LI" => TargetKind.Lower,
        "UI" => TargetKind.Upper,
        ("BV" or "SC" or "SI" or "FR" or "MI" or "PL") and var code =>
            throw record.Unsupported($"a random bound of type {code} is not supported; use LO, UP or FX"),
        _ => null,
    };

    private TargetKind KindOf(Record record)
    {
        var name = record[0];
        var isSide = core.RightHandSides.IsUsed(name);
        var isRange = core.Ranges.IsUsed(name);
        var isColumn = core.Columns.ContainsKey(name);
        if (isColumn ? isSide || isRange : isSide && isRange)
        {
            throw record.Error(
                $"in the core file, {Wording.Quote(name)} names more than one of a column, the RHS set and the RANGES "
                + "set; rename the set in both files");
        }

        CheckUsed(record, name, !isColumn && (core.RightHandSides.IsUnused(name) || core.Ranges.IsUnused(name)));

        // Public files often call a set by another name than their core does. Only the customary names pass, so that
        // a misspelt column never becomes a right-hand side.
        return record.Keyword(0).AsSpan().TrimEnd("0123456789_") switch
        {
            _ when isColumn => TargetKind.Coefficient,
            _ when isRange => TargetKind.Range,
            _ when isSide => TargetKind.RightHandSide,
            "RHS" or "RIGHT" => TargetKind.RightHandSide,
            "RANGE" or "RANGES" or "RNG" => TargetKind.Range,
            _ => throw Core.Unknown(record, name, "column or set", core.Columns.Keys.Append("RHS")),
        };
    }

    private static void CheckUsed(Record record, string set, bool unused)
    {
        if (unused)
        {
            throw record.Unsupported(
                $"the set {Wording.Quote(set)} is not the first of its section in the core file, and only the first is "
                + "used; remove the sets before it, or give them all one name");
        }
    }
}
