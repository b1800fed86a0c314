using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.VarianceReduction;

/// <summary>What a cost is regressed on: section 7.5 of Homem-de-Mello and Bayraksan (2014).</summary>
internal enum Controls
{
    None,

    /// <summary>Each random quantity.</summary>
    Inputs,

    /// <summary>The first-order expansion of the cost at the mean scenario.</summary>
    Cut,
}

/// <summary>A sample that only fits coefficients. The estimate never uses it, and so is exactly unbiased.</summary>
internal sealed class Pilot
{
    private const int Smallest = 256, Largest = 1 << 14;

    /// <summary>The most numbers in a pilot: 16 MB.</summary>
    private const int MostNumbers = 1 << 21;

    /// <summary>Whatever varies by less than this share of its size would only fit rounding error.</summary>
    private const double Constant = 1e-9;

    /// <summary>The step of a difference, in standard deviations.</summary>
    private const double Step = 1e-4;

    private readonly Experiment experiment;
    private readonly Controls controls;
    private readonly ScenarioBlock scenarios;
    private readonly double[] means, stdDevs, ratios;

    /// <summary>The quantities that can serve as controls.</summary>
    private readonly int[] usable;
    private readonly List<string> warnings = [];

    public Pilot(Experiment experiment, Proposal? proposal, Controls controls, int size)
    {
        var drawn = Draw(experiment, proposal?.Source ?? experiment.Randomness, size, round: 0);
        this.experiment = experiment;
        this.controls = controls;
        scenarios = (proposal?.Over(drawn) ?? drawn).ToBlock();
        (means, stdDevs) = MeanScenario.Of(experiment.Randomness);
        ratios = Array.ConvertAll(scenarios.Weights.ToArray(), weight => weight * size);
        var rows = Enumerable.Range(0, controls == Controls.None ? 0 : means.Length).ToList();
        var wild = rows.FindAll(row => !double.IsFinite(means[row] + stdDevs[row]));
        usable = [.. rows.Except(wild).Where(row => stdDevs[row] > Constant * Math.Abs(means[row]))];
        if (wild.Count > 0)
        {
            warnings.Add("These have no finite mean or variance, so they were not used as control variates: "
                + $"{Phrases.Quoted(wild.Select(row => experiment.Randomness.Names[row]))}.");
        }
    }

    public IEnumerable<string> Warnings => warnings.Distinct();

    /// <summary>A tenth of the main sample, or enough to fit each quantity, within fixed limits.</summary>
    public static int Size(long samples, int dimension) => (int)Math.Clamp(
        Math.Max(samples / 10, Regression.PointsPerColumn * (dimension + 1L)),
        Smallest,
        Math.Clamp(MostNumbers / (dimension + 1), Smallest, Largest));

    /// <summary>
    /// Independent points, whatever the run's design: the fits judge their own noise as if they were.
    /// </summary>
    public static Sample Draw(Experiment experiment, RandomVector source, int size, int round) =>
        new Sampler(source, Design.MonteCarlo, experiment.Sampler.Seed).Draw(size, Purpose.Pilot, round);

    /// <summary>
    /// An adjustment for each scenario cost. A later one is the first's plus one fitted to their difference, so that
    /// the noise of the fits cancels in a comparison.
    /// </summary>
    public Adjustment[] Fit(IReadOnlyList<ScenarioCost> scenarioCosts)
    {
        experiment.Report("fitting on a pilot sample", 0, 0);
        var seen = scenarioCosts
            .Select(each => (Costs: each.Costs(new StoredSample(scenarios), experiment.Workers), Cut: Cut(each)))
            .ToList();
        var first = Fit(seen[0].Costs, seen[0].Cut);
        return
        [
            first,
            .. seen.Skip(1).Select(each => first + Fit(Less(each.Costs, seen[0].Costs), Less(each.Cut, seen[0].Cut))),
        ];

        static double[] Less(double[] left, double[] right) => [.. left.Zip(right, (one, other) => one - other)];
    }

    private Adjustment Fit(double[] costs, double[] cut)
    {
        var columns = controls == Controls.Cut ? [new double[costs.Length]] : usable.Select(Deviations).ToList();
        foreach (var row in controls == Controls.Cut ? usable : [])
        {
            Kernels.AddScaled(Deviations(row), cut[row], columns[0]);
        }

        var centre = Moments.Of(costs, ratios).Mean;
        var varies = ratios.Max() - ratios.Min() > Constant;
        columns.Add(varies ? [.. ratios] : new double[costs.Length]);
        var coefficients = Regression.Fit(columns, [.. costs.Select((cost, j) => ratios[j] * (cost - centre))]);
        var slopes = new double[means.Length];
        foreach (var (index, row) in usable.Index())
        {
            slopes[row] = controls == Controls.Cut ? coefficients[0] * cut[row] : coefficients[index];
        }

        return new Adjustment(centre + coefficients[^1], slopes, means);

        double[] Deviations(int row) =>
            [.. ratios.Select((ratio, j) => ratio * (scenarios.Values[row, j] - means[row]))];
    }

    /// <summary>
    /// The cost's slope in each quantity at the mean scenario, by differences, which any evaluator can give. For linear
    /// recourse it is the dual solution's. A quantity with no mean is held at its median.
    /// </summary>
    private double[] Cut(ScenarioCost scenarioCost)
    {
        var slopes = new double[means.Length];
        if (controls != Controls.Cut || usable.Length == 0)
        {
            return slopes;
        }

        var model = experiment.Randomness;
        double[] centre =
            [.. means.Zip(UnitCube.Scenario(model), (mean, median) => double.IsFinite(mean) ? mean : median)];
        try
        {
            var costs = scenarioCost.Probe(
                usable.SelectMany(row => new[] { Moved(row, -1), Moved(row, 1) }), experiment.Workers);
            foreach (var (index, row) in usable.Index())
            {
                var slope = (costs[(2 * index) + 1] - costs[2 * index]) / (End(row, 1) - End(row, -1));
                slopes[row] = double.IsFinite(slope) ? slope : 0;
            }
        }
        catch (Failure failure) when (failure.Kind is FailureKind.NotFinite or FailureKind.Unbounded)
        {
            // The mean of discrete quantities may never occur, so this is no fault of the model's.
        }

        if (Kernels.Magnitude(slopes) == 0)
        {
            warnings.Add("The objective is flat or not finite at the mean scenario, so the cut controls nothing. "
                + "Control variates on the inputs may still help.");
        }

        return slopes;

        double End(int row, int side) =>
            Math.Clamp(centre[row] + (side * Step * stdDevs[row]), model.Ranges[row].Lower, model.Ranges[row].Upper);

        double[] Moved(int row, int side) => [.. centre[..row], End(row, side), .. centre[(row + 1)..]];
    }
}
