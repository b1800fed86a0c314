using System.Runtime.InteropServices;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Sampling.Distributions;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Storage;

/// <summary>Checks the parts of one table as they arrive, and gives the bytes in which the whole is stored.</summary>
internal sealed class ObservationUpload
{
    public const int MostNumbers = 1 << 25;

    private readonly List<double> values = [], weights = [];
    private int columns;

    public int Rows => values.Count / Math.Max(1, columns);

    public static ObservationUpload Of(IEnumerable<UploadObservationsRequest> parts)
    {
        var table = new ObservationUpload();
        foreach (var part in parts)
        {
            table.Add(part);
        }

        return table;
    }

    public void Add(UploadObservationsRequest part)
    {
        var chunk = part.Chunk ?? new();
        var width = (int)Require.Count(part.Columns, 1, MostNumbers, "columns");
        columns = columns == 0 || columns == width
            ? width
            : throw Require.Refusal("columns", $"is {width}, and it was {columns} in an earlier part.");
        var rows = chunk.Values.Count % columns == 0
            ? chunk.Values.Count / columns
            : throw Require.Refusal("chunk.values", $"has {chunk.Values.Count} numbers, not whole rows of {columns}.");
        if (weights.Count + chunk.Weights.Count > 0 && (chunk.Weights.Count != rows || weights.Count != Rows))
        {
            throw Require.Refusal("chunk.weights", "must have a weight for every row of the table, or for none.");
        }

        if (((long)Rows + rows) * (columns + 1) > MostNumbers)
        {
            throw new Failure(
                FailureKind.TooLarge,
                $"A table of observations with {columns} columns may have at most "
                + $"{Phrases.Count(MostNumbers / (columns + 1))} rows. Use a random part of the rows.");
        }

        var before = Rows;
        values.AddRange(chunk.Values);
        weights.AddRange(chunk.Weights);
        if (values.FindIndex(before * columns, value => !double.IsFinite(value)) is >= 0 and var bad)
        {
            throw Require.Refusal("chunk.values", $"in row {(bad / columns) + 1} is {values[bad]}, and not finite.");
        }

        if (weights.FindIndex(weights.Count - chunk.Weights.Count, weight => !(weight >= 0)) is >= 0 and var row)
        {
            throw Require.Refusal("chunk.weights", $"in row {row + 1} is {weights[row]}, and it must be at least 0.");
        }
    }

    /// <summary>The table that <see cref="Content"/> wrote.</summary>
    public static ObservedDistribution Read(byte[] content)
    {
        var width = BitConverter.ToInt32(content);
        var numbers = MemoryMarshal.Cast<byte, double>(content.AsSpan(sizeof(int)));
        var rows = numbers.Length / (width + 1);
        var table = new double[width][];
        for (var column = 0; column < width; column++)
        {
            table[column] = new double[rows];
            for (var row = 0; row < rows; row++)
            {
                table[column][row] = numbers[(row * width) + column];
            }
        }

        return new ObservedDistribution(table, [.. numbers[^rows..]]);
    }

    /// <summary>The number of columns, the values row by row, and the weights.</summary>
    public byte[] Content()
    {
        if (Rows == 0)
        {
            throw Require.Refusal("chunk.values", "is empty in every part. Send at least one row.");
        }

        double[] shares = weights.Count > 0 ? [.. weights] : [.. Enumerable.Repeat(1.0, Rows)];
        Require.Number(shares.Sum(), shares.Sum() > 0, "above 0 and finite when summed", "chunk.weights");

        return
        [
            .. BitConverter.GetBytes(columns).AsSpan(),
            .. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)),
            .. MemoryMarshal.AsBytes(shares.AsSpan()),
        ];
    }
}
