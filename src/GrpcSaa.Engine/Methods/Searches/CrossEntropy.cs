using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Numerics;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// The cross-entropy method (Rubinstein and Kroese, 2004): draw decisions, and move their distribution toward the best
/// of them. A variable with two values is a coin, and any other is normal, rounded if it is integer.
/// </summary>
/// <param name="Population">The decisions of one iteration, or null for the default.</param>
internal sealed record CrossEntropy(int? Population) : BlackBox
{
    public const int SmallestPopulation = 10, LargestPopulation = 10_000;

    private const double UsualSpread = 0.3, EliteShare = 0.15, Smoothing = 0.5;

    /// <summary>
    /// The least spread of an integer variable, and the least chance of a coin's side, over the variables.
    /// </summary>
    private const double LeastSpread = 0.3, LeastChance = 0.5;

    public override string Name => "The cross-entropy method";

    public override int Iterations(SearchSpace space) => Math.Min(100, 25 + space.Program.First.Layout.Declared);

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        var length = Length(space);
        var region = space.Region;
        var variables = space.Program.First.Layout.Declared;
        var count = Population ?? Math.Clamp(10 * variables, 30, 400);
        var isCoin = region.Lower.Select((lower, i) => region.IsInteger(i) && region.Upper[i] == lower + 1).ToArray();
        var means = region.Clamp(space.Centre).Select(
            (value, i) => isCoin[i] ? (value + region.Lower[i] + 0.5) / 2 : value).ToArray();
        var spreads = Dense.Times(space.Options.Step ?? UsualSpread, space.Sizes);
        var best = new List<double[]> { space.Start };
        for (var k = 1; ; k++)
        {
            // 1. Draw decisions, and rank the distinct ones on the same scenarios, together with the last best.
            var sample = Draw(space, (double)k / length);
            var drawn =
                Enumerable.Range(0, count).Select(index => space.Feasible([.. Normals(space, k, index).Select(Value)]))
                .Prepend(best[0]).GroupBy(point => string.Join(' ', point)).ToList();
            var ranked = Values(space, sample, [.. drawn.Select(same => same.First())]).Zip(drawn).OrderBy(
                each => each.First).ToList();
            var elite = ranked.SelectMany(each => each.Second).Take((int)Math.Ceiling(EliteShare * count)).ToList();

            // 2. Refit. Spreads are about the old means, so they stay wide while those are moving.
            for (var i = 0; i < variables; i++)
            {
                var spread = Math.Sqrt(elite.Average(point => Math.Pow(point[i] - means[i], 2)));
                spreads[i] =
                    Math.Max(spreads[i] + (Smoothing * (spread - spreads[i])), region.IsInteger(i) ? LeastSpread : 0);
                means[i] += (isCoin[i] ? Smoothing : 1) * (elite.Average(point => point[i]) - means[i]);
            }

            best = [.. ranked.Select(each => each.Second.First()).Take(8), space.Feasible(means)];
            yield return new(best[0], new(ranked[0].First), sample.Count) { IsSettled = k >= length, Rivals = best };
        }

        double Value(double normal, int i)
        {
            var least = LeastChance / Math.Max(2, variables);
            return !isCoin[i] ? means[i] + (spreads[i] * normal)
                : region.Lower[i]
                    + (Normal.CDF(0, 1, normal) < Math.Clamp(means[i] - region.Lower[i], least, 1 - least) ? 1 : 0);
        }
    }
}
