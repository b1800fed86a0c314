using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Analyses.Simulate;

/// <summary>What a policy does in one stage.</summary>
/// <param name="Values">The stage's variables.</param>
/// <param name="Cost">The stage's own cost.</param>
/// <param name="Future">What the cuts say of the later stages'.</param>
/// <param name="State">What the next stage must be told.</param>
internal sealed record PolicyDecision(double[] Values, double Cost, double Future, Dictionary<string, double> State)
{
    /// <param name="program">The model.</param>
    /// <param name="policy">The policy.</param>
    /// <param name="stage">From 0.</param>
    /// <param name="given">
    /// Earlier variables and quantities, and the quantities that the stage is the first to see.
    /// </param>
    /// <param name="cancellation">Stops the solve.</param>
    public static PolicyDecision Of(
        MultistageProgram program, StagePolicy policy, int stage,
        (IReadOnlyDictionary<string, double> State, IReadOnlyDictionary<string, double> Seen) given,
        CancellationToken cancellation)
    {
        var period = program.Periods[stage];
        var earlier = program.Periods[..stage];
        var incoming = stage == 0 ? [] : earlier[^1].States;
        Require(
            given.State, Names(incoming),
            [.. earlier.SelectMany(each => each.Names.Concat(each.Noise.Independent.Names))],
            $"variables or random quantities of a stage before stage {stage + 1}", "state");
        Require(
            given.Seen, Quantities(period.Program.Factors.Expressions), period.Noise.Independent.Names,
            $"random quantities that stage {stage + 1} is the first to see", "observation");

        var path = new Block(program.Randomness.Dimension, 1);
        foreach (var (row, name) in program.Randomness.Names.Index())
        {
            path[row, 0] = Known(name);
        }

        var state = Array.ConvertAll(incoming, each =>
            each.Seen is null ? given.State[each.Name] : new Tape([each.Seen], program.Randomness).Run(path)[0, 0]);
        using var solver = new StageSolver(policy.Stages[stage], usesHighsAlone: false, cancellation);
        if (!solver.Solve(state, period.Program.Factors.Run(path).Column(0)))
        {
            var failure = new StageFailure(stage, state, period.Noise.Read(path, 0), solver.Conflict!.Constraints);
            throw new Failure(FailureKind.Infeasible, $"There is no feasible decision. {failure.Describe(program)}");
        }

        var decided = period.Names.Zip(solver.Values).ToDictionary();
        return new(
            solver.Values[..period.Declared], solver.Cost, solver.Values[^1],
            Names(period.States).ToDictionary(
                name => name, name => decided.TryGetValue(name, out var value) ? value : Known(name)));

        double Known(string name) => given.Seen.GetValueOrDefault(name, given.State.GetValueOrDefault(name));
    }

    private static string[] Quantities(IEnumerable<Node> expressions) =>
        [.. Node.Reachable(expressions).Where(node => node.Operation == Operation.Random).Select(node => node.Name)];

    private static string[] Names(State[] states) =>
    [
        .. states.Where(state => state.Seen is null).Select(state => state.Name),
        .. Quantities(states.Select(state => state.Seen).OfType<Node>()),
    ];

    private static void Require(
        IReadOnlyDictionary<string, double> given, string[] needed, string[] allowed, string kind, string field)
    {
        var fault = given.Keys.Except(allowed).Order().ToList() is [var stranger, ..] unknown
                ? $"These are not {kind}: {Phrases.Quoted(unknown)}.{NearestName.Suggestion(stranger, allowed)}"
            : needed.Except(given.Keys).ToList() is [_, ..] missing ? $"These have no value: {Phrases.Quoted(missing)}."
            : given.Where(each => !(Math.Abs(each.Value) < LinearProgram.LargestCoefficient)).Select(each => each.Key)
                .Order().ToList() is [_, ..] wild
                ? $"These are not numbers of a size to solve with: {Phrases.Quoted(wild)}."
            : null;
        if (fault is not null)
        {
            throw new Failure(FailureKind.InvalidOption, fault, field);
        }
    }
}
