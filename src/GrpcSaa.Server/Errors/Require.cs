using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Server.Errors;

/// <summary>Checks a request's options against the ranges that the protos state.</summary>
internal static class Require
{
    /// <param name="field">The option's path in the request.</param>
    /// <param name="fault">The rest of a sentence whose subject is the option.</param>
    public static Failure Refusal(string field, string fault) =>
        new(FailureKind.InvalidOption, $"The value {fault}", field);

    public static double Number(double value, bool inRange, string range, string field) =>
        inRange && double.IsFinite(value) ? value : throw Refusal(field, $"is {value}, and it must be {range}.");

    public static long Count(ulong value, long least, long most, string field) =>
        value >= (ulong)least && value <= (ulong)most
            ? (long)value
            : throw Refusal(field, $"is {value}, and it must be from {Phrases.Count(least)} to {Phrases.Count(most)}.");

    public static T Known<T>(T value, string field)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw Refusal(field, $"is {value}, which this server does not know.");
}
