using System.Runtime.InteropServices;

namespace RareVerify.Cli.Tests.Released;

/// <summary>A seed gives the numbers that it gave when pinned. The last bit rests on the platform's logarithm, so this holds on one kind.</summary>
public class SeededResultTests
{
    private static IEnumerable<string[]> Rows() => [.. ReleasedFiles.Rows("seeded.tsv"), .. ReleasedFiles.Rows("seeded.tsv", "0.2.0")];

    [TestCaseSource(nameof(Rows))]
    public void An_estimate_is_the_same_to_the_last_bit(string arguments, string estimate, string standardError, string work)
    {
        if (!OperatingSystem.IsLinux() || RuntimeInformation.ProcessArchitecture != Architecture.X64)
            Assert.Ignore("The figures are those of x86-64 Linux.");
        using var files = new ReleasedFiles();
        var run = files.Tool($"estimate {arguments}");
        Assert.That(run.Status, Is.Zero, run.Errors);
        string Field(string name) => run.Json.GetProperty(name).GetRawText();
        Assert.That((Field("estimate"), Field("standardError"), Field("work")), Is.EqualTo((estimate, standardError, work)));
    }

    [Test]
    public void Every_estimator_has_a_row()
    {
        var listed = Run.Of("list", "--json").Json.GetProperty("estimators").EnumerateArray();
        var pinned = Rows().Select(row => row[0].Split("--estimator ")[1].Split(' ', ':')[0]);
        Assert.That(listed.Select(estimator => estimator.GetProperty("name").GetString()).Except(pinned), Is.Empty);
    }
}
