using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>
/// A linear program as the equations [W, -I] v = 0 in its variables and rows, scaled by powers of two so that its
/// numbers are near 1 and the simplex method's tolerances mean the same in every model.
/// </summary>
internal sealed class ScaledProgram
{
    private const int Sweeps = 4;

    /// <summary>The most that the unit of cost may be, as a multiple of the smallest cost.</summary>
    private const double CoarsestUnit = 1e4;

    public ScaledProgram(LinearProgram program)
    {
        var matrix = program.Matrix;
        var transpose = program.Matrix.Transpose();
        Rows = program.Rows;
        Variables = program.Variables;

        // Each row and each column in turn is divided by the geometric mean of its extremes.
        var rowScales = new double[Rows];
        var columnScales = program.Cost.Select(_ => 1.0).ToArray();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            rowScales = Balance(matrix, columnScales);
            columnScales = Balance(transpose, rowScales);
        }

        Units = [.. columnScales, .. rowScales.Select(scale => 1 / scale)];
        var rows = new SparseMatrix.Builder();
        for (var row = 0; row < Rows; row++)
        {
            for (var p = matrix.Starts[row]; p < matrix.Starts[row + 1]; p++)
            {
                rows.Add(matrix.Indices[p], matrix.Values[p] * rowScales[row] * columnScales[matrix.Indices[p]]);
            }

            rows.Add(program.Columns + row, -1);
            rows.EndRow();
        }

        ByRow = rows.Build(Variables);
        ByColumn = ByRow.Transpose();

        var sizes = program.Cost.Zip(columnScales, (cost, scale) => Math.Abs(cost * scale)).Where(size => size > 0)
            .Order().ToList();
        CostUnit = sizes.Count == 0 ? 1 : Math.ScaleB(1, Math.ILogB(UnitFor(sizes[sizes.Count / 2], sizes[0])));
        Cost = new double[Block.Pad(Variables)];
        for (var column = 0; column < program.Columns; column++)
        {
            Cost[column] = program.Cost[column] * columnScales[column] / CostUnit;
        }
    }

    public int Rows { get; }

    /// <summary>The number of variables and rows together.</summary>
    public int Variables { get; }

    /// <summary>[W, -I].</summary>
    public SparseMatrix ByRow { get; }

    /// <summary>The transpose of [W, -I].</summary>
    public SparseMatrix ByColumn { get; }

    /// <summary>The cost of each variable, padded to whole vectors.</summary>
    public double[] Cost { get; }

    /// <summary>What a scaled value of 1 is for each variable, in the model's units.</summary>
    public double[] Units { get; }

    /// <summary>What a scaled cost of 1 is in the model's units.</summary>
    public double CostUnit { get; }

    /// <summary>
    /// The unit for costs of some typical and least size. Where most costs are penalties, the tolerances must still
    /// show the others.
    /// </summary>
    public static double UnitFor(double typical, double least) => Math.Min(typical, CoarsestUnit * least);

    /// <summary>Replaces a row's entries, given in the model's units, and scales it anew.</summary>
    public void SetRow(int row, ReadOnlySpan<double> entries)
    {
        var start = ByRow.Starts[row];
        var largest = 0.0;
        for (var index = 0; index < entries.Length; index++)
        {
            largest = Math.Max(largest, Math.Abs(entries[index] * Units[ByRow.Indices[start + index]]));
        }

        var unit = largest > 0 ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        Units[Variables - Rows + row] = unit;
        for (var index = 0; index < entries.Length; index++)
        {
            var column = ByRow.Indices[start + index];
            ByRow.Values[start + index] = ByColumn.Values[ByColumn.PositionOf(column, row)] =
                entries[index] * Units[column] / unit;
        }
    }

    private static double[] Balance(SparseMatrix matrix, double[] otherScales)
    {
        var scales = new double[matrix.Rows];
        for (var row = 0; row < matrix.Rows; row++)
        {
            var (least, most) = (double.PositiveInfinity, 0.0);
            for (var p = matrix.Starts[row]; p < matrix.Starts[row + 1]; p++)
            {
                if (Math.Abs(matrix.Values[p]) * otherScales[matrix.Indices[p]] is var size and > 0)
                {
                    (least, most) = (Math.Min(least, size), Math.Max(most, size));
                }
            }

            scales[row] = most == 0 ? 1 : Math.ScaleB(1, -(int)Math.Round(Math.Log2(least * most) / 2));
        }

        return scales;
    }
}
