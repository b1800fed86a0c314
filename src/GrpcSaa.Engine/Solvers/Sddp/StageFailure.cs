using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>A stage that has no feasible decision.</summary>
/// <param name="Stage">The stage, counted from 0.</param>
/// <param name="State">The stage's incoming states.</param>
/// <param name="Seen">The quantities that the stage is the first to see.</param>
/// <param name="Constraints">What cannot all hold.</param>
internal sealed record StageFailure(int Stage, double[] State, double[] Seen, string[] Constraints)
{
    public string Describe(MultistageProgram program)
    {
        var names = Stage == 0 ? [] : program.Periods[Stage - 1].States.Select(state => state.Name);
        var noise = program.Periods[Stage].Noise.Independent.Names;
        return $"In stage {Stage + 1}"
            + (State.Length > 0 ? $", from the state {Phrases.Assignments(names, State)}" : "")
            + (noise.Length > 0 ? $", with {Phrases.Assignments(noise, Seen)}" : "")
            + $", these cannot all hold: {Phrases.List(Constraints)}.";
    }
}
