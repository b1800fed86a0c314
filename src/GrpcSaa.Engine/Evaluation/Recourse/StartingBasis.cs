using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Lp.Simplex;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>A basis that was optimal in some scenario, inverted once for all the threads that start from it.</summary>
internal sealed class StartingBasis(BasisStatus[] statuses, ScaledProgram? program)
{
    private readonly Lazy<SimplexBasis<BasisInverse>?> inverted = new(() =>
        program is not null && new SimplexBasis<BasisInverse>(program) is var basis && basis.Load(statuses)
            ? basis
            : null);

    public BasisStatus[] Statuses => statuses;

    /// <summary>The basis with its inverse, or null if the in-process simplex method cannot start here.</summary>
    public SimplexBasis<BasisInverse>? Inverted => inverted.Value;
}
