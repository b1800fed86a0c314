namespace GrpcSaa.Tests;

/// <summary>The programs that tests/tools/install gets.</summary>
internal static class Tools
{
    public const string Nginx = "nginx", Dashboard = "dashboard", Helm = "helm", Redis = "redis";

    /// <summary>A newer library than the one that the program ships.</summary>
    public const string Highs = "highs";

    private static readonly string Folder = Path.Combine(TestFiles.Root, ".tools");

    public static string PathOf(string name) =>
        Absence(name) is { } reason ? throw new FileNotFoundException(reason) : Link(name);

    /// <summary>Null in CI, where a test without its tool must fail.</summary>
    public static string? SkipReason(params string[] names) => Environment.GetEnvironmentVariable("CI") == "true"
        ? null
        : names.Select(Absence).OfType<string>().FirstOrDefault();

    private static string Link(string name) => Path.Combine(Folder, "bin", name);

    private static string? Absence(string name)
    {
        var note = Path.Combine(Folder, $"{name}.missing");
        return File.Exists(note) ? File.ReadAllText(note).Trim()
            : File.Exists(Link(name)) ? null
            : $"{name} is not installed: run tests/tools/install";
    }
}
