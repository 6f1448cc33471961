using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Studies;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class ElementaryEstimatorTests
{
    [TestCase("quarter-circle", "", "conditional")]
    [TestCase("exponential-sum", "rate1=0.7, rate2=3, L=0.4", "conditional")]
    [TestCase("shifted-exponential", "d=3", "importance")]
    [TestCase("busy-period-length", "lambda=0.4, T=5", "conditional")]
    [TestCase("busy-period-peak", "lambda=0.4, M=4", "conditional")]
    public void Both_estimators_pass_every_check_with_their_exact_variance(string model, string set, string own)
    {
        foreach (var estimator in new[] { "crude", own })
        {
            var result = Judge(Model.Load(model, set).Problem, estimator, 1_000_000);
            Assert.That(result.Findings.Where(finding => finding.Verdict != Verdict.Pass), Is.Empty, estimator);
            Assert.That(result.Findings.Select(finding => finding.Check), Does.Contain("variance"));
        }
    }

    [Test]
    public void A_busy_period_that_draws_only_its_steps_passes_a_replay([Values("crude", "conditional")] string estimator) =>
        Assert.That(
            Replay(Model.Load("busy-period-peak", "lambda=0.002").Problem, Estimator.BuiltIn(estimator), 10_000).Verdict,
            Is.EqualTo(Verdict.Pass)
        );

    [TestCase("busy-period-peak", "lambda=1", "lambda must be below mu")]
    [TestCase("busy-period-peak", "M=2.5", "whole number")]
    [TestCase("exponential-sum", "L=-1", "L is -1, but must be positive")]
    public void A_constant_out_of_range_is_refused(string model, string set, string message) =>
        Assert.That(() => Model.Load(model, set), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Another_measure_is_refused() =>
        Assert.That(() => Model.Load("quarter-circle", measure: "mttf"), Throws.TypeOf<InputException>());
}
