using Microsoft.Data.Sqlite;
using RareVerify.Checks;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Store;

namespace RareVerify.Reports.Tests.Store;

public class RunStoreTests
{
    [Test]
    [SetCulture("ar-SA")]
    public void A_run_comes_back_whole()
    {
        using var folder = new ScratchFolder();
        var store = new RunStore(folder.PathOf("new/runs.db"));
        Assert.That(
            Row.ToJson(store.Load(store.Save(ExampleRun.Create()))),
            Is.EqualTo(Row.ToJson(ExampleRun.Create())).And.Contains("\"exact\":2e-440")
        );
        Assert.That(
            store.List().Select(run => (run.Run, run.Verdict, run.Cases, run.Seed)),
            Is.EqualTo(new[] { (1L, "fail", 3L, ulong.MaxValue) })
        );
    }

    [Test]
    public void A_database_of_schema_version_1_opens_whole_and_takes_new_runs()
    {
        using var folder = new ScratchFolder();
        File.Copy(Repository.PathOf("tests/RareVerify.Reports.Tests/Store/version-1.db"), folder.PathOf("old.db"));
        var store = new RunStore(folder.PathOf("old.db"));
        var first = store.Load(1);
        Assert.That(
            first.Cases.Select(result => (result.Sample.Count, result.Findings.Count, result.Curves.Count)),
            Is.EqualTo(new[] { (60_000L, 5, 0), (60_000L, 5, 0), (1000L, 1, 0), (2000L, 5, 1) })
        );
        AssertClose(first.Cases[1].Exact, "2e-400", 1e-12);
        Assert.That((first.Cases[2].Findings[0].IsKnownWeakness, store.Load(2).Seed), Is.EqualTo((true, ulong.MaxValue)));
        Assert.That(store.Save(ExampleRun.Create()), Is.EqualTo(3));
        Assert.That(RunComparison.Of(store, 1, 1, null, 0.001).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void A_run_that_fails_halfway_leaves_nothing()
    {
        using var folder = new ScratchFolder();
        var (store, run) = (new RunStore(folder.PathOf("runs.db")), ExampleRun.Create());
        store.Save(run);
        Assert.Throws<InputException>(() => store.Save(run with { Cases = [.. run.Cases, run.Cases[0] with { Name = null }] }));
        Assert.That(store.List(), Has.Count.EqualTo(1));
    }

    [Test]
    public void Writers_at_the_same_time_each_get_their_run()
    {
        using var folder = new ScratchFolder();
        var ids = new long[8];
        Parallel.For(0, ids.Length, index => ids[index] = new RunStore(folder.PathOf("runs.db")).Save(ExampleRun.Create()));
        Assert.That(ids, Is.EquivalentTo(Enumerable.Range(1, 8)));
    }

    [Test]
    public void Looking_creates_nothing()
    {
        using var folder = new ScratchFolder();
        var store = new RunStore(folder.PathOf("new/runs.db"));
        store.EnsureWritable();
        Assert.That(() => store.Load(1), Throws.TypeOf<InputException>().With.Message.Contains("there is no run 1"));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.Empty);
    }

    [TestCase(null, "not a database")]
    [TestCase("CREATE TABLE theirs (x)", "not RareVerify's")]
    [TestCase("PRAGMA application_id = 0x52566679; PRAGMA user_version = 99", "schema version 99")]
    public void Another_file_is_refused_and_left_untouched(string sql, string message)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("runs.db", sql is null ? "These are somebody's notes, and long enough to be taken for a header." : "");
        if (sql is not null)
        {
            using var connection = new SqliteConnection($"Data Source={path};Pooling=False");
            connection.Open();
            using var command = new SqliteCommand(sql, connection);
            command.ExecuteNonQuery();
        }
        var before = File.ReadAllBytes(path);
        Assert.That(() => new RunStore(path).Save(ExampleRun.Create()), Throws.TypeOf<InputException>().With.Message.Contains(message));
        Assert.That(File.ReadAllBytes(path), Is.EqualTo(before));
    }
}
