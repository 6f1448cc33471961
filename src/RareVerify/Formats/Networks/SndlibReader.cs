using System.Text.RegularExpressions;
using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>
/// Reads the nodes and links of SNDlib's native format (Orlowski et al. 2010). It has no probabilities, so every link fails with eps.
/// Capacities, costs, demands and paths are passed over.
/// </summary>
internal static partial class SndlibReader
{
    /// <summary>Its files end in .txt, as edge lists do, so it is known by its first line or its first section.</summary>
    public static bool Recognises(SourceText source) => Opening().IsMatch(source.Text);

    public static Network Read(SourceText source)
    {
        if (
            Kind().Match(source.Text) is { Success: true } kind
            && !kind.Groups[1].Value.Equals("network", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw source.Error(source.LineAt(kind.Index), $"this is an SNDlib {kind.Groups[1].Value}, and not a network");
        }

        Item[] sections = Items(source);
        NetworkBuilder builder = new(source);
        foreach (Item node in Section("NODES", sections, source))
            builder.AddNode(node.Word, [], node.Line);

        // A link is its id, its ends in brackets, four numbers, and its modules in brackets.
        Item[] links = Section("LINKS", sections, source);
        for (int next = 0; next < links.Length; next += 5)
        {
            if (
                links[next..Math.Min(links.Length, next + 5)]
                is not [{ List: [{ List: null } from, { List: null } to] } link, { List: null }, { List: null }, { List: null }, _]
            )
            {
                throw source.Error(
                    links[next].Line,
                    $"a link is written as 'id ( source target )', four numbers and '( modules )', and '{links[next].Word}' is not"
                );
            }

            builder.AddLink(from.Word, to.Word, [], link.Line);
        }

        return builder.Build();
    }

    private static Item[] Section(string name, Item[] sections, SourceText source) =>
        sections
            .Where(section => section.List is not null && section.Word.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Take(2)
            .ToArray() switch
        {
            [Item only] => only.List!,
            [_, Item second] => throw source.Error(second.Line, $"this is a second {name} section"),
            _ => throw source.Error(1, $"there is no {name} section"),
        };

    // Words, each with the bracketed list that follows it.
    private static Item[] Items(SourceText source)
    {
        Stack<List<Item>> open = new([
            [],
        ]);
        foreach ((int index, string text) in source.Text.Split('\n').Index())
        {
            foreach (string word in text.TrimStart() is ['?', ..] ? [] : Token().Matches(text.Split('#')[0]).Select(token => token.Value))
            {
                if (word == "(" && (open.Peek() is not [.., { List: null }] || open.Count > SourceText.MaxNesting))
                    throw source.Error(index + 1, "this '(' follows no name, or is nested too deeply");
                if (word == ")" && open.Count == 1)
                    throw source.Error(index + 1, "this ')' closes nothing");
                if (word == "(")
                    open.Push([]);
                else if (word == ")" && open.Pop() is List<Item> closed)
                    open.Peek()[^1] = open.Peek()[^1] with { List = [.. closed] };
                else
                    open.Peek().Add(new(word, index + 1, null));
            }
        }

        return open.Count == 1
            ? [.. open.Peek()]
            : throw source.Error(open.Last()[^1].Line, $"the '(' after {open.Last()[^1].Word} is never closed; the file may be cut short");
    }

    [GeneratedRegex(
        @"^[ \t]*(\?[ \t]*SNDlib|NODES[ \t]*\([ \t]*$)",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Opening();

    [GeneratedRegex(@"\?SNDlib native format; *type: *(\w+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Kind();

    [GeneratedRegex(@"[()]|[^\s()]+")]
    private static partial Regex Token();

    private sealed record Item(string Word, int Line, Item[]? List);
}
