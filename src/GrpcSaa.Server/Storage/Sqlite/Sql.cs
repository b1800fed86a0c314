using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace GrpcSaa.Server.Storage.Sqlite;

/// <summary>Runs statements whose values are parameters, written $1, $2 and so on.</summary>
internal static class Sql
{
    /// <returns>The rows that were changed.</returns>
    public static int Execute(this SqliteConnection connection, string text, params object?[] values)
    {
        using var command = Command(connection, text, values);
        return command.ExecuteNonQuery();
    }

    public static List<T> Query<T>(
        this SqliteConnection connection, Func<SqliteDataReader, T> read, string text, params object?[] values)
    {
        using var command = Command(connection, text, values);
        using var rows = command.ExecuteReader();
        var found = new List<T>();
        while (rows.Read())
        {
            found.Add(read(rows));
        }

        return found;
    }

    /// <summary>The one number that a query gives.</summary>
    public static long Number(this SqliteConnection connection, string text, params object?[] values) =>
        connection.Query(row => row.GetInt64(0), text, values).Single();

    public static byte[] Bytes(this SqliteDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    private static SqliteCommand Command(SqliteConnection connection, string text, object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = text;
        foreach (var (index, value) in values.Index())
        {
            command.Parameters.AddWithValue($"${index + 1}", value switch
            {
                null => DBNull.Value,
                IMessage message => message.ToByteArray(),
                DateTimeOffset time => time.ToUnixTimeMilliseconds(),
                _ => value,
            });
        }

        return command;
    }
}
