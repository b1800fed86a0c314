namespace GrpcSaa.Engine.Numerics;

/// <summary>A matrix in compressed rows.</summary>
internal sealed class SparseMatrix(int columns, int[] starts, int[] indices, double[] values)
{
    public int Rows => Starts.Length - 1;

    public int Columns { get; } = columns;

    /// <summary>Where each row starts in <see cref="Indices"/>, and last their number.</summary>
    public int[] Starts { get; } = starts;

    public int[] Indices { get; } = indices;

    public double[] Values { get; } = values;

    public ReadOnlySpan<int> IndicesOf(int row) => Indices.AsSpan(Starts[row]..Starts[row + 1]);

    /// <summary>The position of a stored entry in <see cref="Values"/>.</summary>
    public int PositionOf(int row, int column) => Starts[row] + IndicesOf(row).IndexOf(column);

    public SparseMatrix With(double[] newValues) => new(Columns, Starts, Indices, newValues);

    public double Dot(int row, ReadOnlySpan<double> vector)
    {
        var sum = 0.0;
        for (var p = Starts[row]; p < Starts[row + 1]; p++)
        {
            sum += Values[p] * vector[Indices[p]];
        }

        return sum;
    }

    /// <summary>Adds a multiple of a row to a dense vector.</summary>
    public void AddRow(int row, double multiple, Span<double> vector)
    {
        for (var p = Starts[row]; p < Starts[row + 1]; p++)
        {
            vector[Indices[p]] += multiple * Values[p];
        }
    }

    public SparseMatrix Transpose()
    {
        var starts = new int[Columns + 1];
        foreach (var column in Indices)
        {
            starts[column + 1]++;
        }

        for (var column = 0; column < Columns; column++)
        {
            starts[column + 1] += starts[column];
        }

        var next = starts[..^1];
        var indices = new int[Indices.Length];
        var values = new double[Indices.Length];
        for (var row = 0; row < Rows; row++)
        {
            for (var p = Starts[row]; p < Starts[row + 1]; p++)
            {
                var position = next[Indices[p]]++;
                (indices[position], values[position]) = (row, Values[p]);
            }
        }

        return new SparseMatrix(Rows, starts, indices, values);
    }

    /// <summary>Collects a matrix row by row.</summary>
    internal sealed class Builder
    {
        private readonly List<int> starts = [0];
        private readonly List<int> indices = [];
        private readonly List<double> values = [];

        public int Rows => starts.Count - 1;

        /// <summary>The number of entries so far, which is the position of the next one.</summary>
        public int Entries => indices.Count;

        public void Add(int column, double value)
        {
            indices.Add(column);
            values.Add(value);
        }

        /// <summary>Adds another matrix's row to the current one, shifted to the right.</summary>
        public void AddRowOf(SparseMatrix source, int row, int shift = 0)
        {
            for (var p = source.Starts[row]; p < source.Starts[row + 1]; p++)
            {
                Add(source.Indices[p] + shift, source.Values[p]);
            }
        }

        public void AddNonzeros(ReadOnlySpan<double> dense)
        {
            for (var column = 0; column < dense.Length; column++)
            {
                if (dense[column] != 0)
                {
                    Add(column, dense[column]);
                }
            }
        }

        /// <summary>Adds a multiple of a vector over some columns.</summary>
        public void AddNonzeros(int[] columns, double[] vector, double multiple)
        {
            foreach (var (column, value) in columns.Zip(vector).Where(entry => entry.Second != 0))
            {
                Add(column, multiple * value);
            }
        }

        public void EndRow() => starts.Add(indices.Count);

        public SparseMatrix Build(int columns) => new(columns, [.. starts], [.. indices], [.. values]);
    }
}
