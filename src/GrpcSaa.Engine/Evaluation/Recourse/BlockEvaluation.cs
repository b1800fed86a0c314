using GrpcSaa.Engine.Evaluation.Subproblems;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// Evaluates one block by the cheapest means that works for each scenario: first cached bases, a vector at a time
/// (the bunching of Wets, 1983); then the in-process simplex method; and last HiGHS.
/// </summary>
internal sealed class BlockEvaluation(
    RecourseEvaluator evaluator, RecourseWorkspace workspace, ScenarioBlock scenarios, Outcomes outcomes,
    CancellationToken cancellation)
{
    /// <summary>
    /// With fewer scenarios left than this, solving them is quicker than making or trying more bases.
    /// </summary>
    private const int FewPending = 4;

    private readonly RecourseCost cost = evaluator.Cost;
    private readonly RecourseCacheUpdate update = new();

    /// <summary>The solves' worth of work that may go into new bases. Each pays back what it settles.</summary>
    private int allowance;

    private PendingScenarios Pending => workspace.Pending;

    private ref SimplexRecourse<BasisInverse> Simplex => ref workspace.Solver.WarmStart;

    public RecourseCacheUpdate Run()
    {
        allowance = cost.Allowance(scenarios);
        workspace.Begin(scenarios);
        Pending.Reset(workspace.Factors);
        foreach (var cached in cost.Bases)
        {
            if (Pending.Count >= (cached.Dual.IsCost ? FewPending : 1))
            {
                Claim(cached);
            }
        }

        Pending.Pack(outcomes.Costs, workspace.Owners);
        if (Pending.Count > 0)
        {
            SolvePending();
        }

        FinishClaimed();
        return update;
    }

    private void SolvePending()
    {
        var solver = workspace.Solver;
        solver.Restart(cost.Start?.Statuses);
        if (cost.Start is { } start)
        {
            Anchor(start);
        }

        while (Pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var scenario = Pending.Take();
            workspace.Factors.CopyColumn(scenario, workspace.Scenario);
            workspace.Owners[scenario] = -1;
            update.Solves++;
            Solve(scenario);
            Record(scenario);
            if (solver.IsInProcess)
            {
                CacheBasis();
            }
            else
            {
                LearnFromHighs();
            }

            Pending.Pack(outcomes.Costs, workspace.Owners);
        }
    }

    private void Claim(CachedBasis cached)
    {
        var owner = workspace.ClaimedDuals.Count;
        if (evaluator.RegionOf(cached) is { } region
            && Pending.Claim(region, owner, outcomes.Costs, workspace.Owners) is var hits and > 0)
        {
            workspace.ClaimedDuals.Add(cached.Dual);
            update.Bases.Add((cached, hits));
            update.Hits += hits;
        }
    }

    private void Anchor(StartingBasis start)
    {
        if (start.Inverted is { } basis)
        {
            Pending.Average(workspace.Scenario);
            workspace.Realize(evaluator.Limits);
            Simplex.Anchor(
                basis, evaluator.Limits.RandomVariables, workspace.Lower, workspace.Upper, workspace.Scenario);
            if (!Simplex.CentreBasis.SequenceEqual(start.Statuses))
            {
                update.Start = new StartingBasis([.. Simplex.CentreBasis], cost.Layout.Scaled);
            }
        }
    }

    /// <summary>Puts in the workspace the dual solution that touches a scenario's cost, or its violation.</summary>
    private void Solve(int scenario)
    {
        var solver = workspace.Solver;
        workspace.Realize(evaluator.Limits);
        switch (solver.Solve(workspace.Lower, workspace.Upper, workspace.Scenario, cancellation))
        {
            case SubproblemStatus.Optimal:
                workspace.Dual.SetCost(solver.Duals());
                break;
            case SubproblemStatus.Infeasible:
                workspace.Dual.SetViolation(solver.Infeasibility!.Value.Conflict);
                break;
            case SubproblemStatus.Unbounded:
                throw Unbounded(
                    evaluator.Limits.Realize(cost.Recourse, workspace.Scenario), scenarios.Values.Column(scenario));
            default:
                throw new Failure(
                    FailureKind.Numerical, "HiGHS could not tell whether a scenario has a feasible recourse.");
        }
    }

    /// <summary>Tries the basis of the last in-process solve on the pending scenarios, if that may pay.</summary>
    private void CacheBasis()
    {
        if (cost.Sizes.CachesBases && cost.Recourse.HasFixedRecourse && Pending.Count >= FewPending && allowance > 0)
        {
            var before = update.Hits;
            if (CachedBasis.OfBasis(workspace.Dual.Copy(), Simplex.Basis, cost.Layout.Scaled!) is { } cached)
            {
                Claim(cached);
            }

            allowance += update.Hits - before - cost.TrialCost;
        }
    }

    /// <summary>Caches the conflict that HiGHS found, or gives the in-process method its first basis.</summary>
    private void LearnFromHighs()
    {
        var dual = workspace.Dual;
        update.Fallbacks++;
        if (!dual.IsCost && cost.Recourse.HasFixedMatrix)
        {
            var conflict = CachedBasis.OfConflict(dual.Copy());
            update.Bases.Add((conflict, 1));
            Claim(conflict);
        }
        else if (dual.IsCost && update.Start is null && !Simplex.IsAnchored)
        {
            update.Start = new StartingBasis(workspace.Solver.HighsBasis(), cost.Layout.Scaled);
            if (Pending.Count > 0)
            {
                Anchor(update.Start);
            }
        }
    }

    /// <summary>Writes the outcome of a scenario whose dual solution is in the workspace.</summary>
    private void Record(int scenario)
    {
        var dual = workspace.Dual;
        outcomes.Costs[scenario] = dual.At(evaluator.Decision, workspace.Scenario);
        Finish(scenario, dual);
        if (outcomes.WantsGradients && dual.IsCost && cost.Sizes.PoolsDuals)
        {
            update.Duals.Add(cost.Pooled(dual));
        }
    }

    private void FinishClaimed()
    {
        if (outcomes.WantsGradients || !workspace.ClaimedDuals.TrueForAll(dual => dual.IsCost))
        {
            for (var scenario = 0; scenario < scenarios.Count; scenario++)
            {
                if (workspace.Owners[scenario] is var owner and >= 0)
                {
                    Finish(scenario, workspace.ClaimedDuals[owner]);
                }
            }
        }
    }

    private void Finish(int scenario, DualSolution dual)
    {
        if (!dual.IsCost)
        {
            outcomes.MarkInfeasible(scenario, outcomes.Costs[scenario]);
        }

        if (outcomes.WantsGradients)
        {
            dual.WriteGradient(workspace.Factors, scenario, outcomes.Gradients);
        }
    }

    private Failure Unbounded(LinearProgram recourse, double[] scenario)
    {
        using var solver = new LpSolver(recourse.Recession(1));
        solver.Solve(cancellation);
        var direction =
            Phrases.Direction(cost.Recourse.Second.VariableNames, solver.Values[..recourse.Columns].ToArray());
        return new Failure(
            FailureKind.Unbounded,
            $"The model is unbounded. In {cost.Program.Randomness.Describe(scenario)}, the second stage's objective "
            + $"improves without limit as {direction}. Add the bound or constraint that should stop this.");
    }
}
