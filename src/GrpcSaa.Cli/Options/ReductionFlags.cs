using System.CommandLine;
using GrpcSaa.Cli.Output;
using GrpcSaa.Formats;
using GrpcSaa.Formats.Input;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Options;

/// <summary>Chooses an evaluation's control variates and importance sampling.</summary>
internal sealed class ReductionFlags
{
    private readonly Option<ControlVariates> controls = Flag.Choice(
        "--control-variates",
        "Regress on the random quantities, or on the objective's tangent at their mean. Default: neither.",
        ("inputs", ControlVariates.Inputs),
        ("cut", ControlVariates.Cut));

    private readonly Option<ImportanceScheme> importance = Importance();

    private readonly Option<string> proposal = new("--proposal")
    {
        HelpName = "FILE",
        Description = "Importance sampling from your own distributions: JSON or YAML with a model's 'random' list.",
    };

    public Option[] All => [controls, importance, proposal];

    public static Option<ImportanceScheme> Importance() => Flag.Choice(
        "--importance",
        "Draw more scenarios where they matter, by a tuned mean shift or by marginal effects. Default: neither.",
        ("shift", ImportanceScheme.Shift),
        ("additive", ImportanceScheme.Additive));

    public void Fill(EvaluateRequest request, ParseResult parsed)
    {
        request.ControlVariates = parsed.GetValue(controls);
        request.Importance = parsed.GetValue(importance);
        if (parsed.GetValue(proposal) is { } path)
        {
            request.Proposal = parsed.Has(importance)
                ? throw CommandError.Usage(
                    $"{proposal.Name} does not go with {importance.Name}. Leave out one of them.")
                : Load(path);
        }
    }

    /// <summary>A proposal is written as a model that has only its random quantities.</summary>
    private static Proposal Load(string path) =>
        ModelFile.Load(path).Source.Model is { } model && model.Equals(new Model { Random = { model.Random } })
            ? new Proposal { Random = { model.Random } }
            : throw new FormatError(path, null, "a proposal holds a 'random' list and nothing else; remove the rest");
}
