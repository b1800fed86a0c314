using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Sampling;

/// <summary>Quantities that are drawn together, independently of all others.</summary>
/// <param name="Names">One for each dimension of the distribution.</param>
/// <param name="Distribution">The quantities' joint law.</param>
/// <param name="FirstRow">Where the quantities start in a scenario.</param>
internal sealed record Component(IReadOnlyList<string> Names, Distribution Distribution, int FirstRow);

/// <summary>All the random quantities of a model. One value of each is a scenario.</summary>
internal sealed class RandomVector
{
    public RandomVector(IReadOnlyList<Component> components)
    {
        Components = components;
        Names = [.. components.SelectMany(component => component.Names)];
        Ranges =
            [.. components.SelectMany(component => component.Names.Select((_, i) => component.Distribution.Range(i)))];
        IsFinite = components.All(component => component.Distribution.Outcomes is not null);
    }

    public IReadOnlyList<Component> Components { get; }

    public string[] Names { get; }

    public Interval[] Ranges { get; }

    public int Dimension => Names.Length;

    public bool IsFinite { get; }

    /// <summary>The number of scenarios, which is infinite if it is too large for a double as well.</summary>
    public double Scenarios => IsFinite
        ? Components.Aggregate(1.0, (product, component) => product * component.Distribution.Outcomes!.Count)
        : double.PositiveInfinity;

    /// <summary>Writes "the scenario a = 1, b = 2".</summary>
    public string Describe(IEnumerable<double> scenario) =>
        Dimension == 0 ? "the only scenario" : $"the scenario {Phrases.Assignments(Names, scenario)}";
}
