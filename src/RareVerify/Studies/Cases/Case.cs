using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;

namespace RareVerify.Studies.Cases;

/// <summary>One estimator on one model.</summary>
internal sealed record Case(ModelRequest Model, Estimator Estimator)
{
    /// <summary>Null for all that apply.</summary>
    public IReadOnlyList<ICheck>? Checks { get; init; }

    /// <summary>Null to let a pilot run choose. For an exhaustive case, the most branches.</summary>
    public long? Replications { get; init; }

    /// <summary>Whether the estimator is replayed down every branch, and not sampled.</summary>
    public bool IsExhaustive { get; init; }

    /// <summary>Known weaknesses: the verdict that some checks are meant to give.</summary>
    public IReadOnlyDictionary<string, Verdict> Expected { get; init; } = new Dictionary<string, Verdict>();

    /// <summary>Where a suite defines the case.</summary>
    public SourceLocation? Location { get; init; }

    public string Name => $"{Model} {Estimator}{(IsExhaustive ? " (exhaustive)" : "")}";

    /// <summary>Refuses now what could not run later.</summary>
    public Case Validated(Model model)
    {
        if (IsExhaustive && Estimator is not Method)
        {
            throw new InputException(
                "only an estimator that draws from RareVerify's stream can be replayed exhaustively, and not a command or a file"
            );
        }

        Estimator.Validate(model.Problem);
        Estimator.Implemented?.Validate(model.Problem);
        (Estimator as ExternalProgram)?.Line(default, 0, model.Constant);
        return this;
    }
}
