using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace RareVerify.Reports.Store;

/// <summary>One transaction on a store's file. A file that is not ours, or is newer than this release, is refused untouched.</summary>
internal sealed class Database
{
    private readonly SqliteConnection _connection;

    private Database(SqliteConnection connection) => _connection = connection;

    /// <summary>The path again, if its file is missing or sound.</summary>
    public static string Inspected(string path)
    {
        if (!File.Exists(path))
            return path;

        // SQLite fills a page that was cut short with zeros, and finds nothing wrong with it.
        bool IsSound(Database database) =>
            (database.Version(path) == 0 || database.Query("PRAGMA integrity_check(1)", row => row.Text("integrity_check"))[0] == "ok")
            && (
                File.Exists(path + "-wal") && new FileInfo(path + "-wal").Length > 0
                || new FileInfo(path).Length % database.Query("PRAGMA page_size", row => row.Integer("page_size"))[0] == 0
            );

        // Closing a connection that may write would fold a leftover log into a file that is about to be refused.
        if (!Connect(path, IsSound, File.Exists(path + "-wal") ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite))
            throw new InputException("this database is damaged, and is left as it is; choose another file with --db", new(path));
        return path;
    }

    /// <summary>Gives <paramref name="ifEmpty"/> when there is no store yet, and creates none.</summary>
    public static T Read<T>(string path, Func<Database, T> read, T ifEmpty) => !Path.Exists(path) ? ifEmpty : Connect(path, database =>
            {
                int version = database.Version(path);
                return version == 0 ? ifEmpty
                    : version < Schema.Version ? Write(path, read)
                    : database.InTransaction("DEFERRED", read);
            });

    /// <summary>Creates or upgrades the store as part of the same transaction.</summary>
    public static T Write<T>(string path, Func<Database, T> write)
    {
        OutputFile.CreateFolder(path);
        return Connect(path, database =>
        {
            database.Version(path);
            database.Execute("PRAGMA journal_mode = WAL");
            return database.InTransaction("IMMEDIATE", _ =>
            {
                // Another process may have made the tables since the first look.
                foreach (string step in Schema.Steps.Skip(database.Version(path)))
                    database.Execute(step);
                database.Execute($"PRAGMA application_id = {Schema.ApplicationId}; PRAGMA user_version = {Schema.Version}");
                return write(database);
            });
        });
    }

    /// <param name="sql">Its parameters are written $1, $2 and so on.</param>
    /// <param name="read">Reads one row.</param>
    /// <param name="arguments">The parameters' values.</param>
    public List<T> Query<T>(string sql, Func<Row, T> read, params object?[] arguments)
    {
        using SqliteCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach ((int index, object? argument) in arguments.Index())
            command.Parameters.AddWithValue($"${index + 1}", argument ?? DBNull.Value);
        using SqliteDataReader reader = command.ExecuteReader();
        List<T> rows = [];
        do
        {
            while (reader.Read())
                rows.Add(read(new(reader)));
        } while (reader.NextResult());
        return rows;
    }

    /// <returns>The new row's id.</returns>
    public long Insert(string table, params (string Column, object? Value)[] cells) =>
        Query(
            $"INSERT INTO {table} ({string.Join(", ", cells.Select(cell => cell.Column))}) VALUES ({string.Join(", ", cells.Select((_, index) => $"${index + 1}"))}) RETURNING rowid AS id",
            row => row.Integer("id"),
            [.. cells.Select(cell => cell.Value)]
        )[0];

    private static T Connect<T>(string path, Func<Database, T> use, SqliteOpenMode mode = SqliteOpenMode.ReadWriteCreate)
    {
        try
        {
            // The full path keeps SQLite from reading a name such as :memory: as anything but a file.
            using SqliteConnection connection = new(
                new SqliteConnectionStringBuilder
                {
                    DataSource = Path.GetFullPath(path),
                    Mode = mode,
                    Pooling = false,
                    ForeignKeys = true,
                }.ToString()
            );
            connection.Open();
            return use(new(connection));
        }
        catch (Exception error) when (error is SqliteException or JsonException or FormatException or ArgumentException)
        {
            throw new InputException($"cannot be used as the database: {error.Message}", new(path));
        }
    }

    private void Execute(string sql) => Query(sql, _ => 0);

    // Closing the connection rolls back whatever an exception left open.
    private T InTransaction<T>(string kind, Func<Database, T> action)
    {
        Execute($"BEGIN {kind}");
        T result = action(this);
        Execute("COMMIT");
        return result;
    }

    private int Version(string path)
    {
        (long application, long version, long tables) = Query(
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) AS tables FROM pragma_application_id, pragma_user_version",
            row => (row.Integer("application_id"), row.Integer("user_version"), row.Integer("tables"))
        )[0];
        if (application != Schema.ApplicationId && (application, version, tables) != (0, 0, 0))
            throw new InputException("this SQLite database is not RareVerify's; choose another file with --db", new(path));
        return version <= Schema.Version
            ? (int)version
            : throw new InputException(
                $"this database has schema version {version}, and this release knows only up to {Schema.Version}; upgrade RareVerify",
                new(path)
            );
    }
}
