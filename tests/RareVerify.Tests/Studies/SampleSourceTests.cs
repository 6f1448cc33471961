using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Tests.Studies;

public class SampleSourceTests
{
    // One size within the head that a sample keeps, and one beyond it whose file has more lines than the blocks allow for.
    [Test]
    public void The_same_numbers_get_the_same_findings_from_a_function_a_file_and_a_program([Values(20_001, 8192 * 33)] int count)
    {
        if (OperatingSystem.IsWindows())
            Assert.Ignore("The program is a POSIX command.");
        var values = new List<double>();
        var function = Estimator.Of<Problem>("recorded", (_, random) =>
        {
            values.Add(random.Exponential());
            return values[^1];
        });
        var options = new CheckOptions { Checks = ["bias", "coverage", "schruben"], Threads = 1 };
        IReadOnlyList<Finding> Findings(Estimator source, long? replications) =>
            Verification.Check(source, Model.WithValue(1), options with { Replications = replications }).Findings;

        var expected = Findings(function, count);
        using var folder = new ScratchFolder();
        var file = folder.Write("values.txt", "value\n" + string.Concat(values.Select(value => Figure.Plain(value) + "\n")));
        Assert.That(expected.Select(finding => finding.Verdict), Is.All.EqualTo(Verdict.Pass));
        Assert.That(Findings(Estimator.Samples(file), null), Is.EqualTo(expected));
        Assert.That(Findings(Estimator.Command($"tail -n {{n}} {file}"), count), Is.EqualTo(expected));
    }
}
