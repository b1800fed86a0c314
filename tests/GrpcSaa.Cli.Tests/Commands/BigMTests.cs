using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Commands;

public sealed class BigMTests : IDisposable
{
    /// <summary>Opening and making 0.9 costs 200 + 90 + 500 × 0.01 = 295. Buying costs 375.</summary>
    private const string FirstStage = """
        random: [{names: [d], uniform: {lower: 0.5, upper: 1}}]
        stages:
          - variables: [{name: open, lower: 0, upper: 1, integer: true}, {name: make, lower: 0}]
            objective: 200*open + 100*make
            constraints: [{name: plant, expression: ROW}]
          - variables: [{name: buy, lower: 0}]
            objective: 500*buy
            constraints: [{expression: make + buy >= d}]
        """;

    /// <summary>A stock of 60 needs a truck in two scenarios: 30 + (240 + 290) / 3.</summary>
    private const string SecondStage = """
        random: [{names: [d], discrete: {values: [50, 100, 150]}}]
        stages:
          - variables: [{name: stock, lower: 0, upper: 60}]
            objective: 0.5*stock
          - variables: [{name: truck, lower: 0, upper: 1, integer: true}, {name: rush, lower: 0}]
            objective: 200*truck + rush
            constraints: [{expression: rush <= 1e8*truck}, {expression: stock + rush >= d}]
        """;

    /// <summary>Opening costs 300 + 100, and buying 500.</summary>
    private const string Linking = """
        random: [{names: [d], discrete: {values: [50, 100, 150]}}]
        stages:
          - variables: [{name: open, lower: 0, upper: 1, integer: true}]
            objective: 300*open
          - variables: [{name: make, lower: 0}, {name: buy, lower: 0}]
            objective: make + 5*buy
            constraints: [{expression: make <= 1e9*open}, {expression: make + buy >= d}]
        """;

    /// <summary>The switch acts two stages on. Opening costs 10 + 5, and buying 25.</summary>
    private const string Distant = """
        random: [{names: [d], stage: 3, discrete: {values: [3, 7]}}]
        stages:
          - {variables: [{name: open, lower: 0, upper: 1, integer: true}], objective: 10*open}
          - {variables: [{name: wait, lower: 0}], objective: wait}
          - variables: [{name: make, lower: 0}, {name: buy, lower: 0}]
            objective: make + 5*buy
            constraints: [{expression: make <= 1e9*open}, {expression: make + buy >= d}]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("make <= 1e6*open", "")]
    [InlineData("make <= 1e9*open", "--solver decomposition")]
    [InlineData("make <= 1e9*open", "--solver extensive")]
    [InlineData("make + 1e9*(1 - open) <= 1e9", "--samples 200")]
    [InlineData("make <= 1e9*open", "--method replicated")]
    [InlineData("make <= 1e9*open", "--method fixed-width")]
    [InlineData("make <= 1e9*open", "--method retrospective")]
    [InlineData("make <= 1e9*open", "--method cross-entropy")]
    public async Task A_closed_plant_makes_nothing(string row, string flags)
    {
        var result = await Solve(FirstStage.Replace("ROW", row), flags);

        Assert.Equal(1, result.Decision.Values[0]);
        Assert.InRange(result.Objective.Estimate_, 293, 299);
    }

    [Theory]
    [Slow]
    [InlineData("--samples 200")]
    [InlineData("--method annealing")]
    public async Task A_search_with_no_guarantee_keeps_the_switched_row(string flags)
    {
        var result = await Solve(
            """
            random: [{names: [d], uniform: {lower: 0.5, upper: 1}}]
            stages:
              - variables: [{name: open, lower: 0, upper: 1, integer: true}, {name: make, lower: 0, upper: 2}]
                objective: -open - make*make*d
                constraints: [{expression: make + 1e9*open <= 1e9}]
            """,
            flags);

        Assert.Equal([0, 2], result.Decision.Values.Select(value => Math.Round(value, 6)));
    }

    [Theory]
    [InlineData(SecondStage, "", 620.0 / 3)]
    [InlineData(Distant, "", 15)]
    [InlineData(Linking, "--solver extensive", 400)]
    [InlineData(Linking, "--solver decomposition", 400)]
    public async Task A_switch_in_the_recourse_is_paid_for(string model, string flags, double optimum)
    {
        var result = await Solve(model, flags);

        Assert.Equal(ResultStatus.Exact, result.Status);
        Assert.Equal(optimum, result.Objective.Estimate_, 1e-7);
        Assert.Equal(optimum, result.Bound, 1e-6);
    }

    [Theory]
    [Slow]
    [InlineData(0, "--exact --solver extensive")]
    [InlineData(0, "--exact --solver decomposition")]
    [InlineData(1, "--exact --solver extensive")]
    [InlineData(1, "--exact --solver decomposition")]
    [InlineData(2, "--exact")]
    [InlineData(3, "--exact")]
    [InlineData(4, "--exact --solver extensive")]
    [InlineData(4, "--exact --solver decomposition")]
    public async Task The_optimum_does_not_depend_on_how_big_M_is(int kind, string flags)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            // No plant can use 500, so that is a valid M, and one that needs no care.
            var safe = await Solve(Plants(kind, seed, 500), "--exact --solver extensive");
            var big = await Solve(Plants(kind, seed, Math.Pow(10, 6 + (seed % 4))), flags);

            var optimum = safe.Objective.Estimate_;
            Assert.Equal(ResultStatus.Exact, big.Status);
            Assert.Equal(optimum, big.Objective.Estimate_, 1e-4 * optimum);
            Assert.True(big.Bound <= optimum * (1 + 1e-8), $"Seed {seed} has the bound {big.Bound}, not {optimum}.");
        }
    }

    // Of ten demands one may be missed, so the plant makes 9 and costs 50 + 9; importing 9 would cost 90.
    [Theory]
    [InlineData("--exact --solver extensive")]
    [InlineData("--exact --solver decomposition")]
    public async Task A_chance_constraint_is_not_met_by_a_closed_plant(string flags)
    {
        var result = await Solve(
            """
            random: [{names: [d], discrete: {values: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}}]
            stages:
              - variables:
                  [{name: open, lower: 0, upper: 1, integer: true}, {name: make, lower: 0}, {name: buy, lower: 0}]
                objective: 50*open + make + 10*buy
                constraints: [{expression: make <= 1e9*open}, {expression: make + buy >= d, probability: 0.85}]
            """,
            flags);

        Assert.Equal(ResultStatus.Exact, result.Status);
        Assert.Equal(59, result.Objective.Estimate_, 1e-5);
    }

    // The optimum is from enumeration in exact arithmetic. The CVaR's row spans twelve orders of magnitude.
    [Fact]
    public async Task A_badly_scaled_program_is_not_called_infeasible()
    {
        var result = await Solve(
            """
            risk: {cvar: {level: 0.83, weight: 0.25}}
            random:
              - names: [r]
                discrete: {values: [2.9, 13.8, 2.1967, 11.9], probabilities: [0.188067, 0.364257, 0.162163, 0.285513]}
            stages:
              - variables:
                  [{name: x, lower: 0, upper: 7}, {name: s, lower: 0}, {name: z, lower: 0, upper: 1, integer: true}]
                objective: 5.4413e-6*x + 2303000*s + 7.3e-6*z
                constraints: [{expression: 1.2697*x - s <= 10}, {expression: x <= 649900*z}]
              - variables:
                  - {name: a, lower: 0, upper: 4, integer: true}
                  - {name: b, lower: 0, upper: 14}
                  - {name: c, lower: -1}
                  - {name: t, lower: 0}
                  - {name: u, lower: 0}
                  - {name: v, lower: 0}
                objective: 9.1e-6*a + 8.6998e-6*b + 1.3e-6*c + 6e6*t + 4210700*u + 6.9e6*v
                constraints:
                  - expression: 2*x + 2.49*a + 3*b - 2.9371*c + t == 4.35
                  - expression: 2.3*x + b + u >= r
                  - expression: 2.4*a + 1.4*c - v <= 12.9
            """,
            "--solver extensive");

        Assert.Equal(4.333379298627898e-5, result.Objective.Estimate_, 1e-10);
    }

    [Fact]
    public async Task A_given_decision_cannot_hide_behind_a_big_M()
    {
        var model = scratch.Write("model.yaml", FirstStage.Replace("ROW", "make <= 1e9*open"));
        var decision = scratch.Write("decision.json", """{"open": 1e-9, "make": 0.9}""");

        var outcome = await Outcome.Of("evaluate", model, "--decision", decision);

        Assert.Contains("breaks 'plant' by 0.9", outcome.Refusal());
    }

    [Fact]
    public async Task Check_names_only_a_coefficient_that_cannot_be_tightened()
    {
        var loose = await Check(FirstStage.Replace("ROW", "make <= 1e6*open"));
        var bounded = await Check(FirstStage.Replace("ROW", "make <= 1e6*open}, {expression: make <= 5"));

        Assert.Matches("'plant' has a coefficient of size 1E.06 on the integer variable 'open'", Assert.Single(loose));
        Assert.Empty(bounded);
        Assert.Empty(await Check(Linking));
        Assert.Empty(await Check(SecondStage));
        Assert.NotEmpty(await Check(Plants(3, 0, 1e9)));
    }

    [Fact]
    public async Task An_infeasible_model_is_explained_as_it_was_written()
    {
        var model = scratch.Write("model.yaml", FirstStage.Replace(
            "ROW", "make <= 1e6*open}, {name: most, expression: make <= 5}, {name: least, expression: make >= 7"));

        var message = (await Outcome.Of("solve", model, "--solver", "decomposition")).Refusal(3);

        Assert.Contains("most", message);
        Assert.DoesNotContain("plant", message);
    }

    /// <summary>
    /// Plants that serve two demands. By kind: what they make is decided with the switch; a stage later, with a surplus
    /// to dispose of; with the switch in the second stage; in each of two later stages; and as the second, under CVaR.
    /// </summary>
    private static string Plants(int kind, int seed, double big)
    {
        var random = new Random(seed);
        var plants = Enumerable.Range(0, 2 + (seed % 5)).ToList();
        string[] stages = kind switch
        {
            0 => [Stage("a", switches: true, makes: true, null), Stage("a", switches: false, makes: false, "d")],
            1 or 4 => [Stage("a", switches: true, makes: false, null), Stage("a", switches: false, makes: true, "d")],
            2 => [Stock(), Stage("a", switches: true, makes: true, "d - stock")],
            _ =>
            [
                Stock(), Stage("a", switches: true, makes: true, "d - stock"),
                Stage("b", switches: true, makes: true, "e - lefta"),
            ],
        };
        var later = kind == 3 ? $", {Demand("e", 3)}" : "";
        var risk = kind == 4 ? "risk: {cvar: {level: 0.7, weight: 0.5}}\n" : "";
        return $"{risk}random: [{Demand("d", 2)}{later}]\nstages: [{string.Join(", ", stages)}]";

        string Demand(string name, int stage) => $"{{names: [{name}], stage: {stage}, discrete: {{values: "
            + $"[{random.Next(1, 30)}, {random.Next(30, 80)}, {random.Next(80, 150)}]}}}}";

        string Stock() => "{variables: [{name: stock, lower: 0, upper: 40}], objective: 2*stock}";

        string Stage(string tag, bool switches, bool makes, string? demand)
        {
            List<string> variables = [], costs = [], rows = [];
            foreach (var name in plants.Select(plant => $"{tag}{plant}"))
            {
                if (switches)
                {
                    variables.Add($"{{name: z{name}, lower: 0, upper: {1 + random.Next(2)}, integer: true}}");
                    costs.Add($"{random.Next(20, 300)}*z{name}");
                }

                if (makes)
                {
                    variables.Add($"{{name: x{name}, lower: 0}}");
                    costs.Add($"{random.Next(1, 6)}*x{name}");
                    rows.Add($"{{expression: x{name} <= {big}*z{name}}}");
                }
            }

            if (demand is not null)
            {
                var made = string.Join(" + ", plants.Select(plant => $"x{tag}{plant}"));
                variables.AddRange([$"{{name: buy{tag}, lower: 0}}", $"{{name: left{tag}, lower: 0}}"]);
                costs.Add($"{random.Next(5, 12)}*buy{tag} + 0.5*left{tag}");
                rows.Add($"{{expression: {made} + buy{tag} - left{tag} == {demand}}}");
            }

            return $"{{variables: [{string.Join(", ", variables)}], objective: {string.Join(" + ", costs)}, "
                + $"constraints: [{string.Join(", ", rows)}]}}";
        }
    }

    private async Task<SolveResult> Solve(string model, string flags) => (await Outcome.Of(
        [
            "solve", scratch.Write("model.yaml", model), "--seed", "1", "--json",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ])).Json<SolveResult>();

    private async Task<IList<string>> Check(string model) =>
        (await Outcome.Of("check", scratch.Write("model.yaml", model), "--json")).Json<CheckResponse>().Warnings;
}
