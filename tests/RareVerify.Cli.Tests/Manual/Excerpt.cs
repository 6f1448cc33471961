using System.Text.RegularExpressions;

namespace RareVerify.Cli.Tests.Manual;

/// <summary>Whether what the manual shows is a true part of the real thing.</summary>
internal static class Excerpt
{
    /// <summary>White space of any length counts as one space, and <c>...</c> stands for any text.</summary>
    public static bool IsOfOutput(string shown, string printed) => AppearInOrder(Words(shown).Split("..."), Words(printed), ' ');

    /// <summary>Whole lines are compared, without indentation or blank lines. The comment <c>...</c> stands for any lines.</summary>
    public static bool IsOfSource(string shown, string source) =>
        AppearInOrder(Regex.Split(Lines(shown), @"(?<=\n)(?://|#) \.\.\.(?=\n)"), Lines(source), '\n');

    /// <summary>Whether a block is an excerpt of a file with this extension in one of these folders of the repository.</summary>
    public static bool IsOfFile(Block block, string extension, params string[] folders) =>
        folders
            .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), $"*.{extension}", SearchOption.AllDirectories))
            .Where(path => !Regex.IsMatch(Path.GetRelativePath(Repository.Root, path), @"[/\\](bin|obj)[/\\]"))
            .Any(path => IsOfSource(block.Text, File.ReadAllText(path)));

    // Both have a separator at each end, so that "1.9" is not found in "1.95".
    private static string Words(string text) => Regex.Replace($" {text} ", @"\s+", " ");

    private static string Lines(string text) => Regex.Replace($"\n{text}\n", @"\s*\n\s*", "\n");

    private static bool AppearInOrder(string[] pieces, string whole, char separator)
    {
        var from = 0;
        foreach (var piece in pieces)
        {
            var start = whole.IndexOf(piece, from, StringComparison.Ordinal);
            if (start < 0)
                return false;

            // Where nothing was left out, two pieces share the separator between them.
            from = start + piece.TrimEnd(separator).Length;
        }

        return true;
    }
}
