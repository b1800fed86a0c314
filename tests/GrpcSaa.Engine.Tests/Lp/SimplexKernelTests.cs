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
    public void The_entering_variable_has_the_least_ratio_and_of_equal_ones_the_largest_pivot()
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

    private double[] Numbers(double lower, double upper) =>
        [.. Enumerable.Range(0, Length).Select(_ => lower + ((upper - lower) * random.NextDouble()))];
}
