namespace GrpcSaa.Tests;

/// <summary>Finds the examples in the checkout, and the public SMPS instances outside it.</summary>
internal static class TestFiles
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of public instances, or null where there is none.</summary>
    public static string? SmpsFolder { get; } =
        Environment.GetEnvironmentVariable("SAA_SMPS_DIR") is { Length: > 0 } folder ? folder : null;

    /// <summary>Why tests of the public instances cannot run, or null if they can.</summary>
    public static string? SmpsSkipReason => SmpsFolder is null ? "SAA_SMPS_DIR is not set" : null;

    /// <summary>Why tests of other projects' regression models cannot run, or null if they can.</summary>
    public static string? CasesSkipReason => CasesFolder is null ? "SAA_CASES_DIR is not set" : null;

    private static string? CasesFolder { get; } =
        Environment.GetEnvironmentVariable("SAA_CASES_DIR") is { Length: > 0 } folder ? folder
        : SmpsFolder is not null && Path.Combine(SmpsFolder, "..", "cases") is var beside && Directory.Exists(beside)
            ? beside
        : null;

    public static string Case(string name) => Path.Combine(CasesFolder!, "truth", name);

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    public static string Smps(string name) => Path.Combine(SmpsFolder!, name);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GrpcSaa.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
