using GrpcSaa.Server.ModelReading;

namespace GrpcSaa.Server.Tests.ModelReading;

public class DistributionMapperTests
{
    private const string Unit = "{'uniform': {'lower': 0, 'upper': 1}}";
    private const string Identity = "[{'values': [1, 0]}, {'values': [0, 1]}]";

    [Theory]
    [InlineData("'lognormal': {'mean': 10, 'stdDev': 3}", 10, 9)]
    [InlineData("'lognormal': {'logMean': 0, 'logStdDev': 1}", 1.6487212707, 4.6707742705)]
    [InlineData("'truncatedNormal': {'normalMean': 0, 'normalStdDev': 2, 'lower': 0}", 1.5957691216, 1.4535209105)]
    [InlineData("'triangular': {'lower': 0, 'mode': 3, 'upper': 6}", 3, 1.5)]
    [InlineData("'gamma': {'shape': 2, 'scale': 3}", 6, 18)]
    [InlineData("'beta': {'alpha': 1, 'beta': 3}", 0.25, 0.0375)]
    [InlineData("'weibull': {'shape': 1, 'scale': 3}", 3, 9)]
    [InlineData("'studentT': {'degreesOfFreedom': 4, 'location': 1}", 1, 2)]
    [InlineData("'poisson': {'mean': 4}", 4, 4)]
    [InlineData("'poisson': {'mean': 0}", 0, 0)]
    [InlineData("'binomial': {'trials': 10, 'probability': 0.2}", 2, 1.6)]
    [InlineData("'binomial': {'trials': 10, 'probability': 1}", 10, 0)]
    [InlineData("'multivariateNormal': {'mean': [1, 2], 'covariance': [{'values': [0, 0]}, {'values': [0, 0]}]}", 1, 0)]
    [InlineData($"'gaussianCopula': {{'marginals': [{Unit}, {Unit}], 'correlation': {Identity}}}", 0.5, 1.0 / 12)]
    public void Parameters_mean_what_their_names_say(string distribution, double mean, double variance)
    {
        var quantity = Api.Parse<RandomQuantity>($"{{'names': ['a', 'b'], {distribution}}}");
        var law = DistributionMapper.Map(quantity, "", [], new(Engine.Models.ModelLimit.Tabulated));

        Api.Near(mean, law.Mean(0), 1e-9);
        Api.Near(variance, law.Variance(0), 1e-9);
    }

    [Theory]
    [InlineData("'lognormal': {'mean': 1, 'logStdDev': 1}", "lognormal", "either")]
    [InlineData("'lognormal': {'logMean': 600, 'logStdDev': 90}", "lognormal", "too large")]
    [InlineData("'truncatedNormal': {'normalMean': 0, 'normalStdDev': 1}", "truncated_normal", "neither")]
    [InlineData("'triangular': {'lower': 0, 'mode': 7, 'upper': 6}", "triangular.mode", "from 'lower'")]
    [InlineData("'gamma': {'shape': 0, 'scale': 1}", "gamma.shape", "from 1e-6 to 1e12")]
    [InlineData("'studentT': {'degreesOfFreedom': 0.001}", "student_t", "too large")]
    [InlineData("'binomial': {'trials': 5}", "binomial.probability", "missing")]
    [InlineData("'observations': {'file': 'demand.csv'}", "observations.file", "never opens")]
    [InlineData($"'multivariateNormal': {{'mean': [0], 'covariance': {Identity}}}",
        "multivariate_normal.mean", "one for")]
    [InlineData("'multivariateNormal': {'mean': [0, 0], 'covariance': [{'values': [1, 0.5]}, {'values': [0.4, 1]}]}",
        "multivariate_normal.covariance[1]", "symmetric")]
    [InlineData("'multivariateNormal': {'mean': [0, 0], 'covariance': [{'values': [1, 2]}, {'values': [2, 1]}]}",
        "multivariate_normal.covariance[1]", "semidefinite")]
    [InlineData($"'gaussianCopula': {{'marginals': [{Unit}, {{}}], 'correlation': {Identity}}}",
        "gaussian_copula.marginals[1]", "'b' has no distribution")]
    public async Task A_bad_parameter_is_refused_at_its_field(string distribution, string field, string cause)
    {
        var refusal = await Api.Refused(Api.Check(Model(distribution)));

        Assert.Equal(("INVALID_MODEL", $"model.model.random[0].{field}"), (refusal.Reason, refusal.Field));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 0)]
    public async Task No_finite_variance_gives_a_warning(int degrees, int warnings) => Assert.Equal(
        warnings,
        (await Api.Check(Model($"'studentT': {{'degreesOfFreedom': {degrees}}}"))).Warnings
            .Count(warning => warning.Contains("no finite variance", StringComparison.Ordinal)));

    // A newsvendor who pays 1 and sells at 4 orders the 75% quantile.
    [Theory]
    [InlineData("'poisson': {'mean': 6}", "SOBOL", ResultStatus.Certified, 8)]
    [InlineData("'binomial': {'trials': 200, 'probability': 0.5}", "SOBOL", ResultStatus.Exact, 105)]
    [InlineData("'weibull': {'shape': 2, 'scale': 10}", "SOBOL", ResultStatus.Certified, 11.774)]
    [InlineData("'gamma': {'shape': 1, 'scale': 10}", "ANTITHETIC", ResultStatus.Certified, 13.863)]
    public async Task A_newsvendor_orders_the_critical_quantile(
        string distribution, string design, ResultStatus status, double order)
    {
        var result = await Api.Solve(
            Model(distribution, "'a'"),
            $"{{'sampling': {{'seed': 1, 'design': 'SAMPLING_DESIGN_{design}'}},"
            + "'certified': {'relativeGap': 1e-3}}");

        Assert.Equal(status, result.Status);
        Assert.Equal(order, result.Decision.Values[0], 0.03 * order);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("as rare as", StringComparison.Ordinal));
    }

    private static ModelSource Model(string distribution, string names = "'a', 'b'") => Api.Model($$"""
        {'random': [{'names': [{{names}}], {{distribution}}}],
         'stages': [{'variables': [{'name': 'x', 'lower': 0}], 'objective': 'x'},
                    {'variables': [{'name': 's'}], 'objective': '-4*s',
                     'constraints': [{'expression': 's <= x and s <= a'}]}]}
        """);
}
