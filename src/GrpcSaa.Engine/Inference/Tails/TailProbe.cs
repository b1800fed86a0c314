using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Engine.Inference.Tails;

/// <summary>
/// Finds the rare scenarios that matter to one cost, by trying it at points of known probability: along the tails of
/// each quantity, in each listed outcome, and along the joint tails that <see cref="JointTails"/> proposes.
/// </summary>
/// <param name="Sampler">Has the quantities, the seed, and the tails that are known already.</param>
/// <param name="Costs">Gives the cost in each scenario of a sample. It may be infinite, or throw.</param>
/// <param name="Target">
/// Gives the error that matters in the expected cost, from the costs of a small plain sample.
/// </param>
internal sealed record TailProbe(Sampler Sampler, Func<Sample, double[]> Costs, Func<Moments, double> Target)
{
    /// <summary>Samples surely show an event that they hold this often on average, or that is this likely.</summary>
    private const double Sightings = 30, Common = 0.02;

    /// <summary>The share of what may be left unsampled that the depths of one tail may have.</summary>
    private const double DepthShare = 0.1;

    /// <summary>
    /// A cost is an outlier at this many times the distance that one plain scenario in ten has from the median.
    /// </summary>
    private const double OutlierFactor = 10;

    /// <summary>That distance for a normal cost, in standard deviations.</summary>
    private const double TenthScore = 1.645;

    /// <summary>A direction is never quite its loss's shape, so one that matters is sampled from here on.</summary>
    private const double DirectionStart = 0.1;

    /// <summary>
    /// How much further a costly model's joint tail must stand out. Its few backgrounds make mere skew look like one.
    /// </summary>
    private const double CostlySpreads = 5;

    private const int MostTails = 48, MostJointTails = 8, MostOrdinaryTries = 2, MostBackgrounds = 32;

    /// <summary>The bounds of a budget, and the work that any run can afford, in the units of a model's work.</summary>
    private const double LeastBudget = 128, MostBudget = 1 << 12, AffordableWork = 1 << 18;

    /// <summary>A joint search that has met outliers may go on to this many times the budget.</summary>
    private const int Overdraft = 4;

    /// <summary>The plain scenarios that will judge the decision, all told.</summary>
    public required long Scenarios { get; init; }

    /// <summary>The work of one scenario, as <see cref="CompiledModel.Work"/> counts it.</summary>
    public required double Work { get; init; }

    /// <summary>Keeps the points apart from those of the run's other probes.</summary>
    public long Round { get; init; }

    /// <summary>Up to so many coordinates are all followed whatever the budget, and may each have a tail.</summary>
    public int Followed { get; init; }

    /// <summary>
    /// Whether the cost is a sum of many parts. One quantity's tail then matters only if it stands out from the whole
    /// cost's spread, as a joint tail always must.
    /// </summary>
    public bool IsSum { get; init; }

    /// <summary>
    /// Whether scenarios take long. Strata then cost as much as a limit that is wider by a fifth of the target does.
    /// </summary>
    public bool IsCostly { get; init; }

    /// <summary>The share of the target that may be left unsampled.</summary>
    private double UnsampledShare => IsCostly ? 0.2 : 0.02;

    /// <summary>The distribution behind each coordinate of the cube.</summary>
    private Distribution[] Laws =>
        [.. Sampler.Randomness.Components.Select(each => each.Distribution)
            .SelectMany(law => Enumerable.Repeat(law, law.Uniforms))];

    private double Seen => Math.Min(Common, Sightings / Scenarios);

    /// <summary>The evaluations for the single quantities, and as many for the joint tails.</summary>
    private int Budget => (int)Math.Min(
        Math.Clamp(Math.Max(AffordableWork / Work, Scenarios / 8.0), LeastBudget, MostBudget),
        Sample.MostAtOnce(8 * Sampler.Randomness.Dimension));

    public TailFindings Run()
    {
        var known = Sampler.Design.Tails;
        var cost = new CubeCost(Sampler.Randomness, Costs);
        if (cost.Dimension == 0)
        {
            return new(known) { IsComplete = true };
        }

        // 1. Take the cost's usual size and spread from a small plain sample.
        var plain = Draw(cost, Math.Clamp(Budget / 8, MostBackgrounds, 8 * MostBackgrounds), 0);
        var pilot = Array.FindAll(cost.At(plain), double.IsFinite);
        if (pilot.Length < 2)
        {
            return new(known);
        }

        Array.Sort(pilot);
        var usual = pilot[pilot.Length / 2];
        var target = Target(Moments.Of(pilot));
        var tenth = pilot.Select(value => Math.Abs(value - usual)).Order().ElementAt(9 * (pilot.Length - 1) / 10);
        var spread = tenth / TenthScore;
        double[][] backgrounds = [[.. plain[0].Select(_ => 0.5)], .. plain];

        // 2. Follow each quantity alone, and then each joint tail that is known.
        var (axes, isComplete) = Axes(cost, backgrounds[0]);
        var each = Math.Clamp(Budget / Math.Max(1, axes.Sum(axis => axis.Edges.Length)), 1, MostBackgrounds / 4);
        var profiles = axes.ConvertAll(
            axis => Profile(cost, axis.Frame, axis.Edges, backgrounds[..each], IsSum ? spread : 0));
        var jointBackgrounds = backgrounds[..Math.Clamp(Budget / (4 * TailProfile.Ladder.Length), 1, MostBackgrounds)];
        profiles.AddRange(known.Where(tail => tail.Frame.Shape != TailShape.Axis)
            .Select(tail => Profile(cost, tail.Frame, jointBackgrounds, spread)));

        // 3. Look for further joint tails.
        if (cost.Dimension > 1)
        {
            var limit = cost.Evaluations + (Overdraft * Budget);
            var search = new JointTails(
                cost,
                Draw(cost, Budget / 2, 1),
                usual,
                Math.Max(OutlierFactor * tenth, UnsampledShare * target / Seen),
                profiles.Where(profile => profile.Stake > 0).Select(profile => profile.Rare()));
            profiles.AddRange(Joint(search, cost, jointBackgrounds, spread, limit));
        }

        // 4. Sample the tails with the most at stake, until the rest is negligible.
        var heaviest = profiles.MaxBy(profile => Math.Max((int)profile.Weight(1), (int)profile.Weight(-1)));
        return Choose(profiles, known, UnsampledShare * target, Math.Max(MostTails, Followed)) with
        {
            Target = target,
            IsComplete = isComplete,
            Loss = profiles.Select(profile => profile.Weight(1)).DefaultIfEmpty().Max(),
            Gain = profiles.Select(profile => profile.Weight(-1)).DefaultIfEmpty().Max(),
            HeavyNames = heaviest is null ? [] : [.. heaviest.Frame.Coordinates.SelectMany(NamesOf).Distinct()],
        };
    }

    private static TailFindings Choose(List<TailProfile> profiles, Tail[] known, double negligible, int most)
    {
        var tails = known.ToList();
        var wanted = profiles.Where(profile => profile.Stake > 0).Select(profile =>
        {
            var (tail, beyond) = profile.Sampled(DepthShare * negligible);
            var index = tails.FindIndex(each => each.Frame.IsSame(tail.Frame));
            return (Tail: tail, Index: index, Beyond: beyond,
                Missed: profile.Uncovered(tail, index < 0 ? null : tails[index]));
        }).OrderByDescending(each => each.Missed).ToList();

        var unsampled = wanted.Sum(each => each.Missed);
        var hasGrown = false;
        var left = 0.0;
        foreach (var (tail, index, beyond, missed) in wanted)
        {
            var isTaken = missed > 0 && unsampled > negligible && (index >= 0 || tails.Count < most);
            left += isTaken ? beyond : Math.Max(beyond, missed);
            if (isTaken)
            {
                hasGrown = true;
                unsampled -= missed;
                if (index < 0)
                {
                    tails.Add(tail);
                }
                else
                {
                    tails[index] = tails[index].With(tail);
                }
            }
        }

        return new([.. tails]) { HasGrown = hasGrown, Unsampled = left };
    }

    /// <summary>
    /// A corner or a count is the exact shape of its loss, so a looser frame must find far more to win.
    /// </summary>
    private static double Merit(TailProfile profile) => profile.Frame.Shape switch
    {
        TailShape.Corner => 3 * profile.Mass,
        TailShape.Count => 2 * profile.Mass,
        _ => profile.Stake,
    };

    private IEnumerable<TailProfile> Joint(
        JointTails search, CubeCost cost, double[][] backgrounds, double spread, long limit)
    {
        var ordinary = 0;
        for (var tries = 0; tries < MostJointTails && ordinary < MostOrdinaryTries; tries++)
        {
            if (!search.HasOutliers || cost.Evaluations >= limit)
            {
                yield break;
            }

            var best = search.Frames(Laws, Budget / 2).Select(frame => Profile(cost, frame, backgrounds, spread))
                .MaxBy(Merit);
            if (best is null)
            {
                yield break;
            }

            ordinary += best.Stake > 0 ? 0 : 1;
            search.Explain(best.Rare());
            yield return best;
        }
    }

    /// <summary>The coordinates that have rare values, with their cells: as many as the budget allows.</summary>
    private (List<(TailFrame Frame, double[] Edges)> Axes, bool IsComplete) Axes(CubeCost cost, double[] centre)
    {
        var laws = Laws;
        var cells = laws.Distinct().ToDictionary(law => law, Cells);
        var axes = laws.Select((law, coordinate) => (Frame: TailFrame.Axis(coordinate), Edges: cells[law]))
            .Where(axis => axis.Edges.Length > 0).ToList();
        var listsAll = cells.All(each => each.Key.Outcomes != each.Key || each.Value != TailProfile.Ladder);
        if (axes.Count <= Followed || axes.Sum(axis => axis.Edges.Length) <= Overdraft * Budget)
        {
            return (axes, listsAll);
        }

        // Too many to follow. Move groups of them to their ends, and halve the groups in which the cost moves most.
        var usual = cost.At([centre])[0];
        var affordable = Math.Max(1, Budget / axes.Max(axis => axis.Edges.Length));
        var groups = axes.Chunk(Math.Max(1, 4 * axes.Count / Budget)).ToList();
        while (true)
        {
            var moves = cost.At(groups.SelectMany(group => new[] { AtEnds(group, 0), AtEnds(group, 1) })).Chunk(2)
                .Select(pair => double.MaxNumber(Math.Abs(pair[0] - usual), Math.Abs(pair[1] - usual)));
            groups = [.. groups.Zip(moves).OrderByDescending(each => each.Second).Take(affordable)
                .Select(each => each.First)];
            if (groups.TrueForAll(group => group.Length == 1))
            {
                return (groups.ConvertAll(group => group[0]), false);
            }

            groups = [.. groups.SelectMany(group => group.Chunk((group.Length + 1) / 2))];
        }

        double[] AtEnds((TailFrame Frame, double[] Edges)[] group, int side)
        {
            double[] point = [.. centre];
            foreach (var (frame, edges) in group)
            {
                point[frame.Coordinates[0]] = TailProfile.Middle(edges, side * (edges.Length - 2));
            }

            return point;
        }
    }

    /// <summary>
    /// A cell for each outcome of a short table, or the ladder; or none if samples surely show every outcome.
    /// </summary>
    private double[] Cells(Distribution law)
    {
        if (law.Atoms is not { } atoms || atoms.Count > Overdraft * Budget / 2)
        {
            return TailProfile.Ladder;
        }

        // Each half is summed from its own end, as the table that draws the outcomes is.
        var least = Math.Pow(10, -TailProfile.Deepest);
        var edges = new SortedSet<double> { 0, 1 };
        var (below, above) = (0.0, 0.0);
        for (var i = 0; i < atoms.Count - 1; i++)
        {
            below += atoms[i];
            above += atoms[atoms.Count - 1 - i];
            edges.UnionWith(below >= least && below <= 0.5 ? [below] : []);
            edges.UnionWith(above >= least && above < 0.5 - least ? [1 - above] : []);
        }

        return atoms.Min() < Seen ? [.. edges] : [];
    }

    private TailProfile Profile(CubeCost cost, TailFrame frame, double[][] backgrounds, double spread) => Profile(
        cost, frame, frame.Shape == TailShape.Count ? EventCount.Edges(frame) : TailProfile.Ladder, backgrounds,
        spread);

    /// <summary>
    /// The mean cost in each cell of a frame, over some backgrounds for all that the frame leaves free.
    /// </summary>
    private TailProfile Profile(CubeCost cost, TailFrame frame, double[] edges, double[][] backgrounds, double spread)
    {
        var count = backgrounds.Length;
        var costs = cost.At(Enumerable.Range(0, (edges.Length - 1) * count).Select(j => backgrounds[j % count]), Place);
        var usual = frame.Shape == TailShape.Corner ? cost.At(backgrounds).Average() : 0;
        double[] means = [.. costs.Chunk(count).Select(Enumerable.Average)];
        var profile = new TailProfile(frame, edges, means, usual, Seen, IsCostly ? CostlySpreads * spread : spread);
        return frame.Shape == TailShape.Direction && profile.Stake > 0
            ? new(frame, edges, means, usual, DirectionStart, spread)
            : profile;

        void Place(Block points, int first)
        {
            if (frame.Shape != TailShape.Count)
            {
                frame.Move(points, (j, _) => TailProfile.Middle(edges, (first + j) / count), spreads: false);
                return;
            }

            foreach (var cell in Enumerable.Range(0, points.Count).GroupBy(j => (first + j) / count))
            {
                var events = new EventCount(frame, occurring => occurring == frame.Coordinates.Length - cell.Key);
                cell.ToList().ForEach(j => events.Move(points, j));
            }
        }
    }

    private double[][] Draw(CubeCost cost, int count, int part)
    {
        var stream = new RandomStream(Sampler.Seed, Purpose.Probe, Round, part);
        var block = new Block(cost.Dimension, count);
        for (var row = 0; row < block.Rows; row++)
        {
            Design.LatinHypercube.Fill(stream, count, row, 0, block.Padded(row));
        }

        return [.. Enumerable.Range(0, count).Select(block.Column)];
    }

    private IEnumerable<string> NamesOf(int coordinate) => Sampler.Randomness.Components
        .SelectMany(component => Enumerable.Repeat(component, component.Distribution.Uniforms))
        .ElementAt(coordinate).Names;
}
