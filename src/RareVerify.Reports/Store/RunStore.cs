using System.Globalization;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Store;

/// <summary>A line of the list of runs.</summary>
internal sealed record RunListing(long Run, string Name, DateTimeOffset Started, string Verdict, long Cases, ulong Seed, double Seconds);

/// <summary>Keeps finished runs in a SQLite file. A run is stored whole or not at all.</summary>
internal sealed class RunStore(string path)
{
    // The whole file is looked over once, before its first use.
    private readonly Lazy<string> _sound = new(() => Database.Inspected(path));

    public static string DefaultPath { get; } = System.IO.Path.Combine("reports", "rareverify.db");

    public string Path => path;

    public T Read<T>(Func<Database, T> read, T ifEmpty) =>
        ReadOnlyStore.IsReadOnly(path)
            ? ReadOnlyStore.Read(path, copy => Database.Read(Database.Inspected(copy), read, ifEmpty))
            : Database.Read(_sound.Value, read, ifEmpty);

    public T Write<T>(Func<Database, T> write) => Database.Write(_sound.Value, write);

    /// <summary>Fails now if a run could not be stored later.</summary>
    public void EnsureWritable()
    {
        OutputFile.EnsureWritable(path);
        if (ReadOnlyStore.IsReadOnly(path))
            throw new InputException("this database is read-only; choose another file with --db", new(path));
        List();
    }

    /// <returns>The run's number.</returns>
    public long Save(RunResult run) => Write(database => Save(database, run));

    /// <summary>The same, as part of a transaction.</summary>
    public static long Save(Database database, RunResult run)
    {
        long id = database.Insert(
            "runs",
            ("name", run.Name),
            ("started", run.Started.ToString("O", CultureInfo.InvariantCulture)),
            ("seconds", run.Seconds),
            ("seed", Figure.Plain(run.Seed)),
            ("alpha", run.Alpha),
            ("tool_version", run.ToolVersion),
            ("verdict", run.Verdict.Word()),
            ("warnings", Row.ToJson(run.Warnings))
        );
        foreach ((int index, CaseResult result) in run.Cases.Index())
            CaseRows.Save(database, id, index + 1, result);
        return id;
    }

    /// <summary>Adds cases that were judged on their own to a stored run, whose alpha grows by theirs.</summary>
    public void Extend(long id, RunResult more) =>
        Write(database =>
        {
            (long cases, Verdict verdict, string[] warnings) = database
                .Query(
                    "SELECT *, (SELECT count(*) FROM cases WHERE run = $1) AS cases FROM runs WHERE id = $1",
                    row => (row.Integer("cases"), CaseRows.ReadVerdict(row), row.FromJson<string[]>("warnings")),
                    id
                )
                .Single();
            foreach ((int index, CaseResult result) in more.Cases.Index())
                CaseRows.Save(database, id, cases + index + 1, result);
            return database.Query(
                "UPDATE runs SET seconds = seconds + $2, alpha = min(1, alpha + $3), verdict = $4, warnings = $5 WHERE id = $1",
                _ => 0,
                id,
                more.Seconds,
                more.Alpha,
                (more.Verdict > verdict ? more.Verdict : verdict).Word(),
                Row.ToJson(warnings.Union(more.Warnings))
            );
        });

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<RunListing> List() =>
        Read(
            database =>
                database.Query(
                    "SELECT *, (SELECT count(*) FROM cases WHERE run = runs.id) AS cases FROM runs ORDER BY id",
                    row => new RunListing(
                        row.Integer("id"),
                        row.Text("name"),
                        Started(row),
                        row.Text("verdict"),
                        row.Integer("cases"),
                        Seed(row),
                        row.Real("seconds")
                    )
                ),
            []
        );

    /// <summary>A run's number, from that or the word "latest".</summary>
    public long Find(string run) => run == "latest" ? Latest() : (long)NumberText.Whole("a run", run, 1, int.MaxValue);

    public long Latest() =>
        List() is [.., RunListing last]
            ? last.Run
            : throw new InputException("there are no runs here yet; 'rareverify verify' makes one", new(path));

    public RunResult Load(long id) =>
        Read(database => Load(database, id, CaseRows.Read), null)
        ?? throw new InputException($"there is no run {id}; 'rareverify runs' lists them", new(path));

    /// <summary>
    /// The runs before this one, oldest first, each with only the cases that share a name with one of this run. A name is followed
    /// back through so many runs.
    /// </summary>
    public IReadOnlyList<(long Id, RunResult Result)> Before(long id, int runsPerName)
    {
        const string namesakes = """
            SELECT run, number FROM (
                SELECT run, number, dense_rank() OVER (PARTITION BY name ORDER BY run DESC) AS age
                FROM cases WHERE run < $1 AND name IN (SELECT name FROM cases WHERE run = $1)
            ) WHERE age <= $2 ORDER BY run
            """;
        return Read<(long, RunResult)[]>(
            database =>
                [
                    .. from found in database.Query(
                        namesakes,
                        row => (Run: row.Integer("run"), Case: row.Integer("number")),
                        id,
                        runsPerName
                    )
                    group found.Case by found.Run into numbers
                    select (numbers.Key, Load(database, numbers.Key, CaseRows.ReadWithoutPictures, numbers)!),
                ],
            []
        );
    }

    // The cases of a run that have these numbers; all of them for null.
    private static RunResult? Load(Database database, long id, Func<Row, Finding[], CaseResult> readCase, IEnumerable<long>? numbers = null)
    {
        static string IsWanted(string number) => $"run = $1 AND ($2 IS NULL OR {number} IN (SELECT value FROM json_each($2)))";
        string? wanted = Row.ToJson(numbers);
        ILookup<long, Finding> findings = database
            .Query(
                $"SELECT * FROM findings WHERE {IsWanted("case_number")} ORDER BY number",
                row => (Case: row.Integer("case_number"), Finding: CaseRows.ReadFinding(row)),
                id,
                wanted
            )
            .ToLookup(found => found.Case, found => found.Finding);
        List<CaseResult> cases = database.Query(
            $"SELECT * FROM cases WHERE {IsWanted("number")} ORDER BY number",
            row => readCase(row, [.. findings[row.Integer("number")]]),
            id,
            wanted
        );
        return database
            .Query(
                "SELECT * FROM runs WHERE id = $1",
                row => new RunResult
                {
                    Name = row.Text("name"),
                    Started = Started(row),
                    Seconds = row.Real("seconds"),
                    Seed = Seed(row),
                    Alpha = row.Real("alpha"),
                    ToolVersion = row.Text("tool_version"),
                    Warnings = row.FromJson<string[]>("warnings"),
                    Cases = cases,
                },
                id
            )
            .SingleOrDefault();
    }

    private static DateTimeOffset Started(Row row) => DateTimeOffset.Parse(row.Text("started"), CultureInfo.InvariantCulture);

    private static ulong Seed(Row row) => ulong.Parse(row.Text("seed"), CultureInfo.InvariantCulture);
}
