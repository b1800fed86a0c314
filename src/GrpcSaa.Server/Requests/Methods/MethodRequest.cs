using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>A request's method, as a row of <see cref="SolveMethods"/> reads it.</summary>
/// <param name="Request">The whole request.</param>
/// <param name="Field">The method's field in the request.</param>
internal sealed record MethodRequest(SolveRequest Request, string Field)
{
    /// <summary>The method's own message.</summary>
    public OptionReader Options => new OptionReader(Request).Within(Field);

    public SolverKind Solver { get; } = OptionMapper.Solver(Request.Solver);

    /// <summary>The options of a method that is itself a <see cref="CertifiedMethod"/>.</summary>
    public CertifiedOptions Certified() => OptionMapper.Certified(Options, new() { Solver = Solver });

    /// <summary>The options in the method's field <c>certified</c>.</summary>
    public CertifiedOptions Goal() => OptionMapper.Certified(Options.Within("certified"), new() { Solver = Solver });
}
