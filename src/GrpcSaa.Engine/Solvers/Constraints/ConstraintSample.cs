using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers.Constraints;

/// <summary>One stochastic constraint over one sample: scratch space for one solve at a time.</summary>
internal sealed class ConstraintSample
{
    public ConstraintSample(TwoStageProgram program, int index, Sample sample)
    {
        Index = index;
        Constraint = program.StochasticConstraints[index];
        if (sample.Count > Capacity(program))
        {
            throw new Failure(
                FailureKind.TooLarge,
                $"With the constraint '{Constraint.Name}', one problem can have at most "
                + $"{Phrases.Count(Capacity(program))} scenarios, and this one has {Phrases.Count(sample.Count)}. Ask "
                + "for a certified solve, or for fewer samples.");
        }

        var scenarios = sample.ToBlock();
        Sample = new StoredSample(scenarios);
        Weights = [.. scenarios.Weights];
        Scratch = new double[sample.Count];
        Tables = [.. Constraint.Losses.Select(loss => new LossTable(loss, Sample))];
    }

    /// <summary>The constraint's index in the model's list.</summary>
    public int Index { get; }

    public StochasticConstraint Constraint { get; }

    public Sample Sample { get; }

    public double[] Weights { get; }

    public LossTable[] Tables { get; }

    /// <summary>The readings in a row that gave no cut.</summary>
    public int Passed { get; set; }

    /// <summary>Whether the constraint has long held, so that it is worth reading only where the others do.</summary>
    public bool IsResting => Passed > 4;

    private double[] Scratch { get; }

    /// <summary>The most scenarios that each of a model's stochastic constraints may have in one problem.</summary>
    public static int Capacity(TwoStageProgram program) => (int)Math.Max(
        1,
        LossTable.MostNumbers
            / program.StochasticConstraints.Sum(each => LossTable.Width(each, program.Randomness.Dimension)));

    /// <summary>A weighted sum of some rows, which is the row itself if there is one.</summary>
    public static double[] Mix(IReadOnlyList<double[]> rows, double[] mixture)
    {
        if (mixture is [1])
        {
            return rows[0];
        }

        var sum = new double[rows[0].Length];
        for (var row = 0; row < mixture.Length; row++)
        {
            Kernels.AddScaled(rows[row], mixture[row], sum);
        }

        return sum;
    }

    /// <summary>Evaluates the losses, and gives the cuts of scenarios that have no feasible recourse.</summary>
    public FeasibilityCut[] Move(CostFunction cost, double[] decision, Workers workers, bool isRelaxed = false)
    {
        FeasibilityCut[] cuts = [.. Tables.SelectMany(table => table.Move(cost, decision, isRelaxed, workers))];
        RequireSolvable(Tables.Max(table => table.Largest));
        return cuts;
    }

    /// <summary>A dominance's benchmarks, one for each loss.</summary>
    public double[][] Benchmarks(CostFunction cost, double[] decision, Workers workers)
    {
        var rows = LossValues.Of(Constraint, cost, decision, Sample, workers).Rows[Tables.Length..];
        RequireSolvable(rows.Max(row => Kernels.Magnitude(row)));
        return rows;
    }

    /// <summary>The mean of the worst share of a mixture of the losses, and its slope, both times a scale.</summary>
    public (double Value, double[] Slope) Worst(double[] mixture, double share, double scale, int decisions)
    {
        var values = Mix([.. Tables.Select(table => table.Values)], mixture);
        var slope = new double[decisions];
        var taken = share >= 1 ? Weights : UpperTail.Take(values, Weights, share, Scratch);
        foreach (var (table, part) in Tables.Zip(mixture).Where(each => each.Second > 0))
        {
            table.AddSlope(taken, scale * part / share, slope);
        }

        return (scale * Kernels.Dot(taken, values) / share, slope);
    }

    private void RequireSolvable(double size)
    {
        if (size >= LinearProgram.LargestCoefficient)
        {
            throw Failure.InvalidModel(
                $"In some scenario, a number in '{Constraint.Name}' is {Phrases.Number(size)}. That is "
                + $"{SolvableRange.Remedy}",
                Constraint.Field);
        }
    }
}
