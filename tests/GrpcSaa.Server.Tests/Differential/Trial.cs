using Grpc.Core;
using GrpcSaa.Server.Hosting;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Tests.Differential;

internal enum Grade
{
    Right,

    /// <summary>A refusal or a weaker status, of which nothing is false.</summary>
    Weaker,
    Wrong,
}

/// <summary>How one way of solving did on one model.</summary>
internal sealed record Finding(string Way, Grade Grade, string Kind, string Detail = "");

/// <summary>Solves a model in every way that applies, and holds each claim against the truth.</summary>
internal sealed class Trial(SmallModel model)
{
    /// <summary>The relative gaps that EXACT allows, and CERTIFIED by default.</summary>
    private const double LinearGap = 1e-6, IntegerGap = 1e-4, CertifiedGap = 0.01;

    /// <summary>What rounding may add: shares of the optimum's terms, and of the largest cost of one unit.</summary>
    private const double TermRounding = 1e-9, CostRounding = 1e-13;

    /// <summary>Ends a solve that would hang. Those that do not take milliseconds.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private static readonly SolveService.SolveServiceClient Client = new(new InProcessInvoker());

    private readonly Truth truth = new(model);

    private int Sign => model.Maximize ? -1 : 1;

    /// <summary>A line for each finding, with the seed, and then the model as JSON. Null if there are none.</summary>
    public static string? Describe(int seed, SmallModel model, List<Finding> findings) => findings.Count == 0
        ? null
        : string.Concat(findings.Select(each =>
            $"Seed {seed} ({model.Kind}), {each.Way}: {each.Grade}, {each.Kind}: {each.Detail}\n")) + model.ToMessage();

    public async Task<List<Finding>> Run()
    {
        List<Finding> findings = [];
        foreach (var (way, request) in Ways())
        {
            request.Model = new() { Model = model.ToMessage() };
            request.Sampling = new() { Seed = 1 };
            request.Resources = new() { Threads = 1, TimeLimit = new() { Seconds = (long)Patience.TotalSeconds } };
            try
            {
                using var call = Client.Solve(request);
                findings.Add(Judge(way, (await call.ResponseStream.ReadAllAsync().LastAsync()).Result));
            }
            catch (RpcException refusal)
            {
                findings.Add(Judge(way, refusal));
            }
        }

        return findings;
    }

    private IEnumerable<(string Way, SolveRequest Request)> Ways()
    {
        yield return ("default", new());
        yield return ("extensive", new() { Exact = new(), Solver = Solver.Extensive });
        var linking = model.Stages[^1].Rows.SelectMany(row => row.Terms).Select(term => term.Column)
            .Intersect(model.Stages[0].Columns);
        var hasIntegerRecourse = model.Columns.Except(model.Stages[0].Columns).Any(column => column.IsInteger);
        if (model.Stages.Count == 3 ? !model.HasIntegers
            : !hasIntegerRecourse || linking.All(column => column is { IsInteger: true, Lower: 0, Upper: 1 }))
        {
            yield return ("decomposition", new() { Exact = new(), Solver = Solver.Decomposition });
        }

        if (model.Stages.Count == 3 && !model.HasIntegers)
        {
            yield return ("SDDP", new() { Sddp = new() });
        }
    }

    private Finding Judge(string way, RpcException refusal)
    {
        var reason = refusal.GetRpcStatus()?.GetDetail<Google.Rpc.ErrorInfo>()?.Reason ?? "FAULT";
        var detail = $"the optimum is {Sign * truth.Optimum}. {refusal.Status.Detail}";
        var isInfeasible = double.IsPositiveInfinity(truth.Optimum);
        return reason switch
        {
            "INFEASIBLE" when isInfeasible => new(way, Grade.Right, reason),
            "UNBOUNDED" when double.IsNegativeInfinity(truth.Optimum) => new(way, Grade.Right, reason),
            "UNBOUNDED" when isInfeasible && detail.Contains("if it is feasible", StringComparison.Ordinal) =>
                new(way, Grade.Weaker, "UNBOUNDED if feasible", detail),
            "INFEASIBLE" or "UNBOUNDED" or "FAULT" => new(way, Grade.Wrong, $"false {reason}", detail),
            _ => new(way, Grade.Weaker, reason, detail),
        };
    }

    private Finding Judge(string way, SolveResult result)
    {
        var cost = result.Decision is null ? double.NaN : truth.CostOf(result.Decision.Values);
        var detail = $"the optimum is {Sign * truth.Optimum}, and the decision gives {Sign * cost}. {result}";
        return Fault(result, cost) is { } fault ? new(way, Grade.Wrong, fault, detail) : new(
            way,
            result.Status is ResultStatus.Exact or ResultStatus.Certified ? Grade.Right : Grade.Weaker,
            $"{result.Status}",
            detail);
    }

    private string? Fault(SolveResult result, double cost)
    {
        var optimum = truth.Optimum;
        var isExact = result.Status == ResultStatus.Exact;
        var isCertified = result.Status == ResultStatus.Certified;
        if (!double.IsFinite(optimum))
        {
            return isExact || isCertified || (optimum < 0 && result.HasBound) ? "an optimum where there is none" : null;
        }

        var largest = (double)model.Columns.SelectMany(column => column.Cost.Values).Max(Math.Abs);
        var rounding = (TermRounding * truth.Turnover) + (CostRounding * largest);
        var slack = (LinearGap * Math.Abs(optimum)) + rounding;
        var allowed = slack + (model.HasIntegers ? IntegerGap * Math.Abs(cost) : 0);
        var objective = Sign * result.Objective?.Estimate_;
        return double.IsPositiveInfinity(cost) && result.Infeasibility is null ? "an infeasible decision"
            : result.HasBound && Sign * result.Bound > optimum + slack ? "a bound on the wrong side"
            : isExact && !(cost - optimum <= allowed) ? "EXACT with a gap"
            : isExact && !(Math.Abs(objective!.Value - optimum) <= allowed) ? "EXACT with another objective"
            : isCertified && !(cost - optimum <= slack + (CertifiedGap * Math.Abs(cost))) ? "CERTIFIED with a gap"
            : cost - optimum > result.Gap?.Upper + slack ? "a gap above its limit"
            : null;
    }
}
