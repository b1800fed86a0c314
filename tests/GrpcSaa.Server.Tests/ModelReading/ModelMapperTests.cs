using Google.Protobuf;

namespace GrpcSaa.Server.Tests.ModelReading;

public class ModelMapperTests
{
    private const string OneVariable = "'stages': [{'variables': [{'name': 'x', 'lower': 0}], 'objective': 'x'}]";

    // Capacity x costs 1. Then y ≤ x sells at 'price', up to 'demand', and z makes up 'yield' y + z = 2 at a cost of 1.
    private const string Random = """
        'random': [{'names': ['demand', 'price', 'yield'],
                    'table': {'rows': [{'values': [1, 4, 1], 'probability': 0.25},
                                       {'values': [3, 2, 0.5], 'probability': 0.75}]}}]
        """;

    [Fact]
    public async Task Text_and_sparse_arrays_give_the_optimum_worked_out_by_hand()
    {
        var text = Api.Model($$"""
            { {{Random}}, 'stages': [
              {'variables': [{'name': 'x', 'lower': 0}], 'objective': 'x'},
              {'variables': [{'name': 'y', 'lower': 0}, {'name': 'z', 'lower': 0}],
               'definitions': [{'name': 'income', 'expression': 'price*y'}], 'objective': 'z - income + demand',
               'constraints': [{'expression': 'y <= x and y <= demand'}, {'expression': 'yield*y + z == 2'}]}]}
            """);
        var sparse = Api.Model($$"""
            { {{Random}}, 'stages': [
              {'sparse': {'variables': {'names': ['x'], 'lowerBounds': [0]},
                          'objective': {'linearCoefficients': {'ids': [0], 'values': [1]} } } },
              {'sparse': {
                'variables': {'names': ['y', 'z'], 'lowerBounds': [0, 0]},
                'objective': {'linearCoefficients': {'ids': [2, 1], 'values': [1, 99]} },
                'linearConstraints': {'names': ['capacity', 'balance'],
                                      'lowerBounds': ['-Infinity', 2], 'upperBounds': [0, 2]},
                'linearConstraintMatrix': {'rowIds': [1, 0, 0], 'columnIds': [2, 1, 0], 'coefficients': [1, 1, -1]},
                'randomEntries': [
                  {'target': 'RANDOM_TARGET_OBJECTIVE_OFFSET', 'expression': 'demand'},
                  {'target': 'RANDOM_TARGET_OBJECTIVE_COEFFICIENT', 'columnId': 1, 'expression': '-price'},
                  {'target': 'RANDOM_TARGET_VARIABLE_UPPER', 'columnId': 1, 'expression': 'demand'},
                  {'target': 'RANDOM_TARGET_MATRIX_COEFFICIENT', 'rowId': 1, 'columnId': 1, 'expression': 'yield'}]} }]}
            """);

        foreach (var model in new[] { text, sparse })
        {
            var result = await Api.Solve(model);
            Api.Near(3, result.Decision.Values[0]);
            Api.Near(3 + (0.25 * (1 - 4 + 1)) + (0.75 * (0.5 - 6 + 3)), result.Objective.Estimate_);
        }
    }

    [Theory]
    [InlineData("{'names': ['d']}", "random[0]", "no distribution")]
    [InlineData("{'normal': {'mean': 1, 'stdDev': 1}}", "random[0].names", "no names")]
    [InlineData("{'names': ['x'], 'discrete': {'values': [1]}}", "stages[0].variables[0]",
        "already taken by random[0]")]
    [InlineData("{'names': ['d'], 'normal': {'mean': 1}}", "random[0].normal.std_dev", "missing for 'd'")]
    [InlineData("{'names': ['d'], 'normal': {'mean': 1, 'stdDev': -1}}", "random[0].normal.std_dev", "at least 0")]
    [InlineData("{'names': ['d'], 'uniform': {'lower': 2, 'upper': 1}}", "random[0].uniform.upper", "at least 'lower'")]
    [InlineData("{'names': ['d'], 'discrete': {}}", "random[0].discrete", "at least one outcome")]
    [InlineData("{'names': ['d'], 'discrete': {'values': [1, 2], 'probabilities': [1]}}", "random[0].discrete",
        "2 values but 1")]
    [InlineData("{'names': ['d'], 'discrete': {'values': [1, 2], 'probabilities': [0.5, 0.49]}}", "random[0].discrete",
        "of 'd' sum to 0.99")]
    [InlineData("{'names': ['d'], 'discrete': {'values': [1, 2], 'probabilities': [1.5, -0.5]}}",
        "random[0].discrete", "Outcome 2")]
    [InlineData("{'names': ['d', 'e'], 'table': {'rows': [{'values': [1]}]}}", "random[0].table.rows[0]",
        "1 values for the 2 names")]
    [InlineData("{'names': ['d'], 'table': {'rows': [{'values': [1], 'probability': 1}, {'values': [2]}]}}",
        "random[0].table.rows[1]", "every row")]
    [InlineData("{'names': ['d'], 'stage': 1, 'discrete': {'values': [1]}}", "random[0].stage", "at least 2")]
    public async Task A_faulty_distribution_is_refused_with_its_field(string quantity, string field, string message) =>
        await Expect($"{{'random': [{quantity}], {OneVariable}}}", "INVALID_MODEL", field, message);

    [Theory]
    [InlineData("'variables': {'names': ['y', 'z'], 'lowerBounds': [0]}", "variables.lower_bounds",
        "1 entries for 2 names")]
    [InlineData("'variables': {'names': ['y'], 'lowerBounds': ['NaN']}", "variables.names[0]", "no number can meet")]
    [InlineData("'objective': {'linearCoefficients': {'ids': [1], 'values': [1]}}", "objective", "out of range")]
    [InlineData("'objective': {'linearCoefficients': {'ids': [0, 0], 'values': [1, 2]}}", "objective", "given twice")]
    [InlineData("'linearConstraintMatrix': {'rowIds': [0], 'columnIds': [0]}", "linear_constraint_matrix",
        "the same number")]
    [InlineData("'randomEntries': [{'expression': '1'}]", "random_entries[0].target", "no target")]
    [InlineData("'randomEntries': [{'target': 2, 'expression': '1'}]", "random_entries[0]", "a column id")]
    [InlineData("'randomEntries': [{'target': 1, 'expression': 'x'}]", "random_entries[0].expression",
        "not on variables")]
    [InlineData("'randomEntries': [{'target': 7, 'columnId': 0, 'expression': '1'}]", "random_entries[0]",
        "earlier stage")]
    [InlineData("'randomEntries': [{'target': 1, 'expression': '1'}, {'target': 1, 'expression': '2'}]",
        "random_entries[1]", "already sets")]
    public async Task Faulty_sparse_arrays_are_refused_with_their_field(
        string sparse, string field, string message) => await Expect(
        $"{{'stages': [{{'variables': [{{'name': 'x'}}]}}, {{'sparse': {{{sparse}}}}}]}}", "INVALID_MODEL",
        $"stages[1].sparse.{field}", message);

    [Theory]
    [InlineData("{'stages': [{'variables': [{'name': 'x'}], 'objective': 'x^2'}, {}, {}]}", "stages[0].objective",
        "piecewise linear")]
    [InlineData("{'formatVersion': 2}", "format_version", "version 2")]
    public async Task What_cannot_be_solved_is_refused_by_name(string model, string field, string message) =>
        await Expect(model, "UNSUPPORTED", field, message);

    [Fact]
    public async Task A_field_from_a_newer_client_is_refused_rather_than_dropped()
    {
        var model = Api.Model($"{{{OneVariable}}}");
        model.Model.Stages[0].MergeFrom([0xF8, 0x06, 0x01]);

        Assert.Contains("does not know", (await Api.Refused(Api.Check(model))).Message);
    }

    [Fact]
    public async Task Check_counts_scenarios_and_warns_of_rescaled_probabilities()
    {
        var summary = await Api.Check(Api.Model(
            $"{{'random': [{{'names': ['a', 'b'], 'discrete': {{'values': [1, 2, 3], 'probabilities': [0.333, 0.333, "
            + $"0.333]}}}}], {OneVariable}}}"));

        Assert.Equal(
            (9UL, 3UL, "discrete"), (summary.Scenarios, summary.Random[0].Outcomes, summary.Random[0].Distribution));
        Assert.Contains("'a', 'b' sum to 0.999", Assert.Single(summary.Warnings));
    }

    private static async Task Expect(string model, string reason, string field, string message)
    {
        var refusal = await Api.Refused(Api.Check(Api.Model(model)));

        Assert.Equal((StatusCode.InvalidArgument, reason, $"model.model.{field}"),
            (refusal.Code, refusal.Reason, refusal.Field));
        Assert.Contains(message, refusal.Message);
    }
}
