using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;
using GrpcSaa.Formats.Writers;
using GrpcSaa.Server.Errors;

namespace GrpcSaa.Server.Export;

/// <summary>
/// Finds the laws of a program's random numbers. SMPS has no named quantities, so numbers that share one become a
/// block, and a continuous quantity can be written only if it makes one number alone.
/// </summary>
/// <param name="program">The program.</param>
/// <param name="typical">Any scenario.</param>
internal sealed class StochExporter(RecourseProgram program, double[] typical)
{
    public const double MostValues = 1e8;

    private readonly Node[] factors = [.. program.Factors.Expressions];

    /// <param name="sample">Scenarios to write in place of the distributions, if any.</param>
    public List<SmpsLaw> Laws(Sample? sample)
    {
        var numbers = RandomNumber.Of(program);
        return sample is null ? [.. Groups(numbers).Select(group => Law(group.Components, group.Numbers))]
            : numbers.Count == 0 ? []
            : [Discrete(numbers, program.Randomness.Components, sample)];
    }

    private static Failure NeedsSamples(IEnumerable<Component> components, string reason) => Require.Refusal(
        "samples",
        $"is needed, because SMPS cannot hold {Phrases.Quoted(components.SelectMany(component => component.Names))}: "
        + $"{reason}.");

    /// <summary>The smallest groups of numbers that are independent of each other.</summary>
    private IEnumerable<(List<Component> Components, List<RandomNumber> Numbers)> Groups(List<RandomNumber> numbers)
    {
        var components = program.Randomness.Components;
        var owners = components.SelectMany((component, index) => component.Names.Select(_ => index)).ToArray();
        var sources = Array.ConvertAll(factors, factor =>
            Node.Reachable([factor]).Where(node => node.Operation == Operation.Random)
                .Select(node => owners[node.Index]).ToArray());
        var parents = Enumerable.Range(0, components.Count).ToArray();
        foreach (var number in numbers)
        {
            foreach (var component in number.Terms.SelectMany(term => sources[term.Factor]))
            {
                parents[Root(component)] = Root(sources[number.Terms[0].Factor][0]);
            }
        }

        var members = components.Index().ToLookup(component => Root(component.Index), component => component.Item);
        return numbers.GroupBy(number => Root(sources[number.Terms[0].Factor][0]), (root, group) =>
            (members[root].ToList(), group.ToList()));

        int Root(int component)
        {
            while (parents[component] != component)
            {
                component = parents[component] = parents[parents[component]];
            }

            return component;
        }
    }

    private SmpsLaw Law(List<Component> components, List<RandomNumber> numbers)
    {
        var row = 0;
        List<Component> renumbered = [];
        foreach (var component in components)
        {
            renumbered.Add(component with { FirstRow = row });
            row += component.Names.Count;
        }

        var own = new RandomVector(renumbered);
        if (own.IsFinite)
        {
            return own.Scenarios <= Exporter.MostScenarios
                ? Discrete(numbers, components, new SupportSample(own))
                : throw NeedsSamples(
                    components, $"together they have more than {Phrases.Count(Exporter.MostScenarios)} outcomes");
        }

        if (components is [{ Distribution: NormalDistribution or UniformDistribution } only]
            && numbers is [{ Terms: [var (factor, scale)], Place.Field: not SmpsField.Range } number]
            && factors[factor].Operation == Operation.Random)
        {
            var law = only.Distribution;
            var ends = Interval.Point(number.Constant) + (scale * only.Distribution.Range(0));
            return law is NormalDistribution
                ? new ContinuousLaw(
                    number.Place, "NORMAL", number.Constant + (scale * law.Mean(0)), scale * scale * law.Variance(0))
                : new ContinuousLaw(number.Place, "UNIFORM", ends.Lower, ends.Upper);
        }

        throw NeedsSamples(
            components,
            "a continuous quantity must be normal or uniform, and make just one number of the model, linearly and on "
            + "its own");
    }

    /// <param name="numbers">The numbers.</param>
    /// <param name="components">The quantities that they depend on.</param>
    /// <param name="outcomes">Values of those quantities alone.</param>
    private DiscreteLaw Discrete(List<RandomNumber> numbers, IReadOnlyList<Component> components, Sample outcomes)
    {
        if ((double)outcomes.Count * (numbers.Count + typical.Length + program.Factors.Registers) > MostValues)
        {
            throw new Failure(
                FailureKind.TooLarge,
                $"A block of {Phrases.Count(outcomes.Count)} outcomes passes the limit of {Phrases.Count(MostValues)} "
                + "values. Ask for fewer samples.",
                "samples");
        }

        var own = outcomes.ToBlock();
        var scenarios = new Block(typical.Length, outcomes.Count);
        foreach (var (row, value) in typical.Index())
        {
            scenarios[row].Fill(value);
        }

        foreach (var (from, to) in components.SelectMany(
            component => Enumerable.Range(component.FirstRow, component.Names.Count)).Index())
        {
            own.Values[from].CopyTo(scenarios[to]);
        }

        var values = program.Factors.Run(scenarios);
        var indices = Enumerable.Range(0, outcomes.Count);
        return numbers.Exists(
            number => number.Place.Field == SmpsField.Range && indices.Any(j => number.At(values, j) < 0))
            ? throw new Failure(
                FailureKind.Infeasible, "The model is infeasible. A constraint's limits cross in some scenario.")
            : new DiscreteLaw(
                [.. numbers.Select(number => number.Place)],
                indices.Select(j => (own.Weights[j], numbers.Select(number => number.At(values, j)).ToArray())));
    }
}
