namespace GrpcSaa.Engine.Certification;

/// <summary>Shares a run's probability of error among tries whose number is not known beforehand.</summary>
internal static class ErrorBudget
{
    /// <summary>
    /// The probability with which try k may err: α / (k (k + 1)). Those sum to α, so a claim holds at whichever try the
    /// run stops, and for whatever reason.
    /// </summary>
    /// <param name="attempt">k, from 1.</param>
    /// <param name="confidence">1 − α.</param>
    public static double ShareOf(int attempt, double confidence) => (1 - confidence) / (attempt * (attempt + 1.0));
}
