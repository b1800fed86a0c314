namespace GrpcSaa.Engine.Tests.Numerics;

/// <summary>The selection and the bucket sort, against plain sorting.</summary>
public class TailTests
{
    [Fact]
    public void A_tail_is_that_of_the_sorted_numbers_with_ties_and_outliers()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var table = new SmallTable(random, random.Next(1, 300), 1, -trial, trial, equallyLikely: trial % 2 == 0);
            var (values, share) = (table.Columns[0], trial % 5 == 0 ? 1 : 1 - random.NextDouble());
            values[0] *= trial % 3 == 0 ? 1e6 : 1;

            var taken = UpperTail.Take(values, table.Probabilities, share, new double[values.Length]);

            Lab.Near(table.Cvar(values, share), Kernels.Dot(taken, values) / share, 1e-7);
            Lab.Near(table.Cvar(values, share), new TailCurve(values, table.Probabilities).At(share) / share, 1e-7);
            Assert.Equal(values.OrderDescending(), TailCurve.Descending(values).Select(j => values[j]));
        }
    }
}
