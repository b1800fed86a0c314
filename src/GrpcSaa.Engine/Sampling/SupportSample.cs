namespace GrpcSaa.Engine.Sampling;

/// <summary>Every scenario of a finite distribution, weighted by its probability.</summary>
internal sealed class SupportSample(RandomVector randomness)
    : Sample(randomness.Dimension, checked((int)randomness.Scenarios))
{
    protected override void Write(int start, ScenarioBlock block)
    {
        // A scenario's number has a digit for each component, and the first component's digit changes fastest.
        var weights = block.Weights;
        weights.Fill(1);
        var period = 1;
        for (var i = 0; i < randomness.Components.Count; i++)
        {
            var (_, distribution, firstRow) = randomness.Components[i];
            var outcomes = distribution.Outcomes!;
            var outcome = start / period % outcomes.Count;
            var remaining = period - (start % period);
            for (var j = 0; j < weights.Length; j++)
            {
                weights[j] *= outcomes.Probabilities[outcome];
                for (var quantity = 0; quantity < outcomes.Dimension; quantity++)
                {
                    block.Values[firstRow + quantity, j] = outcomes.Columns[quantity][outcome];
                }

                if (--remaining == 0)
                {
                    outcome = outcome + 1 == outcomes.Count ? 0 : outcome + 1;
                    remaining = period;
                }
            }

            period *= outcomes.Count;
        }
    }
}
