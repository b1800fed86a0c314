using GrpcSaa.Engine.Certification.Reports;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// Simulated annealing on samples that change and grow (Homem-de-Mello, 2003). An iteration is some moves at one
/// temperature, all on the same scenarios.
/// </summary>
internal sealed record Annealing : BlackBox
{
    private const double UsualStep = 0.3;

    /// <summary>
    /// What the temperature falls by over the search, and the share of moves that the step is sized to pass.
    /// </summary>
    private const double Cooling = 1e-4, Acceptance = 0.3;

    public override string Name => "Annealing";

    public override int Iterations(SearchSpace space) => 40;

    public override IEnumerable<Iterate> Run(SearchSpace space)
    {
        var length = Length(space);
        var variables = space.Program.First.Layout.Declared;
        var point = space.Start;
        var step = space.Options.Step ?? UsualStep;
        var moves = Math.Clamp(10 * variables, 25, 1000);
        var hottest = 0.0;
        var bests = new List<double[]>();
        for (var k = 1; ; k++)
        {
            var sample = Draw(space, (double)k / length);
            var value = Values(space, sample, point)[0];

            if (k == 1)
            {
                // The first temperature is the median change of a move.
                var changes = Values(space, sample, [.. Enumerable.Range(0, moves).Select(move => Neighbour(0, move))])
                    .Select(other => Math.Abs(other - value)).Where(change => change > 0 && double.IsFinite(change))
                    .Order().ToList();
                hottest = changes.ElementAtOrDefault(changes.Count / 2);
            }

            var best = point;
            var lowest = value;
            var passed = 0;
            foreach (var (move, lot) in Lots(space, k, -1, moves).Index())
            {
                var next = Neighbour(k, move);
                var other = next.SequenceEqual(point) ? double.NaN : Values(space, sample, next)[0];
                if (other <= value - (hottest * Math.Pow(Cooling, (double)k / length) * Math.Log(lot)))
                {
                    point = next;
                    value = other;
                    passed = passed + 1;
                    (best, lowest) = value < lowest ? (point, value) : (best, lowest);
                }
            }

            step = Math.Min(1, step * Math.Exp(2 * (((double)passed / moves) - Acceptance)));
            bests.Insert(0, best);
            yield return new(best, new(lowest), sample.Count) { IsSettled = k >= length, Rivals = bests };
        }

        // Moves one variable and a few others. An integer one moves by at least 1, and turns back at its bounds.
        double[] Neighbour(int iteration, int move)
        {
            var normals = Normals(space, iteration, 2 * move);
            var lots = Lots(space, iteration, (2 * move) + 1, variables);
            var region = space.Region;
            var chosen = Array.IndexOf(lots, lots.Min());
            var next = (double[])[.. point];
            foreach (var i in Enumerable.Range(0, variables).Where(i => i == chosen || lots[i] < 1.5 / (variables + 1)))
            {
                var change = step * space.Sizes[i] * normals[i];
                change = region.IsInteger(i) ? Math.CopySign(Math.Max(1, Math.Abs(change)), change) : change;
                next[i] += region.IsInteger(i) && point[i] == (change > 0 ? region.Upper[i] : region.Lower[i])
                    ? -change
                    : change;
            }

            return space.Feasible(next);
        }
    }
}
