using GrpcSaa.Formats.Documents;
using GrpcSaa.Formats.Input;
using GrpcSaa.Formats.Observed;
using GrpcSaa.V1;

namespace GrpcSaa.Formats;

/// <summary>A model ready to send, and the way back from its fields to the lines of its file.</summary>
/// <param name="source">The model.</param>
/// <param name="parse">Parses the file again, so that its nodes take no memory during a solve. Null for SMPS.</param>
/// <param name="folder">What the paths in the model are relative to.</param>
internal sealed class LoadedModel(ModelSource source, Func<Node>? parse, string folder = "")
{
    public ModelSource Source { get; } = source;

    /// <summary>
    /// "file:line" for a path within <see cref="Model"/>, such as "random[0].normal.std_dev", or for its nearest
    /// ancestor in the file. Null for SMPS.
    /// </summary>
    public string? Locate(string fieldPath)
    {
        var place = parse is null ? null : MessageReader.Find(parse(), fieldPath);
        return place is null ? null : $"{place.File}:{place.Line}";
    }

    /// <summary>Each entry that names a file of observations, with what the file holds.</summary>
    public IEnumerable<(RandomQuantity Entry, ObservationTable Table)> ReadObservations() => ReadObservations(name =>
    {
        var path = Path.Combine(folder, name);
        return (path, InputFile.Read(path));
    });

    /// <summary>Reads the observations that the model's entries name, without opening any path.</summary>
    /// <param name="open">Gives the bytes of a file that the model names, and what to call it in messages.</param>
    public IEnumerable<(RandomQuantity Entry, ObservationTable Table)> ReadObservations(
        Func<string, (string Name, byte[] Content)> open) =>
        Source.Model?.Random.SelectMany(
            (entry, index) => Read(entry, [.. entry.Names], $"random[{index}]", open)) ?? [];

    private IEnumerable<(RandomQuantity, ObservationTable)> Read(
        RandomQuantity entry, string[] names, string field, Func<string, (string Name, byte[] Content)> open)
    {
        if (entry.GaussianCopula is { } copula)
        {
            return copula.Marginals.Zip(names).SelectMany(
                (pair, index) => Read(pair.First, [pair.Second], $"{field}.gaussian_copula.marginals[{index}]", open));
        }

        if (entry.Observations is not { } options || options is { File: "", Id: not "" } || names.Length == 0)
        {
            return [];
        }

        var fault = options switch
        {
            { File: "" } => "the observations have no 'file'; give the path of a CSV file, relative to this one",
            { Id: not "" } => "the observations have both a 'file' and an 'id'; remove one of them",
            { DecimalMark: not ("" or "." or ",") } => "'decimalMark' is neither \".\" nor \",\"; give one of them",
            { Columns.Count: > 0 and var count } when count != names.Length =>
                $"'columns' has {count} headings for {names.Length} names; give one for each name",
            _ when options.Columns.Any(string.IsNullOrWhiteSpace) => "a heading in 'columns' is blank; fill it in",
            _ => null,
        };
        if (fault is not null)
        {
            throw MessageReader.Find(parse!(), $"{field}.observations").Error(fault);
        }

        var (name, content) = open(options.File);
        return [(entry, ObservationFile.Parse(name, content, options, names))];
    }
}
