namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>Where all the limits of some rounds together put the optimum.</summary>
/// <param name="Bound">The highest of the bounds on the optimum.</param>
/// <param name="Ceiling">The lowest of the limits on a policy's cost.</param>
internal sealed record Bracket(double Bound, double Ceiling)
{
    /// <summary>The share of a cost by which the stages' own tolerances may put a bound above it.</summary>
    private const double SolverError = 1e-6;

    public static Bracket Open { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Whether the limits cross, so that one of them is false.</summary>
    public bool IsEmpty => Bound - Ceiling > SolverError * Math.Max(Math.Abs(Bound), Math.Abs(Ceiling));

    public Bracket With(double bound, double ceiling) => new(Math.Max(Bound, bound), Math.Min(Ceiling, ceiling));
}
