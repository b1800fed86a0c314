using System.Globalization;
using System.Text.Json;
using Google.Protobuf;
using Google.Rpc;
using GrpcSaa.Formats.Input;
using Xunit.Abstractions;

namespace GrpcSaa.Server.Tests.Robustness;

/// <summary>Damaged files and requests get a result or a proper refusal, and leave no work running.</summary>
public class MutationTests(ITestOutputHelper output)
{
    private const int UsualCount = 1000;
    private const string Result = "result", CutShort = "cut short";

    /// <summary>When a call that has lost its time limit, or takes none, is cancelled.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(200);

    /// <summary>Work that goes on for this long after it was told to stop is a hang.</summary>
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(30);

    [Fact]
    [Slow]
    public async Task Every_mutant_ends_cleanly()
    {
        var (first, count) = (Setting("SAA_FIRST_MUTATION", 0), Setting("SAA_MUTATIONS", UsualCount));
        await using var calls = new Calls();
        var (specimens, outcomes, faults) = (await Specimen.All(calls), new List<string>(), new List<string>());
        foreach (var seed in Enumerable.Range(first, count))
        {
            var mutant = new Mutant(seed, calls, specimens);
            try
            {
                outcomes.Add(await Outcome(mutant, calls).WaitAsync(Hang));
                await calls.Idle(Hang);
            }
            catch (Exception error)
            {
                faults.Add($"Seed {seed}: {error}\n{mutant}");
                if (error is TimeoutException)
                {
                    break;
                }
            }
        }

        foreach (var (outcome, times) in outcomes.CountBy(each => each).OrderByDescending(each => each.Value))
        {
            output.WriteLine($"{times,7} {outcome}");
        }

        Assert.True(faults.Count == 0, $"{faults.Count} mutants failed.\n{string.Join('\n', faults.Take(10))}");
        Assert.True(count < UsualCount || outcomes.Count(each => each is Result or CutShort) > count / 4);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : usual;

    /// <summary>Names a clean outcome, and throws any other.</summary>
    private static async Task<string> Outcome(Mutant mutant, Calls calls)
    {
        using var patience = new CancellationTokenSource();
        try
        {
            var request = await Task.Run(mutant.Request);
            patience.CancelAfter(Patience);
            return await calls.Send(request, patience.Token) switch
            {
                Run { Error: { } error } => (StatusCode)error.Code is StatusCode.Internal or StatusCode.Unknown
                    ? throw new InvalidOperationException(error.Message)
                    : JsonNamingPolicy.SnakeCaseUpper.ConvertName($"{error.Reason}"),
                var answer => StatusOf(answer) is ResultStatus.LimitReached ? CutShort : Result,
            };
        }
        catch (FormatError)
        {
            return "unreadable file";
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Cancelled && patience.IsCancellationRequested)
        {
            return CutShort;
        }
        catch (RpcException error) when (error.StatusCode is not (StatusCode.Internal or StatusCode.Unknown)
            && error.GetRpcStatus()?.GetDetail<ErrorInfo>() is { } details)
        {
            return details.Reason;
        }
    }

    private static object? StatusOf(IMessage answer) => Field(Field(answer, "result") as IMessage, "status");

    private static object? Field(IMessage? message, string name) =>
        message?.Descriptor.FindFieldByName(name)?.Accessor.GetValue(message);
}
