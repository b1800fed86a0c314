using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace GrpcSaa.Cli.Tests;

/// <summary>Holds the compiled code to the table in docs/architecture.md.</summary>
public sealed class ArchitectureTests
{
    private static readonly List<Place> Order = ReadOrder();

    public static TheoryData<string> Projects => new(Order.Select(each => each.Project).Distinct());

    [Fact]
    public void Every_folder_has_a_place()
    {
        var source = Path.Combine(TestFiles.Root, "src");
        var folders = Directory.GetDirectories(source, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(source, path).Split(Path.DirectorySeparatorChar))
            .Where(parts => parts is [_, not ("bin" or "obj"), ..])
            .Select(parts => string.Join('.', parts));

        Assert.Equal(folders.Order(), Order.SelectMany(each => each.Subfolders.Append(each.Namespace)).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_above_it(string project)
    {
        var (types, assembly) = (Types.InAssembly(Load(project)), Load(project));
        string[] roots = [.. assembly.GetTypes().Where(type => type.Namespace == $"GrpcSaa.{project}" && !type.IsNested)
            .Select(type => type.FullName!)];

        Assert.All(Order.Where(each => each.Project == project), folder => AssertNoUse(
            types,
            folder.Namespace,
            [.. Order.Skip(Order.IndexOf(folder) + 1).Select(later => later.Namespace), .. roots]));
    }

    [Fact]
    public void A_subfolder_uses_only_those_before_it() => Assert.All(Order, folder => Assert.All(
        folder.Subfolders.SkipLast(1).Index(),
        each => AssertNoUse(Types.InAssembly(Load(folder.Project)), each.Item, folder.Subfolders[(each.Index + 1)..])));

    [Theory]
    [InlineData("Engine", "GrpcSaa.V1 Google Grpc Microsoft.AspNetCore System.Console System.Net")]
    [InlineData("Formats", "GrpcSaa.Engine")]
    [InlineData("Reports", "GrpcSaa.Engine GrpcSaa.Formats")]
    [InlineData("Server", "Orleans StackExchange")]
    [InlineData("Cli", "GrpcSaa.Engine")]
    public void A_project_keeps_to_its_job(string project, string foreign) =>
        AssertNoUse(Types.InAssembly(Load(project)), $"GrpcSaa.{project}", foreign.Split(' '));

    [Fact]
    public void The_stores_know_nothing_of_calls() =>
        AssertNoUse(Types.InAssembly(Load("Server")), "GrpcSaa.Server.Storage", ["Grpc.Core"]);

    [Fact]
    public void Only_the_host_names_a_kind_of_database() => Assert.All(
        Order.Where(each => each is { Project: "Server", Folder: not ("Storage" or "Hosting") }),
        folder => AssertNoUse(Types.InAssembly(Load("Server")), folder.Namespace, ["GrpcSaa.Server.Storage.Sqlite"]));

    [Fact]
    public void A_use_is_noticed() => Assert.ThrowsAny<Exception>(
        () => AssertNoUse(Types.InAssembly(Load("Cli")), "GrpcSaa.Cli.Commands", ["GrpcSaa.Cli.Client"]));

    [Fact]
    public void Only_the_protos_are_public() => Assert.DoesNotContain(
        Order.Select(each => each.Project).Distinct().SelectMany(project => Load(project).GetExportedTypes()),
        type => type.FullName!.StartsWith("GrpcSaa.", StringComparison.Ordinal));

    private static void AssertNoUse(Types types, string user, string[] used)
    {
        var result = types.That().ResideInNamespace(user).ShouldNot().HaveDependencyOnAny(used).GetResult();

        Assert.True(
            result.IsSuccessful,
            string.Join('\n', result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")));
    }

    private static Assembly Load(string project) => Assembly.Load(project == "Cli" ? "saa" : $"GrpcSaa.{project}");

    private static List<Place> ReadOrder()
    {
        var (page, project) = (File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "architecture.md")), "");
        List<Place> order = [];
        foreach (Match row in Regex.Matches(
            page, @"(?m)^\|(?: `(\w+)`)? \|(?: `(\w+)`,?)+ \| [^|]* \|(?: `(\w+)`,?)* \|$"))
        {
            project = row.Groups[1].Success ? row.Groups[1].Value : project;
            order.AddRange(row.Groups[2].Captures.Select(folder => new Place(
                project,
                folder.Value,
                [.. row.Groups[3].Captures.Select(inner => $"GrpcSaa.{project}.{folder.Value}.{inner.Value}")])));
        }

        return order;
    }

    private sealed record Place(string Project, string Folder, string[] Subfolders)
    {
        public string Namespace => $"GrpcSaa.{Project}.{Folder}";
    }
}
