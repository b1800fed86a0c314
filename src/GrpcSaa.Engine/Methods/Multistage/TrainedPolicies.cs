using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>What a checkpoint of SDDP holds: the policy in training, and the best that has been judged.</summary>
internal sealed class TrainedPolicies(StagePolicy latest) : IRunState
{
    public StagePolicy Latest => latest;

    /// <summary>A copy that nothing changes, so that a report may hold it.</summary>
    public StagePolicy? Kept { get; set; }

    /// <summary>The steps of the run that are behind the policies.</summary>
    public int Steps { get; set; }

    public void WriteState(BinaryWriter writer)
    {
        writer.Write(Steps);
        latest.WriteState(writer);
        writer.Write(Kept is not null);
        Kept?.WriteState(writer);
    }

    public void ReadState(BinaryReader reader)
    {
        Steps = reader.ReadInt32();
        latest.ReadState(reader);
        Kept = reader.ReadBoolean() ? new(latest.Program) : null;
        Kept?.ReadState(reader);
    }
}
