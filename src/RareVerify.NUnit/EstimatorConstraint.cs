using NUnit.Framework.Constraints;
using RareVerify.Checks;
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

    private readonly ICheck? _check;
    private readonly Subject _subject;
    private RunOptions _options = RunOptions.Default;
    private long? _replications;
    private int _models = 30;
    private bool _isExhaustive;
    private string? _database;
    private RobustnessCheck? _robustness;

    internal EstimatorConstraint(string property, ICheck? check, Subject subject) =>
        (Description, _check, _subject) = ($"{property} on {subject}", check, subject);

    internal EstimatorConstraint(Property property, Subject subject)
        : this($"{property}", null, subject) =>
        _robustness = new() { Expected = new Dictionary<Property, Holding> { [property] = Holding.Holds } };

    /// <inheritdoc />
    public override string Description { get; }

    /// <summary>By default a pilot run chooses; on random models there are 20,000 each.</summary>
    public EstimatorConstraint WithReplications(long replications) =>
        Set(() => _replications = (long)NumberText.Whole("replications", Figure.Plain(replications), 2, Sample.MaxReplications));

    /// <summary>Rules every draw, and the random models. The default is 1.</summary>
    public EstimatorConstraint WithSeed(ulong seed) => Set(() => _options = _options with { Seed = seed });

    /// <summary>The chance that a sound estimator fails this assertion. The default is 0.001.</summary>
    public EstimatorConstraint WithAlpha(double alpha) =>
        Set(() => _options = _options with { Alpha = NumberText.Between("alpha", Figure.Plain(alpha), 1e-30, 1) });

    /// <summary>How many random models to try. The default is 30.</summary>
    public EstimatorConstraint WithModels(int count) =>
        Set(() => _models = (int)NumberText.Whole("the number of models", Figure.Plain(count), 1, 1_000_000));

    /// <summary>Replays the estimator down every branch of its discrete choices, in place of sampling it.</summary>
    public EstimatorConstraint Exhaustively() => Set(() => _isExhaustive = true);

    /// <summary>For robustness: the constant that makes the event rarer, and any values that it is to take.</summary>
    public EstimatorConstraint Along(string constant, params double[] values) =>
        Set(() =>
            _robustness = (_robustness ?? throw new InvalidOperationException("Only a robustness constraint has a rarity constant.")) with
            {
                Rarity = constant,
                Values = values is [] ? null : [.. values.Select(value => Figure.Plain(value))],
            }
        );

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
        RunOptions each = _options with { Alpha = _options.Alpha / models.Length };
        Judgement Judge(Model model) =>
            Judgement.Of(
                new(model.Request, estimator)
                {
                    Checks =
                        _robustness is not null ? []
                        : _check is null ? null
                        : [_check],
                    Robustness = _robustness,
                    Replications = _replications ?? (_subject.IsGenerated && !_isExhaustive ? ReplicationsOnRandomModels : null),
                    IsExhaustive = _isExhaustive,
                },
                model,
                each
            );

        return Search(models, Judge).Conclude(this, _database);
    }

    // Some random models are too rare for any sample, so a pass needs evidence on half of them.
    private Judgement Search(Model[] models, Func<Model, Judgement> judge)
    {
        List<Judgement> seen = [];
        foreach (Judgement next in models.Select(judge))
        {
            if (next.Verdict == Verdict.Fail)
                return Smallest(next, judge);
            seen.Add(next);
        }

        int passed = seen.Count(one => one.Verdict == Verdict.Pass);
        Judgement typical = seen.First(one => one.Verdict == Verdict.Pass == (2 * passed >= seen.Count));
        return _subject.IsGenerated
            ? typical with
            {
                Preface = $"It passes on {passed} of {seen.Count} random models, and fails on none. One of them:",
            }
            : typical;
    }

    private Judgement Smallest(Judgement failure, Func<Model, Judgement> judge)
    {
        while (
            _subject.Smaller(failure.Model).Select(judge).FirstOrDefault(smaller => smaller.Verdict == Verdict.Fail) is Judgement smaller
        )
        {
            failure = smaller;
        }

        return _subject.IsGenerated ? failure with { Preface = "The smallest failing model found:" } : failure;
    }

    private EstimatorConstraint Set(Action change)
    {
        change();
        return this;
    }
}
