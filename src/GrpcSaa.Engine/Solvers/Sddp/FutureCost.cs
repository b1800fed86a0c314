using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>What one stage knows of the later ones. Any number of threads may read it while none changes it.</summary>
internal sealed class FutureCost(int states)
{
    /// <summary>The cost cuts' intercepts, and then their slopes along each state.</summary>
    private double[][] columns = [.. Enumerable.Range(0, states + 1).Select(_ => new double[16])];

    /// <summary>
    /// The cuts of either kind that keep the stage's program bounded. They are fixed before any other.
    /// </summary>
    public List<Cut> Anchors { get; } = [];

    public List<Cut> Cuts { get; private set; } = [];

    public List<Cut> FeasibilityCuts { get; } = [];

    public IEnumerable<Cut> All => Anchors.Concat(Cuts).Concat(FeasibilityCuts);

    public static FutureCost Of(int states, IEnumerable<Cut> anchors, IEnumerable<Cut> others)
    {
        var future = new FutureCost(states);
        future.Anchors.AddRange(anchors);
        others.ToList().ForEach(future.Add);
        return future;
    }

    public static FutureCost Read(BinaryReader reader, int states)
    {
        var anchors = reader.ReadInt32();
        var count = reader.ReadInt32();
        var cuts = Enumerable.Range(0, count).Select(_ => new Cut(
            reader.ReadDouble(), reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadBoolean()))
                .ToList();
        return Of(states, cuts.Take(anchors), cuts.Skip(anchors));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Anchors.Count);
        writer.Write(All.Count());
        foreach (var cut in All)
        {
            writer.Write(cut.Intercept);
            writer.WriteArray(cut.Slope);
            writer.WriteArray(cut.Point);
            writer.Write(cut.IsCost);
        }
    }

    public FutureCost Copy() => Of(states, Anchors, All.Skip(Anchors.Count));

    public void Add(Cut cut)
    {
        (cut.IsCost ? Cuts : FeasibilityCuts).Add(cut);
        if (cut.IsCost)
        {
            columns = Cuts.Count > columns[0].Length
                ? Array.ConvertAll(columns, column => (double[])[.. column, .. column])
                : columns;
            for (var index = 0; index <= states; index++)
            {
                columns[index][Cuts.Count - 1] = index == 0 ? cut.Intercept : cut.Slope[index - 1];
            }
        }
    }

    /// <summary>A cut that some states and a cost break: first any feasibility cut, and then the highest.</summary>
    /// <param name="state">The states.</param>
    /// <param name="cost">What the later stages are taken to cost.</param>
    /// <param name="scratch">Room for the cuts' heights, which is replaced if it is too short.</param>
    public Cut? Violated(ReadOnlySpan<double> state, double cost, ref double[] scratch)
    {
        var deepest = (Cut?)null;
        var depth = 0.0;
        foreach (var cut in FeasibilityCuts)
        {
            if (cut.At(state) is var excess && excess > depth && excess > cut.Rounding(state))
            {
                deepest = cut;
                depth = excess;
            }
        }

        return deepest ?? (Highest(state, ref scratch) is >= 0 and var best
            && scratch[best] - cost > Cuts[best].Rounding(state) ? Cuts[best] : null);
    }

    /// <summary>The most that any cut says the later stages cost.</summary>
    public double At(double[] state, ref double[] scratch) => Math.Max(
        Highest(state, ref scratch) is >= 0 and var best ? scratch[best] : double.NegativeInfinity,
        Anchors.Where(anchor => anchor.IsCost).Max(anchor => anchor.At(state)));

    /// <summary>
    /// Keeps the cuts that are highest at some cut's point (de Matos, Philpott and Finardi, 2015), and of those the
    /// newest. What is left is still a lower bound.
    /// </summary>
    /// <returns>The number that are kept.</returns>
    public int Select(int most)
    {
        var scratch = Array.Empty<double>();
        var all = Cuts;
        var highest = all.Select(cut => Highest(cut.Point, ref scratch)).ToHashSet();
        Cuts = [];
        highest.Order().TakeLast(most).ToList().ForEach(index => Add(all[index]));
        return Cuts.Count;
    }

    /// <summary>The points of some older cuts at which a newer cut is higher than all the older.</summary>
    /// <param name="cuts">The places of the cuts to look at.</param>
    /// <param name="older">The number of cuts that are older.</param>
    public double[][] Overtaken(IEnumerable<int> cuts, int older)
    {
        var scratch = Array.Empty<double>();
        return [.. cuts.Where(index => index < older).Select(index => Cuts[index].Point).Where(point =>
            Highest(point, ref scratch) is var best && best >= older
            && scratch[best] - Kernels.Range(scratch.AsSpan(0, older)).Upper > Cuts[best].Rounding(point))];
    }

    /// <summary>The places of the cuts with the least and the most slope along each state.</summary>
    public IEnumerable<int> Steepest() => columns.Skip(1).SelectMany(column =>
    {
        var slopes = column.AsSpan(0, Cuts.Count);
        var (least, most) = Kernels.Range(slopes);
        return new[] { slopes.LastIndexOf(least), slopes.LastIndexOf(most) };
    }).Distinct().Order();

    private int Highest(ReadOnlySpan<double> state, ref double[] scratch)
    {
        scratch = scratch.Length < Cuts.Count ? new double[2 * Cuts.Count] : scratch;
        var heights = scratch.AsSpan(0, Cuts.Count);
        columns[0].AsSpan(0, Cuts.Count).CopyTo(heights);
        for (var index = 0; index < states; index++)
        {
            Kernels.AddScaled(columns[index + 1].AsSpan(0, Cuts.Count), state[index], heights);
        }

        return heights.IsEmpty ? -1 : heights.IndexOf(Kernels.Range(heights).Upper);
    }
}
