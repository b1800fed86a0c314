using GrpcSaa.Engine.Lp;

namespace GrpcSaa.Engine.Solvers;

/// <summary>A gap of max(Absolute, Relative × |objective|).</summary>
internal readonly record struct Tolerance(double Relative, double Absolute)
{
    /// <summary>As tight as the linear programs' own tolerances allow.</summary>
    public static Tolerance Tight => new(Tolerances.RelativeOptimality, 0);

    public static Tolerance operator *(double share, Tolerance whole) =>
        new(share * whole.Relative, share * whole.Absolute);

    public double At(double objective) => Math.Max(Absolute, Relative * Math.Abs(objective));
}
