using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// Simultaneous perturbation (Spall, 1992): two costs, on either side along a random direction, give a slope for every
/// variable. An integer variable is rounded up or down at random, by the same lot on both sides.
/// </summary>
/// <remarks>Slopes are divided by their recent size, so the gains are shares of the variables' sizes.</remarks>
internal sealed record Spsa : BlackBox
{
    private const double UsualStep = 0.1, Memory = 0.9;

    /// <summary>What the steps, and the perturbations, fall by over the search.</summary>
    private const double StepFall = 0.01, WidthFall = 0.05;

    /// <summary>
    /// The least perturbation of an integer variable, which is about half the chance that it differs.
    /// </summary>
    private const double NarrowestWhole = 0.1;

    /// <summary>The last half of the search is cut into so many parts, and the mean of each is a finalist.</summary>
    private const int Parts = 5;

    public override string Name => "SPSA";

    public override int Iterations(SearchSpace space) => 400 + (50 * space.Program.First.Layout.Declared);

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        var length = Length(space);
        var first = space.Options.Step ?? UsualStep;
        var region = space.Region;
        var point = space.Relaxed(space.Centre);
        var squares = 0.0;
        var weights = 0.0;
        var path = new List<double[]>();
        var finalists = new List<double[]>();
        for (var k = 1; ; k++)
        {
            // 1. Try both sides of a random direction on the same scenarios.
            var progress = (double)k / length;
            var signs = Array.ConvertAll(Normals(space, k, 0), each => (double)Math.Sign(each));
            var width = first / 2 * Math.Pow(WidthFall, progress);
            var lots = Lots(space, k, 1, point.Length);
            var sample = Draw(space, progress);
            var ahead = Side(1);
            var behind = Side(-1);
            var values = Values(space, sample, ahead, behind);

            // 2. Step toward the cheaper side. One that has no finite cost counts as an ordinary difference.
            var rise = (values[0] - values[1]) / (region.Integers.Length > 0 ? 1 : width);
            (squares, weights) = double.IsFinite(rise)
                ? ((Memory * squares) + (rise * rise), (Memory * weights) + 1)
                : (squares, weights);
            var push = !double.IsFinite(rise) ? values[0].CompareTo(values[1]) : squares > 0
                ? rise / Math.Sqrt(squares / weights)
                : 0;
            var gain = first * Math.Pow(StepFall, progress) * push / Math.Sqrt(
                Math.Max(1, ahead.Where((value, i) => value != behind[i]).Count()));
            point = space.Relaxed(
                [.. point.Select((value, i) => value - (gain * Math.Sign(ahead[i] - behind[i]) * space.Sizes[i]))]);

            // 3. Keep the mean of each late part of the path.
            path.Add(point);
            if (path.Count >= length / (2.0 * Parts) || k == length)
            {
                finalists.AddRange(2 * k > length ? [space.Feasible(
                    Dense.Combine(point.Length, path, [.. path.Select(_ => 1.0 / path.Count)]))] : []);
                path.Clear();
            }

            yield return new(space.Feasible(point), new(values.Average()), sample.Count)
            {
                IsSettled = k >= length,
                Rivals = finalists
            };

            double[] Side(int side) => space.Feasible([.. point.Select((value, i) => region.IsInteger(i)
                ? Math.Floor(value + lots[i] + (side * signs[i] * Math.Max(width * space.Sizes[i], NarrowestWhole)))
                : value + (side * signs[i] * width * space.Sizes[i]))]);
        }
    }
}
