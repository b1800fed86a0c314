using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// Evaluates one block by the cheapest means that works for each scenario: first known bases, a vector at a time (the
/// bunching of Wets, 1983); then the in-process simplex method; and last HiGHS.
/// </summary>
internal sealed class BlockEvaluation(
    RecourseEvaluator evaluator, RecourseWorkspace workspace, ScenarioBlock scenarios, Outcomes outcomes,
    CancellationToken cancellation)
{
    /// <summary>
    /// With fewer scenarios left than this, solving them is quicker than making or trying more cases.
    /// </summary>
    private const int FewPending = 4;

    private readonly RecourseCost cost = evaluator.Cost;
    private readonly RecourseCacheUpdate update = new();
    private bool anchored;

    /// <summary>The solves' worth of work that may go into new cases. Each pays back what it settles.</summary>
    private int allowance;

    private PendingScenarios Pending => workspace.Pending;

    public RecourseCacheUpdate Run()
    {
        allowance = cost.Allowance(scenarios);
        workspace.Begin(scenarios);
        Pending.Reset(workspace.Factors);
        foreach (var known in cost.Cases)
        {
            if (Pending.Count >= (known.Plane.IsCost ? FewPending : 1))
            {
                Claim(known);
            }
        }

        Pending.Pack(outcomes.Costs, workspace.Owners);
        if (Pending.Count > 0 && cost.Start is { } start)
        {
            Anchor(start);
        }

        while (Pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var scenario = Pending.Take();
            workspace.Factors.CopyColumn(scenario, workspace.Scenario);
            (workspace.Owners[scenario], update.Solves) = (-1, update.Solves + 1);
            if (!anchored || !SolveInProcess(scenario))
            {
                SolveWithHighs(scenario);
            }

            Pending.Pack(outcomes.Costs, workspace.Owners);
        }

        FinishClaimed();
        return update;
    }

    private void Claim(CachedBasis known)
    {
        if (evaluator.RegionOf(known) is { } region
            && Pending.Claim(region, workspace.Planes.Count, outcomes.Costs, workspace.Owners) is var hits and > 0)
        {
            workspace.Planes.Add(known.Plane);
            update.Cases.Add((known, hits));
            update.Hits += hits;
        }
    }

    private void Anchor(StartingBasis start)
    {
        if (start.Inverted is { } basis)
        {
            Pending.Average(workspace.Scenario);
            workspace.Simplex.Anchor(basis, evaluator.Limits, workspace.Scenario);
            anchored = true;
            if (!workspace.Simplex.CentreBasis.SequenceEqual(start.Statuses))
            {
                update.Start = new StartingBasis([.. workspace.Simplex.CentreBasis], cost.Layout.Scaled);
            }
        }
    }

    private bool SolveInProcess(int scenario)
    {
        var simplex = workspace.Simplex;
        if (!simplex.Solve(evaluator.Limits, workspace.Scenario))
        {
            return false;
        }

        workspace.Plane.SetCost(simplex.Duals());
        Record(scenario);
        if (cost.Sizes.CachesBases && cost.Recourse.HasFixedRecourse && Pending.Count >= FewPending && allowance > 0)
        {
            var before = update.Hits;
            if (CachedBasis.OfBasis(workspace.Plane.Copy(), simplex.Basis, cost.Layout.Scaled!) is { } known)
            {
                Claim(known);
            }

            allowance += update.Hits - before - cost.TrialCost;
        }

        return true;
    }

    private void SolveWithHighs(int scenario)
    {
        var (highs, plane) = (workspace.Highs, workspace.Plane);
        if (update.Fallbacks++ == 0)
        {
            highs.Restart(cost.Start?.Statuses);
        }

        if (!highs.Solve(evaluator.Limits, workspace.Scenario, plane, cancellation))
        {
            throw Unbounded(
                evaluator.Limits.Realize(cost.Recourse, workspace.Scenario), scenarios.Values.Column(scenario));
        }

        Record(scenario);
        if (!plane.IsCost && cost.Recourse.HasFixedMatrix)
        {
            var conflict = CachedBasis.OfConflict(plane.Copy());
            update.Cases.Add((conflict, 1));
            Claim(conflict);
        }
        else if (plane.IsCost && update.Start is null && !anchored)
        {
            update.Start = new StartingBasis(highs.Basis(), cost.Layout.Scaled);
            if (Pending.Count > 0)
            {
                Anchor(update.Start);
            }
        }
    }

    /// <summary>Writes the outcome of a scenario whose plane is in the workspace.</summary>
    private void Record(int scenario)
    {
        var plane = workspace.Plane;
        outcomes.Costs[scenario] = plane.At(evaluator.Decision, workspace.Scenario);
        Finish(scenario, plane);
        if (outcomes.WantsGradients && plane.IsCost && cost.Sizes.PoolsDuals)
        {
            update.Planes.Add(cost.Pooled(plane));
        }
    }

    private void FinishClaimed()
    {
        if (outcomes.WantsGradients || !workspace.Planes.TrueForAll(plane => plane.IsCost))
        {
            for (var scenario = 0; scenario < scenarios.Count; scenario++)
            {
                if (workspace.Owners[scenario] is var owner and >= 0)
                {
                    Finish(scenario, workspace.Planes[owner]);
                }
            }
        }
    }

    private void Finish(int scenario, DualSolution plane)
    {
        if (!plane.IsCost)
        {
            outcomes.MarkInfeasible(scenario, outcomes.Costs[scenario]);
        }

        if (outcomes.WantsGradients)
        {
            plane.WriteGradient(workspace.Factors, scenario, outcomes.Gradients);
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
