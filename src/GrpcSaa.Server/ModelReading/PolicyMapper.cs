using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Solvers.Sddp;
using GrpcSaa.V1;

namespace GrpcSaa.Server.ModelReading;

/// <summary>Writes a policy as a message, and reads one back for a model that it suits.</summary>
internal static class PolicyMapper
{
    public static Policy Map(StagePolicy policy) => new()
    {
        FormatVersion = Policy.LatestFormatVersion,
        ModelName = policy.Program.Name,
        Maximize = policy.Program.Maximize,
        Iterations = (ulong)policy.Iterations,
        Branches = (uint)policy.Branches,
        Stages =
        {
            policy.Futures.Zip(policy.Program.Periods, (future, period) => new PolicyStage
            {
                States = { period.States.Select(state => state.Name) },
                Cuts = Map(future.Cuts),
                Anchors = Map(future.Anchors.FindAll(cut => cut.IsCost)),
                FeasibilityCuts = Map(future.FeasibilityCuts),
                FeasibilityAnchors = Map(future.Anchors.FindAll(cut => !cut.IsCost)),
            }),
        },
    };

    /// <param name="policy">The request's policy.</param>
    /// <param name="program">The model.</param>
    /// <param name="field">The policy's path in the request.</param>
    public static StagePolicy Map(Policy? policy, MultistageProgram program, string field)
    {
        SddpSolve.RequireSuited(program, "A policy");
        var fault = policy switch
        {
            null => "The policy is missing. Train one with the method 'sddp'.",
            { FormatVersion: not Policy.LatestFormatVersion } =>
                $"The policy has format version {policy.FormatVersion}, and this release reads version "
                + $"{Policy.LatestFormatVersion}.",
            _ when policy.Stages.Count != program.Periods.Length - 1 =>
                $"The policy is for a model of {policy.Stages.Count + 1} stages, and this one has "
                + $"{program.Periods.Length}.",
            _ when policy.Maximize != program.Maximize =>
                $"The policy is for a model that {(policy.Maximize ? "maximises" : "minimises")}, and this one "
                + "does not.",
            _ => null,
        };
        return fault is not null ? throw new Failure(FailureKind.InvalidOption, fault, field)
            : new(program, [.. policy!.Stages.Select(
                (stage, index) => Map(stage, program.Periods[index], $"{field}.stages[{index}]"))])
            {
                Iterations = (long)Math.Min(policy.Iterations, int.MaxValue),
                Branches = (int)Math.Min(policy.Branches, int.MaxValue),
            };
    }

    // Some JSON readers lose the sign of a zero.
    private static Cuts Map(List<Cut> cuts) => new()
    {
        Intercepts = { cuts.Select(cut => cut.Intercept + 0.0) },
        Slopes = { cuts.SelectMany(cut => cut.Slope, (_, slope) => slope + 0.0) },
        Points = { cuts.SelectMany(cut => cut.Point, (_, state) => state + 0.0) },
    };

    private static FutureCost Map(PolicyStage stage, Period period, string field)
    {
        string[] names = [.. period.States.Select(state => state.Name)];
        if (!names.Order(StringComparer.Ordinal).SequenceEqual(stage.States.Order(StringComparer.Ordinal)))
        {
            throw new Failure(
                FailureKind.InvalidOption,
                $"The policy is for another model. Its stage {period.Number} passes on "
                + $"[{Phrases.Quoted(stage.States)}], and "
                + $"the model's passes on [{Phrases.Quoted(names)}].",
                $"{field}.states");
        }

        var places = stage.States.Index().ToLookup(each => each.Item, each => each.Index);
        var order = names.SequenceEqual(stage.States)
            ? [.. Enumerable.Range(0, names.Length)]
            : Array.ConvertAll(names, name => places[name].First());
        List<Cut> anchors =
            [.. Read(stage.Anchors, true, "anchors"), .. Read(stage.FeasibilityAnchors, false, "feasibility_anchors")];
        return anchors is [{ IsCost: true }, ..] and { Count: <= Anchoring.MostAnchors }
            ? FutureCost.Of(names.Length, anchors,
                [.. Read(stage.Cuts, true, "cuts"), .. Read(stage.FeasibilityCuts, false, "feasibility_cuts")])
            : throw new Failure(FailureKind.InvalidOption, "The policy is damaged: a stage needs from 1 to "
                + $"{Phrases.Count(Anchoring.MostAnchors)} anchors.", $"{field}.anchors");

        IEnumerable<Cut> Read(Cuts? cuts, bool isCost, string part)
        {
            var numbers = (long)(cuts ??= new()).Intercepts.Count * names.Length;
            if (cuts.Slopes.Count != numbers || cuts.Points.Count != numbers
                || !cuts.Intercepts.Concat(cuts.Points).All(value => Math.Abs(value) < LinearProgram.InfiniteLimit)
                || !cuts.Slopes.All(value => Math.Abs(value) < LinearProgram.LargestCoefficient))
            {
                throw new Failure(
                    FailureKind.InvalidOption,
                    "The policy is damaged: each cut needs a slope and a point for each state, all of a size to "
                    + "solve with.",
                    $"{field}.{part}");
            }

            return cuts.Intercepts.Select((intercept, index) => new Cut(
                intercept,
                Array.ConvertAll(order, place => cuts.Slopes[(index * names.Length) + place]),
                Array.ConvertAll(order, place => cuts.Points[(index * names.Length) + place]),
                isCost));
        }
    }
}
