namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>What a search over integers has found and proved.</summary>
/// <param name="Values">The best point, or null if none was found below the cutoff.</param>
/// <param name="Objective">The best point's cost, or infinity.</param>
/// <param name="Bound">
/// No feasible point costs less. It is at most the cutoff, and minus infinity if the relaxation is unbounded.
/// </param>
internal sealed record MipResult(double[]? Values, double Objective, double Bound)
{
    /// <summary>The nodes that the search has had.</summary>
    public long Nodes { get; init; }
}

/// <summary>How far a search over integers goes, and whom it tells on the way.</summary>
internal sealed record MipOptions
{
    /// <summary>A constant in the objective, which counts toward a relative gap.</summary>
    public double Offset { get; init; }

    public double RelativeGap { get; init; }

    public double AbsoluteGap { get; init; }

    /// <summary>Whether a long search may end at <see cref="MipSolver.UsualGap"/>.</summary>
    public bool Settles { get; init; } = true;

    /// <summary>Only points that cost less than this are of interest.</summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    public long MostNodes { get; init; } = long.MaxValue;

    /// <summary>Is told of each better point, and now and then of a better bound. It must not throw.</summary>
    public Action<MipResult>? Observer { get; init; }
}
