using System.Numerics.Tensors;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Risk;

/// <summary>
/// The mean-CVaR objective, as the expectation of (1 − w) G + w (t + max(G − t, 0) / tail) over the decision and a
/// threshold t together (Rockafellar and Uryasev, 2000). Any other threshold than the best overstates it.
/// </summary>
/// <param name="Level">The share of outcomes that are not in the tail.</param>
/// <param name="Weight">w.</param>
internal sealed record MeanCvarRisk(double Level, double Weight) : IRiskMeasure
{
    public double Tail => 1 - Level;

    public string Description =>
        $"puts the weight {Phrases.Number(Weight)} on the mean of its worst {Phrases.Number(100 * Tail)}% of outcomes, "
        + "and the rest on its expectation";

    public IReadOnlyList<string> HiddenVariables => ["cvar#threshold"];

    public double[] Weigh(double[] costs, double[] probabilities) =>
    [
        .. UpperTail.Take(costs, probabilities, Tail, new double[costs.Length])
            .Zip(probabilities, (worst, plain) => ((1 - Weight) * plain) + (Weight * worst / Tail)),
    ];

    public double[] Fit(double[] costs, double[] weights) => [UpperTail.Threshold(costs, weights, Tail)];

    public void Transform(double[] hidden, Span<double> costs, Block? gradients, double unit)
    {
        var threshold = hidden[0];
        var kept = 1 - Weight;
        var steep = Weight / Tail;
        if (gradients is not null)
        {
            var multiples = gradients[gradients.Rows - 1];
            for (var j = 0; j < costs.Length; j++)
            {
                multiples[j] = !double.IsFinite(costs[j]) ? 1 : costs[j] > threshold ? kept + steep : kept;
            }

            for (var column = 0; column < gradients.Rows - 1; column++)
            {
                TensorPrimitives.Multiply(gradients[column], multiples, gradients[column]);
            }

            // Raising the cost and the threshold alike raises the result by as much.
            Kernels.Rescale(multiples, -unit, unit);
        }

        foreach (ref var cost in costs)
        {
            cost = double.IsFinite(cost)
                ? (kept * cost) + (Weight * threshold) + (steep * Math.Max(cost - threshold, 0))
                : cost;
        }
    }

    public List<(int Column, double Cost)> Nest(
        LinearProgram.Builder program, IReadOnlyList<(int Column, double Probability)> outcomes)
    {
        var threshold = program.AddColumn(0, double.NegativeInfinity, double.PositiveInfinity);
        List<(int Column, double Cost)> terms = [];
        foreach (var (outcome, probability) in outcomes)
        {
            var excess = program.AddColumn(0, 0, double.PositiveInfinity);
            program.Matrix.AddNonzeros([excess, threshold, outcome], [1, 1, -1], 1);
            program.EndRow(0, double.PositiveInfinity);
            terms.AddRange([(outcome, probability * (1 - Weight)), (excess, probability * Weight / Tail)]);
        }

        return [.. terms, (threshold, Weight)];
    }

    /// <summary>Adds a recourse variable that is at least the cost less the threshold.</summary>
    public RecourseProgram Reformulate(RecourseProgram neutral)
    {
        var first = neutral.First.Program;
        var old = neutral.Second.Program;
        var terms = neutral.Terms;
        var second = new LinearProgram.Builder();
        var technology = new SparseMatrix.Builder();
        var kept = 1 - Weight;
        var unit = neutral.First.Layout.Unit;
        second.AddColumnsOf(old, kept);
        second.AddRowsOf(old);
        for (var row = 0; row < old.Rows; row++)
        {
            technology.AddRowOf(neutral.Technology, row);
            technology.EndRow();
        }

        Subtract(technology, first.Cost, terms.FirstCost);
        technology.Add(first.Columns - 1, 1);
        technology.EndRow();
        Subtract(second.Matrix, old.Cost, terms.Cost);
        second.Matrix.Add(second.AddColumn(unit * Weight / Tail, 0, double.PositiveInfinity), 1);
        second.EndRow(neutral.Constant / unit, double.PositiveInfinity);
        return neutral with
        {
            Constant = kept * neutral.Constant,
            First = neutral.First with
            {
                Program = first with { Cost = [.. first.Cost[..^1].Select(cost => kept * cost), unit * Weight] },
            },
            Second = new Stage(
                second.Build(),
                [.. neutral.Second.VariableNames.DefaultIfEmpty("unused"), "cvar#excess"],
                [.. neutral.Second.RowNames, "cvar#tail"]),
            Technology = technology.Build(first.Columns),
            Terms = new RandomTerms
            {
                Constant = terms.Constant.ConvertAll(Kept),
                FirstCost = terms.FirstCost.ConvertAll(Kept),
                Cost = terms.Cost.ConvertAll(Kept),
                Technology = [.. terms.Technology, .. terms.FirstCost.Select(InRow)],
                Recourse = [.. terms.Recourse, .. terms.Cost.Select(InRow)],
                Lower =
                [
                    .. terms.Lower.Select(Moved),
                    .. terms.Constant.Select(term =>
                        term with { Column = old.Variables + 1, Scale = term.Scale / unit }),
                ],
                Upper = terms.Upper.ConvertAll(Moved),
            },
        };

        RandomTerm Kept(RandomTerm term) => term with { Scale = kept * term.Scale };

        RandomTerm InRow(RandomTerm term) => term with { Row = old.Rows, Scale = -term.Scale / unit };

        RandomTerm Moved(RandomTerm term) => term.Column < old.Columns ? term : term with { Column = term.Column + 1 };

        void Subtract(SparseMatrix.Builder matrix, double[] costs, List<RandomTerm> random)
        {
            var varying = random.Select(term => term.Column).ToHashSet();
            foreach (var (column, cost) in costs.Index().Where(each => each.Item != 0 || varying.Contains(each.Index)))
            {
                matrix.Add(column, -cost / unit);
            }
        }
    }
}
