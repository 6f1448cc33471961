using NUnit.Framework;
using NUnit.Framework.Constraints;
using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;

namespace RareVerify.NUnit;

/// <summary>
/// Runs a check on an <see cref="Estimator"/>, on the name of a built-in one, or on a function of a <see cref="RandomStream"/>.
/// Where the evidence cannot tell, the test is inconclusive.
/// </summary>
public sealed class EstimatorConstraint : Constraint
{
    private const long ReplicationsOnRandomModels = 20_000;

    private readonly Subject _subject;
    private CheckOptions _options;
    private int _models = 30;
    private string? _database;

    internal EstimatorConstraint(string property, string? check, Subject subject)
        : this(property, subject, new() { Checks = check is null ? null : [check] }) { }

    internal EstimatorConstraint(Property property, Subject subject)
        : this($"{property}", subject, new() { Checks = [], Require = [$"{property}"] }) { }

    private EstimatorConstraint(string property, Subject subject, CheckOptions options)
    {
        Description = $"{property} on {subject}";
        _subject = subject;
        _options = options;
    }

    /// <inheritdoc />
    public override string Description { get; }

    /// <summary>By default a pilot run chooses; on random models there are 20,000 each.</summary>
    public EstimatorConstraint WithReplications(long replications) =>
        Using(
            _options with
            {
                Replications = (long)NumberText.Whole("replications", Figure.Plain(replications), 2, Sample.MaxReplications),
            }
        );

    /// <summary>The relative bias that matters, such as 0.01. The bias must be shown to lie within it.</summary>
    public EstimatorConstraint Within(double tolerance) =>
        _options.Checks is null or [BiasCheck.CheckName or AccuracyCheck.CheckName]
            ? Using(_options with { Tolerance = BiasTolerance.Parse("the tolerance", Figure.Plain(tolerance)) })
            : throw new InvalidOperationException("Only a constraint that judges the bias has a tolerance.");

    /// <summary>Rules every draw, and the random models. The default is 1.</summary>
    public EstimatorConstraint WithSeed(ulong seed) => Using(_options with { Seed = seed });

    /// <summary>The chance that a sound estimator fails this assertion. The default is 0.001.</summary>
    public EstimatorConstraint WithAlpha(double alpha) =>
        Using(_options with { Alpha = NumberText.Between("alpha", Figure.Plain(alpha), 1e-30, 1) });

    /// <summary>How many random models to try. The default is 30.</summary>
    public EstimatorConstraint WithModels(int count) =>
        Set(() => _models = (int)NumberText.Whole("the number of models", Figure.Plain(count), 1, 1_000_000));

    /// <summary>Replays the estimator down every branch of its discrete choices, in place of sampling it.</summary>
    public EstimatorConstraint Exhaustively() => Using(_options with { Exhaustive = true });

    /// <summary>For robustness: the constant that makes the event rarer, and any values that it is to take.</summary>
    public EstimatorConstraint Along(string constant, params double[] values) =>
        _options.Require is null
            ? throw new InvalidOperationException("Only a robustness constraint has a rarity constant.")
            : Using(_options with { Rarity = constant, Values = values is [] ? null : [.. values] });

    /// <summary>Adds the result to this SQLite file. The variable RAREVERIFY_DB does so for every test.</summary>
    public EstimatorConstraint StoredIn(string database) => Set(() => _database = database);

    /// <inheritdoc />
    public override ConstraintResult ApplyTo<TActual>(TActual actual)
    {
        Estimator estimator = actual switch
        {
            Estimator given => given,
            string builtIn => Estimator.BuiltIn(builtIn),
            Func<RandomStream, WideDouble> replicate => Estimator.Of<Problem>("function", (_, random) => replicate(random)),
            Func<RandomStream, double> replicate => Estimator.Of<Problem>("function", (_, random) => replicate(random)),
            _ => throw new ArgumentException(
                "Give an Estimator, the name of a built-in one, or a function from a RandomStream to a double.",
                nameof(actual)
            ),
        };
        Model[] models = _subject.Draw(_models, _options.Seed);
        CheckOptions each = _options with { Alpha = _options.Alpha / models.Length };
        if (_subject.IsGenerated && each is { Exhaustive: false, Replications: null, Tolerance: null })
            each = each with { Replications = ReplicationsOnRandomModels };
        CheckResult Check(Model model) => Verification.Check(estimator, model, each, TestContext.CurrentContext.CancellationToken);

        Judgement judgement = _subject.IsGenerated ? Search(models, Check) : new(Check(models[0]));
        return judgement.Conclude(this, _database);
    }

    // Some random models are too rare for any sample, so a pass needs evidence on half of them.
    private Judgement Search(Model[] models, Func<Model, CheckResult> check)
    {
        List<CheckResult> seen = [];
        foreach (CheckResult next in models.Select(check))
        {
            if (next.Verdict == Verdict.Fail)
                return new(Smallest(next, check), "The smallest failing model found:");
            seen.Add(next);
        }

        int passed = seen.Count(one => one.Verdict == Verdict.Pass);
        Verdict verdict = 2 * passed >= seen.Count ? Verdict.Pass : Verdict.Inconclusive;
        string preface = $"It passes on {passed} of {seen.Count} random models, and fails on none. One of them:";
        return new(seen.First(one => one.Verdict == verdict), preface);
    }

    private CheckResult Smallest(CheckResult failure, Func<Model, CheckResult> check)
    {
        while (_subject.Smaller(failure.Model).Select(check).FirstOrDefault(one => one.Verdict == Verdict.Fail) is CheckResult smaller)
            failure = smaller;
        return failure;
    }

    private EstimatorConstraint Using(CheckOptions options) => Set(() => _options = options);

    private EstimatorConstraint Set(Action change)
    {
        change();
        return this;
    }
}
