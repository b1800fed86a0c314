namespace GrpcSaa.Engine.Solvers;

/// <summary>A family of solvers, as a request asks for it and a result names it.</summary>
internal enum SolverKind
{
    Automatic,
    Extensive,
    Decomposition,

    /// <summary>Multistart local search, which proves no bound.</summary>
    Local,
}
