namespace GrpcSaa.Engine.Lp;

/// <summary>The tolerances that several solvers share. One that serves a single class is named in that class.</summary>
internal static class Tolerances
{
    /// <summary>How far a value may lie outside its limits in a solution from HiGHS, whose default this is.</summary>
    public const double PrimalFeasibility = 1e-7;

    /// <summary>How far a reduced cost may have the wrong sign at an optimum of HiGHS, whose default this is.</summary>
    public const double DualFeasibility = 1e-7;

    /// <summary>The share of an objective's terms within which two of its values count as equal.</summary>
    public const double RelativeOptimality = 1e-9;

    /// <summary>The share of a cut's terms by which it may be broken through rounding alone.</summary>
    public const double CutRounding = 1e-10;

    /// <summary>The share of its terms that rounding leaves in a result of precise solves.</summary>
    public const double PreciseRounding = 1e-15;

    /// <summary>The share of its largest term that rounding may leave in a long sum, such as a row's value.</summary>
    public const double RelativeRounding = 1e-12;

    /// <summary>
    /// The violation that counts as none. A decision on a feasibility cut meets it only to the master's tolerance,
    /// and cutting it off again would change nothing.
    /// </summary>
    /// <param name="magnitude">The size of the largest finite limit.</param>
    public static double NearlyFeasible(double magnitude) => (10 * PrimalFeasibility) + (RelativeRounding * magnitude);

    /// <summary>The violation that counts as none among some limits, of which any may be infinite.</summary>
    public static double NearlyFeasible(IEnumerable<double> limits) =>
        NearlyFeasible(limits.Where(double.IsFinite).Select(Math.Abs).Append(0).Max());
}
