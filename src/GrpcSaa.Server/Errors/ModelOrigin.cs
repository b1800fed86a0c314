namespace GrpcSaa.Server.Errors;

/// <summary>The files that a request's model came as, by which its errors are placed.</summary>
/// <param name="Field">The files' path in the request.</param>
/// <param name="Locate">Names the place of a path within the model, or gives null if it has none.</param>
internal sealed record ModelOrigin(string Field, Func<string, string?> Locate)
{
    /// <summary>Paths into a model that was converted from SMPS would mean nothing to its author.</summary>
    public static ModelOrigin Smps { get; } = new("model.smps", _ => null);
}
