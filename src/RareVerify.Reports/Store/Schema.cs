namespace RareVerify.Reports.Store;

/// <summary>The store's tables. Numbers that a REAL cannot hold, and seeds, are decimal text.</summary>
internal static class Schema
{
    /// <summary>"RVfy", in the file's header.</summary>
    public const int ApplicationId = 0x52566679;

    /// <summary>Step n takes a database from version n to n + 1. A released step never changes: add another.</summary>
    public static IReadOnlyList<string> Steps { get; } =
    [
        """
            CREATE TABLE runs (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                name TEXT NOT NULL,
                started TEXT NOT NULL,
                seconds REAL NOT NULL,
                seed TEXT NOT NULL,
                alpha REAL NOT NULL,
                tool_version TEXT NOT NULL,
                verdict TEXT NOT NULL,
                warnings TEXT NOT NULL
            ) STRICT;
            CREATE TABLE cases (
                run INTEGER NOT NULL REFERENCES runs (id),
                number INTEGER NOT NULL,
                name TEXT NOT NULL,
                subject TEXT NOT NULL,
                description TEXT NOT NULL,
                model_hash TEXT NOT NULL,
                constants TEXT NOT NULL,
                requested_estimator TEXT NOT NULL,
                estimator TEXT NOT NULL,
                command TEXT NOT NULL,
                notes TEXT NOT NULL,
                exact TEXT NOT NULL,
                exact_method TEXT NOT NULL,
                exact_variance TEXT,
                sample TEXT NOT NULL,
                work INTEGER NOT NULL,
                seconds REAL NOT NULL,
                coverage TEXT,
            curves TEXT NOT NULL,
                PRIMARY KEY (run, number)
            ) STRICT;
            CREATE TABLE findings (
                run INTEGER NOT NULL,
                case_number INTEGER NOT NULL,
                number INTEGER NOT NULL,
                check_name TEXT NOT NULL,
                verdict TEXT NOT NULL,
                message TEXT NOT NULL,
                advice TEXT,
                observed TEXT,
                expected TEXT,
                p_value REAL,
                threshold REAL,
                detectable_bias TEXT,
                replications_needed TEXT,
            known_weakness INTEGER NOT NULL,
                PRIMARY KEY (run, case_number, number),
                FOREIGN KEY (run, case_number) REFERENCES cases (run, number)
            ) STRICT;
            """,
        """
            ALTER TABLE cases ADD COLUMN sampling_seconds REAL;
            ALTER TABLE cases ADD COLUMN tuned INTEGER;
            ALTER TABLE cases ADD COLUMN exploration TEXT;
            """,
        "ALTER TABLE cases ADD COLUMN robustness TEXT;",
        "ALTER TABLE cases ADD COLUMN accuracy TEXT;",
        "ALTER TABLE cases ADD COLUMN gain TEXT;",
        """
            CREATE TABLE campaigns (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                definition TEXT NOT NULL,
                run INTEGER REFERENCES runs (id)
            ) STRICT;
            CREATE TABLE finished_cases (
                campaign INTEGER NOT NULL REFERENCES campaigns (id),
                place INTEGER NOT NULL,
                assessed TEXT NOT NULL,
                checksum TEXT NOT NULL,
                PRIMARY KEY (campaign, place)
            ) STRICT;
            """,
        """
            ALTER TABLE findings ADD COLUMN bias_interval TEXT;
            ALTER TABLE findings ADD COLUMN claim TEXT;
            ALTER TABLE cases ADD COLUMN tail TEXT;
            """,
        """
            ALTER TABLE cases ADD COLUMN is_probability INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE cases ADD COLUMN tolerance REAL;
            ALTER TABLE cases ADD COLUMN running TEXT NOT NULL DEFAULT '[]';
            ALTER TABLE cases ADD COLUMN diagram TEXT;
            CREATE INDEX cases_by_name ON cases (name, run);
            """,
    ];

    public static int Version => Steps.Count;
}
