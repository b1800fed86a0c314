using GrpcSaa.Engine.Lp.Simplex;

namespace GrpcSaa.Engine.Tests.Lp;

/// <summary>Each kernel against a plain loop.</summary>
public class SimplexKernelTests
{
    private const int Length = 40;

    private readonly Random random = new(1);

    [Fact]
    public void The_leaving_row_has_the_largest_weighted_violation()
    {
        for (var trial = 0; trial < 200; trial++)
        {
            var (values, weights) = (Numbers(-1.1, 1.1), Numbers(0.1, 5));
            var scores = values.Zip(
                weights, (value, weight) => Math.Pow(Math.Max(0, Math.Abs(value) - 1), 2) / weight).ToList();

            Assert.Equal(scores.Max() > 0 ? scores.IndexOf(scores.Max()) : -1,
                Pricing.Leaving(values, Numbers(-1, -1), Numbers(1, 1), weights, 0));
        }
    }

    [Fact]
    public void The_entering_place_has_the_least_ratio_and_of_equal_ones_the_largest_pivot()
    {
        for (var trial = 0; trial < 200; trial++)
        {
            var (row, moves) = (Numbers(-1, 1), Array.ConvertAll(Numbers(-1.5, 1.5), Math.Round));
            var ratios = Array.ConvertAll(Numbers(0, 8), Math.Round);
            var duals = ratios.Select((ratio, j) => ratio * Math.Abs(row[j]) * moves[j]).ToArray();
            var expected = Enumerable.Range(0, Length).Where(j => row[j] * moves[j] > 0)
                .OrderBy(j => ratios[j]).ThenByDescending(j => Math.Abs(row[j])).DefaultIfEmpty(-1).First();

            Assert.Equal(expected, Pricing.Entering(row, duals, moves, 1e-11));
        }
    }

    [Fact]
    public void Packing_lists_the_nonzeros_and_clears_the_dust()
    {
        var vector = new PackedVector(13);
        (vector.Values[0], vector.Values[5], vector.Values[6], vector.Values[12]) = (-2, 1e-15, -0.0, 1e-9);

        vector.Pack();

        Assert.Equal([0, 12], vector.Indices.ToArray());
        Assert.Equal(0, vector.Values[5]);
    }

    [Fact]
    public void A_range_is_that_of_a_plain_loop() => Assert.All(Enumerable.Range(1, Length), count =>
    {
        var values = Numbers(-1, 1)[..count];
        Assert.Equal(new Interval(values.Min(), values.Max()), Kernels.Range(values));
    });

    [Fact]
    public void A_loaded_basis_has_its_inverse_and_the_lengths_of_its_rows()
    {
        var loaded = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            var second = RandomPrograms.Create(seed, size: 4).Second.Program;
            using var highs = new LpSolver(second);
            var program = new ScaledProgram(second);
            var (basis, column) = (new SimplexBasis(program), new PackedVector(program.Rows));
            if (highs.Solve(default) != LpStatus.Optimal)
            {
                continue;
            }

            Assert.True(basis.Load(highs.GetBasis()));
            for (var row = 0; row < program.Rows; row++, loaded++)
            {
                basis.Inverse.Solve(program.ByColumn, basis.Basic[row], column);
                Assert.All(column.Values.Index(), entry => Lab.Near(entry.Index == row ? 1 : 0, entry.Item));
                basis.Inverse.ReadRow(row, column);
                Lab.Near(column.Values.Sum(entry => entry * entry), basis.Weights[row]);
            }
        }

        Assert.InRange(loaded, 100, int.MaxValue);
    }

    private double[] Numbers(double lower, double upper) =>
        [.. Enumerable.Range(0, Length).Select(_ => lower + ((upper - lower) * random.NextDouble()))];
}
