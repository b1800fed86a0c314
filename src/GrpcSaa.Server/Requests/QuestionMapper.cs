using Google.Protobuf;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Requests;

/// <summary>Validates a question about sample sizes, and answers it with the engine's formulas.</summary>
internal sealed class QuestionMapper
{
    /// <summary>Keeps a product that should be whole from being rounded up.</summary>
    private const double Rounding = 1e-14;

    public const int DefaultIterations = 10;
    public const double DefaultFactor = 2;

    private const double MostVariables = 1e6;

    private readonly IMessage question;
    private readonly string path;
    private readonly double confidence;

    private QuestionMapper(CalculateRequest request)
    {
        var field = CalculateRequest.Descriptor.FindFieldByNumber((int)request.QuestionCase)
            ?? throw Require.Refusal("question", "is missing. Set one of the questions.");
        question = (IMessage)field.Accessor.GetValue(request);
        path = field.Name;
        confidence = OptionMapper.Confidence(request);
    }

    private double Error => 1 - confidence;

    private string Surely => $"With probability at least {Phrases.Number(confidence)}";

    public static CalculateResponse Answer(CalculateRequest request)
    {
        var mapper = new QuestionMapper(request);
        return mapper.question switch
        {
            FiniteQuestion =>
                mapper.Bound(
                    SampleSizes.Finite(mapper.Positive("variance"), mapper.Slack(),
                        mapper.Between("decisions", 1, double.MaxValue), mapper.Error)),
            LipschitzQuestion => mapper.Lipschitz(),
            ScenarioQuestion => mapper.Scenario(),
            ConditionQuestion => mapper.Condition(),
            ScheduleQuestion => mapper.Schedule(),
            GeometricQuestion => mapper.Geometric(),
            _ => mapper.Interval(),
        };
    }

    private static CalculateResponse Steps(List<ScheduleStep> steps, string explanation) =>
        new() { Samples = steps.Sum(step => step.Samples), Steps = { steps }, Explanation = explanation };

    private CalculateResponse Bound(double samples) => new()
    {
        Samples = samples,
        Explanation =
            $"{Surely}, a sample of this size gives a decision within {Phrases.Number(Positive("absolute_gap"))} of "
            + "optimal. The bound is usually far too large; a pilot run predicts what a model really needs.",
    };

    private CalculateResponse Lipschitz() => Bound(SampleSizes.Lipschitz(
        Positive("variance"), Slack(), (int)Between("variables", 1, MostVariables), Positive("diameter"),
        Positive("lipschitz"), Error));

    private CalculateResponse Scenario()
    {
        var variables = (int)Between("variables", 1, MostVariables);
        var violation = Number("violation", value => value is >= 1e-9 and < 1, "from 1e-9 to below 1");
        var formula = SampleSizes.ScenarioByFormula(variables, violation, Error);
        return new()
        {
            Samples = SampleSizes.Scenario(variables, violation, Error),
            FormulaSamples = formula,
            Explanation = $"{Surely}, the optimum of a convex model whose constraint holds in this many independent "
                + $"scenarios breaks it with probability at most {Phrases.Number(violation)}. That is by the exact "
                + $"binomial tail; the simple formula asks for {Phrases.Count(formula)}.",
        };
    }

    private CalculateResponse Condition()
    {
        var condition = Positive("condition_number");
        var samples = Has("samples") ? Positive("samples") : SampleSizes.ForExactSolution(condition, Error);
        var chance = SampleSizes.ChanceOfExactSolution(condition, samples);
        return new()
        {
            Samples = samples,
            Probability = chance,
            Explanation =
                "A sample of this size gives exactly the true solution with probability about "
                + $"{Phrases.Number(chance)}. "
                + "The formula is for samples much larger than the condition number.",
        };
    }

    private CalculateResponse Schedule()
    {
        if (Has("margin") == Has("samples"))
        {
            throw Require.Refusal($"{path}.margin", "or the first iteration's samples is needed, but not both.");
        }

        var iterations = Iterations(1000);
        var schedule = Has("growth")
            ? new RelativeWidthSchedule(Between("growth", RelativeWidthSchedule.LeastGrowth, 10), confidence)
            : RelativeWidthSchedule.Cheapest(iterations, confidence);
        var margin = Has("margin")
            ? Positive("margin")
            : schedule.MarginFor(Number("samples", value => value >= 2, "at least 2"));
        return Steps(
            [.. Enumerable.Range(1, iterations)
                .Select(iteration => new ScheduleStep { Samples = schedule.Samples(iteration, margin) })],
            $"With these sizes the relative-width rule's limit holds at confidence {Phrases.Number(confidence)}, for h "
            + "- h' = "
            + $"{Phrases.Number(margin)}, q = {Phrases.Number(schedule.Growth)} and c = "
            + $"{Phrases.Number(schedule.Intercept)}.");
    }

    // Pasupathy (2010).
    private CalculateResponse Geometric()
    {
        var first = Positive("samples");
        var factor = Has("factor")
            ? Number("factor", value => value is > 1 and <= 10, "above 1 and at most 10")
            : DefaultFactor;
        var sizes = Enumerable.Range(0, Iterations(100))
            .Select(step => Math.Ceiling(first * Math.Pow(factor, step) * (1 - Rounding)));
        return Steps(
            [.. sizes.Select(size => new ScheduleStep { Samples = size, Tolerance = Math.Sqrt(first / size) })],
            "For a solver that converges linearly, sizes that grow by a constant factor and a tolerance that falls as "
            + "their square root keep the solver's error in balance with the sampling error.");
    }

    private CalculateResponse Interval() => new()
    {
        Samples = SampleSizes.ForInterval(Positive("std_dev"), Positive("width"), Error),
        Explanation =
            $"This many independent scenarios give an interval at confidence {Phrases.Number(confidence)} that "
            + $"is about {Phrases.Number(Positive("width"))} wide. A stratified design usually needs fewer.",
    };

    private int Iterations(int most) => Has("iterations") ? (int)Between("iterations", 1, most) : DefaultIterations;

    private double Slack()
    {
        var gap = Positive("absolute_gap");
        return gap
            - (Has("solver_gap")
                ? Number("solver_gap", value => value >= 0 && value < gap, "at least 0 and below the gap")
                : 0);
    }

    private bool Has(string field) => question.Descriptor.FindFieldByName(field).Accessor.HasValue(question);

    private double Positive(string field) => Number(field, value => value > 0, "above 0");

    private double Between(string field, double least, double most) =>
        Number(field, value =>
            value >= least && value <= most, most == double.MaxValue ? $"at least {least}" : $"from {least} to {most}");

    private double Number(string field, Func<double, bool> isInRange, string range)
    {
        var value =
            ((IConvertible)question.Descriptor.FindFieldByName(field).Accessor.GetValue(question)).ToDouble(null);
        return Has(field) ? Require.Number(value, isInRange(value), range, $"{path}.{field}")
            : throw Require.Refusal($"{path}.{field}", "is missing.");
    }
}
