using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// For one decision, the limits on the recourse variables y and on the rows W y, which are affine in the factors.
/// </summary>
internal sealed class RecourseLimits
{
    private readonly Lazy<(double[], double[])> dense;

    public RecourseLimits(RecourseProgram program, double[] decision)
    {
        var second = program.Second.Program;
        Lower = new Side([.. second.Lower, .. second.RowLower], [.. program.Terms.Lower]);
        Upper = new Side([.. second.Upper, .. second.RowUpper], [.. program.Terms.Upper]);
        foreach (var side in (Side[])[Lower, Upper])
        {
            for (var row = 0; row < second.Rows; row++)
            {
                side.Constants[second.Columns + row] -= program.Technology.Dot(row, decision);
            }

            foreach (var (row, column, factor, scale) in program.Terms.Technology)
            {
                if (decision[column] != 0 && double.IsFinite(side.Constants[second.Columns + row]))
                {
                    side.Terms.Add(new RandomTerm(0, second.Columns + row, factor, -scale * decision[column]));
                }
            }
        }

        dense = new(() => (Lower.ToDense(program.Factors.Outputs), Upper.ToDense(program.Factors.Outputs)));
        RandomVariables = [.. Lower.Terms.Concat(Upper.Terms).Select(term => term.Column).Distinct()];
    }

    /// <summary>The variables and rows whose limits differ between scenarios.</summary>
    public int[] RandomVariables { get; }

    public Side Lower { get; }

    public Side Upper { get; }

    /// <summary>For each variable in turn, its limit's slope along each factor and then its constant.</summary>
    public (double[] Lower, double[] Upper) Dense => dense.Value;

    /// <summary>The recourse program of one scenario.</summary>
    public LinearProgram Realize(RecourseProgram program, double[] factors) =>
        Apply(program.Realize(factors).Second, factors);

    /// <summary>One scenario's second stage, with the decision's part moved into its rows' limits.</summary>
    public LinearProgram Apply(LinearProgram second, double[] factors)
    {
        var (lower, upper) = (new double[second.Variables], new double[second.Variables]);
        Lower.Realize(factors, lower);
        Upper.Realize(factors, upper);
        return second with { RowLower = lower[second.Columns..], RowUpper = upper[second.Columns..] };
    }

    /// <summary>The lower or the upper limits, of the variables and then of the rows.</summary>
    internal sealed record Side(double[] Constants, List<RandomTerm> Terms)
    {
        public double[] ToDense(int factors)
        {
            var functions = new double[Constants.Length * (factors + 1)];
            for (var variable = 0; variable < Constants.Length; variable++)
            {
                functions[(variable * (factors + 1)) + factors] = Constants[variable];
            }

            Terms.ForEach(term => functions[(term.Column * (factors + 1)) + term.Factor] += term.Scale);
            return functions;
        }

        public void Realize(ReadOnlySpan<double> factors, Span<double> limits)
        {
            Constants.CopyTo(limits);
            foreach (var term in Terms)
            {
                limits[term.Column] += term.Scale * factors[term.Factor];
            }
        }
    }
}
