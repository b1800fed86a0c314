using Google.Protobuf;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.ModelReading;

namespace GrpcSaa.Server.Tests.Admission;

/// <summary>Each limit that the services enforce, just under it and just over.</summary>
public sealed class LimitsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Runs_in_progress(bool ofOneCaller)
    {
        var limit = ofOneCaller ? Limit.CallerRuns : Limit.Runs;
        await using var rig = Rig.With(limit, 2);
        var first = await rig.Start(Rig.Endless, "first");
        await rig.Start(Rig.Endless);

        Names(limit, "BUSY", await Api.Refused(rig.Start(Rig.Quick)));
        Names(limit, "BUSY", await Api.Refused(Api.Solve(Rig.Quick.Model, channel: rig.Channel)));
        Assert.Equal(first.RunId, (await rig.Start(Rig.Endless, "first")).RunId);
        await rig.Cancel(first);
        await Rig.Until(() => rig.Backend.Capacity.Slots.Taken == 1);
        Assert.Equal(ResultStatus.Certified, (await Api.Solve(Rig.Quick.Model, channel: rig.Channel)).Status);
    }

    [Fact]
    public void One_callers_runs_leave_room_for_anothers_and_resumed_runs_always_fit()
    {
        var slots = new RunSlots(new() { [Limit.CallerRuns] = 1, [Limit.Runs] = 2 });
        using var first = slots.Take(new("a"), insist: false);

        Assert.Throws<RpcException>(() => slots.Take(new("a"), insist: false));
        using var second = slots.Take(new("b"), insist: false);
        Assert.Throws<RpcException>(() => slots.Take(new("c"), insist: false));
        using var resumed = slots.Take(new("a"), insist: true);
        Assert.Equal(3, slots.Taken);
    }

    [Fact]
    public async Task A_models_size_in_a_request_and_in_an_upload()
    {
        await using var rig = Rig.With(Limit.Model, 1);
        var (fits, over) = (OfSize(1 << 20), OfSize((1 << 20) + 1));

        Assert.Equal(ResultStatus.Certified, (await Api.Solve(fits, channel: rig.Channel)).Status);
        Assert.NotEmpty(await rig.Upload(fits.ToByteArray(), 1000));
        Names(Limit.Model, "TOO_LARGE", await Api.Refused(Api.Solve(over, channel: rig.Channel)));
        Names(Limit.Model, "TOO_LARGE", await Api.Refused(rig.Upload(over.ToByteArray(), 1000)));

        static ModelSource OfSize(int bytes)
        {
            var source = Rig.Quick.Model;
            source.Model.Name = new string('n', bytes / 2);
            source.Model.Name += new string('n', bytes - source.CalculateSize());
            Assert.Equal(bytes, source.CalculateSize());
            return source;
        }
    }

    [Fact]
    public async Task The_estimated_memory_of_one_run_and_of_all()
    {
        var request = Rig.Endless;
        request.Resources = new() { Threads = 1 };
        var need = (int)Math.Ceiling(Footprint.Of(ModelMapper.Map(request.Model).Program, 1) / Limits.Mebibyte);
        await using Rig enough = Rig.With(Limit.Memory, need), short1 = Rig.With(Limit.Memory, need - 1);

        await enough.Start(request);

        Names(Limit.Memory, "BUSY", await Api.Refused(enough.Start(request)));
        Names(Limit.Memory, "TOO_LARGE", await Api.Refused(short1.Start(request)));
    }

    [Fact]
    public async Task The_estimated_memory_of_an_extensive_form()
    {
        await using var rig = Rig.With(Limit.Memory, 200);

        var refusal = await Api.Refused(Api.Solve(
            Rig.Endless.Model, "{'sampled': {'samples': 100000}, 'solver': 'SOLVER_EXTENSIVE'}", rig.Channel));

        Names(Limit.Memory, "TOO_LARGE", refusal);
        Assert.StartsWith("The extensive form needs", refusal.Message);
    }

    [Fact]
    public async Task Large_passing_needs_take_turns_and_never_all_wait()
    {
        var budget = new MemoryBudget(new() { [Limit.Memory] = 10 });
        using var runs = budget.Reserve(8 * Limits.Mebibyte, "A run");

        var first = budget.Await(5 * Limits.Mebibyte, "A form", default);
        Assert.Throws<TaskCanceledException>(() => budget.Await(5 * Limits.Mebibyte, "A form", new(canceled: true)));
        var second = Task.Run(() => budget.Await(5 * Limits.Mebibyte, "A form", default));
        first.Dispose();
        (await second).Dispose();

        Assert.Equal(8 * Limits.Mebibyte, budget.Reserved);
    }

    private static void Names(Limit limit, string reason, Refusal refusal)
    {
        Assert.Equal((StatusCode.ResourceExhausted, reason), (refusal.Code, refusal.Reason));
        Assert.Contains($"({limit.Flag})", refusal.Message);
    }
}
