using RareVerify.Exact.Elementary;
using RareVerify.Exact.Markov;
using RareVerify.Exact.Markov.EstimatorMoments;
using RareVerify.Exact.Markov.FailureTime;
using RareVerify.Exact.Markov.Linear;
using RareVerify.Exact.Networks;
using RareVerify.Models;
using RareVerify.Models.Elementary;
using RareVerify.Models.Markov;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact;

/// <summary>All that is known exactly about one problem and its estimators. Each part is computed when first asked for.</summary>
internal sealed class Reference(Problem problem, OracleOptions options, RunControl control)
{
    private const int MostTailPoints = 60;

    private readonly Dictionary<SamplingScheme, Moments?> _moments = [];

    public Problem Problem => problem;

    public ExactValue Exact
    {
        get => field ??= Oracles.Solve(problem, options, control);
        init;
    }

    /// <summary>The law of the time to failure, for a measure that ends at the first down state.</summary>
    public TimeDistribution FailureTime => field ??= new(Chain, null, control);

    public ApproximationLimits Limits => field ??= new(Chain, FailureTime, control);

    private bool IsHitting => problem is MarkovProblem { Measure.IsHitting: true };

    private ListedChain Chain => field ??= new((MarkovProblem)problem, options.MaxStates ?? OracleOptions.DefaultMaxStates, control);

    private IReadOnlyList<WideDouble> Values => field ??= ChainOracle.Solve(Chain, options, everyState: true, control).Values;

    private SchemeMoments ChainMoments => field ??= new(Chain, Values, new SolverChoice(null, control.Quiet()));

    /// <summary>The measure from any state of a chain.</summary>
    public Func<int[], WideDouble> StateValues()
    {
        IReadOnlyList<WideDouble> values = Values;
        return state => values[Chain.States.NumberOf(state)];
    }

    /// <summary>The exact moments of one replication of an estimator, or null where none can be had.</summary>
    public ScoreMoments? MomentsOf(SamplingScheme? scheme) =>
        (problem, scheme) switch
        {
            (_, null) => null,
            _ when IsHitting => LimitException.OrNull(() => ChainMoments.Of(scheme)),
            (_, IndicatorScheme) => new(Moments.OfIndicator(Exact.Value)),
            _ => (_moments.TryGetValue(scheme, out Moments? known) ? known : _moments[scheme] = StaticMoments(scheme)) is Moments moments
                ? new(moments)
                : null,
        };

    /// <summary>The same to the oracles' accuracy, or a refusal.</summary>
    public ScoreMoments AccurateMomentsOf(SamplingScheme? scheme) =>
        scheme is IndicatorScheme && !IsHitting && Exact.Value > 0.999
            ? throw new LimitException("the value is too close to 1 for the exact variance to keep its digits")
            : MomentsOf(scheme)
                ?? throw new LimitException(
                    "the exact variance of this estimator on this model is out of reach (docs/oracles.md gives the limits); 'rareverify estimate' samples it"
                );

    public IReadOnlyList<Comparison> Comparisons(SamplingScheme? scheme) =>
        IsHitting
            ? LimitException.OrNull(() => new VarianceOrdering(ChainMoments).For(scheme).ToArray()) ?? []
            : [.. StaticComparisons(scheme)];

    /// <summary>The long-run share of time at or above evenly spread levels from 1 to the highest.</summary>
    public (int Level, WideDouble Share)[] Tail(int highest)
    {
        UntimedMeasures measures = new(Chain, new(null, control.Quiet()));
        int spacing = (highest + MostTailPoints - 1) / MostTailPoints;
        return
        [
            .. Enumerable
                .Range(1, highest)
                .Where(level => (highest - level) % spacing == 0)
                .Select(level => (level, measures.LongRunShare(state => Chain.Levels[state] >= level)[0])),
        ];
    }

    private Moments? StaticMoments(SamplingScheme scheme) =>
        (problem, scheme) switch
        {
            (ElementaryProblem elementary, _) => ElementaryOracle.MomentsOf(elementary, scheme),
            (NetworkProblem network, CreationSplittingScheme splitting) => CreationSplittingMoments.Of(network, splitting),
            (NetworkProblem network, RepairOrderScheme order) => RepairOrderMoments.Of(network, order),
            (NetworkProblem network, LinkConditionalScheme links) => LinkConditionalMoments.Of(network, links, given =>
                Oracles.Solve(given, options with { Method = null }, control.Quiet()).Value
            ),
            _ => null,
        };

    // Each scheme of a line is the conditional expectation of the next, and so varies no more.
    private IEnumerable<Comparison> StaticComparisons(SamplingScheme? scheme)
    {
        (string Name, SamplingScheme Scheme) crude = ("crude", new IndicatorScheme());
        (string Name, SamplingScheme Scheme)[] line = scheme switch
        {
            RepairOrderScheme => [("merge", new RepairOrderScheme(true)), ("permutation", new RepairOrderScheme(false)), crude],
            LinkConditionalScheme { Links.Count: > 1 } links =>
            [
                ("conditional on all but its last link", new LinkConditionalScheme([.. links.Links.SkipLast(1)])),
                ("conditional", scheme),
                crude,
            ],
            LinkConditionalScheme or ThesisScheme when problem is not ShiftedExponential => [("conditional", scheme), crude],
            _ => [],
        };
        (string Name, WideDouble Variance)[] known =
        [
            .. from one in line let score = MomentsOf(one.Scheme) where score is not null select (one.Name, score.Value.Moments.Variance),
        ];
        return known.Zip(known.Skip(1), (left, right) => new Comparison($"{left.Name} <= {right.Name}", left.Variance, right.Variance));
    }
}
