using Xunit.Abstractions;

namespace GrpcSaa.Engine.Tests.Methods;

public class FormulaSolveTests(ITestOutputHelper output)
{
    [Fact]
    [Slow]
    public void The_newsvendors_true_gap_is_inside_its_certificate_in_95_percent_of_200_seeds()
    {
        var (program, options) = (Textbook.Newsvendor(), new CertifiedOptions { Target = new(0.02, 0) });

        var reports = Enumerable.Range(0, 200)
            .Select(seed => Lab.Certify(program, (ulong)seed, options, Design.MonteCarlo)).ToList();

        var covered =
            reports.Count(report => Textbook.Cost(report.Decision![0]) - Textbook.Optimum <= report.Gap!.Upper);
        output.WriteLine($"covered {covered}");
        Assert.All(reports, report => Assert.Equal(Verdict.Certified, report.Verdict));
        Assert.InRange(covered, 190, 200);
    }

    // Homem-de-Mello and Bayraksan (2014), examples 7 and 11.
    [Fact]
    [Slow]
    public void Sampled_newsvendors_spread_as_the_survey_reports()
    {
        var program = Textbook.Newsvendor();

        var reports = Enumerable.Range(0, 1000)
            .Select(seed =>
                Lab.Run(program, (ulong)seed, experiment =>
                    DirectSolve.Sampled(experiment, 270, SolverKind.Decomposition, _ => { }), Design.MonteCarlo))
            .ToList();

        var values = Math.Sqrt(Moments.Of(reports.Select(report => report.Objective!.Value)).SampleVariance);
        var orders = Math.Sqrt(Moments.Of(reports.Select(report => report.Decision![0])).SampleVariance);
        output.WriteLine($"standard deviations {values} and {orders}");
        Assert.InRange(values / 0.166, 0.9, 1.1);
        Assert.InRange(orders / 0.304, 0.9, 1.1);
    }

    [Theory]
    [InlineData("Extensive")]
    [InlineData("Decomposition")]
    public void A_sampled_newsvendor_orders_exactly_a_quantile_of_its_sample(string solver)
    {
        var (order, demands) = Lab.Run(Textbook.Newsvendor(), 3, experiment => (
            DirectSolve.Sampled(experiment, 503, Enum.Parse<SolverKind>(solver), _ => { }).Decision![0],
            experiment.Sampler.Draw(503, Purpose.Candidate).ToBlock().Values[0].ToArray()));

        Lab.Near(demands.Order().ElementAt(100), order);
    }

    // a is 1, 2 or 6, so its mean is 3.
    [Theory]
    [InlineData("(x - a)^2", 14.0 / 3)]
    [InlineData("x - a*log(x)", 3 - 3.295836866004329)]
    [InlineData("x - 2*sqrt(a*a*x)", -9)]
    [InlineData("x*log(x) - a*x", -7.38905609893065)]
    [InlineData("a/x + 1e6*x", 3464.1016151377544)]
    [InlineData("1e-6*(x/1e4 - a)^2", 14e-6 / 3)]
    public void A_convex_formula_reaches_its_closed_form_with_a_true_bound(string objective, double optimum)
    {
        var report = Lab.SolveExactly(Three().First("x", 0).Objective(objective).Compile(), SolverKind.Automatic);

        Assert.Equal(Verdict.Exact, report.Verdict);
        Lab.Near(1, report.Objective!.Value / optimum, 1e-6);
        Assert.InRange(optimum - report.Bound!.Value, -1e-12 * Math.Abs(optimum), 1e-6 * Math.Abs(optimum));
    }

    [Fact]
    public void A_smooth_model_of_thirty_variables_is_certified()
    {
        var (model, indices) = (new TestModel(), Enumerable.Range(1, 30).ToList());
        indices.ForEach(i => model.Random($"t{i}", new NormalDistribution(i, 1)));
        indices.ForEach(i => model.First($"x{i}", 0));
        model.Constraint("total", $"{string.Join('+', indices.Select(i => $"x{i}"))} == {indices.Sum() + 30}");

        var report =
            Lab.Certify(model.Objective(string.Join('+', indices.Select(i => $"(x{i} - t{i})^2"))).Compile(), 1);

        Assert.Equal(Verdict.Certified, report.Verdict);
        Assert.InRange(indices.Sum(i => 1 + Math.Pow(report.Decision![i - 1] - i, 2)) - 60, -1e-6, report.Gap!.Upper);
    }

    [Theory]
    [InlineData("x^2 - 3*y", "y <= x and y <= a", -2)]
    [InlineData("x - 3*min(y, a)", "max(y, 1) <= x", -3)]
    [InlineData("x^2 + y", "a <= y <= x", 39)]
    public void Formulas_mix_with_a_linear_second_stage(string objective, string constraint, double optimum)
    {
        var program = Three().First("x", 0).Second("y").Objective(objective).Recourse("c", constraint).Compile();

        Lab.Near(optimum, Lab.SolveExactly(program, SolverKind.Automatic).Objective!.Value, 1e-6);
    }

    [Fact]
    public void A_model_that_is_not_convex_finds_the_deeper_valley_and_claims_nothing()
    {
        var program = new TestModel().Random("noise", new NormalDistribution(0, 1)).First("x").First("y", -20, 20)
            .Constraint("c", "x + y <= 7")
            .Objective("noise + ((x - 5)^2 + (y - 4)^2)/1000 - exp(-x^2 - y^2) - 3*exp(-((x - 5)^2 + (y - 4)^2)/8)")
            .Compile();

        var report = Lab.Certify(program, 1);

        Assert.Equal((Verdict.NoGuarantee, null, null), (report.Verdict, report.Gap, report.Bound));
        Assert.All(report.Decision!.Zip([4.0, 3]), pair => Lab.Near(pair.Second, pair.First, 1e-4));
        Lab.Near(0.002 - (3 * Math.Exp(-0.25)), report.Objective!.Value, 1e-3);
        Assert.InRange(report.PValue!.Value, 0.01, 1);
        Assert.Contains(report.Warnings, warning => warning.Contains("cannot be proved convex"));
    }

    [Theory]
    [InlineData("log(y) + ((a - x)/y)^2/2", 1.2702225204735744)]
    [InlineData("100*(y - x^2)^2 + (a - x)^2", 14.0 / 3)]
    [InlineData("8*abs(y - x^2) + (a - x)^2", 14.0 / 3)]
    public void Local_search_copes_with_poles_curved_valleys_and_kinks(string objective, double optimum)
    {
        var report =
            Lab.SolveExactly(Three().First("x").First("y", 0).Objective(objective).Compile(), SolverKind.Automatic);

        Assert.Equal(Verdict.NoGuarantee, report.Verdict);
        Lab.Near(optimum, report.Objective!.Value, 1e-6);
    }

    [Theory]
    [InlineData("max(a - x, 0) - x")]
    [InlineData("-a*log(x)")]
    [InlineData("-sqrt(a*x)")]
    [InlineData("-a*x^2")]
    public void A_formula_with_no_optimum_is_never_given_one(string objective)
    {
        var failure =
            Assert.Throws<Failure>(() => Lab.Certify(Three().First("x", 0).Objective(objective).Compile(), 1));

        Assert.Equal(FailureKind.Unbounded, failure.Kind);
        Assert.Contains("'x' rises", failure.Message);
    }

    [Theory]
    [InlineData("x - log(x - a)", "'log(x - a)' is infinite in the scenario a = 1, with x = 1")]
    [InlineData("x^2 + exp(200*a)*x", "'exp(200*a)' is infinite in the scenario a = 6.")]
    [InlineData("x/(a - 2) - x^4", "is infinite in the scenario a = 2")]
    public void A_formula_that_is_not_finite_names_the_expression_and_the_scenario(string objective, string message)
    {
        var failure =
            Assert.Throws<Failure>(() => Lab.Certify(Three().First("x", 0, 5).Objective(objective).Compile(), 1));

        Assert.Equal((FailureKind.NotFinite, "objective"), (failure.Kind, failure.Field));
        Assert.Contains(message, failure.Message);
    }

    private static TestModel Three() => new TestModel().Random("a", TestModel.Discrete(1, 2, 6));
}
