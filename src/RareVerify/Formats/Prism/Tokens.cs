using System.Text.RegularExpressions;
using RareVerify.Models.Commands;

namespace RareVerify.Formats.Prism;

internal enum TokenKind
{
    Word,
    Number,

    /// <summary>A label's name; its text has the quotes.</summary>
    Quoted,
    Symbol,
    End,
}

internal sealed record Token(TokenKind Kind, string Text, SourceLocation Location) : Spelling(Text, Location);

/// <summary>PRISM text as tokens, and a parser's place among them.</summary>
internal sealed partial class Tokens
{
    private readonly List<Token> _tokens = [];
    private int _next;

    /// <param name="name">The file, or the option that holds the text.</param>
    /// <param name="text">With \n line ends.</param>
    /// <param name="isFile">An option's text has columns, but no lines.</param>
    public Tokens(string name, string text, bool isFile)
    {
        int line = isFile ? 1 : 0,
            lineStart = 0;
        for (Match match = Pattern().Match(text); match.Success; match = match.NextMatch())
        {
            SourceLocation location = new(name, line, match.Index - lineStart + 1);
            if (match.Groups["stray"].Success)
            {
                throw new InputException(
                    match.Value == "\"" ? "this quotation mark is not closed" : $"unexpected character '{match.Value}'",
                    location
                );
            }

            if (!match.Groups["blank"].Success)
                _tokens.Add(new(Enum.GetValues<TokenKind>().First(kind => match.Groups[kind.ToString()].Success), match.Value, location));
            else if (isFile && match.ValueSpan.LastIndexOf('\n') is int last and >= 0)
                (line, lineStart) = (line + match.ValueSpan.Count('\n'), match.Index + last + 1);
        }
        _tokens.Add(new(TokenKind.End, "", new(name, line, text.Length - lineStart + 1)));
    }

    public Token Next => _tokens[_next];

    /// <summary>The text without its comments and layout.</summary>
    public string Canonical => string.Join(' ', _tokens.Select(token => token.Text));

    public Token Peek(int ahead) => _tokens[Math.Min(_next + ahead, _tokens.Count - 1)];

    public Token Take() => Next.Kind == TokenKind.End ? Next : _tokens[_next++];

    public bool TryTake(string text)
    {
        bool isThere = Next.Text == text;
        _next += isThere ? 1 : 0;
        return isThere;
    }

    public void Expect(string text)
    {
        if (TryTake(text))
            return;
        // A missing semicolon belongs at the end of its own line, not at the start of the next.
        if (text == ";" && _tokens[_next - 1] is Token last && last.Location.Line < Next.Location.Line)
        {
            throw new InputException(
                $"expected ';' after '{last.Text}'",
                last.Location with
                {
                    Column = last.Location.Column + last.Text.Length,
                }
            );
        }

        throw Unexpected($"'{text}'");
    }

    public Token Expect(TokenKind kind, string what) => Next.Kind == kind ? Take() : throw Unexpected(what);

    public InputException Unexpected(string expected) =>
        Next.Error($"expected {expected}, but found {(Next.Kind == TokenKind.End ? "the end" : $"'{Next.Text}'")}");

    [GeneratedRegex(
        """
            (?<blank>\s+|//[^\n]*|/\*(?s:.*?)\*/)
            |(?<Word>[A-Za-z_][A-Za-z0-9_]*)
            |(?<Number>([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?)
            |(?<Quoted>"[^"\n]*")
            |(?<Symbol><=>|=>|->|<=|>=|!=|\.\.|[-+*/^<>=!&|?:;,'()\[\]{}])
            |(?<stray>.)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
