using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;

namespace RareVerify.Cli.Tests.Extending;

/// <summary>A measure is one registration. Whatever serves its form serves it, and all else refuses.</summary>
public sealed class NewMeasureTests : IDisposable
{
    // Three components that fail at rate 1 and are repaired at rate 2, each on its own. The level counts the failed ones.
    private const string Machines = """
        ctmc
        module m x : [0..3]; [] x<3 -> 3-x : (x'=x+1); [] x>0 -> 2*x : (x'=x-1); endmodule
        formula level = x;
        label "down" = x=2;
        """;

    private readonly Workspace _workspace = new();

    static NewMeasureTests()
    {
        var level = new StateReward((problem, state, _) => problem.LevelOf(state), WideDouble.Infinity);
        MeasureRegistry.Definitions.Add(new("mean-level", MeasureForm.RewardInLongRun, level));
        MeasureRegistry.Definitions.Add(new("mean-level", MeasureForm.RewardAtTime, level));
        MeasureRegistry.Definitions.Add(new("interval-level", MeasureForm.RewardOverInterval, level));
        MeasureRegistry.Definitions.Add(new("level-until-down", MeasureForm.RewardUntilDown, level));
        MeasureRegistry.Definitions.Add(new("level-in-a-cycle", new(Score.TotalReward, Window.OneCycle, PathEnd.EndOfWindow), level));
    }

    // A component is down at t with probability (1 - e^-3t) / 3. Level 1 is left at rate 4, and half of the time for level 2.
    private static IEnumerable<TestCaseData> Measures =>
        [
            new("mean-level", 1.0),
            new("mean-level --time 0.5", 1 - Math.Exp(-1.5)),
            new("interval-level --time 0.5", 1 - ((1 - Math.Exp(-1.5)) / 1.5)),
            new("level-until-down", 0.5),
        ];

    [TestCaseSource(nameof(Measures))]
    public void It_is_solved_estimated_and_checked(string measure, double value)
    {
        AssertClose(Run.Of(["exact", .. Asking(measure), "--json"]).Number("value"), value, 1e-12);
        AssertClose(Run.Of(["estimate", .. Asking(measure), "--json"]).Number("estimate"), value, 0.02);
        AssertClose(Run.Of(["estimate", .. Asking(measure), "--estimator", "renewal", "--json"]).Number("estimate"), value, 0.02);
        var check = _workspace.Tool(["check", .. Asking(measure), "--estimator", "crude", "--replications", "100000"]);
        Assert.That(check.Status, Is.Zero, check.Output + check.Errors);
    }

    [Test]
    public void An_estimator_of_time_down_does_not_take_it_for_that(
        [Values("msis", "restart", "forcing", "bfb", "bootstrap")] string estimator,
        [Values("mean-level", "mean-level --time 0.5", "level-until-down")] string measure
    ) =>
        Assert.That(
            Run.Of(["estimate", .. Asking(measure), "--estimator", estimator]),
            Has.Property("Status").EqualTo(2).And.Property("Errors").Contains("choose from auto, renewal, crude\n")
        );

    [TestCase("exact", "no oracle serves the measure level-in-a-cycle")]
    [TestCase("estimate", "no built-in one serves it")]
    public void A_form_that_nothing_serves_is_refused(string command, string message) =>
        Assert.That(
            Run.Of([command, .. Asking("level-in-a-cycle")]),
            Has.Property("Status").EqualTo(2).And.Property("Errors").Contains(message)
        );

    public void Dispose() => _workspace.Dispose();

    private string[] Asking(string measure) => [_workspace.Folder.Write("machines.prism", Machines), "--measure", .. measure.Split(' ')];
}
