using Grpc.Net.Client;
using GrpcSaa.Server.Hosting;
using static GrpcSaa.Server.Tests.Support.Callbacks;

namespace GrpcSaa.Server.Tests.Endpoints;

public sealed class CallbackEndpointTests
{
    private const string Solve = "{'solve': {}}";
    private const string Order = "'decision': {'names': ['order'], 'values': [3]}";

    private static readonly double BestOrder = 10 * Math.Log(1.25), Optimum = ExpectedCost(BestOrder);

    [Fact]
    [Slow]
    public async Task The_certificate_of_a_convex_callback_covers_its_true_gap()
    {
        var covered = 0;
        for (var seed = 0ul; seed < 60; seed++)
        {
            var result = (await Run(Request(Solve, seed: seed), Newsvendor)).Solve;

            Assert.Equal(ResultStatus.Certified, result.Status);
            Assert.Contains(result.Warnings, warning => warning.Contains("declared convex"));
            covered += ExpectedCost(result.Decision.Values[0]) - Optimum <= result.Gap.Upper ? 1 : 0;
        }

        Assert.InRange(covered, 57, 60);
    }

    [Fact]
    public async Task A_callback_never_sees_the_cvar_threshold()
    {
        var model = Model(more: "'risk': {'cvar': {'level': 0.9, 'weight': 0.5}},");

        var result = (await Run(Request(Solve, model), block =>
        {
            Assert.Single(block.Decision);
            return Answer(block, Newsvendor);
        })).Solve;

        Assert.Equal(ResultStatus.Certified, result.Status);
        Assert.Equal(0.3704, Assert.Single(result.Decision.Values), 0.02);
    }

    [Fact]
    public async Task A_simulator_of_an_integer_is_called_only_at_whole_values()
    {
        var model = Model(callback: "'secondsPerScenario': 1e-5");
        model.Model.Stages[0].Variables[0].Integer = true;

        var result = (await Run(Request(Solve, model), (order, demand) =>
            double.IsInteger(order) ? Newsvendor(order, demand) : (double.NaN, 0))).Solve;

        Assert.Equal((ResultStatus.NoGuarantee, 2), (result.Status, result.Decision.Values[0]));
    }

    [Fact]
    [Slow]
    public async Task The_result_is_the_same_over_a_socket_on_any_threads_and_mirrored_when_maximising()
    {
        await using var server = await SaaServer.Start(0);
        using var channel = GrpcChannel.ForAddress(server.Address);

        var local = (await Run(Request("{'solve': {'resources': {'threads': 1}}}"), Newsvendor)).Solve;
        var remote = (await Run(Request(Solve), Newsvendor, channel.CreateCallInvoker())).Solve;
        var mirror = (await Run(Request(Solve, Model(more: "'maximize': true,")), Negated)).Solve;

        remote.RunId = local.RunId;
        Assert.Equal(local, remote);
        Assert.Equal((local.Decision, local.Gap, local.Bound), (mirror.Decision, mirror.Gap, -mirror.Bound));

        static (double, double) Negated(double order, double demand) =>
            (-Newsvendor(order, demand).Cost, -Newsvendor(order, demand).Slope);
    }

    [Fact]
    [Slow]
    public async Task Every_kind_of_run_agrees_with_the_closed_form()
    {
        var evaluation = (await Run(Request($"{{'evaluate': {{{Order}, 'samples': 20000}}}}"), OnlyAtThree)).Evaluate;
        var gap = (await Run(Request($"{{'gap': {{{Order}}}}}"), Newsvendor)).Gap;
        var test = (await Run(Request($"{{'kkt': {{{Order}}}}}"), Newsvendor)).Kkt;
        var pilot =
            (await Run(
                Request("{'plan': {}}", Model("'convex': true, 'subgradients': true, 'secondsPerScenario': 1e-5")),
                Newsvendor)).Plan;

        Assert.InRange(ExpectedCost(3), evaluation.Objective.Lower, evaluation.Objective.Upper);
        Assert.InRange(ExpectedCost(3) - Optimum, 0.95 * gap.Gap.Upper, gap.Gap.Upper);
        Assert.InRange(test.PValue, 0, 1e-6);
        Assert.InRange(pilot.Prediction.Samples, 2ul, 10_000ul);

        static (double, double) OnlyAtThree(double order, double demand) =>
            order == 3 ? Newsvendor(order, demand) : (double.NaN, 0);
    }

    [Theory]
    [InlineData("", "gives no subgradients")]
    [InlineData("'convex': true", "gives no subgradients")]
    [InlineData("'subgradients': true", "is not declared so")]
    [Slow]
    public async Task Without_both_declarations_there_is_a_search_and_no_gap(string callback, string reason)
    {
        var model = Model($"{callback}{(callback == "" ? "" : ",")} 'secondsPerScenario': 1e-4");

        var result = (await Run(Request(Solve, model), InBounds)).Solve;

        Assert.Equal((ResultStatus.NoGuarantee, null), (result.Status, result.Gap));
        Assert.Equal(BestOrder, result.Decision.Values[0], 0.05);
        Assert.Equal(callback.Contains("subgradients"), result.HasPValue);
        Assert.Contains(result.Warnings, warning => warning.Contains(reason));
        Assert.Contains(reason, (await Api.Refused(Run(Request($"{{'gap': {{{Order}}}}}", model), InBounds))).Message);

        static (double, double) InBounds(double order, double demand) =>
            order is >= 0 and <= 100 ? Newsvendor(order, demand) : (double.NaN, 0);
    }

    [Fact]
    public async Task A_KKT_test_needs_subgradients() => Assert.Equal(
        "model.model.callback.subgradients",
        (await Api.Refused(Run(Request($"{{'kkt': {{{Order}}}}}", Model("")), Newsvendor))).Field);

    [Theory]
    [InlineData("a second valley")]
    [InlineData("a dent at the optimum")]
    [InlineData("slopes of the wrong size")]
    [InlineData("noise of its own")]
    public async Task A_false_claim_of_convexity_gets_no_certificate(string fault)
    {
        var noise = new Random(1);

        var refusal = await Api.Refused(Run(Request(Solve), (order, demand) =>
        {
            var (cost, slope) = Newsvendor(order, demand);
            var offset = order - BestOrder;
            return fault switch
            {
                "a second valley" => order > 60 ? (cost - (10 * (order - 60)), slope - 10) : (cost, slope),
                "a dent at the optimum" => Math.Abs(offset) < 0.02
                    ? (cost + 0.02 - Math.Abs(offset), slope - Math.Sign(offset))
                    : (cost, slope),
                "slopes of the wrong size" => (cost, slope / 2),
                _ => (cost + noise.NextDouble(), slope),
            };
        }));

        Assert.Equal((StatusCode.InvalidArgument, "NOT_CONVEX"), (refusal.Code, refusal.Reason));
        Assert.Contains("By its subgradient at order = ", refusal.Message);
    }

    [Theory]
    [InlineData("failure", "The callback failed: out of paper")]
    [InlineData("short", "returned 31 numbers as the costs of 32 scenarios")]
    [InlineData("no slopes", "returned 0 numbers as the subgradients of 32 scenarios")]
    [InlineData("NaN", "returned NaN as a cost, for the decision order = 1 in the scenario demand = ")]
    [InlineData("stranger", "answered block 99")]
    [InlineData("restart", "must be an 'answer' or a 'failure'")]
    [InlineData("silence", "closed its stream")]
    public async Task A_bad_answer_ends_the_run_with_its_cause(string fault, string cause)
    {
        await using var server = await SaaServer.Start(0);
        using var channel = GrpcChannel.ForAddress(server.Address);

        var refusal = await Api.Refused(Run(Request(Solve), Reply, channel.CreateCallInvoker()));

        Assert.Equal((StatusCode.Aborted, "CALLBACK_FAILED"), (refusal.Code, refusal.Reason));
        Assert.Contains(cause, refusal.Message);

        RunCallbackRequest? Reply(CallbackBlock block) => fault switch
        {
            "failure" => new() { Failure = "out of paper" },
            "short" =>
                Answer(new(block) { Scenarios = new() { Values = { block.Scenarios.Values.Skip(1) } } }, Newsvendor),
            "no slopes" => Answer(new(block) { WantsSubgradients = false }, Newsvendor),
            "NaN" => Answer(block, (_, _) => (double.NaN, 0)),
            "stranger" => Answer(new(block) { Id = 99 }, Newsvendor),
            "restart" => new() { Start = new() },
            _ => null,
        };
    }

    [Fact]
    public async Task An_infinite_cost_is_never_averaged_or_dropped() => Assert.Equal(
        "NOT_FINITE",
        (await Api.Refused(Run(
            Request($"{{'evaluate': {{{Order}}}}}"), (_, demand) =>
                (demand > 50 ? double.PositiveInfinity : 0, 0)))).Reason);

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    [InlineData(1e25)]
    [InlineData(1e200)]
    [InlineData(1e305)]
    [Slow]
    public async Task Costs_in_any_unit_give_a_true_certificate_or_a_proper_refusal(double unit)
    {
        try
        {
            var result = (await Run(Request(Solve), (order, demand) =>
                (unit * Newsvendor(order, demand).Cost, unit * Newsvendor(order, demand).Slope))).Solve;

            Assert.Equal(ResultStatus.Certified, result.Status);
            Assert.InRange(result.Gap.Upper / unit, ExpectedCost(result.Decision.Values[0]) - Optimum, 0.011);
        }
        catch (RpcException refusal) when (unit is < 1e-12 or > 1e12)
        {
            Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
        }
    }

    [Fact]
    public async Task A_client_that_vanishes_or_never_answers_holds_nothing()
    {
        await using var server = await SaaServer.Start(0);
        foreach (var vanishes in (bool[])[true, false])
        {
            using var channel = GrpcChannel.ForAddress(server.Address);
            using var call = new CallbackService.CallbackServiceClient(channel).RunCallback();
            var limit = vanishes ? "" : "'resources': {'timeLimit': '0.2s'}";
            await call.RequestStream.WriteAsync(new() { Start = Request($"{{'solve': {{{limit}}}}}") });

            var last = await call.ResponseStream.ReadAllAsync()
                .FirstAsync(update => vanishes ? update.Block is not null : update.Result is not null);

            Assert.Equal(vanishes ? null : ResultStatus.LimitReached, last.Result?.Solve.Status);
        }

        await Rig.Until(() => server.Backend.Capacity is { Slots.Taken: 0, Memory.Reserved: 0 });
    }

    [Fact]
    public async Task A_slow_function_gets_small_blocks()
    {
        var counts = new HashSet<uint>();

        await Run(Request($"{{'evaluate': {{{Order}, 'samples': 640}}}}", Model("'secondsPerScenario': 0.02")), block =>
        {
            counts.Add(block.Count);
            return Answer(block, Newsvendor);
        });

        Assert.Equal(5u, counts.Max());
    }

    [Fact]
    public async Task A_callback_model_can_be_checked_but_runs_only_through_its_own_service()
    {
        await using var rig = new Rig();

        Assert.Contains((await Api.Check(Model())).Notes, note => note.Contains("callback"));
        Assert.Equal("UNSUPPORTED", (await Api.Refused(Api.Solve(Model()))).Reason);
        Assert.Equal("UNSUPPORTED", (await Api.Refused(rig.Start(Request(Solve)))).Reason);
        Assert.Equal("model.model.callback",
            (await Api.Refused(Run(Request(Solve, Rig.Quick.Model), Newsvendor))).Field);
        Assert.Equal("start", (await Api.Refused(Run(new RunRequest(), Newsvendor))).Field);
    }

    [Theory]
    [InlineData("{'variables': [{'name': 'x'}], 'objective': 'x'}", "", "stages[0]")]
    [InlineData("{'variables': [{'name': 'x'}]}, {}", "", "stages[1]")]
    [InlineData("{'variables': [{'name': 'x'}]}", "'secondsPerScenario': 0", "callback.seconds_per_scenario")]
    [InlineData("{'variables': [{'name': 'x'}]}", "'secondsPerScenario': 1.1e6", "callback.seconds_per_scenario")]
    public async Task No_part_of_a_model_is_dropped_for_its_callback(string stages, string callback, string field) =>
        Assert.Equal(
            $"model.model.{field}",
            (await Api.Refused(Api.Check(Api.Model($"{{'stages': [{stages}], 'callback': {{{callback}}}}}")))).Field);
}
