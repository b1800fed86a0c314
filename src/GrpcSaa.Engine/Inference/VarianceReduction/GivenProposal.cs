using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Inference.VarianceReduction;

/// <summary>A law for some of the model's quantities, and the request's field that gave it.</summary>
internal sealed record Replacement(IReadOnlyList<string> Names, Distribution Distribution, string Field);

/// <summary>A user's own laws for some of the quantities. The others keep the model's.</summary>
internal sealed class GivenProposal : Proposal
{
    /// <summary>The probability of the farther of the two tails at which the ratio's growth is judged.</summary>
    private const double FarTail = 1e-12;

    /// <summary>The probability of the nearer of the two tails at which the ratio's growth is judged.</summary>
    private const double NearTail = 1e-6;

    private readonly IReadOnlyList<Component> replaced, replacing;

    /// <summary>For each of the model's rows, its row among the draws.</summary>
    private readonly int[] rows;
    private readonly double[] typical;

    private GivenProposal(RandomVector model, RandomVector source, IReadOnlyList<Component> replaced, int replacements)
        : base(model, source)
    {
        var rowByName = source.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        this.replaced = replaced;
        replacing = [.. source.Components.Take(replacements)];
        rows = Array.ConvertAll(model.Names, name => rowByName[name]);
        typical = UnitCube.Scenario(model);
    }

    /// <summary>The ratio has a variance only if it grows more slowly than the model's tail shrinks.</summary>
    public override IEnumerable<string> Warnings => replaced
        .Where(component => TailMasses(component, FarTail).Zip(TailMasses(component, NearTail)).Any(
            mass => mass.First > mass.Second - 0.01))
        .Select(component =>
            $"The proposal's tail is so much lighter than the model's for {Phrases.Quoted(component.Names)} that the "
            + "weights appear to have no finite variance. The intervals may then be far too narrow. Widen the "
            + "proposal.");

    /// <exception cref="Failure">The estimate would be biased, or the ratio is not defined.</exception>
    public static GivenProposal Of(RandomVector model, IReadOnlyList<Replacement> replacements)
    {
        var owners = model.Components.SelectMany(each => each.Names.Select(name => (name, each))).ToDictionary();
        var named = new Dictionary<string, Replacement>();
        foreach (var replacement in replacements)
        {
            foreach (var (index, name) in replacement.Names.Index())
            {
                var fault = !owners.TryGetValue(name, out var owner)
                    ? $"The model has no random quantity '{name}'.{NearestName.Suggestion(name, model.Names)}"
                    : !named.TryAdd(name, replacement) ? $"The proposal gives '{name}' twice."
                    : Mismatch(owner, replacement, index);
                Refuse(fault, replacement);
            }
        }

        var replaced = model.Components.Where(component => component.Names.Any(named.ContainsKey)).ToList();
        foreach (var component in replaced.Where(component => !component.Names.All(named.ContainsKey)))
        {
            Refuse(
                $"The model draws {Phrases.Quoted(component.Names)} together, so the proposal must give all of them.",
                named[component.Names.First(named.ContainsKey)]);
        }

        var components = new List<Component>();
        var row = 0;
        foreach (var (names, law) in replacements.Select(each => (each.Names, each.Distribution))
            .Concat(model.Components.Except(replaced).Select(each => (each.Names, each.Distribution))))
        {
            components.Add(new Component(names, law, row));
            row += names.Count;
        }

        return new GivenProposal(model, new RandomVector(components), replaced, replacements.Count);
    }

    protected override void Convert(Block drawn, ScenarioBlock scenarios)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            drawn[rows[row]].CopyTo(scenarios.Values[row]);
        }

        var ratios = scenarios.Weights;
        LogRatios(scenarios.Values, drawn, ratios);
        for (var j = 0; j < ratios.Length; j++)
        {
            // A draw that the model cannot give counts for nothing, and its cost may not even be defined.
            ratios[j] = ratios[j] < double.PositiveInfinity ? Math.Exp(ratios[j]) : 0;
            for (var row = 0; ratios[j] == 0 && row < rows.Length; row++)
            {
                scenarios.Values[row, j] = typical[row];
            }
        }
    }

    private static void Refuse(string? fault, Replacement replacement)
    {
        if (fault is not null)
        {
            throw new Failure(FailureKind.InvalidOption, fault, replacement.Field);
        }
    }

    /// <summary>Why a replacement cannot stand in for the model's law of one of its quantities, if it cannot.</summary>
    private static string? Mismatch(Component owner, Replacement replacement, int index)
    {
        const string Bias = "Scenarios that are never drawn would bias the estimate, so widen the proposal.";
        var name = replacement.Names[index];
        var law = owner.Distribution;
        var other = replacement.Distribution;
        var needed = law.Range(owner.Names.ToList().IndexOf(name));
        var offered = other.Range(index);
        if (!law.HasDensity || !other.HasDensity)
        {
            return $"The {(law.HasDensity ? "proposal" : "model")}'s distribution of '{name}' has no density, so there "
                + "is no likelihood ratio. Leave it out, or use the mean shift or the additive scheme.";
        }

        if (law.IsDiscrete != other.IsDiscrete)
        {
            var (kind, otherKind) = law.IsDiscrete ? ("discrete", "continuous") : ("continuous", "discrete");
            return $"'{name}' is {kind} in the model and {otherKind} in the proposal. Give it a {kind} proposal.";
        }

        if (offered.Lower > needed.Lower || offered.Upper < needed.Upper)
        {
            return $"The model lets '{name}' range from {Phrases.Number(needed.Lower)} to "
                + $"{Phrases.Number(needed.Upper)}, and the proposal only from {Phrases.Number(offered.Lower)} to "
                + $"{Phrases.Number(offered.Upper)}. {Bias}";
        }

        if (law.IsDiscrete && !owner.Names.SequenceEqual(replacement.Names))
        {
            return $"A discrete proposal must name the same quantities as the model's entry, in the same order: "
                + $"{Phrases.Quoted(owner.Names)}.";
        }

        return law.IsDiscrete && index == 0 && MissedOutcome(owner, other) is { } missed
            ? $"The proposal never gives {Phrases.Assignments(owner.Names, missed)}, and the model does. {Bias}"
            : null;
    }

    /// <summary>Tries every outcome of a discrete law, or an even spread of them if they are endless.</summary>
    private static double[]? MissedOutcome(Component owner, Distribution other)
    {
        var alone = new RandomVector([owner with { FirstRow = 0 }]);
        var outcomes = (alone.IsFinite
            ? new SupportSample(alone)
            : new Sampler(alone, Design.LatinHypercube, 0).Draw(1 << 14, Purpose.Pilot)).ToBlock().Values;
        var logs = new double[outcomes.Count];
        other.AddLogDensity(outcomes, 0, logs);
        return Array.IndexOf(logs, double.NegativeInfinity) is >= 0 and var missed ? outcomes.Column(missed) : null;
    }

    private void LogRatios(Block scenarios, Block drawn, Span<double> logs)
    {
        logs.Clear();
        foreach (var component in replacing)
        {
            component.Distribution.AddLogDensity(drawn, component.FirstRow, logs);
        }

        Kernels.Rescale(logs, -1, 0);
        foreach (var component in replaced)
        {
            component.Distribution.AddLogDensity(scenarios, component.FirstRow, logs);
        }
    }

    /// <summary>The log of a tail's probability times the ratio there, for each of a component's tails.</summary>
    private IEnumerable<double> TailMasses(Component component, double tail)
    {
        var scenario = new Block(rows.Length, 1);
        var drawn = new Block(rows.Length, 1);
        foreach (var extreme in component.Distribution.Outcomes is null ? component.Distribution.Extremes(tail) : [])
        {
            double[] values = [.. typical], log = [0];
            extreme.CopyTo(values, component.FirstRow);
            for (var row = 0; row < rows.Length; row++)
            {
                scenario[row, 0] = drawn[rows[row], 0] = values[row];
            }

            LogRatios(scenario, drawn, log);
            yield return log[0] + Math.Log(tail);
        }
    }
}
