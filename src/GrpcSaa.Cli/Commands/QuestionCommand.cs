using System.CommandLine;
using Google.Protobuf;
using Grpc.Core;
using GrpcSaa.Cli.Options;
using GrpcSaa.Cli.Output;
using GrpcSaa.Reports.Summaries;
using GrpcSaa.Server.Requests;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Commands;

/// <summary>One of the planning formulas. The command is named for its question, and each option for a field.</summary>
internal sealed class QuestionCommand : ServiceCommand
{
    private readonly Option<double?> confidence = RunOptions.Confidence();
    private readonly Option[] fields;

    private QuestionCommand(string name, string description, Terminal terminal, params Option[] fields)
        : base(name, description, terminal)
    {
        this.fields = fields;
        Array.ForEach([.. fields, confidence, .. Shared], Add);
    }

    public static Command[] All(Terminal terminal) =>
    [
        new QuestionCommand("finite", "The theory's sample size for finitely many decisions.", terminal,
            [.. Bound(), Flag.Number("--decisions", "N", "The number of feasible decisions.")]),
        new QuestionCommand("lipschitz", "The theory's sample size for a bounded set of decisions.", terminal,
            [
                .. Bound(), Variables(),
                Flag.Number("--diameter", "D", "The most by which two feasible decisions differ in any variable."),
                Flag.Number("--lipschitz", "L", "The most that the expected cost changes for each unit of that."),
            ]),
        new QuestionCommand("scenario",
            "The scenarios in which a constraint must hold, so that it seldom fails.", terminal,
            Variables(), Flag.Number("--violation", "P", "The probability with which it may fail.")),
        new QuestionCommand("condition", "The chance that a sample gives exactly the true solution.", terminal,
            Flag.Number("--condition-number", "K", "The model's condition number."),
            Samples("The sample size. Default: the least that reaches the confidence.")),
        new QuestionCommand("schedule", "The sample sizes of the relative-width stopping rule.", terminal,
            Flag.Number("--margin", "X", "h - h'. Give this or --samples."),
            Samples("The first iteration's size."),
            Flag.Number("--growth", "Q", "q. Default: the cheapest for this many iterations."),
            Iterations()),
        new QuestionCommand("geometric", "Sample sizes that grow by a factor, with matching tolerances.", terminal,
            Samples("The first iteration's size."),
            Flag.Number("--factor", "X", $"Default: {QuestionMapper.DefaultFactor}."),
            Iterations()),
        new QuestionCommand("interval", "The sample size for an interval of a wanted width.", terminal,
            Flag.Number("--std-dev", "X", "The cost's standard deviation, as 'saa evaluate' gives it."),
            Flag.Number("--width", "X", "From one end of the interval to the other.")),
    ];

    protected override async Task<ExitCode> Run(ParseResult parsed, CallInvoker invoker, CancellationToken interrupt)
    {
        var request = new CalculateRequest();
        var choice = CalculateRequest.Descriptor.FindFieldByName(Name);
        var question = (IMessage)Activator.CreateInstance(choice.MessageType.ClrType)!;
        foreach (var option in fields.Where(parsed.Has))
        {
            var field = choice.MessageType.FindFieldByName(option.Name[2..].Replace('-', '_'));
            field.Accessor.SetValue(question, parsed.GetResult(option)!.GetValueOrDefault<object>());
        }

        choice.Accessor.SetValue(request, question);
        parsed.IfGiven(confidence, value => request.Confidence = value);
        using var call =
            new PlanningService.PlanningServiceClient(invoker).CalculateAsync(request, cancellationToken: interrupt);
        var answer = await call;
        Print(parsed, answer, PlanSummary.Lines(answer));
        return ExitCode.Done;
    }

    private static Option[] Bound() =>
    [
        Flag.Number("--variance", "X", "The largest variance of the difference between two decisions' costs."),
        Flag.Number("--absolute-gap", "X", "The gap that the decision may have."),
        Flag.Number("--solver-gap", "X", "The gap to which the sampled problem is solved. Default: 0."),
    ];

    private static Option<uint?> Variables() => Flag.Count<uint>("--variables", "N", "The number of variables.");

    private static Option<ulong?> Samples(string description) => Flag.Count<ulong>("--samples", "N", description);

    private static Option<uint?> Iterations() =>
        Flag.Count<uint>("--iterations", "K", $"Default: {QuestionMapper.DefaultIterations}.");
}
