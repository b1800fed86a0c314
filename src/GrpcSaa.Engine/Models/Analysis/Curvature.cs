using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Analysis;

/// <summary>What has been proved of an expression as a function of the variables, in every scenario.</summary>
[Flags]
internal enum Curvature
{
    Unknown = 0,
    Convex = 1,
    Concave = 2,
    Affine = Convex | Concave,
}

internal static class CurvatureRules
{
    /// <summary>The curvature of an expression times a number from a range.</summary>
    public static Curvature Times(this Curvature curvature, Interval factor) =>
        curvature == Curvature.Affine || factor.Lower >= 0 ? curvature
        : curvature != Curvature.Unknown && factor.Upper <= 0 ? curvature ^ Curvature.Affine
        : Curvature.Unknown;

    /// <summary>The curvature of f(inner), for a function f of this curvature whose slope has this sign.</summary>
    /// <param name="outer">The curvature of f.</param>
    /// <param name="slope">1 if f rises, -1 if it falls, and 0 if it does both.</param>
    /// <param name="inner">The curvature of f's argument.</param>
    public static Curvature Of(this Curvature outer, int slope, Curvature inner) =>
        outer & inner.Times(slope == 0 ? Interval.All : Interval.Point(slope));
}
