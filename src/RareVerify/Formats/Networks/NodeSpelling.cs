using System.Globalization;
using System.Text;
using RareVerify.Numerics;

namespace RareVerify.Formats.Networks;

/// <summary>An edge list declares no nodes, so a slip in a name silently makes a new one. This looks for the usual slips.</summary>
internal static class NodeSpelling
{
    private static readonly string[] MissingValues = ["NAN", "N/A", "#N/A", "NULL", "#REF!", "#DIV/0!", "#VALUE!"];

    public static void Inspect(IEnumerable<(string Id, int Line)> ends, SourceText source)
    {
        (string Id, int Line)[] nodes = [.. ends.DistinctBy(end => end.Id)];
        HashSet<string> ids = [.. nodes.Select(node => node.Id)];
        Dictionary<string, string> spellings = [];
        foreach ((string id, int line) in nodes)
        {
            // A spreadsheet or a data frame may write node 1 as 1.0 or 1E+00 in one column only.
            if (AsWholeNumber(id) is string plain && ids.Contains(plain))
            {
                throw source.Error(
                    line,
                    $"nodes '{id}' and '{plain}' are the same number; write them alike if they are one node, or else rename one"
                );
            }

            string bare = id.Normalize(NormalizationForm.FormKC).TrimEnd('.').ToUpperInvariant();
            if (MissingValues.Contains(bare))
                source.Warn(line, $"'{id}' is read as a node, though it looks like a missing value");
            else if (id.Split(" #")[0].TrimEnd() is string start && start != id && ids.Contains(start))
                source.Warn(line, $"'{id}' is read as a node of its own; if it is '{start}', put the comment on a line of its own");
            else if (!spellings.TryAdd(bare, id))
                source.Warn(line, $"'{id}' and '{spellings[bare]}' are read as two nodes; if they are one, spell them alike");
        }
    }

    private static string? AsWholeNumber(string id) =>
        id.AsSpan().ContainsAny(".,+")
        && double.TryParse(id.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsInteger(number)
            ? Figure.Plain(number, "F0")
            : null;
}
