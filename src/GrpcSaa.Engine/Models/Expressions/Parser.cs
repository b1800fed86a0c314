using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Models.Expressions;

/// <summary>A comparison of two expressions.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Right">The right side.</param>
/// <param name="Difference">The left side minus the right.</param>
/// <param name="Relation">"&lt;=", "&gt;=" or "==".</param>
internal readonly record struct Comparison(Node Left, Node Right, Node Difference, string Relation);

/// <summary>Reads the expression language by recursive descent.</summary>
internal sealed class Parser
{
    /// <summary>How deep brackets, signs and powers may nest.</summary>
    public const int DeepestNesting = 200;

    private static readonly Dictionary<string, Operation> Functions = new()
    {
        ["min"] = Operation.Min,
        ["max"] = Operation.Max,
        ["abs"] = Operation.Abs,
        ["exp"] = Operation.Exp,
        ["log"] = Operation.Log,
        ["sqrt"] = Operation.Sqrt,
    };

    private readonly ExpressionGraph graph;
    private readonly Scope scope;
    private readonly Lexer lexer;
    private Token token;
    private int depth;

    public Parser(ExpressionGraph graph, Scope scope, string text, string field)
    {
        this.graph = graph;
        this.scope = scope;
        lexer = new Lexer(text, field);
        graph.Field = field;
        token = lexer.Next();
    }

    /// <summary>Reads the whole text as one expression.</summary>
    public Node ReadExpression()
    {
        var expression = Sum();
        RequireEnd();
        return expression;
    }

    /// <summary>
    /// Reads the whole text as comparisons joined by "and". A chain such as 0 ≤ x ≤ 1 is two of them.
    /// </summary>
    public List<Comparison> ReadComparisons()
    {
        var comparisons = new List<Comparison>();
        do
        {
            var left = Sum();
            if (!AtRelation())
            {
                throw Unexpected("'<=', '>=' or '=='");
            }

            while (AtRelation())
            {
                var relation = Advance().Text;
                var right = Sum();
                comparisons.Add(new Comparison(left, right, graph.Subtract(left, right), relation));
                left = right;
            }
        }
        while (Accept("and"));

        RequireEnd();
        return comparisons;
    }

    private Node Sum()
    {
        var terms = new List<(double, Node)> { (1, Product()) };
        while (At("+") || At("-"))
        {
            terms.Add((Advance().Text == "+" ? 1 : -1, Product()));
        }

        return graph.Sum(terms);
    }

    private Node Product()
    {
        var product = Signed();
        while (At("*") || At("/"))
        {
            product = Advance().Text == "*" ? graph.Multiply(product, Signed()) : graph.Divide(product, Signed());
        }

        return product;
    }

    // A power binds tighter than a sign on its left, and groups to the right: -2^2 is -4, and 2^3^2 is 512.
    private Node Signed()
    {
        if (++depth > DeepestNesting)
        {
            throw lexer.Error(
                $"the expression nests more than {DeepestNesting} deep. Use definitions.", token.Position);
        }

        var result = Accept("-") ? graph.Scale(-1, Signed()) : Accept("+") ? Signed() : Power();
        depth--;
        return result;
    }

    private Node Power()
    {
        var operand = Operand();
        return Accept("^") ? graph.Power(operand, Signed()) : operand;
    }

    private Node Operand()
    {
        if (token.Kind == TokenKind.Number)
        {
            return graph.Constant(Advance().Value);
        }

        if (token.Kind == TokenKind.Name)
        {
            var name = Advance();
            return Accept("(") ? Call(name) : scope.Find(name.Text) ?? throw lexer.Error(
                $"'{name.Text}' is not a variable, a random quantity or an earlier definition."
                + NearestName.Suggestion(name.Text, scope.Names),
                name.Position);
        }

        var inner = Accept("(") ? Sum() : throw Unexpected("a number, a name or '('");
        return Accept(")") ? inner : throw Unexpected("')'");
    }

    private Node Call(Token name)
    {
        if (!Functions.TryGetValue(name.Text, out var function))
        {
            var advice = scope.Find(name.Text) is null
                ? $"The functions are {Phrases.List(Functions.Keys)}."
                : "Write '*' to multiply.";
            throw lexer.Error($"'{name.Text}' is not a function. {advice}", name.Position);
        }

        var arguments = new List<Node> { Sum() };
        while (Accept(","))
        {
            arguments.Add(Sum());
        }

        if (!Accept(")"))
        {
            throw Unexpected("',' or ')'");
        }

        var takesSeveral = function is Operation.Min or Operation.Max;
        if (takesSeveral != arguments.Count > 1)
        {
            var wanted = takesSeveral ? "two or more arguments" : "one argument";
            throw lexer.Error($"'{name.Text}' takes {wanted}.", name.Position);
        }

        return takesSeveral
            ? arguments.Aggregate((left, right) => graph.Extremum(function, left, right))
            : graph.Apply(function, arguments[0]);
    }

    private bool At(string symbol) => token.Kind == TokenKind.Symbol && token.Text == symbol;

    private bool AtRelation() => At("<=") || At(">=") || At("==");

    private Token Advance()
    {
        var current = token;
        graph.Effort.Earn();
        token = lexer.Next();
        return current;
    }

    private bool Accept(string symbol)
    {
        var found = At(symbol);
        if (found)
        {
            Advance();
        }

        return found;
    }

    private void RequireEnd()
    {
        if (token.Kind != TokenKind.End)
        {
            throw Unexpected("an operator or the end");
        }
    }

    private Failure Unexpected(string wanted)
    {
        var found = token.Kind == TokenKind.End ? "the expression ends" : $"found '{token.Text}'";
        var advice = token.Kind is TokenKind.Name or TokenKind.Number || At("(") ? " Write '*' to multiply."
            : At(",") ? " Decimals are written with a point."
            : "";
        return lexer.Error($"expected {wanted}, but {found}.{advice}", token.Position);
    }
}
