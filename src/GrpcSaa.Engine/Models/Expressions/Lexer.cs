using System.Globalization;
using System.Text;
using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Models.Expressions;

internal enum TokenKind
{
    End,
    Number,
    Name,

    /// <summary>An operator, a bracket, a comma or the word "and".</summary>
    Symbol,
}

/// <summary>A piece of an expression. Its position counts characters from 0.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Position, double Value = 0);

/// <summary>Splits an expression into tokens.</summary>
internal sealed class Lexer(string text, string? field)
{
    private const int Context = 30;

    private static readonly (string Written, string Meaning)[] Spellings =
    [
        ("<=", "<="), (">=", ">="), ("==", "=="), ("**", "^"),
        ("≤", "<="), ("≥", ">="), ("−", "-"), ("×", "*"), ("·", "*"),
    ];

    private int position;

    public Token Next()
    {
        SkipWhile(char.IsWhiteSpace);
        var start = position;
        if (start == text.Length)
        {
            return new Token(TokenKind.End, "", start);
        }

        if (char.IsAsciiDigit(text[start]) || (text[start] == '.' && char.IsAsciiDigit(Peek(1))))
        {
            return ReadNumber(start);
        }

        return text[start] == '`'
            ? ReadQuotedName(start)
            : IsNamePart(text[start]) ? ReadName(start) : ReadSymbol(start);
    }

    /// <summary>An error that gives the column, and points at it in an excerpt.</summary>
    public Failure Error(string cause, int at)
    {
        var (from, to) = (Math.Max(0, at - Context), Math.Min(text.Length, at + Context));
        var before = from > 0 ? "..." : "";
        var after = to < text.Length ? "..." : "";
        var excerpt = string.Concat(text[from..to].Select(character => char.IsControl(character) ? ' ' : character));
        var pointer = new string(' ', before.Length + at - from);
        return Failure.InvalidModel($"Column {at + 1}: {cause}\n  {before}{excerpt}{after}\n  {pointer}^", field);
    }

    private static bool IsNamePart(char character) =>
        char.IsLetterOrDigit(character) || character == '_' || char.IsSurrogate(character)
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private char Peek(int ahead = 0) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private void SkipWhile(Func<char, bool> test)
    {
        while (position < text.Length && test(text[position]))
        {
            position++;
        }
    }

    private Token ReadNumber(int start)
    {
        SkipWhile(character => char.IsAsciiDigit(character) || character == '.');
        var exponentDigit = Peek(1) is '+' or '-' ? 2 : 1;
        if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(exponentDigit)))
        {
            position += exponentDigit;
            SkipWhile(char.IsAsciiDigit);
        }

        var written = text[start..position];
        return double.TryParse(written, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? new Token(TokenKind.Number, written, start, value)
            : throw Error($"'{written}' is not a finite number.", start);
    }

    private Token ReadName(int start)
    {
        SkipWhile(IsNamePart);
        while (Peek() == '[')
        {
            var close = text.IndexOf(']', position);
            position = close >= 0 ? close + 1 : throw Error("this '[' is never closed.", position);
        }

        var name = text[start..position];
        return new Token(name == "and" ? TokenKind.Symbol : TokenKind.Name, name, start);
    }

    private Token ReadQuotedName(int start)
    {
        var name = new StringBuilder();
        while (true)
        {
            var close = text.IndexOf('`', position + 1);
            name.Append(close >= 0 ? text[(position + 1)..close] : throw Error("this '`' is never closed.", start));
            position = close + 1;
            if (Peek() != '`')
            {
                return new Token(TokenKind.Name, name.ToString(), start);
            }

            name.Append('`');
        }
    }

    private Token ReadSymbol(int start)
    {
        foreach (var (written, meaning) in Spellings)
        {
            if (text.AsSpan(start).StartsWith(written, StringComparison.Ordinal))
            {
                position += written.Length;
                return new Token(TokenKind.Symbol, meaning, start);
            }
        }

        var symbol = text[position++];
        return symbol switch
        {
            '+' or '-' or '*' or '/' or '^' or '(' or ')' or ',' => new Token(TokenKind.Symbol, $"{symbol}", start),
            '=' => throw Error("write '==' for an equation, or '<=' or '>='.", start),
            '<' or '>' => throw Error($"strict inequalities have no optimum; write '{symbol}='.", start),
            _ =>
                throw Error(
                    $"'{symbol}' has no meaning here. A name with such a character goes in `backticks`.", start),
        };
    }
}
