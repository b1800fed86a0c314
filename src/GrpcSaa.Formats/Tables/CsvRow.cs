using GrpcSaa.Formats.Input;

namespace GrpcSaa.Formats.Tables;

/// <summary>A row's cells, unquoted and trimmed, up to the last one that is not empty.</summary>
internal sealed record CsvRow(string File, int Line, string[] Cells)
{
    /// <summary>The number of cells as written, with the empty ones at the end.</summary>
    public int Width { get; init; }

    public bool HasQuotes { get; init; }

    /// <summary>The cells that are not empty.</summary>
    public int Filled => Cells.Length - Cells.AsSpan().Count("");

    /// <summary>A cell, which is empty beyond the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public FormatError Error(string problem) => new(File, Line, problem);
}
