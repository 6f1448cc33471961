using System.Text.RegularExpressions;

namespace RareVerify.Cli.Tests.Manual;

/// <summary>A fenced block, and the line of its page on which it opens.</summary>
public sealed record Block(string Page, int Line, string Language, string Text)
{
    public override string ToString() => $"{Page} line {Line}";
}

/// <summary>A Markdown file, named by its path from the root of the repository.</summary>
internal sealed record Page(string Name, string Text)
{
    private static readonly Regex Fence = new(
        @"^ *```(?<language>\w*)\n(?<text>.*?)^ *```$",
        RegexOptions.Multiline | RegexOptions.Singleline
    );

    public static IReadOnlyList<Page> All { get; } =
    [
        .. Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Concat(["README.md", "CONTRIBUTING.md"])
            .Where(name => File.Exists(Repository.PathOf(name)))
            .Order(StringComparer.Ordinal)
            .Select(Read),
    ];

    public IEnumerable<Block> Blocks =>
        from fence in Fence.Matches(Text)
        let line = Text.AsSpan()[..fence.Index].Count('\n') + 1
        select new Block(Name, line, fence.Groups["language"].Value, fence.Groups["text"].Value);

    /// <summary>The links within the repository. A link with no anchor has an empty one.</summary>
    public IEnumerable<(string File, string Anchor)> Links =>
        from link in Regex.Matches(Regex.Replace(Prose, "`[^`\n]*`", ""), @"\]\((?!https?:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")
        select (Resolve(link.Groups["file"].Value), link.Groups["anchor"].Value);

    public IEnumerable<string> Anchors => Headings("#+").Select(AnchorOf);

    private string Prose => Fence.Replace(Text, "");

    public static Page Read(string name) => new(name, File.ReadAllText(Repository.PathOf(name)).ReplaceLineEndings("\n"));

    public static IEnumerable<Block> BlocksIn(params string[] languages) =>
        All.SelectMany(page => page.Blocks).Where(block => languages.Contains(block.Language));

    /// <summary>The anchor that GitHub gives a heading.</summary>
    public static string AnchorOf(string heading) => Regex.Replace(heading.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');

    public IEnumerable<string> Headings(string marks) =>
        Regex.Matches(Prose, $"^{marks} (.+)$", RegexOptions.Multiline).Select(heading => heading.Groups[1].Value);

    private string Resolve(string target)
    {
        if (target.Length == 0)
            return Name;
        var folder = Path.GetDirectoryName(Repository.PathOf(Name));
        return Path.GetRelativePath(Repository.Root, Path.Combine(folder, target)).Replace('\\', '/');
    }
}
