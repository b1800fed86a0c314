using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Risk;

/// <summary>
/// The mean-CVaR objective, as the expectation of (1 − w) G + w (t + max(G − t, 0) / tail) over the decision and a
/// threshold t together (Rockafellar and Uryasev, 2000). Any other threshold than the best overstates it.
/// </summary>
/// <param name="Level">The share of outcomes that are not in the tail.</param>
/// <param name="Weight">w.</param>
internal sealed record MeanCvarRisk(double Level, double Weight)
{
    public double Tail => 1 - Level;

    /// <summary>That cost as a linear program, if G is one.</summary>
    public RecourseProgram? Linear { get; private init; }

    /// <summary>
    /// The probabilities under which the expectation of some costs is their measure, or that of none.
    /// </summary>
    public static double[] Weigh(MeanCvarRisk? risk, double[] costs, double[] probabilities) => risk is null ? probabilities :
    [
        .. Tails.Take(costs, probabilities, risk.Tail, new double[costs.Length])
            .Zip(probabilities, (worst, plain) => ((1 - risk.Weight) * plain) + (risk.Weight * worst / risk.Tail)),
    ];

    /// <summary>A program with this objective, and with the threshold as its last decision.</summary>
    public TwoStageProgram Over(TwoStageProgram program)
    {
        var columns = new LinearProgram.Builder();
        columns.AddColumnsOf(program.First.Program, 1);
        columns.AddRowsOf(program.First.Program);
        columns.AddColumn(0, double.NegativeInfinity, double.PositiveInfinity);
        var first = new Stage(columns.Build(), [.. program.First.VariableNames, "cvar#threshold"],
            program.First.RowNames)
        {
            ThresholdUnit = program.Linear is { } known ? CostUnit.Of([known]) : 1,
        };
        var widened = program switch
        {
            RecourseProgram linear => Widen(linear)!,
            FormulaProgram formula => formula with
            {
                First = first,
                Remainder = Widen(formula.Remainder),
                Equivalent = Widen(formula.Equivalent),
            },
            _ => program with { First = first },
        };
        return widened with { Risk = this with { Linear = widened.Linear is { } neutral ? Rewrite(neutral) : null } };

        RecourseProgram? Widen(RecourseProgram? linear) => linear is { Technology: var old }
            ? linear with { First = first, Technology = new(old.Columns + 1, old.Starts, old.Indices, old.Values) }
            : null;
    }

    /// <summary>Adds a recourse variable that is at least the cost less the threshold.</summary>
    private RecourseProgram Rewrite(RecourseProgram neutral)
    {
        var (first, old, terms) = (neutral.First.Program, neutral.Second.Program, neutral.Terms);
        var (second, technology, kept) = (new LinearProgram.Builder(), new SparseMatrix.Builder(), 1 - Weight);
        var unit = neutral.First.ThresholdUnit;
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
                    .. terms.Constant.Select(term => term with { Column = old.Variables + 1, Scale = term.Scale / unit }),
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
