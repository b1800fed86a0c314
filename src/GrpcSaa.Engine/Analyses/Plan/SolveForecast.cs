using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Analyses.Plan;

/// <summary>One round of a pilot, and how long its replications took.</summary>
internal sealed record PilotRound(Replications Replications, double Seconds);

/// <summary>What a certified solve is expected to do.</summary>
internal sealed record Prediction(
    long Samples, int Replications, int Rounds, double Seconds, double Gap, bool Reachable);

/// <summary>
/// Fits power laws to a pilot's gaps and times, and plays a certified solve's own schedule through on them.
/// </summary>
internal sealed class SolveForecast
{
    /// <summary>
    /// The bias of a sampled optimum falls as 1/n where the optimum is unique and the cost smooth, and as 1/√n where
    /// it is not. A short pilot says little about which, so its own slope is drawn toward this.
    /// </summary>
    private const double UsualDecay = 0.9, UsualDecayWeight = 1;

    private readonly Experiment experiment;
    private readonly CertifiedOptions options;
    private readonly PilotRound last;
    private readonly double meanAtOne;
    private readonly double spreadAtOne;
    private readonly double secondsPerScenario;

    /// <param name="experiment">The model, the design and the confidence.</param>
    /// <param name="options">The solve's options.</param>
    /// <param name="pilot">At least one round, in order of size.</param>
    /// <param name="secondsPerScenario">The time to evaluate one scenario.</param>
    public SolveForecast(
        Experiment experiment, CertifiedOptions options, IReadOnlyList<PilotRound> pilot, double secondsPerScenario)
    {
        this.experiment = experiment;
        this.options = options;
        last = pilot[^1];
        this.secondsPerScenario = secondsPerScenario;
        var varied =
            pilot.Select(round => round.Replications).Where(round => round.Gaps.SquaredDeviations > 0).ToList();
        Decay = UsualDecay;
        if (varied.Count == 0 || last.Replications.Gaps.SquaredDeviations == 0)
        {
            return;
        }

        var points = varied.ConvertAll(round => (X: Math.Log(round.Samples), Y: Math.Log(round.Gaps.Mean)));
        var (x, y) = (points.Average(point => point.X), points.Average(point => point.Y));
        var fall = -points.Sum(point => (point.X - x) * (point.Y - y));
        Decay = Math.Clamp(
            (fall + (UsualDecayWeight * UsualDecay)) / (points.Sum(point => Math.Pow(point.X - x, 2))
                + UsualDecayWeight),
            0.5,
            2);
        meanAtOne = Math.Exp(y + (Decay * x));
        spreadAtOne = meanAtOne * varied.Average(round => Math.Sqrt(round.Gaps.SampleVariance) / round.Gaps.Mean);
    }

    /// <summary>The gap falls as the sample size to the power minus this.</summary>
    public double Decay { get; }

    public Prediction ForTarget(double target, int replications)
    {
        var schedule =
            new SampleSchedule(experiment.Program, experiment.Sampler.Design, replications, options.MaxSamples);
        var rounds = new List<Round>();
        var samples = schedule.First;
        var seconds = Seconds(schedule.Candidate(samples));
        while (true)
        {
            if (schedule.TakesEveryScenario(samples))
            {
                var all = (int)experiment.Randomness.Scenarios;
                return new Prediction(all, 1, rounds.Count + 1, seconds + Seconds(all), 0, true);
            }

            var tail = ErrorBudget.ShareOf(rounds.Count + 1, experiment.Confidence);
            var limit = (meanAtOne
                + (Confidence.Student(replications - 1, tail) * spreadAtOne / Math.Sqrt(replications))) / Math.Pow(
                    samples, Decay);
            limit += Confidence.Unseen(Range(samples), (long)samples * replications, tail);
            rounds.Add(new Round(samples, replications, 0, 0, new Gap(limit, limit)));
            seconds += replications * Seconds(samples);

            var reached = limit <= target;
            if (reached || samples == schedule.Largest)
            {
                var spread = last.Replications.Costs.SampleVariance * last.Replications.Samples / samples;
                seconds += secondsPerScenario * schedule.Estimate(samples, new Moments(2, 0, spread), target);
                return new Prediction(samples, replications, rounds.Count, seconds, limit, reached);
            }

            samples = schedule.Next(rounds, target);
        }
    }

    /// <summary>The smallest gap within a time, or the quickest run there is if none fits.</summary>
    public Prediction ForBudget(double seconds, int replications)
    {
        var best = ForTarget(double.MaxValue, replications);
        best = best with { Reachable = best.Seconds <= seconds };

        // The smallest numbers no longer shrink when they are divided.
        for (var target = best.Gap / 1.1; best.Gap > 0 && double.IsNormal(target)
            && ForTarget(target, replications) is { Reachable: true } next && next.Seconds <= seconds; target /= 1.1)
        {
            best = next;
        }

        return best;
    }

    /// <summary>
    /// Sampled solutions close in as the root of their gap, and the differences of their costs with them.
    /// </summary>
    private double Range(int samples) => last.Replications.Range
        * (last.Replications.Coincide ? 1 : Math.Pow((double)last.Replications.Samples / samples, Decay / 2));

    /// <summary>The time for one sampled problem: its passes over the sample, and a part that does not grow.</summary>
    private double Seconds(int samples)
    {
        var measured = last.Seconds / last.Replications.Solutions.Count;
        var growing = experiment.Program.IsLight
            ? Math.Min(measured, 15 * secondsPerScenario * last.Replications.Samples)
            : 0.8 * measured;
        return measured - growing + (growing * samples / last.Replications.Samples);
    }
}
