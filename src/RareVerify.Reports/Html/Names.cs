using System.Globalization;
using System.Text.RegularExpressions;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html;

/// <summary>Users' names, made to fit a sentence or a heading.</summary>
internal static partial class Names
{
    // With more variants than this, those of one method go under its name.
    private const int MostVariantsApart = 12;

    /// <summary>The name under which a run's overview lists a case's estimator.</summary>
    public static Func<CaseResult, string> OfEstimators(IEnumerable<CaseResult> cases)
    {
        static string OfVariant(CaseResult result) => LastPlaceholders().Replace(result.RequestedEstimator, "");
        return cases.DistinctBy(OfVariant).Count() > MostVariantsApart ? result => Options().Replace(OfVariant(result), "") : OfVariant;
    }

    /// <summary>The middle gives way, since paths and commands differ at either end.</summary>
    public static string Shortened(string name, int length)
    {
        StringInfo letters = new(name);
        if (letters.LengthInTextElements <= length)
            return name;
        string start = letters.SubstringByTextElements(0, (length - 1) / 2);
        string end = letters.SubstringByTextElements(letters.LengthInTextElements - (length / 2));
        return $"{start}…{end}";
    }

    /// <summary>As in "a, b and c", or "a, b and 5 more models".</summary>
    public static string List(IReadOnlyList<string> names, int most = int.MaxValue, string noun = "", string last = " and ")
    {
        IReadOnlyList<string> shown =
            names.Count <= most ? names : [.. names.Take(most - 1), Figure.Count(names.Count - most + 1, $"more {noun}")];
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown.SkipLast(1))}{last}{shown[^1]}";
    }

    // As the "{seed} {n}" at the end of a command, which tells a reader nothing.
    [GeneratedRegex(@"( \{\w+\})+$")]
    private static partial Regex LastPlaceholders();

    // A command or a path may hold a colon too, but not in this form.
    [GeneratedRegex(@"(?<=^[\w-]+):[\w-]+=\S*$")]
    private static partial Regex Options();
}
