using NUnit.Framework;
using NUnit.Framework.Constraints;
using RareVerify.Estimators;
using RareVerify.Estimators.Own;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Catalogue;
using RareVerify.Studies.Suites;

namespace RareVerify.NUnit;

/// <summary>One case of a suite, as the argument of a test.</summary>
public sealed class SuiteCase
{
    private readonly Case _case;
    private readonly RunOptions _options;

    private SuiteCase(Case one, RunOptions options) => (_case, _options) = (one, options);

    /// <summary>The cases for a <see cref="TestCaseSourceAttribute"/>. Each can run alone, so they share alpha equally.</summary>
    /// <param name="suite">A built-in suite's name, or a YAML file.</param>
    /// <param name="estimators">Your own, which the suite may then name.</param>
    /// <param name="seed">Rules every draw.</param>
    /// <param name="alpha">The chance that any case fails, if all the estimators are sound.</param>
    public static IReadOnlyList<SuiteCase> All(
        string suite,
        IEnumerable<Estimator>? estimators = null,
        ulong seed = RunOptions.DefaultSeed,
        double alpha = RunOptions.DefaultAlpha
    )
    {
        EstimatorCatalogue own = new();
        foreach (Estimator estimator in estimators ?? [])
        {
            own.Add(
                estimator as OwnMethod
                    ?? throw new ArgumentException($"{estimator} is not code of your own; name it in the suite itself.", nameof(estimators))
            );
        }

        IReadOnlyList<Case> cases = Suite.Load(suite, own).Cases;
        return
        [
            .. cases.Select(one => new SuiteCase(
                one,
                new(seed, NumberText.Between("alpha", Figure.Plain(alpha), 1e-30, 1) / cases.Count, new())
            )),
        ];
    }

    /// <summary>Runs the case, and asserts that it passes. A known weakness passes when it shows.</summary>
    public void AssertPasses() => Assert.That(this, new Passing());

    /// <summary>The model and the estimator.</summary>
    public override string ToString() => _case.Name;

    private sealed class Passing : Constraint
    {
        public override string Description => "pass";

        public override ConstraintResult ApplyTo<TActual>(TActual actual)
        {
            if (actual is not SuiteCase { _case: Case one } given)
                throw new ArgumentException("Give a SuiteCase.", nameof(actual));
            RunControl control = new() { Cancellation = TestContext.CurrentContext.CancellationToken };
            CheckResult result = Verification.Check(one, InputException.At(one.Location, one.Load), given._options, control);
            return new Judgement(result).Conclude(this, null);
        }
    }
}
