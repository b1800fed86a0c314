using System.CommandLine;
using System.Diagnostics;
using Grpc.Core;
using GrpcSaa.Cli.Options;
using GrpcSaa.Cli.Output;
using GrpcSaa.Reports.Summaries;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Commands;

internal sealed class SampleCommand : ModelCommand
{
    private readonly Option<ulong?> samples = Flag.Count<ulong>(
        "--samples", "N", "Scenarios to draw. Default: all of a finite distribution, with their probabilities.");

    private readonly Option<uint?> reduce =
        Flag.Count<uint>("--reduce", "K", "Write only K weighted scenarios, chosen to stand for all.");

    private readonly Option<DistanceScale> scale = Flag.Choice(
        "--scale",
        "What --reduce divides each quantity by to measure distances. Default: std-dev.",
        ("std-dev", DistanceScale.StdDev),
        ("none", DistanceScale.None));

    private readonly Option<string> output =
        new("--output") { HelpName = "FILE", Description = "Write the CSV to this file. Default: standard output." };

    public SampleCommand(Terminal terminal)
        : base("sample", "Write a model's scenarios as CSV, or reduce them to a few.", terminal) =>
        Accept(samples, reduce, scale, output);

    protected override async Task<ExitCode> Run(ParseResult parsed, CallInvoker invoker, CancellationToken interrupt)
    {
        var clock = Stopwatch.StartNew();
        var path = parsed.GetValue(output);
        var request = await Task.Run(() => Request(parsed)).WaitAsync(interrupt);
        var text = new ScenarioText(json: WantsJson(parsed) && path is null);
        using var call =
            new SamplingService.SamplingServiceClient(invoker).Sample(request, cancellationToken: interrupt);
        using var file = path is null ? null : new OutputFile(path);
        if (await Receive(call.ResponseStream, text, file, interrupt) is not { } result)
        {
            return ExitCode.Done;
        }

        var summary = new SampleSummary(request.Scale != DistanceScale.None).Lines(result, clock.Elapsed);
        if (file is not null)
        {
            Print(parsed, result, summary);
        }
        else if (WantsJson(parsed))
        {
            Terminal.Pour(text.End(ToJson(result)));
        }
        else
        {
            Terminal.Note(summary);
        }

        return result.Status == ResultStatus.LimitReached ? ExitCode.LimitReached : ExitCode.Done;
    }

    private SampleRequest Request(ParseResult parsed)
    {
        var request = new SampleRequest
        {
            Model = LoadModel(parsed),
            Sampling = RunOptions.Sampling(parsed),
            Resources = RunOptions.Resources(parsed),
            Scale = parsed.GetValue(scale),
        };
        parsed.IfGiven(samples, value => request.Samples = value);
        parsed.IfGiven(reduce, value => request.Reduce = value);
        return request;
    }

    /// <returns>The result, or null if the reader of standard output has seen enough.</returns>
    private async Task<SampleResult?> Receive(
        IAsyncStreamReader<SampleResponse> events, ScenarioText text, OutputFile? file, CancellationToken interrupt)
    {
        using var display = new ProgressDisplay(Terminal);
        var soFar = new SampleResult { Status = ResultStatus.LimitReached };
        var toScreen = file is null && Terminal.IsScreen;
        try
        {
            await foreach (var latest in events.ReadAllAsync(interrupt))
            {
                switch (latest)
                {
                    case { Started: { } started }:
                        soFar.RunId = started.RunId;
                        soFar.Seed = started.Seed;
                        break;
                    case { Progress: { } progress } when !toScreen:
                        display.Show(progress);
                        break;
                    case { Header: { } header } when !Write(text.Start(header, toScreen)):
                    case { Chunk: { } chunk } when !Write(text.Rows(chunk)):
                        return null;
                    case { Result: { } result }:
                        return result;
                }
            }

            throw CommandError.Of(ExitCode.Fault, "The server ended the run without a result.");
        }
        catch (Exception error)
            when (interrupt.IsCancellationRequested && error is RpcException or OperationCanceledException)
        {
            soFar.Scenarios = text.Count;
            soFar.Warnings.Add("The run was interrupted before it was done.");
            return soFar;
        }

        bool Write(string piece)
        {
            file?.Write(piece);
            return file is not null || Terminal.Pour(piece);
        }
    }
}
