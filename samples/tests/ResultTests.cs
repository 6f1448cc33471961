using NUnit.Framework;
using RareVerify.Checks;
using RareVerify.Studies;

namespace MyEstimators.Tests;

public class ResultTests
{
    [Test]
    public void A_program_reads_the_findings()
    {
        Model bridge = Model.Load("bridge", set: "eps=1e-6");
        CheckResult result = Verification.Check(TiltedLinks.Tilted, bridge, new CheckOptions { Replications = 100_000 });
        foreach (Finding finding in result.Findings)
            Console.WriteLine($"{finding.Check}: {finding.Verdict}. {finding.Message}");
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
    }
}
