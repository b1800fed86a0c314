using GrpcSaa.Engine.Lp.Simplex;
using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>A basis factor that keeps only the list of basic variables, and factorises afresh in every solve.</summary>
internal readonly struct PlainFactor(ScaledProgram program) : IBasisFactor<PlainFactor>
{
    private readonly int[] basic = new int[program.Rows];

    public static PlainFactor Create(ScaledProgram program) => new(program);

    public void Reset()
    {
        for (var row = 0; row < basic.Length; row++)
        {
            basic[row] = program.Variables - program.Rows + row;
        }
    }

    public void CopyFrom(in PlainFactor other, bool wasEqual) => other.basic.CopyTo(basic, 0);

    public void ForwardSolve(SparseMatrix columns, int column, PackedVector result) =>
        Write(Solve(Basis(), Column(columns, column)), result);

    public void SubtractForwardSolve(PackedVector rightSide, double[] values)
    {
        foreach (var (position, value) in Solve(Basis(), rightSide.Values).Index())
        {
            values[position] -= value;
        }
    }

    public void BackwardSolve(int position, PackedVector result) =>
        BackwardSolve(Dense.Unit(basic.Length, position), result);

    public void BackwardSolve(double[] rightSide, PackedVector result) =>
        Write(Solve(Basis().Transpose(), rightSide), result);

    public void Update(int position, int entering, PackedVector eta, PackedVector row, double[] image)
    {
        Solve(Basis(), row.Values).CopyTo(image, 0);
        basic[position] = entering;
    }

    public double UpdateRow(int row, int[] positions) => Weight(positions[program.Variables - program.Rows + row]);

    public void WriteEdgeWeights(double[] weights)
    {
        for (var position = 0; position < basic.Length; position++)
        {
            weights[position] = Weight(position);
        }
    }

    private static double[] Solve(Matrix<double> matrix, double[] padded) =>
        [.. matrix.LU().Solve(Vector<double>.Build.Dense(padded[..matrix.RowCount]))];

    private static void Write(double[] solution, PackedVector result)
    {
        solution.CopyTo(result.Values, 0);
        result.Pack();
    }

    private double Weight(int position) =>
        Solve(Basis().Transpose(), Dense.Unit(basic.Length, position)).Sum(entry => entry * entry);

    private double[] Column(SparseMatrix columns, int column)
    {
        var dense = new double[basic.Length];
        columns.AddRow(column, 1, dense);
        return dense;
    }

    private Matrix<double> Basis()
    {
        var matrix = Matrix<double>.Build.Dense(basic.Length, basic.Length);
        for (var position = 0; position < basic.Length; position++)
        {
            matrix.SetColumn(position, Column(program.ByColumn, basic[position]));
        }

        return matrix;
    }
}
