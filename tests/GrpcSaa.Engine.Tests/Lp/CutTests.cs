using GrpcSaa.Engine.Lp;

namespace GrpcSaa.Engine.Tests.Lp;

public class CutTests
{
    [Fact]
    public void A_cut_is_the_same_function_from_zero_and_from_its_point()
    {
        Assert.Equal(1 + (2 * 5) - 7, new Cut(1, [2, -1], [3, 4], IsCost: true).At([5, 7]));
        Assert.Equal(1 + (2 * 5) - 7, Cut.Through([3, 4], 3, [2, -1]).At([5, 7]));
    }

    [Fact]
    public void A_centred_cut_keeps_its_height_at_a_distant_point() =>
        Assert.Equal(0.1, Cut.Through([1e18], 0.1, [3]).At([1e18]));

    [Fact]
    public void A_blend_is_the_weighted_mean_of_two_cuts()
    {
        var fromZero = new Cut(1, [2], [3], IsCost: true);
        var centred = Cut.Through([1], 8, [-2]);

        // At 10 the two are 21 and -10.
        Lab.Near((0.75 * 21) - (0.25 * 10), fromZero.Blend(centred, 0.25).At([10]));
        Lab.Near((0.75 * 21) - (0.25 * 10), centred.Blend(fromZero, 0.75).At([10]));
    }
}
