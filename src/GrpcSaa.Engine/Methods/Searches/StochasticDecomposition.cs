using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using Proposal = GrpcSaa.Engine.Inference.VarianceReduction.Proposal;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>The regularised stochastic decomposition of Higle and Sen (1991, 1994).</summary>
/// <remarks>
/// Only new scenarios are solved. A new cut takes the older ones from the pool of duals. An old cut takes the new ones
/// from the tangents that were just found for them, which is tighter than the papers' lower bound on the cost, and
/// needs none. So every cut stays below the mean cost of all the scenarios so far.
/// </remarks>
/// <param name="Importance">
/// How to draw the scenarios, given the incumbent, as Dantzig and Glynn (1990) and Infanger (1992) do.
/// </param>
internal sealed record StochasticDecomposition(Importance Importance) : SearchMethod
{
    private const int FirstEpoch = 60;

    /// <summary>The share of the promised decrease that makes a candidate the incumbent.</summary>
    private const double Enough = 0.2;

    /// <summary>What the radius changes by after a move, and after a candidate that disappoints.</summary>
    private const double Widening = 1.5, Narrowing = 0.85;

    /// <summary>A cut is dropped after so many masters in which it does not bind.</summary>
    private const int LongestIdle = 10;

    /// <summary>The least that the radius narrows to, in the variables' sizes.</summary>
    private const double LeastRadius = 1e-6;

    /// <summary>Keeps a row of zeros from being divided by zero when the master's rows are scaled.</summary>
    private const double LeastRowSize = 1e-300;

    public override string Name => "Stochastic decomposition";

    public override int Iterations(SearchSpace space) => FirstEpoch << (space.Program.IsLight ? 5 : 4);

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        if (!space.Program.Traits.IsConvex)
        {
            throw Failure.Unsupported($"{Name} needs a convex model, and this one is not proved so, "
                + $"{space.Program.Traits.NonconvexityReason}. Use 'sa' or 'trust-region'.");
        }

        var batch = space.Options.First(Math.Clamp(2e4 / space.Program.Work, 4, 128));
        var seen = new History(space);
        var cuts = new List<Cut>();
        var proposal = (Proposal?)null;
        var incumbent = space.Start;
        var candidate = space.Start;
        var promised = 0.0;
        var radius = space.Options.Step ?? StochasticApproximation.UsualStep;
        var slopeSize = 0.0;
        for (var k = 1; ; k++)
        {
            // 1. Solve some new scenarios at the incumbent and at the candidate.
            proposal = int.IsPow2(k) ? space.Proposal(Importance, incumbent) : proposal;
            var fresh = space.Draw(batch, proposal);
            var mass = seen.Count + batch <= space.Options.Largest(SearchOptions.MostSamples) || seen.Count == 0
                ? fresh.Weights.ToArray().Sum()
                : 0;
            var sample = StoredSample.Normalized(fresh);
            if (space.Measure(incumbent, sample) is not { } held)
            {
                incumbent = candidate = space.Feasible(space.Region.Allows(incumbent)
                    ? Dense.Times(0.5, Dense.Move(incumbent, 1, space.Start))
                    : incumbent);
                yield return new(incumbent, new(double.PositiveInfinity), seen.Count);
                continue;
            }

            // 2. Bring the old cuts up to date, and cut at both points over all the scenarios.
            Cut[] tangents = [.. new[] { held, candidate == incumbent
                ? null
                : space.Measure(candidate, sample) }.OfType<Linearization>().Select(CutOf)];
            var share = mass / (mass + seen.Mass);
            cuts = cuts.ConvertAll(cut => cut.Blend(tangents.MaxBy(tangent => tangent.At(cut.Point))!, share));
            cuts.RemoveAll(cut => cut.Point == incumbent);
            cuts.AddRange(tangents
                .Select(tangent => seen.Count == 0 ? tangent : seen.CutAt(tangent.Point)?.Blend(tangent, share))
                .OfType<Cut>());
            seen.Add(fresh, mass);

            // 3. Move if the cuts still show enough of the decrease that they promised.
            if (candidate != incumbent && cuts.Count > 0)
            {
                var moves = tangents.Length == 2 && Model(incumbent) - Model(candidate) > Enough * promised;
                (incumbent, radius) = moves
                    ? (candidate, Widening * radius)
                    : (incumbent, Math.Max(LeastRadius, Narrowing * radius));
            }

            // 4. Minimise the cuts plus a multiple of the squared distance from the incumbent.
            slopeSize =
                Math.Max(slopeSize, Dense.Length([.. tangents[0].Slope.Zip(space.Sizes, (rate, size) => rate * size)]));
            candidate = cuts.Count > 0 && slopeSize > 0 ? Master(space, cuts, incumbent, radius, slopeSize) : incumbent;
            var value = cuts.Count > 0 ? Model(incumbent) : held.Value;
            promised = candidate == incumbent ? 0 : value - Model(candidate);
            cuts.RemoveAll(cut => cut.Idle > LongestIdle);
            yield return new(
                incumbent, new(value), seen.Count)
            { IsSettled = k % FirstEpoch == 0 && int.IsPow2(k / FirstEpoch) };
        }

        double Model(double[] point) => cuts.Max(cut => cut.At(point));
    }

    /// <summary>A slope of the given size takes a step of the radius. The program is written in those units.</summary>
    private static double[] Master(SearchSpace space, List<Cut> cuts, double[] centre, double radius, double slopeSize)
    {
        var region = space.Region;
        var builder = new LinearProgram.Builder();
        var top = cuts.Max(cut => cut.At(centre));
        var units = Dense.Times(radius, space.Sizes);
        for (var column = 0; column < centre.Length; column++)
        {
            builder.AddColumn(0, (region.Lower[column] - centre[column]) / units[column],
                (region.Upper[column] - centre[column]) / units[column]);
        }

        var level = builder.AddColumn(1, double.NegativeInfinity, double.PositiveInfinity);
        foreach (var cut in cuts)
        {
            builder.Matrix.AddNonzeros([.. cut.Slope.Zip(space.Sizes, (rate, size) => -rate * size / slopeSize)]);
            builder.Matrix.Add(level, 1);
            builder.EndRow((cut.At(centre) - top) / (radius * slopeSize), double.PositiveInfinity);
        }

        for (var row = 0; row < region.Rows; row++)
        {
            var entries = new double[centre.Length];
            var value = region.Matrix.Dot(row, centre);
            region.Matrix.AddRow(row, 1, entries);
            entries = [.. entries.Zip(units, (entry, unit) => entry * unit)];
            var size = Math.Max(Kernels.Magnitude(entries), LeastRowSize);
            builder.Matrix.AddNonzeros(Dense.Times(1 / size, entries));
            builder.EndRow(
                Math.Min(0, region.RowLower[row] - value) / size, Math.Max(0, region.RowUpper[row] - value) / size);
        }

        using var solver = new QpSolver();
        if (solver.Solve(builder.Build(), centre.Length) is not var (steps, duals))
        {
            // Any feasible candidate will do, so a projected step along the highest cut can stand in.
            var slope = cuts.MaxBy(cut => cut.At(centre))!.Slope;
            return space.Feasible(
                [.. centre.Select((value, i) => value - (units[i] * space.Sizes[i] * slope[i] / slopeSize))]);
        }

        for (var index = 0; index < cuts.Count; index++)
        {
            cuts[index] = cuts[index] with { Idle = duals[index] == 0 ? cuts[index].Idle + 1 : 0 };
        }

        return space.Feasible([.. centre.Select((value, i) => value + (units[i] * steps[i]))]);
    }

    /// <summary>The cut that touches a mean cost where a pass measured it.</summary>
    private static Cut CutOf(Linearization pass) => Cut.Through(pass.Decision, pass.Value, pass.Groups[0].Slope);

    /// <summary>The scenarios so far, with their likelihood ratios.</summary>
    private sealed class History(SearchSpace space)
    {
        private ScenarioBlock all = new(space.Program.Randomness.Dimension, 0);

        public int Count => all.Count;

        public double Mass { get; private set; }

        /// <param name="fresh">Scenarios whose weights sum to 1.</param>
        /// <param name="mass">What the scenarios weigh together, or 0 to leave them out.</param>
        public void Add(ScenarioBlock fresh, double mass)
        {
            if (mass > 0)
            {
                var joined = new ScenarioBlock(all.Values.Rows, Count + fresh.Count);
                for (var row = 0; row < all.Values.Rows; row++)
                {
                    all.Values[row].CopyTo(joined.Values[row]);
                    fresh.Values[row].CopyTo(joined.Values[row][Count..]);
                }

                Kernels.Rescale(all.Weights, Mass / (Mass + mass), 0, joined.Weights[..Count]);
                Kernels.Rescale(fresh.Weights, mass / (Mass + mass), 0, joined.Weights[Count..]);
                (all, Mass) = (joined, Mass + mass);
            }
        }

        /// <summary>
        /// From the pool, or by solving where there is none or that is as cheap. Null if a cost is infinite.
        /// </summary>
        public Cut? CutAt(double[] point)
        {
            var cost = space.Experiment.Cost;
            var sample = new StoredSample(all);
            var pass = cost.Underestimate(point) is { } pool
                ? Linearization.Of(new(cost, sample), pool, point, 1, space.Experiment.Workers)
                : space.Measure(point, sample);
            return pass is null ? null : CutOf(pass);
        }
    }
}
