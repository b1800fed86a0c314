using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Analyses.Information;

/// <summary>The least cost in each scenario, for one who sees the scenario before deciding.</summary>
internal static class WaitAndSee
{
    /// <summary>
    /// A program with its decisions moved into the second stage, where cached bases and warm starts solve them
    /// as they do any recourse. One decision, fixed at 0, is left.
    /// </summary>
    public static RecourseProgram Deferred(RecourseProgram program)
    {
        var first = program.First;
        var second = program.Second;
        var terms = program.Terms;
        var both = new LinearProgram.Builder();
        var empty = new SparseMatrix.Builder();
        var shift = second.Program.Columns;
        both.AddColumnsOf(second.Program, 1);
        both.AddColumnsOf(first.Program, 1);
        for (var row = 0; row < second.Program.Rows; row++)
        {
            both.Matrix.AddRowOf(second.Program.Matrix, row);
            both.Matrix.AddRowOf(program.Technology, row, shift);
            both.EndRow(second.Program.RowLower[row], second.Program.RowUpper[row]);
            empty.EndRow();
        }

        for (var row = 0; row < first.Program.Rows; row++)
        {
            both.Matrix.AddRowOf(first.Program.Matrix, row, shift);
            both.EndRow(first.Program.RowLower[row], first.Program.RowUpper[row]);
            empty.EndRow();
        }

        var nothing = new LinearProgram.Builder();
        nothing.AddColumn(0, 0, 0);
        return program with
        {
            First = new Stage(nothing.Build(), ["nothing"], []),
            Second = new Stage(
                both.Build(), [.. second.VariableNames, .. first.VariableNames],
                [.. second.RowNames, .. first.RowNames]),
            Technology = empty.Build(1),
            Terms = new RandomTerms
            {
                Constant = terms.Constant,
                Cost = [.. terms.Cost, .. terms.FirstCost.Select(Moved)],
                Recourse = [.. terms.Recourse, .. terms.Technology.Select(Moved)],
                Lower = terms.Lower.ConvertAll(Limit),
                Upper = terms.Upper.ConvertAll(Limit),
            },
        };

        RandomTerm Moved(RandomTerm term) => term with { Column = term.Column + shift };

        RandomTerm Limit(RandomTerm term) =>
            term.Column < shift ? term : term with { Column = term.Column + program.Decisions };
    }

    /// <summary>Solves a problem for each scenario, for a cost that is not a linear program.</summary>
    /// <param name="cost">The cost.</param>
    /// <param name="start">A decision with a feasible recourse. No result is worse than it.</param>
    public static ScenarioCost Searching(CostFunction cost, double[] start)
    {
        var fork = cost.Fork();
        return new ScenarioCost(fork, new Searcher(fork, start));
    }

    private sealed class Searcher(CostFunction cost, double[] start) : IEvaluator
    {
        private static readonly Tolerance Accuracy = new(1e-7, 0);

        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            using var alone = new Workers(1, cancellation);
            var fork = cost.Fork();
            for (var j = 0; j < scenarios.Count; j++)
            {
                var sample = StoredSample.Of([scenarios.Values.Column(j)]);
                var solution =
                    SolverChoice.Solve(new(fork, sample), new() { Start = start, Tolerance = Accuracy }, alone);
                outcomes.Costs[j] = Math.Min(solution.Value, solution.StartValue);
            }

            return null;
        }
    }
}
