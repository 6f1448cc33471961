using System.CommandLine;
using RareVerify.Numerics;
using RareVerify.Reports.Store;

namespace RareVerify.Cli.Commands;

internal sealed class RunsCommand : ToolCommand
{
    public RunsCommand(Terminal terminal)
        : base("runs", "List the stored runs, oldest first.", "--db reports/rareverify.db", terminal) => Takes(Shared.Database);

    protected override Outcome Execute(ParseResult arguments)
    {
        RunStore store = Shared.ReadStore(arguments);
        IReadOnlyList<RunListing> runs = store.List();
        Unjudged[] open =
        [
            .. new Journal(store)
                .Entries()
                .Reverse()
                .Select(entry => new Unjudged(
                    entry.Campaign.Header.Name,
                    entry.Campaign.Part?.ToString(),
                    entry.Finished.Count,
                    entry.Pending.Count
                )),
        ];
        return new(new { Runs = runs, Unjudged = open }, () =>
        {
            Terminal.Table(
                runs.Count == 0
                    ?
                    [
                        [$"There are no runs in {store.Path}."],
                    ]
                    : runs.Select(run =>
                            new[]
                            {
                                $"{run.Run}",
                                Figure.Plain(run.Started.UtcDateTime, "yyyy-MM-dd HH:mm"),
                                run.Verdict,
                                $"{run.Cases}",
                                $"{run.Seed}",
                                run.Name,
                            }
                        )
                        .Prepend(["run", "started (UTC)", "verdict", "cases", "seed", "name"])
            );
            foreach (Unjudged one in open)
            {
                Terminal.Line(
                    $"Not judged yet: {one.Name}{(one.Shard is null ? "" : $", part {one.Shard}")}, with {Figure.Count(one.Finished, "case")} finished and {Figure.Count(one.Pending)} to go."
                );
            }
        });
    }

    private sealed record Unjudged(string Name, string? Shard, int Finished, int Pending);
}
