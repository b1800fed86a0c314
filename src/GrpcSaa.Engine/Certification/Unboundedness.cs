using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Certification;

/// <summary>Tells a sampled problem that is unbounded by chance from a model that is.</summary>
internal static class Unboundedness
{
    /// <summary>An unbounded sample of this size is taken at its word.</summary>
    public const int ConvincingSample = 16_384;

    /// <summary>Whether a sampled problem's failure may say nothing about the true problem.</summary>
    public static bool MayBeChance(Failure failure, Experiment experiment, int samples) =>
        failure.Kind == FailureKind.Unbounded
            && experiment.Program.Linear is not { HasFixedDirections: true }
            && samples < ConvincingSample;
}
