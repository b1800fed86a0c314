using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Evaluation.Recourse;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Models;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.LShaped;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Runtime;

/// <summary>Estimates, in bytes and on the high side, what a run holds in memory at its peak.</summary>
/// <remarks>It is for any procedure, so most runs use a part of it. See docs/operations/limits.md.</remarks>
internal static class Footprint
{
    private const double Number = sizeof(double), Mebibyte = 1 << 20;

    /// <summary>What HiGHS holds for each entry of a cut.</summary>
    private const double EntryOfCut = 60;

    /// <summary>What the model's message and its compiled form hold for each name, entry or step.</summary>
    private const double Name = 400, Entry = 80, Step = 400, TabulatedRow = 80;

    /// <summary>A thread's stack, its idle solvers, and a small stored sample.</summary>
    private const double Thread = 3 * Mebibyte;

    /// <summary>
    /// The policies and trees of a multistage run, or its simulated values; and one stage's own HiGHS.
    /// </summary>
    private const double StageNumbers = 1 << 24, IdleHighs = 100_000;

    /// <summary>The square matrices that a KKT test or a local search holds at once.</summary>
    private const int Squares = 16;

    /// <summary>Forks share much with their original, so this many full pools hold those of any number.</summary>
    public const int Forks = 12;

    /// <summary>A run on a program, apart from extensive forms and large stored samples.</summary>
    public static double Of(CompiledModel model, int threads) => model switch
    {
        TwoStageProgram program => OfTwoStages(program, threads),
        MultistageProgram program => OfStages(program, threads),
        _ => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    private static double OfTwoStages(TwoStageProgram program, int threads) =>
        Compiled(program) + Searches(program) + (program.Recourse is { } recourse ? Caches(recourse, threads) : 0)
        + (threads * (Thread + Blocks(program) + Solvers(program) + Tables(program)));

    /// <summary>The losses of the constraints over a sample, and the copies that sorting them takes.</summary>
    private static double Tables(TwoStageProgram program) =>
        program.StochasticConstraints.Count == 0 ? 0 : 2 * Number * LossTable.MostNumbers;

    /// <summary>A run on a multistage program, apart from trees that are solved whole.</summary>
    private static double OfStages(MultistageProgram program, int threads) =>
        program.Periods.Sum(period => Compiled(period.Program with { Randomness = new([]) }))
        + (Number * StageNumbers) + (threads * (Thread + (Number * 1024 * program.Randomness.Dimension)))
        + (SddpTrainer.Lanes * (1 + threads) * program.Periods.Sum(period => period.Program.HasFixedMatrix
            ? (Entry * period.Program.ScenarioSize) + (Number * Math.Pow(Math.Min(
                BasisInverse.MostRows, period.Program.Second.Program.Rows + period.States.Length + 8), 2))
            : IdleHighs + ExtensiveForm.BytesInHighs(period.Program, 1)));

    private static double Steps(TwoStageProgram program) =>
        ((program as FormulaProgram)?.Formula.Registers ?? 0) + (program.Recourse?.Factors.Registers ?? 0);

    private static double Compiled(TwoStageProgram program)
    {
        var first = program.First.Program;
        var linear = program.Linear ?? program.Recourse;
        var tables = program.Randomness.Components.Select(component => component.Distribution).Distinct().Sum(law =>
            (TabulatedRow * law.TabulatedRows)
            + (3 * Number * (law.Dimension + 1.0) * (law.Outcomes?.Count ?? law.Dimension)));
        return (Name * (first.Variables + (linear?.Second.Program.Variables ?? 0) + program.Randomness.Dimension))
            + (Entry * (first.Matrix.Values.Length + (linear?.ScenarioSize ?? 0))) + (Step * Steps(program)) + tables;
    }

    /// <summary>Lists of extreme scenarios, the gradients of a wave, and the matrices of the dense methods.</summary>
    private static double Searches(TwoStageProgram program)
    {
        var dimension = program.Randomness.Dimension;
        var first = program.First.Program;
        var probes = Math.Min(SupportEdges.Probes(dimension), 1024 + (4.0 * dimension));
        var dense = first.Columns <= ModelLimit.SearchedVariables.Most
            && first.DenseSize <= ModelLimit.DenseNumbers.Most
            ? ((double)Squares * first.Columns * first.Columns) + (4 * first.DenseSize)
            : 0;
        var wave = Math.Min(CostFunction.NumbersInWave, 16384.0 * first.Columns);
        return Number * ((2 * probes * dimension) + dense + wave);
    }

    /// <summary>Scenarios, gradients and registers, with the copies that a sweep or a workspace makes.</summary>
    private static double Blocks(TwoStageProgram program)
    {
        var rows = program.Decisions + program.Randomness.Dimension + (3 * Steps(program));
        return 2 * Number * Math.Clamp(CostFunction.NumbersInBlock, 64 * rows, 1024 * rows);
    }

    /// <summary>The extensive form of a first guess, a master with its cuts, and the dense inverses.</summary>
    private static double Solvers(TwoStageProgram program)
    {
        // A cut has an entry only for the decisions that the rest of the cost depends on.
        var linked = program is RecourseProgram { Terms.FirstCost: var costs } recourse
            ? recourse.Technology.Indices.Concat(costs.Select(term => term.Column)).Distinct().Count()
            : program.Decisions;
        double groups = LShapedSolver.Groups(program, program.IsLight ? 1 << 16 : int.MaxValue);
        var cuts = (Master.CutsPerColumn * (groups + program.Decisions)) + (Master.LongestIdle * groups);
        var entries = Math.Min(Master.MostEntries, cuts * (linked + 1));
        var rows = program.Recourse?.Second.Program.Rows ?? 0;
        var inverse = rows <= BasisInverse.MostRows ? rows * rows : 0;
        return ExtensiveForm.BytesInHighs(program, 3) + (EntryOfCut * entries)
            + (4 * Number * ((groups * program.Decisions) + inverse));
    }

    /// <summary>The duals and bases of the run and of its replications' forks, and each thread's regions.</summary>
    private static double Caches(RecourseProgram program, int threads)
    {
        // A program with few rows has few optimal bases, whatever the room for them.
        var sizes = new CacheSizes(program);
        var bases = Math.Pow(2, program.Second.Program.Rows);
        var planes = sizes.PoolsDuals ? Math.Min(sizes.Duals, bases) * sizes.DualSize : 0;
        var cases = Math.Min(sizes.Bases, bases) * sizes.BasisSize;
        var regions = Math.Min(sizes.Regions, bases) * sizes.RegionSize;
        return Number * (((Forks + threads) * planes) + (threads * (cases + regions)));
    }
}
