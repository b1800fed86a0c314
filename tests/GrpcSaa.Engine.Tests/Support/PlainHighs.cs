namespace GrpcSaa.Engine.Tests.Support;

/// <summary>Answers from one cold HiGHS solve, with no caches, cuts or decomposition.</summary>
internal static class PlainHighs
{
    /// <summary>The sampled optimum, which is plus infinity if infeasible and minus infinity if unbounded.</summary>
    public static double Optimum(RecourseProgram program, Sample sample, double[]? decision = null)
    {
        var (form, constant) = ExtensiveForm.Build(program, sample, [], default);
        decision?.CopyTo(form.Lower, 0);
        decision?.CopyTo(form.Upper, 0);
        if (form.Integers.Length > 0)
        {
            using var search = new HighsSearch(new() { Offset = constant, Settles = false }) { Presolves = true };
            return search.Solve(form, default).Bound;
        }

        using var solver = new LpSolver(form);
        return solver.Solve(default) switch
        {
            LpStatus.Optimal => solver.Objective + constant,
            LpStatus.Infeasible => double.PositiveInfinity,
            _ => double.NegativeInfinity,
        };
    }

    /// <summary>The optimum of a linear model in which nothing is random.</summary>
    public static double Optimum(TestModel model) => Optimum(model.Build(), StoredSample.Of([[]]));

    public static double[] Costs(RecourseProgram program, Sample sample, double[] decision)
    {
        var scenarios = sample.ToBlock().Values;
        return [.. Enumerable.Range(0, sample.Count)
            .Select(j => Optimum(program, StoredSample.Of([scenarios.Column(j)]), decision))];
    }
}
