using System.Text;
using RareVerify.Studies.Campaigns;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Store;

/// <summary>A campaign in a store, with the cases that it has finished, by their places in the suite.</summary>
internal sealed record JournalEntry(long Id, Campaign Campaign, IReadOnlyDictionary<int, AssessedCase> Finished)
{
    public IReadOnlyList<int> Pending => [.. Campaign.Cases().Where(index => !Finished.ContainsKey(index))];

    /// <summary>A whole run is unfinished for as long as it is in the journal; a part stays there to be merged.</summary>
    public bool IsUnfinished => Campaign.Part is null || Pending.Count > 0;
}

/// <summary>Keeps each case of a campaign as soon as it ends, in a transaction of its own, until the run has been judged and written out.</summary>
internal sealed class Journal(RunStore store)
{
    /// <summary>Latest first.</summary>
    public IReadOnlyList<JournalEntry> Entries() =>
        store.Read(
            database =>
            {
                ILookup<long, (int, AssessedCase)> finished = database
                    .Query("SELECT * FROM finished_cases", row =>
                        (Id: row.Integer("campaign"), Case: ((int)row.Integer("place"), Verified(row)))
                    )
                    .ToLookup(found => found.Id, found => found.Case);
                return database.Query("SELECT * FROM campaigns ORDER BY id DESC", row => new JournalEntry(
                    row.Integer("id"),
                    row.FromJson<Campaign>("definition"),
                    finished[row.Integer("id")].ToDictionary()
                ));
            },
            []
        );

    public long Begin(Campaign campaign) => store.Write(database => database.Insert("campaigns", ("definition", Row.ToJson(campaign))));

    /// <summary>Another process may be on the same campaign, and have kept this case or closed it all.</summary>
    public void Keep(long campaign, int index, AssessedCase done) =>
        store.Write(database =>
            database.Query(
                "INSERT OR IGNORE INTO finished_cases SELECT id, $2, $3, $4 FROM campaigns WHERE id = $1",
                _ => 0,
                campaign,
                index,
                Row.ToJson(done),
                Checksum(Row.ToJson(done)!)
            )
        );

    /// <summary>Stores the judged run, once however often this is asked, and gives its number.</summary>
    public long Conclude(long campaign, RunResult run) =>
        store.Write(database =>
        {
            if (
                database.Query("SELECT run FROM campaigns WHERE id = $1 AND run IS NOT NULL", row => row.Integer("run"), campaign)
                is [long stored]
            )
            {
                return stored;
            }

            long id = RunStore.Save(database, run);
            database.Query("UPDATE campaigns SET run = $2 WHERE id = $1", _ => 0, campaign, id);
            return id;
        });

    public void Close(long campaign) =>
        store.Write(database =>
            database.Query("DELETE FROM finished_cases WHERE campaign = $1; DELETE FROM campaigns WHERE id = $1", _ => 0, campaign)
        );

    private static string Checksum(string json) =>
        Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(json)));

    // Parts are copied between machines, and SQLite would not notice a changed digit.
    private static AssessedCase Verified(Row row) =>
        Checksum(row.Text("assessed")) == row.Text("checksum")
            ? row.FromJson<AssessedCase>("assessed")
            : throw new FormatException("a finished case in it is damaged.");
}
