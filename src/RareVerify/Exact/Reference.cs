using RareVerify.Models;
using RareVerify.Numerics;

namespace RareVerify.Exact;

/// <summary>
/// What is known exactly about one problem: its value, and the moments of the schemes that estimate it. Each part is computed when
/// it is first asked for. A kind of problem that knows more than the value derives from this.
/// </summary>
internal class Reference(Problem problem, Solver solver)
{
    private readonly Dictionary<SamplingScheme, ScoreMoments?> _moments = [];

    public Problem Problem => problem;

    public OracleOptions Options => solver.Options;

    /// <summary>Set it where it has been found already.</summary>
    public ExactValue Exact
    {
        get => field ??= solver.Solve(problem);
        set;
    }

    /// <summary>For a measure that ends at the first failure; else null.</summary>
    public virtual IFailureTimeLaw? FailureTime => null;

    /// <summary>Where the value is the mean of a time, the mean of its square.</summary>
    public virtual WideDouble? SecondMoment => null;

    /// <summary>A drawing of how the event comes about; null unless the problem has one, and is small.</summary>
    public virtual Diagram? Diagram => null;

    protected Solver Solver => solver;

    /// <summary>Null unless the problem is more than one number.</summary>
    public virtual PropertyAnswers? Answers() => null;

    /// <summary>The exact moments of one replication of an estimator, or null where none can be had.</summary>
    public ScoreMoments? MomentsOf(SamplingScheme? scheme)
    {
        if (scheme is null)
            return null;
        if (!_moments.TryGetValue(scheme, out ScoreMoments? moments))
            _moments[scheme] = moments = ComputeMoments(scheme);
        return moments;
    }

    /// <summary>The same to the oracles' accuracy, or a refusal.</summary>
    public virtual ScoreMoments AccurateMomentsOf(SamplingScheme? scheme) =>
        scheme is IndicatorScheme && Exact.Value > 0.999
            ? throw new LimitException("the value is too close to 1 for the exact variance to keep its digits")
            : MomentsOf(scheme) ?? throw MomentsOutOfReach();

    /// <summary>The same, but only if they take no longer than a pilot run.</summary>
    public virtual Moments? CheapMomentsOf(SamplingScheme? scheme) => null;

    /// <summary>What theory says of this scheme's variance beside others.</summary>
    public virtual IReadOnlyList<Comparison> Comparisons(SamplingScheme? scheme) => [];

    /// <summary>The likeliest minimal cuts, at most so many.</summary>
    public virtual IReadOnlyList<Cut> Cuts(int count) =>
        throw new InputException($"--cuts is for networks, and not for {problem.Category}");

    /// <summary>The value from any state.</summary>
    public virtual Func<int[], WideDouble> StateValues() => throw new LimitException($"no oracle gives {problem.Category} state by state");

    /// <summary>The long-run share of time at or above evenly spread levels from 1 to the highest; empty where there are no levels.</summary>
    public virtual (int Level, WideDouble Share)[] LevelShares(int highest) => [];

    protected static LimitException MomentsOutOfReach() =>
        new(
            "the exact variance of this estimator on this model is out of reach (docs/oracles.md gives the limits); 'rareverify estimate' samples it"
        );

    protected virtual ScoreMoments? ComputeMoments(SamplingScheme scheme) =>
        scheme is IndicatorScheme ? new(Moments.OfIndicator(Exact.Value)) : null;

    /// <summary>For schemes of which each is the conditional expectation of the next, and so varies no more. Crude sampling comes last.</summary>
    protected Comparison[] NoWorseThanNext(params (string Name, SamplingScheme Scheme)[] schemes)
    {
        (string Name, WideDouble Variance)[] known =
        [
            .. from one in schemes.Append((Name: "crude", Scheme: new IndicatorScheme()))
            let score = MomentsOf(one.Scheme)
            where score is not null
            select (one.Name, score.Value.Moments.Variance),
        ];
        return
        [
            .. known.Zip(known.Skip(1), (left, right) => new Comparison($"{left.Name} <= {right.Name}", left.Variance, right.Variance)),
        ];
    }
}
