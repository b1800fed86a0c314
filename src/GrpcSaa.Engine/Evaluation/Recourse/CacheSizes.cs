using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>How many duals, bases and regions to keep for a program: fewer where each is large.</summary>
/// <remarks>Sizes count numbers of 8 bytes, with what objects and dictionaries add.</remarks>
internal sealed class CacheSizes
{
    /// <summary>The most numbers in each of the three collections: 64 MiB.</summary>
    private const double Room = 1 << 23;

    private const int MostBases = 256, MostDuals = 8192, MostRegions = 2048;

    /// <summary>Above this many rows, bases almost never repeat.</summary>
    private const int MostRowsToCache = 150;

    /// <summary>A region lists its tests on the stack, and any variable can add one.</summary>
    private const int MostVariablesToCache = 1 << 14;

    /// <summary>A collection with room for fewer items than this is not worth keeping.</summary>
    private const int Fewest = 16;

    private const int Overhead = 40;

    public CacheSizes(RecourseProgram program)
    {
        var second = program.Second.Program;
        var terms = program.Terms;
        var factors = program.Factors.Outputs + 1.0;
        DualSize = Overhead + program.Decisions + factors + (3.0 * (terms.Technology.Count + terms.FirstCost.Count));
        PoolsDuals = program.HasFixedRecourse && !program.IsLight && DualSize * Fewest <= Room;
        CachesBases = second.Rows <= MostRowsToCache && second.Variables <= MostVariablesToCache
            && second.Variables * factors <= Room;
        var rows = CachesBases && program.HasFixedRecourse ? second.Rows : 0;
        BasisSize = Overhead + DualSize + (rows * rows) + (rows > 0 ? second.Variables : 0);
        var tests = rows > 0 ? (2 * rows) + Math.Min(second.Columns, terms.Lower.Count + terms.Upper.Count) : 1;
        RegionSize = Overhead + (1.5 * (tests + 1) * factors);
    }

    /// <summary>Whether solves cost enough for their duals to be worth keeping.</summary>
    public bool PoolsDuals { get; }

    public bool CachesBases { get; }

    public double DualSize { get; }

    public double BasisSize { get; }

    public double RegionSize { get; }

    public int Duals => Fit(MostDuals, DualSize);

    public int Bases => Fit(MostBases, BasisSize);

    /// <summary>Regions are cheap to build again, so past this many they are all dropped.</summary>
    public int Regions => Fit(MostRegions, RegionSize);

    /// <summary>The most blocks in a wave, each of whose scenarios can add a dual solution to its update.</summary>
    public int Blocks(int blockSize) => Fit(int.MaxValue, blockSize * DualSize / 2);

    private static int Fit(int most, double size) => (int)Math.Clamp(Room / size, 1, most);
}
