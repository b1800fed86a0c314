using GrpcSaa.Engine.Lp.Highs;

namespace GrpcSaa.Server.Hosting;

/// <summary>The solver's library that this process would compute with.</summary>
internal static class SolverLibrary
{
    /// <summary>Loads it, and gives its name and version, or why it cannot be used.</summary>
    public static string Describe()
    {
        try
        {
            return $"HiGHS {HighsVersion.Of(HighsApi.Load())}";
        }
        catch (DllNotFoundException error)
        {
            return error.Message;
        }
    }
}
