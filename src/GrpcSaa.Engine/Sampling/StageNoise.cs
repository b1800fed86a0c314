using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Sampling;

/// <summary>A table whose columns are seen in different stages, so that its rows are the paths of a tree.</summary>
internal sealed class PathTable
{
    private readonly Component component;
    private readonly int[] stages;

    public PathTable(Component component, int[] stages)
    {
        this.component = component;
        this.stages = stages;
        Outcomes = component.Distribution.Outcomes!;
        List<int[]> nodes = [Rows];
        Histories = new int[stages.Max() + 1];
        for (var stage = 0; stage < Histories.Length; stage++)
        {
            nodes = [.. nodes.SelectMany(rows => Split(rows, stage))];
            Histories[stage] = nodes.Count;
        }
    }

    /// <summary>The paths through the root.</summary>
    public int[] Rows => [.. Enumerable.Range(0, Outcomes.Count)];

    /// <summary>The nodes in each stage, up to the last that it has columns in.</summary>
    public int[] Histories { get; }

    public FiniteDistribution Outcomes { get; }

    /// <summary>The paths through a node, grouped by what a stage sees of them.</summary>
    public int[][] Split(int[] rows, int stage)
    {
        var seen = Outcomes.Columns.Where((_, column) => stages[column] == stage).ToList();
        return [.. rows.GroupBy(row => string.Join(' ', seen.Select(values => values[row] + 0.0))).Select(
            group => group.ToArray())];
    }

    /// <summary>Writes one path's values into a scenario.</summary>
    public void Write(int row, Block scenario)
    {
        for (var column = 0; column < stages.Length; column++)
        {
            scenario[component.FirstRow + column, 0] = Outcomes.Columns[column][row];
        }
    }
}

/// <summary>The random quantities that one stage is the first to see.</summary>
/// <param name="Independent">The quantities that are independent of earlier stages, as a vector of their own.</param>
/// <param name="Rows">The row of each independent quantity in a whole path.</param>
/// <param name="Histories">The nodes that the model's <see cref="PathTable"/>s together have in the stage.</param>
internal sealed record StageNoise(RandomVector Independent, int[] Rows, double Histories)
{
    /// <param name="components">The model's components that the stage sees whole.</param>
    /// <param name="histories">The nodes that the model's path tables together have in the stage.</param>
    public static StageNoise Of(IEnumerable<Component> components, double histories)
    {
        var own = new List<Component>();
        var rows = new List<int>();
        foreach (var component in components)
        {
            own.Add(component with { FirstRow = rows.Count });
            rows.AddRange(Enumerable.Range(component.FirstRow, component.Names.Count));
        }

        return new(new RandomVector(own), [.. rows], histories);
    }

    /// <summary>Writes one of the stage's own scenarios into a block of paths.</summary>
    public void Write(double[] values, Block paths, int path)
    {
        for (var index = 0; index < Rows.Length; index++)
        {
            paths[Rows[index], path] = values[index];
        }
    }

    /// <summary>The stage's independent quantities in one path.</summary>
    public double[] Read(Block paths, int path) => Array.ConvertAll(Rows, row => paths[row, path]);
}
