using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>Tests a dominance by asking every share and mixture to hold with a margin.</summary>
/// <remarks>
/// A decision that fails at one share passes only if the sample errs at that very share, so the margin needs no
/// allowance for their number. As a share falls to 0 no sample can show it, so the test starts at a positive one
/// (Davidson and Duclos, 2013).
/// </remarks>
internal static class DominanceTest
{
    private const int Batches = 32, Shares = 12;

    /// <summary>The scenarios to expect in the smallest tail of each batch.</summary>
    private const int FewestInTail = 10;

    /// <summary>
    /// The most scenarios with one criterion, and with several, where the search sorts them many times.
    /// </summary>
    private const int MostScenarios = 1 << 21, MostSearched = 1 << 16;

    /// <summary>The share of the largest loss or benchmark that is rounding error.</summary>
    private const double Rounding = 1e-9;

    public static ConstraintCheck Run(ConstraintTest test, StochasticConstraint constraint, long samples)
    {
        var count = constraint.Losses.Length;
        var least = constraint.TestedTail;
        var size = (int)Math.Min(
            Math.Max(Math.Min(samples, count == 1 ? MostScenarios : MostSearched) / Batches,
                Math.Ceiling(FewestInTail / least)),
            MostScenarios / Batches / count);
        var sampler = test.Experiment.Sampler with { Design = Design.MonteCarlo };
        var batches = test.Summarize(
            constraint,
            sampler.DrawBatches((long)size * Batches, Batches, test.Purpose, test.Round),
            values => (Values: values, Excesses: Excesses(values, count, least))).ToList();

        // The largest standard error on a grid serves for every share and mixture.
        var error = Enumerable.Range(0, batches[0].Excesses.Length).Max(
            point => Math.Sqrt(Moments.Of(batches.Select(batch => batch.Excesses[point])).SampleVariance / Batches));
        double[][] rows = [.. Enumerable.Range(0, 2 * count)
            .Select(row => batches.SelectMany(batch => batch.Values.Rows[row]).ToArray())];
        var rounding = Rounding * rows.Max(row => Kernels.Magnitude(row));
        var (worst, ceiling) =
            new DominanceSearch(rows[..count], rows[count..], [.. rows[0].Select(_ => 1.0 / rows[0].Length)], least)
            .Worst(double.NegativeInfinity, (error / 2) + rounding, test.Experiment.Workers.Cancellation);

        // That some share fails is a claim about the worst of many, so it does allow for their number.
        var scale = Math.Sqrt(worst.Share);
        var lower =
            worst.Excess - (error * Confidence.Student(Batches - 1, test.Tail / (4 * batches[0].Excesses.Length)));
        var upper = ceiling + (error * Confidence.Student(Batches - 1, test.Tail));
        var isThin = size * least < FewestInTail;
        var limits = isThin ? Interval.All : new Interval(lower / scale, upper / scale);
        return new(constraint, new Estimate(worst.Excess / scale, limits), rows[0].Length)
        {
            Scale = scale,
            Error = error,
            Spread = error * Math.Sqrt(rows[0].Length),
            Tolerance = rounding / scale,
            Warning = isThin ? $"The constraint '{constraint.Name}' has a smallestTail that is too small to test."
                : constraint.Tail > 0 ? null
                : $"No sample can confirm a dominance in the rarest outcomes, so '{constraint.Name}' was imposed and "
                    + $"tested for the worst {Phrases.Number(100 * least)}% and every larger share. Give it a "
                    + "smallestTail to get a certificate.",
        };
    }

    /// <summary>The scaled excess at each share of a grid, for each criterion and for their mean.</summary>
    private static double[] Excesses(LossValues values, int count, double least) =>
    [
        .. DominanceSearch.Corners(count).Append([.. Enumerable.Repeat(1.0 / count, count)])
        .Take(count > 1 ? count + 1 : 1)
            .SelectMany(mixture =>
            {
                var loss = new TailCurve(ConstraintSample.Mix(values.Rows[..count], mixture), values.Weights);
                var benchmark = new TailCurve(ConstraintSample.Mix(values.Rows[count..], mixture), values.Weights);
                return Enumerable.Range(0, Shares).Select(step => Math.Pow(least, step / (Shares - 1.0)))
                    .Select(share => (loss.At(share) - benchmark.At(share)) / Math.Sqrt(share));
            }),
    ];
}
