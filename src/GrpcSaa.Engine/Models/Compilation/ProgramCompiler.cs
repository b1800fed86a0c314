using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Analysis;
using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Models.Compilation;

/// <summary>Analyses a draft's structure, and compiles it into the kind of program that promises the most.</summary>
internal sealed class ProgramCompiler
{
    private readonly ModelDraft draft;
    private readonly ExpressionGraph graph;
    private readonly Linearizer linearizer;
    private readonly Convexity convexity;
    private readonly Normalizer normalizer;
    private readonly Epigraph epigraph;
    private readonly string field;

    private ProgramCompiler(ModelDraft draft)
    {
        this.draft = draft;
        graph = draft.Graph;
        linearizer = new Linearizer(draft);
        convexity = linearizer.Convexity;
        normalizer = linearizer.Normalizer;
        epigraph = linearizer.Epigraph;
        field = draft.Objectives.Where(part => !part.Expression.IsLinear).Select(part => part.Field)
            .FirstOrDefault("stages");
    }

    /// <summary>The word for what a model's objective must be.</summary>
    private string Wanted => draft.Maximize ? "concave" : "convex";

    /// <param name="draft">The model.</param>
    /// <param name="callback">Gives the program an objective that the draft does not hold.</param>
    public static TwoStageProgram Compile(
        ModelDraft draft, Func<TwoStageProgram, TwoStageProgram>? callback = null)
    {
        var program = draft.Objectives.TrueForAll(part => part.Expression.IsLinear)
            && draft.Rows.TrueForAll(row => row.Body.IsLinear)
                ? RecourseAssembler.Assemble(draft)
                : new ProgramCompiler(draft).Compile();
        program = callback?.Invoke(program) ?? program;
        if (draft.StochasticConstraints.Count > 0)
        {
            var analysis = new Linearizer(draft);
            var frame = program;
            program = program with
            {
                StochasticConstraints = draft.StochasticConstraints.ConvertAll(
                    each => StochasticConstraintCompiler.Compile(
                        each, frame, analysis.Normalizer, analysis.Convexity)),
            };
        }

        return draft.Risk is { } risk ? program.Under(risk) : program;
    }

    private TwoStageProgram Compile()
    {
        Enumerable.Range(0, draft.Rows.Count).ToList().ForEach(linearizer.Linearize);
        graph.Field = field;
        var written = graph.Sum(draft.Objectives.Select(part => (draft.Maximize ? -1.0 : 1, part.Expression)));
        var cost = normalizer.Normalize(written);
        var hasRecourse = draft.Variables.Exists(variable => variable.Stage > 0)
            || draft.Rows.Exists(row => row.Stage > 0);
        if (convexity.Obstacle(cost) is { } obstacle)
        {
            return hasRecourse
                ? throw Failure.Unsupported(
                    $"The objective cannot be proved {Wanted}, because of '{obstacle}'. Such an objective is supported "
                    + "only in a model with no second-stage variables or constraints.",
                    obstacle.Field)
                : FormulaProgram.Of(written, Assemble(graph.Constant(0))) with { Obstacle = $"{obstacle}" };
        }

        if (epigraph.Obstacle(cost) is null)
        {
            var linear = Assemble(cost);
            return hasRecourse || cost.IsLinear ? linear : FormulaProgram.Of(cost, linear) with { Equivalent = linear };
        }

        return hasRecourse ? Split(cost) : FormulaProgram.Of(cost, Assemble(graph.Constant(0)));
    }

    /// <summary>Leaves the curved terms of a convex cost to a formula, and the rest to the recourse.</summary>
    private FormulaProgram Split(Node cost)
    {
        var curved = LinearForm.Of(cost, graph).Terms.Where(term => epigraph.Obstacle(term.Atom) is not null).ToList();
        foreach (var (atom, _) in curved)
        {
            if (graph.Reachable([atom]).Find(
                node => node.Operation == Operation.Variable && draft.Variables[node.Index].Stage > 0) is { } later)
            {
                throw Failure.Unsupported(
                    $"The objective's term '{atom}' is curved in the second-stage variable '{later.Name}'. A second "
                    + "stage must be linear or piecewise linear.",
                    atom.Field);
            }
        }

        var formula = new LinearForm(graph.Constant(0), curved).ToNode(graph);
        var remainder = Assemble(graph.Subtract(cost, formula));
        return remainder is { Traits.HasIntegerRecourse: true, HasBinaryLinks: false }
            ? throw Failure.Unsupported(
                $"The objective's term '{curved[0].Atom}' is curved. With integer variables in the second stage, that "
                + "is supported only if the first-stage variables in its constraints are all binary.",
                curved[0].Atom.Field)
            : FormulaProgram.Of(formula, remainder) with { Remainder = remainder };
    }

    /// <summary>The linear program with the draft's constraints and a convex piecewise-linear cost.</summary>
    private RecourseProgram Assemble(Node cost)
    {
        draft.Objectives.Clear();
        draft.Objectives.Add((graph.Scale(draft.Maximize ? -1 : 1, epigraph.Linearize(cost, field)), 1, field));
        return RecourseAssembler.Assemble(draft);
    }
}
