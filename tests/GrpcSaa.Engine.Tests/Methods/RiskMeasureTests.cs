using GrpcSaa.Engine.Models.Risk;

namespace GrpcSaa.Engine.Tests.Methods;

/// <summary>
/// A second risk measure, with two hidden variables and no linear form, needs nothing but its own class.
/// </summary>
public class RiskMeasureTests
{
    private static readonly TwoTails Measure = new(new(0.8, 1), new(0.5, 1));

    [Fact]
    public void It_is_evaluated_and_certified()
    {
        const double Best = 2 / (1.5 * ((1 / 20.0) + (1 / 50.0)));
        var program = TestModel.Newsvendor().Under(Measure);

        var report = Lab.Certify(program, 1);

        Assert.Equal(Verdict.Certified, report.Verdict);
        Assert.Equal(Best, report.Decision![0], 1.0);
        Assert.InRange(Risk(report.Decision[0]) - Risk(Best), 0, report.Gap!.Upper);
        Assert.Equal(Risk(10), Lab.Evaluate(program, [10, 0, 0], 40_000, 1).Objective!.Value, 0.01);

        // An order of up to 20 is within both tails.
        static double Risk(double order) => (-2 * order) + (1.5 * order * order * ((1 / 40.0) + (1 / 100.0)));
    }

    [Theory]
    [InlineData("Extensive")]
    [InlineData("Decomposition")]
    public void It_is_nested_in_a_tree_and_in_sddp(string solver)
    {
        var demand = TestModel.Discrete([.. Enumerable.Range(1, 10).Select(each => (double)each)]);
        var program = new StageModel().Variable("x").Objective("x")
            .Next().Random("first", demand).Variable("y").Objective("y").Constraint("cover", "y >= first")
            .Next().Random("second", demand).Variable("z").Objective("2*z").Constraint("more", "z >= second")
            .Compile() with
        { Risk = Measure };

        // The worst fifth of the demands average 9.5, and the worst half 8.
        Lab.Near(3 * (9.5 + 8) / 2, StageLab.Optimum(program, Enum.Parse<SolverKind>(solver)), StageLab.Accuracy);
    }

    /// <summary>The mean of two CVaRs.</summary>
    private sealed record TwoTails(MeanCvarRisk Inner, MeanCvarRisk Outer) : IRiskMeasure
    {
        public double Tail => Inner.Tail;

        public string Description => "averages two tails";

        public IReadOnlyList<string> HiddenVariables => ["inner#", "outer#"];

        private MeanCvarRisk[] Both => [Inner, Outer];

        public double[] Weigh(double[] costs, double[] probabilities) =>
            [.. Inner.Weigh(costs, probabilities).Zip(Outer.Weigh(costs, probabilities), (a, b) => (a + b) / 2)];

        public double[] Fit(double[] costs, double[] weights) => [.. Both.SelectMany(each => each.Fit(costs, weights))];

        public void Transform(double[] hidden, Span<double> costs, Block? gradients, double unit)
        {
            for (var j = 0; j < costs.Length; j++)
            {
                var cost = costs[j];
                double[] rates = [.. Both.Select((each, k) => cost > hidden[k] ? 0.5 / each.Tail : 0)];
                costs[j] = hidden.Select((threshold, k) => (threshold / 2) + (rates[k] * (cost - threshold))).Sum();
                for (var row = 0; row < gradients?.Rows; row++)
                {
                    var k = row - (gradients.Rows - 2);
                    gradients[row, j] = k < 0 ? gradients[row, j] * rates.Sum() : unit * (0.5 - rates[k]);
                }
            }
        }

        public RecourseProgram? Reformulate(RecourseProgram neutral) => null;

        public List<(int Column, double Cost)> Nest(
            LinearProgram.Builder program, IReadOnlyList<(int Column, double Probability)> outcomes) =>
        [
            .. Both.SelectMany(each => each.Nest(program, outcomes)).Where(term => term.Cost != 0)
                .Select(term => (term.Column, term.Cost / 2)),
        ];
    }
}
