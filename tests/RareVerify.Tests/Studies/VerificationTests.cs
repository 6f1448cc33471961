using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Studies;

namespace RareVerify.Tests.Studies;

public class VerificationTests
{
    private static readonly Model Bridge = Model.Load("bridge", "eps=0.1");

    [Test]
    public void A_program_reads_the_figures_and_findings_of_a_check()
    {
        var result = Verification.Check(Estimator.BuiltIn("crude"), Bridge, new() { Checks = ["bias"], Replications = 100_000 });
        Assert.That((result.Verdict, result.Findings.Single().Check, result.Replications), Is.EqualTo((Verdict.Pass, "bias", 100_000)));
        AssertClose(result.Exact, 0.02152, 1e-12);
        Assert.That((result.Estimate.Value - result.Exact).Abs(), Is.LessThan(4 * result.StandardError.Value));
        Assert.That(result.Command, Does.StartWith("rareverify check bridge --set eps=0.1 --estimator crude"));
    }

    [Test]
    public void A_required_property_is_judged([Values("BRE", "bna")] string property)
    {
        var model = Model.Load("two-paths", "m=14, k=13");
        var result = Verification.Check(Estimator.BuiltIn("fb"), model, new() { Checks = [], Require = [property] });
        Assert.That(result.Verdict, Is.EqualTo(property == "BRE" ? Verdict.Pass : Verdict.Fail));
    }

    [Test]
    public void Nothing_in_a_result_can_be_set_from_outside([Values(typeof(CheckResult), typeof(Finding))] Type type) =>
        Assert.That(type.GetProperties().Where(property => property.GetSetMethod() is not null), Is.Empty);

    [Test]
    public void A_faulty_file_is_refused_with_its_place()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("m.prism", "ctmc\nmodule m x : bool; [] y -> 1 : true; endmodule");
        Assert.That(Assert.Throws<InputException>(() => Model.Load(file)).Location, Is.EqualTo(new SourceLocation(file, 2, 23)));
    }

    [TestCaseSource(nameof(BadOptions))]
    public void A_bad_option_is_refused(CheckOptions options) =>
        Assert.That(() => Verification.Check(Estimator.BuiltIn("crude"), Bridge, options), Throws.TypeOf<InputException>());

    [Test]
    public void A_stated_value_has_no_built_in_estimator() =>
        Assert.That(() => Verification.Check(Estimator.BuiltIn("auto"), Model.WithValue(1)), Throws.TypeOf<InputException>());

    [Test]
    public void A_check_can_be_cancelled() =>
        Assert.That(
            () => Verification.Check(Estimator.BuiltIn("crude"), Bridge, null, new(true)),
            Throws.InstanceOf<OperationCanceledException>()
        );

    private static CheckOptions[] BadOptions() =>
        [
            new() { Checks = [] },
            new() { Checks = ["luck"] },
            new() { Replications = 1 },
            new() { Alpha = 1 },
            new() { Alpha = double.NaN },
            new() { Threads = 0 },
            new() { Require = ["BER"] },
        ];
}
