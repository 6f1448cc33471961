using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using RareVerify.Reports.Store;

namespace RareVerify.Cli.Tests.Released;

/// <summary>A database that 0.1.0 wrote opens whole, and its problems are still known by their hashes.</summary>
public class DatabaseContractTests
{
    private static IEnumerable<string[]> Hashes() => ReleasedFiles.Rows("hashes.tsv");

    // What is read is written to a new file, so a field that the reader drops is missing there.
    [Test]
    public void Every_stored_value_is_read()
    {
        using var files = new ReleasedFiles();
        string[] tables = ["runs", "cases", "findings", "campaigns", "finished_cases"];
        var before = tables.Select(table => Cells(files.PathOf("runs.db"), table)).ToArray();
        Assert.That(before.Select(rows => rows.Count), Is.EqualTo(new[] { 3, 8, 21, 1, 2 }));

        var old = new RunStore(files.PathOf("runs.db"));
        var copy = new RunStore(files.PathOf("copy.db"));
        foreach (var run in old.List())
            copy.Save(old.Load(run.Run));
        var unfinished = new Journal(old).Entries().Single();
        var campaign = new Journal(copy).Begin(unfinished.Campaign);
        foreach (var (place, finished) in unfinished.Finished)
            new Journal(copy).Keep(campaign, place, finished);

        foreach (var (table, rows) in tables.Zip(before))
        {
            Assert.That(Missing(rows, Cells(copy.Path, table), table), Is.Empty);
            Assert.That(Missing(rows, Cells(old.Path, table), table), Is.Empty);
        }
    }

    [Test]
    public void Its_runs_are_reported([Range(1, 3)] int run)
    {
        using var files = new ReleasedFiles();
        Assert.That(files.Tool($"report {run} --db @/runs.db --out @/report.html").Status, Is.Zero);
        Assert.That(
            File.ReadAllText(files.PathOf("report.html")),
            Does.Contain(new RunStore(files.PathOf("runs.db")).Load(run).Cases[0].Name)
        );
    }

    [Test]
    public void A_new_run_is_compared_with_an_old_one_on_the_same_problem()
    {
        using var files = new ReleasedFiles();

        // The name and the estimator differ, so only the hash can pair the two.
        files.Tool("check dodecahedron --set eps=0.000001 --estimator rvr --replications 3000 --db @/runs.db");
        var compared = files.Tool("compare 2 4 --db @/runs.db");
        Assert.That(compared.Json.GetProperty("cases").GetArrayLength(), Is.EqualTo(1), compared.Errors);
    }

    [Test]
    public void Its_unfinished_run_is_finished_and_says_who_began_it()
    {
        using var files = new ReleasedFiles();
        var run = files.Tool("verify @/unfinished.yaml --resume --db @/runs.db");
        Assert.That((run.Status, run.Json.GetProperty("cases").GetArrayLength()), Is.EqualTo((0, 3)), run.Errors);
        Assert.That(run.Errors, Does.Contain("RareVerify 0.1.0").And.Contain("running dodecahedron").And.Not.Contain("running bridge"));
    }

    [TestCaseSource(nameof(Hashes))]
    public void A_problem_keeps_its_hash(string arguments, string hash)
    {
        using var files = new ReleasedFiles();
        files.Tool($"check {arguments} --samples @/samples.txt --checks bias --db @/new.db");
        Assert.That(new RunStore(files.PathOf("new.db")).Load(1).Cases[0].ModelHash, Is.EqualTo(hash));
    }

    // A table's rows, with the cells that hold JSON opened. A checksum follows from its row, and a copied campaign gets a new number.
    private static JsonArray Cells(string database, string table)
    {
        using var connection = new SqliteConnection($"Data Source={database};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {table} ORDER BY rowid";
        using var reader = command.ExecuteReader();
        var rows = new JsonArray();
        while (reader.Read())
        {
            var row = new JsonObject();
            foreach (var column in Enumerable.Range(0, reader.FieldCount).Where(column => !reader.IsDBNull(column)))
            {
                row[reader.GetName(column)] = reader.GetString(column) is ['{' or '[', ..] json
                    ? JsonNode.Parse(json)
                    : reader.GetString(column);
            }

            row.Remove("checksum");
            row.Remove(table == "campaigns" ? "id" : "campaign");
            rows.Add(row);
        }

        return rows;
    }

    // The places at which the newer lacks something of the older. It may have more fields.
    private static IEnumerable<string> Missing(JsonNode older, JsonNode newer, string path) =>
        (older, newer) switch
        {
            (JsonObject old, JsonObject now) => old.SelectMany(member => Missing(member.Value, now[member.Key], $"{path}.{member.Key}")),
            (JsonArray old, JsonArray now) when old.Count == now.Count => old.SelectMany(
                (item, index) => Missing(item, now[index], $"{path}[{index}]")
            ),
            _ => older?.ToJsonString() == newer?.ToJsonString() ? [] : [path],
        };
}
