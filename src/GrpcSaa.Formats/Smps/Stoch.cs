using GrpcSaa.Formats.Text;
using GrpcSaa.V1;

namespace GrpcSaa.Formats.Smps;

/// <summary>What a stoch file says.</summary>
internal sealed record Stoch(List<RandomGroup> Groups, List<Chance> Chances, Remarks Remarks);

/// <summary>Numbers that are drawn together, and their distribution, which has no names yet.</summary>
internal sealed record RandomGroup(List<Element> Elements, RandomQuantity Quantity)
{
    /// <summary>The date of an independent entry or a block, if the file names one of the periods.</summary>
    public Date? Date { get; set; }

    /// <summary>Where the scenarios branch: one for each row of their table.</summary>
    public List<Branch>? Branches { get; init; }
}

/// <summary>The period in which numbers are seen, and the line that names it.</summary>
internal sealed record Date(int Period, Record Record);

/// <summary>Where a scenario leaves its parent.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Parent">The number of an earlier scenario, or null for the root.</param>
/// <param name="Period">The first period that is not shared, or null if the file names none of the periods.</param>
/// <param name="Record">The line that declares it.</param>
internal sealed record Branch(string Name, int? Parent, int? Period, Record Record);

/// <summary>How a drawn value meets the core's number.</summary>
internal enum Combination
{
    Replace,
    Add,
    Multiply,
}

/// <summary>One random number, and the line that first mentions it.</summary>
internal sealed record Element(Target Target, Combination Combination, Record Record)
{
    /// <summary>The drawn value that leaves the core's number as it is.</summary>
    public double Neutral(Core core) => Combination switch
    {
        Combination.Add => 0,
        Combination.Multiply => 1,
        _ => CoreValue(core),
    };

    public double Apply(Core core, double drawn) => Combination switch
    {
        Combination.Add => CoreValue(core) + drawn,
        Combination.Multiply => CoreValue(core) * drawn,
        _ => drawn,
    };

    /// <summary>The number as an expression of the quantity with this name.</summary>
    public string Expression(Core core, string name)
    {
        var quoted = UniqueNames.InBackticks(name);
        return Combination == Combination.Replace
            ? quoted
            : $"{Numbers.Format(CoreValue(core))} {(Combination == Combination.Add ? '+' : '*')} {quoted}";
    }

    private double CoreValue(Core core) => Target.ValueIn(core) is var value && double.IsFinite(value)
        ? value
        : throw Record.Unsupported(
            $"{Target.Name} depends on its value in the core file, which has no finite one; give it one there");
}
