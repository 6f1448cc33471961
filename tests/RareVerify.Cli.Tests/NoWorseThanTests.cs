namespace RareVerify.Cli.Tests;

public class NoWorseThanTests
{
    // Crude sampling has an exact variance, and the others are sampled.
    [TestCase("total-hazard", "crude", "pass")]
    [TestCase("total-hazard", "destruction", "pass")]
    [TestCase("destruction", "total-hazard", "fail")]
    [TestCase("crude", "total-hazard", "fail")]
    [TestCase("crude", "dagger:trials=1", "pass")]
    [Category("Long")]
    public void The_samples_tell_which_varies_more(string estimator, string rival, string verdict)
    {
        using Workspace work = new();
        var run = work.Tool(
            $"check grid-3x3 --set eps=0.1 --estimator {estimator} --no-worse-than {rival} --checks ordering --replications 100000".Split(
                ' '
            )
        );
        Assert.That((run.Finding("ordering").Verdict, run.Status), Is.EqualTo((verdict, verdict == "pass" ? 0 : 1)), run.Output);
    }

    [Test]
    public void A_sample_without_hits_does_not_pass_for_its_variance_of_0()
    {
        using Workspace work = new();
        var run = work.Tool(
            "check bridge --set eps=1e-6 --estimator crude --no-worse-than merge --checks ordering --replications 1000".Split(' ')
        );
        Assert.That(run.Finding("ordering").Verdict, Is.Not.EqualTo("pass"));
    }
}
