namespace GrpcSaa.Engine.Tests.Solvers;

public sealed class WholenessTests
{
    [Fact]
    [Slow]
    public void Searches_with_big_coefficients_agree_with_enumeration()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var program = Switched(new Random(seed));
            var optimum = Enumerate(program);
            List<MipResult> seen = [];

            var found = MipSolver.Solve(program, new() { Observer = seen.Add }, default);

            var slack = 1e-6 * (1 + Math.Abs(optimum));
            Assert.True(
                found.Objective == optimum || Math.Abs(found.Objective - optimum) + (optimum - found.Bound) <= slack,
                $"Seed {seed} gives {found}, not {optimum}.");
            Assert.All(seen.Append(found).Where(each => each.Values is not null), each =>
            {
                Assert.True(program.Allows(program.Round(each.Values), 1e-5), $"Seed {seed} breaks a row.");
                Assert.True(each.Bound <= optimum + slack, $"Seed {seed} has the bound {each.Bound}, not {optimum}.");
            });
        }
    }

    [Theory]
    [InlineData("make <= 1e9*open", 0)]
    [InlineData("make + 1e9*open <= 1e9", 1)]
    public void A_decision_that_breaks_a_switched_row_is_never_reported(string row, double closed)
    {
        var first = new TestModel().First("open", 0, 1).Whole().First("make", 0).Objective("open - make")
            .Constraint("plant", row).Build().First;
        var good = new SolveReport { Decision = [1 - closed, 0.5] };
        var bad = new SolveReport { Decision = [closed, 0.5] };
        List<SolveReport> shown = [];

        Array.ForEach([good, bad], CheckedDecision.Screen(first, shown.Add));

        Assert.Equal([good], shown);
        Assert.False(first.Program.Allows(bad.Decision));
        Assert.Contains("'plant'", Assert.Throws<Failure>(() => CheckedDecision.Verify(first, bad)).Message);
    }

    [Theory]
    [InlineData(500, 100, true, false)]
    [InlineData(500, 499.96, true, true)]
    [InlineData(500, 499.96, false, false)]
    [InlineData(1e-5, 0.998e-5, false, false)]
    [InlineData(1e-5, 0.9999999e-5, false, true)]
    [InlineData(0, -1e-15, false, true)]
    public void Exact_means_within_the_tolerance_at_any_scale(double value, double bound, bool isSearch, bool isExact)
    {
        var report = Accuracy.Judge(
            new() { Verdict = Verdict.Exact }, new Solution([], value, bound), isSearch, () => Math.Max(1e-5, value));

        Assert.Equal(isExact ? Verdict.Exact : Verdict.LimitReached, report.Verdict);
        Assert.Equal(isExact, report.Warnings.Count == 0);
    }

    /// <summary>Amounts under switches of either sense, in random rows that may be equations.</summary>
    private static LinearProgram Switched(Random random)
    {
        var builder = new LinearProgram.Builder();
        var count = random.Next(2, 6);
        for (var pair = 0; pair < count; pair++)
        {
            var big = Math.Pow(10, random.Next(5, 10));
            var isReversed = random.Next(3) == 0;
            var amount = builder.AddColumn(random.Next(6), 0, random.Next(3) == 0 ? 40 : double.PositiveInfinity);
            var on = builder.AddColumn((isReversed ? -1 : 1) * random.Next(5, 200), 0, 1, isInteger: true);
            builder.Matrix.AddNonzeros([amount, on], [1, isReversed ? big : -big], 1);
            builder.EndRow(double.NegativeInfinity, isReversed ? big : 0);
        }

        for (var row = random.Next(1, 4); row > 0; row--)
        {
            builder.Matrix.AddNonzeros(
                [.. Enumerable.Range(0, 2 * count).Select(column => column % 2 == 0 ? random.Next(-1, 4) : 0.0)]);
            var need = random.Next(1, 100) / (random.Next(2) == 0 ? 1.0 : 100);
            builder.EndRow(need, random.Next(3) == 0 ? need : double.PositiveInfinity);
        }

        return builder.Build();
    }

    private static double Enumerate(LinearProgram program) =>
        Enumerable.Range(0, 1 << program.Integers.Length).Min(choice =>
        {
            double[] values = [.. Enumerable.Range(0, program.Columns).Select(column => (choice >> (column / 2)) & 1)];
            using var solver = new LpSolver(program.Fixing(values), presolve: true);
            return solver.Solve(default) == LpStatus.Optimal ? solver.Objective : double.PositiveInfinity;
        });
}
