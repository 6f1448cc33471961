using RareVerify.Kinds;

namespace RareVerify.Cli.Tests.Extending;

/// <summary>A kind of problem is its own file and one registration.</summary>
public sealed class NewKindTests : IDisposable
{
    private readonly Workspace _workspace = new();

    static NewKindTests() => ProblemKinds.Registry.Add(new CoinKind());

    [Test]
    public void It_is_solved_by_name_and_from_a_file()
    {
        AssertClose(Run.Of("exact", "coin", "--tosses", "10", "--json").Number("value"), 1.0 / 1024, 1e-15);
        AssertClose(Run.Of("exact", _workspace.Folder.Write("bent.coin", "0.1\n"), "--json").Number("value"), 1e-3, 1e-15);
    }

    [Test]
    public void It_is_estimated_by_auto() => AssertClose(Run.Of("estimate", "coin", "--json").Number("estimate"), 0.125, 0.02);

    [Test]
    public void It_is_checked_by_sampling_and_by_replay([Values("--replications=50000", "--exhaustive")] string how)
    {
        var run = _workspace.Tool("check", "coin", "--estimator", "crude", how);
        Assert.That((run.Status, run.Finding("variance").Verdict), Is.EqualTo((0, "pass")), run.Output + run.Errors);
    }

    [Test]
    public void Its_option_is_a_key_of_a_suite()
    {
        var suite = _workspace.Folder.Write("coins.yaml", "cases: [{ model: coin, tosses: 2, estimators: [crude], exhaustive: true }]");
        var only = _workspace.Tool("verify", suite).Json.GetProperty("cases")[0];
        Assert.That((only.GetProperty("exact").GetDouble(), only.GetProperty("verdict").GetString()), Is.EqualTo((0.25, "pass")));
    }

    [Test]
    public void It_is_made_rarer()
    {
        var bre = _workspace.Tool("robustness", "coin", "--estimator", "crude").Json.GetProperty("properties").GetProperty("BRE");
        Assert.That((bre.GetProperty("verdict").GetString(), bre.GetProperty("basis").GetString()), Is.EqualTo(("fails", "computed")));
    }

    [TestCase("exact bridge --tosses 2", "--tosses is for coins")]
    [TestCase("exact coin --time 2", "--time is for Markov models")]
    [TestCase("estimate coin --estimator bfb", "there is no estimator 'bfb' for coins; choose from auto, crude")]
    public void What_belongs_to_another_kind_is_refused(string command, string message) =>
        Assert.That(Run.Of(command.Split(' ')), Has.Property("Status").EqualTo(2).And.Property("Errors").Contains(message));

    public void Dispose() => _workspace.Dispose();
}
