using System.Globalization;
using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Checks.Tail;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;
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
            Save(database, id, index + 1, result);
        return id;
    }

    /// <summary>Adds cases that were judged on their own to a stored run, whose alpha grows by theirs.</summary>
    public void Extend(long id, RunResult more) =>
        Write(database =>
        {
            (long cases, Verdict verdict, string[] warnings) = database
                .Query(
                    "SELECT *, (SELECT count(*) FROM cases WHERE run = $1) AS cases FROM runs WHERE id = $1",
                    row => (row.Integer("cases"), ReadVerdict(row), row.FromJson<string[]>("warnings")),
                    id
                )
                .Single();
            foreach ((int index, CaseResult result) in more.Cases.Index())
                Save(database, id, cases + index + 1, result);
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
        Read(database => Load(database, id), null)
        ?? throw new InputException($"there is no run {id}; 'rareverify runs' lists them", new(path));

    private static void Save(Database database, long run, long number, CaseResult result)
    {
        database.Insert(
            "cases",
            ("run", run),
            ("number", number),
            ("name", result.Name),
            ("subject", result.Subject),
            ("description", result.Description),
            ("model_hash", result.ModelHash),
            ("constants", Row.ToJson(result.Constants)),
            ("requested_estimator", result.RequestedEstimator),
            ("estimator", result.Estimator),
            ("command", result.Command),
            ("notes", Row.ToJson(result.Notes)),
            ("exact", result.Exact.ToString()),
            ("exact_method", result.ExactMethod),
            ("exact_variance", result.ExactVariance?.ToString()),
            ("sample", Row.ToJson(result.Sample)),
            ("work", result.Work),
            ("seconds", result.Seconds),
            ("coverage", Row.ToJson(result.Coverage)),
            ("curves", Row.ToJson(result.Curves)),
            ("sampling_seconds", result.SamplingSeconds),
            ("tuned", result.IsTuned),
            ("exploration", Row.ToJson(result.Exploration)),
            ("robustness", Row.ToJson(result.Robustness)),
            ("accuracy", Row.ToJson(result.Accuracy)),
            ("gain", Row.ToJson(result.Gain)),
            ("tail", Row.ToJson(result.Tail))
        );
        foreach ((int index, Finding finding) in result.Findings.Index())
        {
            database.Insert(
                "findings",
                ("run", run),
                ("case_number", number),
                ("number", index + 1),
                ("check_name", finding.Check),
                ("verdict", finding.Verdict.Word()),
                ("message", finding.Message),
                ("advice", finding.Advice),
                ("observed", finding.Observed?.ToString()),
                ("expected", finding.Expected?.ToString()),
                ("p_value", finding.PValue),
                ("threshold", finding.Threshold),
                ("detectable_bias", finding.DetectableBias?.ToString()),
                ("replications_needed", finding.ReplicationsNeeded?.ToString()),
                ("known_weakness", finding.IsKnownWeakness),
                ("bias_interval", Row.ToJson(finding.BiasInterval)),
                ("claim", finding.Claim)
            );
        }
    }

    private static RunResult? Load(Database database, long id)
    {
        ILookup<long, Finding> findings = database
            .Query(
                "SELECT * FROM findings WHERE run = $1 ORDER BY number",
                row => (Case: row.Integer("case_number"), Finding: ReadFinding(row)),
                id
            )
            .ToLookup(found => found.Case, found => found.Finding);
        List<CaseResult> cases = database.Query(
            "SELECT * FROM cases WHERE run = $1 ORDER BY number",
            row => ReadCase(row, [.. findings[row.Integer("number")]]),
            id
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

    private static CaseResult ReadCase(Row row, Finding[] findings) =>
        new()
        {
            Name = row.Text("name"),
            Subject = row.Text("subject"),
            Description = row.Text("description"),
            ModelHash = row.Text("model_hash"),
            Constants = row.FromJson<Dictionary<string, string>>("constants"),
            RequestedEstimator = row.Text("requested_estimator"),
            Estimator = row.Text("estimator"),
            Command = row.Text("command"),
            Notes = row.FromJson<string[]>("notes"),
            Exact = row.Wide("exact"),
            ExactMethod = row.Text("exact_method"),
            ExactVariance = row.OptionalWide("exact_variance"),
            Sample = row.FromJson<SampleSummary>("sample"),
            Work = row.Integer("work"),
            Seconds = row.Real("seconds"),
            Coverage = row.Has("coverage") ? row.FromJson<CoverageEvidence>("coverage") : null,
            Curves = row.FromJson<Curve[]>("curves"),
            SamplingSeconds = row.OptionalReal("sampling_seconds"),
            IsTuned = row.Has("tuned") ? row.Integer("tuned") != 0 : null,
            Exploration = row.Has("exploration") ? row.FromJson<Exploration>("exploration") : null,
            Robustness = row.Has("robustness") ? row.FromJson<RobustnessResult>("robustness") : null,
            Accuracy = row.Has("accuracy") ? row.FromJson<AccuracyPoint[]>("accuracy") : null,
            Gain = row.Has("gain") ? row.FromJson<CrudeGain>("gain") : null,
            Tail = row.Has("tail") ? row.FromJson<TailFit>("tail") : null,
            Findings = findings,
        };

    private static Finding ReadFinding(Row row) =>
        new(row.Text("check_name"), ReadVerdict(row), row.Text("message"), row.Has("advice") ? row.Text("advice") : null)
        {
            Observed = row.OptionalWide("observed"),
            Expected = row.OptionalWide("expected"),
            PValue = row.OptionalReal("p_value"),
            Threshold = row.OptionalReal("threshold"),
            DetectableBias = row.OptionalWide("detectable_bias"),
            ReplicationsNeeded = row.OptionalWide("replications_needed"),
            IsKnownWeakness = row.Integer("known_weakness") != 0,
            BiasInterval = row.Has("bias_interval") ? row.FromJson<BiasInterval>("bias_interval") : null,
            Claim = row.Has("claim") ? row.Text("claim") : null,
        };

    private static Verdict ReadVerdict(Row row) => Enum.Parse<Verdict>(row.Text("verdict"), ignoreCase: true);

    private static DateTimeOffset Started(Row row) => DateTimeOffset.Parse(row.Text("started"), CultureInfo.InvariantCulture);

    private static ulong Seed(Row row) => ulong.Parse(row.Text("seed"), CultureInfo.InvariantCulture);
}
