using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Programs;

/// <summary>Adds Scale times a factor to the number at one place of the program.</summary>
/// <param name="Row">The constraint, where the place has one.</param>
/// <param name="Column">The variable, where the place has one.</param>
/// <param name="Factor">An output of <see cref="RecourseProgram.Factors"/>.</param>
/// <param name="Scale">The factor's multiple.</param>
internal readonly record struct RandomTerm(int Row, int Column, int Factor, double Scale);

/// <summary>The random parts of a recourse program's numbers, by where they act.</summary>
/// <remarks>
/// In <see cref="Lower"/> and <see cref="Upper"/>, a column counts the second stage's variables and then its rows.
/// Both lists are in order of column, and <see cref="Technology"/> in order of row.
/// </remarks>
internal sealed record RandomTerms
{
    public List<RandomTerm> Constant { get; init; } = [];

    public List<RandomTerm> FirstCost { get; init; } = [];

    public List<RandomTerm> Cost { get; init; } = [];

    public List<RandomTerm> Technology { get; init; } = [];

    public List<RandomTerm> Recourse { get; init; } = [];

    public List<RandomTerm> Lower { get; init; } = [];

    public List<RandomTerm> Upper { get; init; } = [];
}

/// <summary>A recourse program's numbers in one scenario.</summary>
internal sealed record Realization(double Constant, double[] FirstCost, SparseMatrix Technology, LinearProgram Second);

/// <summary>
/// A two-stage linear program: G(x, ξ) = constant + c·x + min q·y over bounded y with limits on T x + W y.
/// </summary>
/// <remarks>
/// Every number is affine in a few factors, each a random quantity or an expression of them. For one decision and
/// one basis the cost is then affine in the factors too, and that is what makes cached bases cheap to test.
/// </remarks>
internal sealed record RecourseProgram : TwoStageProgram
{
    /// <summary>The work of any call to HiGHS, and to our own simplex, in the units of <see cref="Work"/>.</summary>
    private const int SolverCall = 1000, SimplexCall = 50;

    /// <summary>How many times more work integer variables make of a scenario.</summary>
    private const int SearchFactor = 20;

    public required double Constant { get; init; }

    /// <summary>The recourse variables y, with q and W.</summary>
    public required Stage Second { get; init; }

    /// <summary>T. Like W, it stores an entry at every random place.</summary>
    public required SparseMatrix Technology { get; init; }

    public required Tape Factors { get; init; }

    /// <summary>For each factor, a range that holds all its values.</summary>
    public required Interval[] FactorRanges { get; init; }

    public required RandomTerms Terms { get; init; }

    /// <summary>Whether q and W are certain, so that a dual solution of one scenario is feasible in all.</summary>
    public bool HasFixedRecourse => Terms.Cost.Count == 0 && HasFixedMatrix;

    /// <summary>Whether W is certain, so that a basis of one scenario is a basis in all.</summary>
    public bool HasFixedMatrix => Terms.Recourse.Count == 0;

    /// <summary>Whether only limits are random, so that all scenarios have the same directions of recession.</summary>
    public bool HasFixedDirections => HasFixedRecourse && Terms.FirstCost.Count == 0 && Terms.Technology.Count == 0;

    /// <summary>The rows, columns and entries that each scenario adds to the extensive form.</summary>
    public int ScenarioSize =>
        Second.Program.Rows + Second.Program.Columns + Second.Program.Matrix.Values.Length + Technology.Values.Length;

    public override RecourseProgram Recourse => this;

    protected override RecourseProgram NeutralLinear => this;

    public override double Work => Factors.Registers + (Traits.HasIntegerRecourse
        ? SearchFactor * (ScenarioSize + (double)SolverCall)
        : ScenarioSize + (HasFixedRecourse ? 1 : HasFixedMatrix ? SimplexCall : SolverCall));

    public override double ConstantCost =>
        Constant + AtCentre(
            Terms.Constant.ConvertAll(term => (term.Scale, Factors.Expressions.ElementAt(term.Factor))));

    /// <summary>The decisions that the second stage's constraints use.</summary>
    public int[] Links => [.. Technology.Indices.Distinct().Order()];

    public bool HasBinaryLinks => Array.TrueForAll(
        Links,
        column => First.Program is var first && first.IsInteger(column) && first.Lower[column] >= 0
            && first.Upper[column] <= 1);

    public Realization Realize(ReadOnlySpan<double> factors)
    {
        var second = Second.Program;
        var lower = Add([.. second.Lower, .. second.RowLower], Terms.Lower, factors);
        var upper = Add([.. second.Upper, .. second.RowUpper], Terms.Upper, factors);
        var columns = second.Columns;
        return new Realization(
            Add([Constant], Terms.Constant, factors)[0],
            Add([.. First.Program.Cost], Terms.FirstCost, factors),
            Add(Technology, Terms.Technology, factors),
            new LinearProgram(
                Add([.. second.Cost], Terms.Cost, factors),
                lower[..columns],
                upper[..columns],
                Add(second.Matrix, Terms.Recourse, factors),
                lower[columns..],
                upper[columns..])
            {
                Integers = second.Integers,
            });
    }

    /// <summary>Writes q alone.</summary>
    public void RealizeCosts(ReadOnlySpan<double> factors, double[] costs)
    {
        Second.Program.Cost.CopyTo(costs, 0);
        Add(costs, Terms.Cost, factors);
    }

    /// <summary>
    /// The program whose decisions are the directions, at most 1 in each coordinate, in which this one's can go on
    /// for ever. Its cost is the rate at which this one's changes along them.
    /// </summary>
    public RecourseProgram Recession() => this with
    {
        Constant = 0,
        First = First with { Program = First.Program.Recession(1) },
        Second = Second with { Program = Second.Program.Recession(double.PositiveInfinity) },
        Terms = Terms with { Constant = [], Lower = [], Upper = [] },
    };

    public override RecourseProgram Widened(Stage first) => this with
    {
        First = first,
        Technology = new(first.Program.Columns, Technology.Starts, Technology.Indices, Technology.Values),
    };

    public override RecourseProgram WithRecourse(RecourseProgram recourse) => recourse;

    public RecourseProgram WithContinuousRecourse() =>
        this with { Second = Second with { Program = Second.Program with { Integers = [] } } };

    /// <summary>A program with these constraints, and every feasible decision optimal.</summary>
    public RecourseProgram WithoutCosts() => this with
    {
        Risk = null,
        First = First with { Program = First.Program with { Cost = new double[First.Program.Columns] } },
        Second = Second with { Program = Second.Program with { Cost = new double[Second.Program.Columns] } },
        Terms = Terms with { FirstCost = [], Cost = [] },
    };

    // The generated text would follow Recourse for ever.
    public override string ToString() => Name;

    private static double[] Add(double[] values, List<RandomTerm> terms, ReadOnlySpan<double> factors)
    {
        foreach (var term in terms)
        {
            values[term.Column] += term.Scale * factors[term.Factor];
        }

        return values;
    }

    private static SparseMatrix Add(SparseMatrix matrix, List<RandomTerm> terms, ReadOnlySpan<double> factors)
    {
        var result = terms.Count == 0 ? matrix : matrix.With([.. matrix.Values]);
        foreach (var term in terms)
        {
            result.Values[matrix.PositionOf(term.Row, term.Column)] += term.Scale * factors[term.Factor];
        }

        return result;
    }
}
