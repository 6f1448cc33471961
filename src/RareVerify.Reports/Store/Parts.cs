using RareVerify.Numerics;
using RareVerify.Studies.Campaigns;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Store;

/// <summary>Joins the parts of a run that were made apart.</summary>
internal static class Parts
{
    /// <summary>The part of this run that a file holds; null if it holds none, or cannot be read.</summary>
    public static JournalEntry? Of(RunHeader run, string path)
    {
        try
        {
            return In(path).FirstOrDefault(entry => run.Difference(entry.Campaign.Header) is null);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Refuses parts of different runs, and names any that is missing. A part given twice counts once.</summary>
    public static RunResult Merge(IEnumerable<string> paths)
    {
        (string Path, JournalEntry Entry)[] parts =
        [
            .. paths.SelectMany(path => In(path).Select(entry => (path, entry))).OrderBy(part => part.entry.Campaign.Part!.Number),
        ];
        (string firstPath, JournalEntry first) = parts[0];
        foreach ((string path, JournalEntry entry) in parts)
        {
            if (Difference(first, entry) is string difference)
                throw new InputException($"{firstPath} and {path} are parts of different runs: {difference}");
        }

        int count = first.Campaign.Part!.Count;
        Shard[] missing =
        [
            .. Enumerable
                .Range(1, count)
                .Except(parts.Select(part => part.Entry.Campaign.Part!.Number))
                .Select(number => new Shard(number, count)),
        ];
        if (missing.Length > 0)
        {
            throw new InputException(
                $"{(missing.Length == 1 ? "this part is" : "these parts are")} missing: {string.Join(", ", missing)}; make one with: rareverify {string.Join(' ', first.Campaign.Arguments().Select(Shell.Quote))} --shard {missing[0]} --db part-{missing[0].Number}.db"
            );
        }

        Dictionary<int, AssessedCase> cases = parts.SelectMany(part => part.Entry.Finished).DistinctBy(one => one.Key).ToDictionary();
        foreach ((string path, JournalEntry entry) in parts.Where(part => !part.Entry.Pending.All(cases.ContainsKey)))
        {
            throw new InputException(
                $"part {entry.Campaign.Part} lacks {Figure.Count(entry.Pending.Count, "case")}; finish it with: rareverify verify --resume --db {Shell.Quote(path)}",
                new(path)
            );
        }

        return first.Campaign.Header.Judge(cases);
    }

    private static string? Difference(JournalEntry first, JournalEntry second) =>
        first.Campaign.Header.Difference(second.Campaign.Header)
        ?? (
            first.Campaign.Part!.Count == second.Campaign.Part!.Count
                ? null
                : $"they are parts {first.Campaign.Part} and {second.Campaign.Part}"
        );

    // A file may hold several parts, and older runs' too: the latest run counts.
    private static JournalEntry[] In(string path) =>
        !Path.Exists(path) ? throw new InputException("no such file", new(path))
        : new Journal(new(path)).Entries().Where(entry => entry.Campaign.Part is not null).ToArray() is [JournalEntry latest, ..] all
            ? [.. all.Where(entry => Difference(latest, entry) is null)]
        : throw new InputException("it holds no part of a run; 'rareverify verify --shard i/n' makes one", new(path));
}
