using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>A loss and its slopes in every scenario of a sample, at one decision at a time, for one solve.</summary>
internal sealed class LossTable(Loss loss, Sample sample)
{
    /// <summary>The most numbers in the tables of one sampled problem: 64 MiB.</summary>
    public const int MostNumbers = 1 << 23;

    private readonly CostFunction? formula = loss.Formula is null ? null : CostFunction.For(loss.Formula);
    private (double[]? Decision, bool IsRelaxed) at;
    private FeasibilityCut[] cuts = [];

    public int[] Columns => loss.Columns;

    public double[] Values { get; } = new double[sample.Count];

    /// <summary>One for each of <see cref="Columns"/>.</summary>
    public double[][] Slopes { get; } = [.. loss.Columns.Select(_ => new double[sample.Count])];

    /// <summary>For a linear loss that has been evaluated, its values at zero.</summary>
    public double[]? Constants { get; private set; }

    /// <summary>For a linear loss that has been evaluated, the size of its largest constant or slope.</summary>
    public double Largest { get; private set; }

    /// <summary>The numbers that each scenario adds to a constraint's tables and their scratch space.</summary>
    public static double Width(StochasticConstraint constraint, int dimension) =>
        dimension + 4 + constraint.Losses.Sum(loss => loss.Columns.Length + 3.0);

    /// <summary>Evaluates the loss.</summary>
    /// <param name="cost">The model's cost, which may be the loss.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="isRelaxed">Whether that cost takes integer recourse for continuous.</param>
    /// <param name="workers">The threads.</param>
    /// <returns>The cuts of scenarios that have no feasible recourse.</returns>
    public FeasibilityCut[] Move(CostFunction cost, double[] decision, bool isRelaxed, Workers workers)
    {
        if (at == (decision, isRelaxed))
        {
            return cuts;
        }

        at = default;
        if (!loss.IsLinear)
        {
            Evaluate(formula ?? cost.Neutral, decision, isRelaxed, workers);
        }
        else
        {
            if (Constants is null)
            {
                Evaluate(formula!, new double[decision.Length], isRelaxed, workers);
                Constants = [.. Values];
                Largest = Slopes.Append(Values).Max(row => Kernels.Magnitude(row));
            }

            Constants.CopyTo(Values, 0);
            foreach (var (index, column) in Columns.Index().Where(each => decision[each.Item] != 0))
            {
                Kernels.AddScaled(Slopes[index], decision[column], Values);
            }
        }

        at = (decision, isRelaxed);
        return cuts;
    }

    /// <summary>Adds a multiple of a weighted sum of the scenarios' slopes to a vector over all decisions.</summary>
    public void AddSlope(ReadOnlySpan<double> weights, double multiple, double[] slope)
    {
        for (var index = 0; index < Columns.Length; index++)
        {
            slope[Columns[index]] += multiple * Kernels.Dot(weights, Slopes[index]);
        }
    }

    /// <summary>Writes one scenario's slopes.</summary>
    public void Gather(int scenario, Span<double> row)
    {
        for (var index = 0; index < Slopes.Length; index++)
        {
            row[index] = Slopes[index][scenario];
        }
    }

    private void Evaluate(CostFunction function, double[] decision, bool isRelaxed, Workers workers)
    {
        var evaluator = isRelaxed ? function.Relaxed(decision) : function.At(decision);
        var sweep = Sweep.Run(function, evaluator, [sample], gradients: true, workers, (piece, scenarios, outcomes) =>
        {
            outcomes.Costs.CopyTo(Values.AsSpan(piece.Start));
            for (var index = 0; index < Columns.Length; index++)
            {
                outcomes.Gradients[Columns[index]].CopyTo(Slopes[index].AsSpan(piece.Start));
            }

            return FeasibilityCut.From(decision, scenarios, outcomes);
        });
        cuts = FeasibilityCut.Deepest(sweep.SelectMany(piece => piece.Summary));
    }
}
