using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// A solved scenario in a form that can settle others: an optimal basis, or a conflict between limits.
/// </summary>
internal sealed class CachedBasis
{
    /// <summary>A basis whose scaled inverse has a larger entry is not trusted beyond its own scenario.</summary>
    private const double LargestEntry = 1e6;

    private CachedBasis(DualSolution dual, BasisStatus[] statuses, int[] basic, double[] inverse)
    {
        Dual = dual;
        Statuses = statuses;
        Basic = basic;
        Inverse = inverse;
        Key = statuses.Aggregate(dual.Key, (key, status) => Kernels.Mix(key, (ulong)status));
    }

    /// <summary>The cost where the basis is feasible, or the violation that the conflict proves.</summary>
    public DualSolution Dual { get; }

    /// <summary>The status of each variable and then each row. A conflict has none.</summary>
    public BasisStatus[] Statuses { get; }

    /// <summary>The basic variables and rows.</summary>
    public int[] Basic { get; }

    /// <summary>By columns, the inverse of the basic columns of [W, -I].</summary>
    public double[] Inverse { get; }

    public ulong Key { get; }

    public static CachedBasis OfConflict(DualSolution violation) => new(violation, [], [], []);

    /// <param name="cost">The basis's dual solution.</param>
    /// <param name="basis">The basis, whose factor must be the dense one, as regions need its columns.</param>
    /// <param name="program">The scaled program that the basis belongs to.</param>
    /// <returns>Null if the basis is too close to singular.</returns>
    public static CachedBasis? OfBasis(DualSolution cost, SimplexBasis<BasisInverse> basis, ScaledProgram program)
    {
        var rows = program.Rows;
        var units = program.Units;
        var inverse = new double[rows * rows];
        for (var row = 0; row < rows; row++)
        {
            var column = basis.Factor.Column(row);
            if (!(Kernels.Magnitude(column) < LargestEntry))
            {
                return null;
            }

            for (var position = 0; position < rows; position++)
            {
                var entry = Math.Abs(column[position]) > PackedVector.Dust ? column[position] : 0;
                inverse[(row * rows) + position] =
                    entry * units[basis.Basic[position]] / units[program.Variables - rows + row];
            }
        }

        return new CachedBasis(cost, [.. basis.Statuses], [.. basis.Basic], inverse);
    }

    public static CachedBasis Read(BinaryReader reader, RecourseLayout layout) => new(
        DualSolution.Read(reader, layout), reader.ReadArray<BasisStatus>(), reader.ReadArray<int>(),
        reader.ReadArray<double>());

    public void Write(BinaryWriter writer)
    {
        Dual.Write(writer);
        writer.WriteArray(Statuses);
        writer.WriteArray(Basic);
        writer.WriteArray(Inverse);
    }
}
