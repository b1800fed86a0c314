namespace GrpcSaa.Server.Options;

/// <summary>
/// Declares one numeric option: its field in a request, its flag's help with its default, and its range. The server
/// reads the field by it, and the command line makes the flag from it.
/// </summary>
/// <param name="Field">The field's name in its message. The flag has dashes for its underscores.</param>
/// <param name="Placeholder">Stands for the value in the help.</param>
/// <param name="Help">What the option does, and its default.</param>
internal abstract record OptionSpec(string Field, string Placeholder, string Help)
{
    public string Flag => $"--{Field.Replace('_', '-')}";
}

/// <summary>A whole number.</summary>
/// <param name="Field">The field's name.</param>
/// <param name="Placeholder">Stands for the value in the help.</param>
/// <param name="Least">The least value.</param>
/// <param name="Most">The greatest value.</param>
/// <param name="Help">What the option does, and its default.</param>
internal sealed record CountSpec(string Field, string Placeholder, long Least, long Most, string Help)
    : OptionSpec(Field, Placeholder, Help)
{
    /// <summary>Whether the field has 64 bits, and not 32.</summary>
    public bool IsWide { get; init; }
}

/// <summary>A finite number.</summary>
/// <param name="Field">The field's name.</param>
/// <param name="Placeholder">Stands for the value in the help.</param>
/// <param name="Allows">Whether a value is in range.</param>
/// <param name="Range">The range in words, to follow "it must be".</param>
/// <param name="Help">What the option does, and its default.</param>
internal sealed record NumberSpec(
    string Field, string Placeholder, Func<double, bool> Allows, string Range, string Help)
    : OptionSpec(Field, Placeholder, Help);
