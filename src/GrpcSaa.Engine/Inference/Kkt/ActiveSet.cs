using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>A bound or constraint of the first stage that a decision meets with no room to spare.</summary>
/// <param name="Variable">The variable index, which counts the columns and then the rows.</param>
/// <param name="Side">1 at a lower limit, -1 at an upper one, and 0 for an equality.</param>
/// <param name="Normal">The limit's gradient, pointing inward.</param>
/// <param name="Slack">How far inside the limit the decision is.</param>
/// <param name="IsLoose">Whether the slack is more than a solver leaves.</param>
internal sealed record ActiveLimit(int Variable, int Side, double[] Normal, double Slack, bool IsLoose)
{
    /// <summary>The change in the optimal cost for each unit by which the limit rises, given its multiplier.</summary>
    public double ShadowPrice(double multiplier) => Side < 0 ? -multiplier : multiplier;
}

/// <summary>The limits whose normals span the cone (26) of Shapiro and Homem-de-Mello (1998).</summary>
internal sealed class ActiveSet
{
    /// <summary>Slack, relative to the size of a limit's terms, that printing to three digits can leave.</summary>
    public const double DefaultTolerance = 1e-3;

    /// <summary>Relative slack that a solver can leave at a limit that binds.</summary>
    private const double SolverError = 1e-7;

    /// <summary>
    /// Within a narrow range, slack must also be below this share of it, so one side at most is active.
    /// </summary>
    private const double ShareOfRange = 0.01;

    private readonly int dimension;
    private readonly CancellationToken cancellation;

    public ActiveSet(LinearProgram first, double[] decision, double tolerance, CancellationToken cancellation)
    {
        dimension = decision.Length;
        this.cancellation = cancellation;
        var floor = Kernels.Magnitude(decision) is var largest and > 0 ? Math.Min(1, largest) : 1;
        var limits = new List<ActiveLimit>();
        foreach (var sides in first.Sides(decision).GroupBy(side => side.Variable))
        {
            var range = first.UpperAt(sides.Key) - first.LowerAt(sides.Key);
            var side = double.IsFinite(first.LowerAt(sides.Key)) ? 1 : -1;
            foreach (var (variable, normal, slack) in sides.Take(range == 0 ? 1 : 2))
            {
                var size = normal.Zip(decision, (entry, x) => Math.Abs(entry) * Math.Max(floor, Math.Abs(x))).Sum();
                if (range == 0 || slack <= Math.Min(Math.Max(tolerance, SolverError) * size, ShareOfRange * range))
                {
                    limits.Add(new(variable, range == 0 ? 0 : side, normal, slack, slack > SolverError * size));
                }

                side = -1;
            }
        }

        Limits = [.. limits];
        Equalities = [.. limits.Where(limit => limit.Side == 0)];
        Inequalities = [.. limits.Where(limit => limit.Side != 0)];
    }

    public ActiveLimit[] Limits { get; }

    public ActiveLimit[] Equalities { get; }

    public ActiveLimit[] Inequalities { get; }

    /// <summary>The name of a limit's variable or constraint.</summary>
    public static string Name(Stage first, ActiveLimit limit) => limit.Variable < first.VariableNames.Length
        ? first.VariableNames[limit.Variable]
        : first.RowNames[limit.Variable - first.VariableNames.Length];

    /// <summary>The span of some limits' normals.</summary>
    public Subspace Span(IEnumerable<ActiveLimit> limits) =>
        Subspace.Of(dimension, limits.Select(limit => limit.Normal));

    /// <summary>Finds the point of the cone that is nearest to a gradient.</summary>
    /// <param name="gradient">The target.</param>
    /// <param name="metric">A linear map after which distance is Euclidean.</param>
    public ConeFit Fit(double[] gradient, Func<double[], double[]> metric)
    {
        var cone = new Cone(dimension, Equalities.Select(Measure), Inequalities.Select(Measure));
        var used = cone.Project(metric(gradient), cancellation).Used;
        var span = new Subspace(dimension);
        ActiveLimit[] binding =
        [
            .. Equalities.Concat(used.Select(ray => Inequalities[ray])).Where(limit => span.Add(metric(limit.Normal))),
        ];
        return new ConeFit(binding, span, span.Weights(metric(gradient)), span.Outside(metric(gradient)));

        double[] Measure(ActiveLimit limit)
        {
            cancellation.ThrowIfCancellationRequested();
            return metric(limit.Normal);
        }
    }
}

/// <summary>The nearest point of the cone to a gradient.</summary>
/// <param name="Binding">Limits with independent normals, whose multiples sum to that point.</param>
/// <param name="Span">The span of the binding limits' normals, after the metric's map.</param>
/// <param name="Multipliers">The multiple of each binding limit's normal.</param>
/// <param name="Residual">The gradient less the point, after the metric's map.</param>
internal sealed record ConeFit(ActiveLimit[] Binding, Subspace Span, double[] Multipliers, double[] Residual);
