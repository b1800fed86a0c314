using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>A run of one sample's scenarios, which one thread evaluates as a block.</summary>
internal readonly record struct Piece(Sample Sample, int Start, int Count)
{
    public bool EndsSample => Start + Count == Sample.Count;
}

/// <summary>Evaluates samples on all threads, in memory that does not grow with their size.</summary>
internal static class Sweep
{
    /// <summary>
    /// Yields a summary of each piece, in order. Pieces are evaluated a wave at a time, as the caller asks for them.
    /// </summary>
    /// <param name="cost">Sets the sizes of pieces and waves, and learns after each wave.</param>
    /// <param name="evaluator">One of the cost function's evaluators.</param>
    /// <param name="samples">The scenarios.</param>
    /// <param name="gradients">Whether the summaries need subgradients.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="summarize">Runs on any thread, and must not keep the buffers that it is given.</param>
    public static IEnumerable<(Piece Piece, T Summary)> Run<T>(
        CostFunction cost,
        IEvaluator evaluator,
        IEnumerable<Sample> samples,
        bool gradients,
        Workers workers,
        Func<Piece, ScenarioBlock, Outcomes, T> summarize)
    {
        using var pieces = Cut(cost, samples).GetEnumerator();
        var wave = new List<Piece>();
        while (true)
        {
            wave.Clear();
            while (wave.Count < cost.WaveSize && pieces.MoveNext())
            {
                wave.Add(pieces.Current);
            }

            if (wave.Count == 0)
            {
                yield break;
            }

            var results = workers.Map(wave.Count, index => Evaluate(wave[index]));
            var updates = results.Select(result => result.Update).OfType<CacheUpdate>().ToList();
            cost.Learn(updates);
            workers.Host.CountScenarios(
                wave.Sum(piece => piece.Count), updates.Sum(each => each.Solves), updates.Sum(each => each.Hits));
            for (var index = 0; index < wave.Count; index++)
            {
                yield return (wave[index], results[index].Summary);
            }
        }

        (T Summary, CacheUpdate? Update) Evaluate(Piece piece)
        {
            using var loan = cost.Buffers.Borrow();
            var (scenarios, outcomes) = loan.Item;
            piece.Sample.Fill(piece.Start, piece.Count, scenarios);
            outcomes.Reset(piece.Count, gradients);
            var update = evaluator.Evaluate(scenarios, outcomes, workers.Cancellation);
            return (summarize(piece, scenarios, outcomes), update);
        }
    }

    private static IEnumerable<Piece> Cut(CostFunction cost, IEnumerable<Sample> samples)
    {
        foreach (var sample in samples)
        {
            for (var start = 0; start < sample.Count;)
            {
                var piece = new Piece(sample, start, Math.Min(cost.BlockSize, sample.Count - start));
                start += piece.Count;
                yield return piece;
            }
        }
    }
}
