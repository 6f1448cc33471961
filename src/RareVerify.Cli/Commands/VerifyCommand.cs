using System.CommandLine;
using RareVerify.Cli.Options;
using RareVerify.Numerics;
using RareVerify.Reports.Store;
using RareVerify.Sampling;
using RareVerify.Studies.Campaigns;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;
using RareVerify.Studies.Suites;

namespace RareVerify.Cli.Commands;

/// <summary>Runs a suite, or a part of one, and keeps each case as it ends.</summary>
internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string?> _suite = new("SUITE")
    {
        Description = $"A built-in suite, or a YAML file [default: {Suite.Default}]",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly RobustnessOptions _robustness = new("what the suite says, or else BRE");
    private readonly Option<bool> _resume = new("--resume") { Description = "Continue the latest unfinished run in the database" };
    private readonly Setting<Shard> _shard = new("--shard", "i/n", "Do only the i-th of n parts, for 'rareverify merge'", Shard.Parse);
    private readonly Setting<Int128?> _slurm = Setting.Whole(
        "--slurm",
        "Run as a Slurm array job of so many tasks, and merge",
        1,
        Shard.MostParts
    );
    private readonly Option<string[]> _sbatch = new(SlurmJob.ArgumentOption)
    {
        HelpName = "ARG",
        Description = "Passed on to sbatch, as is everything after --; repeatable",
    };

    public VerifyCommand(Terminal terminal)
        : base("verify", "Run a suite of estimators against exact answers, and write a report.", "quick --out quick.html", terminal)
    {
        Add(_suite);
        Takes([Shared.Tolerance, _robustness.Require, .. Shared.OfRuns, _resume, _shard, _slurm, _sbatch]);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        Shard? part = _shard.Read(arguments);
        int? tasks = (int?)_slurm.Read(arguments);
        string[] sbatch = arguments.GetValue(_sbatch) ?? [];
        bool resumes = arguments.GetValue(_resume);
        if (tasks is null && sbatch is not [])
            throw new InputException("arguments for sbatch need --slurm");
        if (tasks is not null && part is not null)
            throw new InputException("give --slurm or --shard, not both");
        if (tasks is not null && resumes && arguments.GetValue(_suite) is null)
            throw new InputException("a Slurm run goes on when its own command is given again, with its suite");

        RunOutput output = new(Terminal, Shared, arguments, alwaysReports: true);
        Journal journal = new(output.Store);
        JournalEntry? earlier = resumes && tasks is null ? Resumed(arguments, part, journal.Entries(), output.Store.Path) : null;
        SuiteDemands demands = new(Shared.Tolerance.Read(arguments), _robustness.Require.Read(arguments));
        SuiteSource? begun = earlier?.Campaign.Source;
        SuiteSource source = Source(arguments, begun) with { Demands = demands.Or(begun?.Demands) };
        SuiteRunner runner = new(source.Load(), Shared.ReadRunOptions(arguments, earlier?.Campaign.Header));
        Campaign campaign = earlier is null
            ? new(runner.Header, source, part)
            : Continued(earlier.Campaign, runner.Header, output.Store.Path);
        Terminal.Warn(campaign.Header.Warnings);
        if (tasks is int count)
        {
            SlurmJob job = new(campaign, count, output.Store.Path, Terminal);
            return job.Run(sbatch, (int?)Shared.Threads.Read(arguments), output.Publish);
        }

        JournalEntry done = Terminal.WithProgress("finding the exact values", Shared.ReadThreads(arguments), control =>
            Work(runner, campaign, earlier, journal, control)
        );
        return campaign.Part is Shard shard ? DescribePart(shard, done, output.Store.Path) : Conclude(done, journal, output);
    }

    // A part is finished by the version that began it, since it is merged only with that version's.
    private static Campaign Continued(Campaign begun, RunHeader asked, string database)
    {
        RunHeader header = begun.Part is null ? begun.Header.ContinuedBy(asked.ToolVersion) : begun.Header;
        return header.Difference(asked) is string difference
            ? throw new InputException(
                $"this is not the run that was begun, as {difference}; leave out --resume to start anew",
                new(database)
            )
            : begun with
            {
                Header = header,
            };
    }

    private Outcome DescribePart(Shard shard, JournalEntry done, string database)
    {
        object json = new
        {
            Shard = $"{shard}",
            Cases = done.Finished.Count,
            Db = Path.GetFullPath(database),
            done.Campaign.Header.Seed,
            done.Campaign.Header.Warnings,
        };
        string cases = Figure.Count(done.Finished.Count, "case");
        return new(json, () =>
            Terminal.Line($"Part {shard}, of {cases}, is stored in {database}. 'rareverify merge' judges all parts together.")
        );
    }

    // The journal is closed last, so that a report which cannot be written is made good by --resume too.
    private Outcome Conclude(JournalEntry done, Journal journal, RunOutput output)
    {
        RunResult run = done.Campaign.Header.Judge(done.Finished);
        long id = journal.Conclude(done.Id, run);
        string? report = output.WriteFiles(id, run);
        journal.Close(done.Id);
        Terminal.WhatIsKept = null;
        return output.Describe(id, run, report);
    }

    private JournalEntry Work(SuiteRunner runner, Campaign campaign, JournalEntry? earlier, Journal journal, RunControl control)
    {
        Dictionary<int, AssessedCase> finished = earlier?.Finished.ToDictionary() ?? [];
        IEnumerable<(int, AssessedCase)> cases = runner.Assess(earlier?.Pending ?? [.. campaign.Cases()], control);
        long id = earlier?.Id ?? journal.Begin(campaign);
        void Tell() =>
            Terminal.WhatIsKept =
                $"{Figure.Count(finished.Count)} of {Figure.Count(campaign.Cases().Count(), "case")} are stored, and 'rareverify verify --resume' with the same --db goes on from there";
        Tell();
        foreach ((int index, AssessedCase one) in cases)
        {
            journal.Keep(id, index, one);
            finished[index] = one;
            Tell();
        }

        return new(id, campaign, finished);
    }

    // A named suite or part narrows the search. With a suite, there is also a run to start if none is found.
    private JournalEntry? Resumed(ParseResult arguments, Shard? part, IReadOnlyList<JournalEntry> entries, string database)
    {
        string? suite = arguments.GetValue(_suite);
        JournalEntry? latest = entries.FirstOrDefault(entry =>
            (part is null ? entry.IsUnfinished : entry.Campaign.Part == part)
            && (suite is null || Path.GetFileName(entry.Campaign.Source.Suite) == Path.GetFileName(suite))
        );
        if (latest is null && suite is null)
            throw new InputException("there is no unfinished run to resume here", new(database));
        if (latest is null && part is null)
            Terminal.Warn([$"{database} has no unfinished run of {suite}, so it starts anew"]);
        return latest;
    }

    private SuiteSource Source(ParseResult arguments, SuiteSource? earlier)
    {
        string? suite = arguments.GetValue(_suite);
        string[] plugins = arguments.GetValue(Shared.Plugin) ?? [];
        if (earlier is not null && suite is null)
            return plugins is [] ? earlier : earlier with { Plugins = [.. plugins.Select(Path.GetFullPath)] };
        if (earlier is not null && plugins is [])
            plugins = [.. earlier.Plugins.Select(file => Path.Combine(earlier.Folder, file))];
        return new(suite ?? Suite.Default, plugins, Environment.CurrentDirectory);
    }
}
