using RareVerify.Estimators.Markov.Paths;
using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>A chain's anchors, and the excursions from each.</summary>
internal sealed class AnchorLayout
{
    // Up to this size each state is a stratum of its own. In a larger chain the states of one importance share one.
    private const int MostStatesApart = 3000;

    // Visits to one state that show a path to linger. Where that gives too many anchors, longer excursions are put up with.
    private static readonly int[] Lingering = [50, 2000];

    private readonly ChainGraph _graph;
    private readonly Walker _walker;
    private readonly Func<Node, int> _stratumOf;
    private readonly Anchors _anchors;
    private readonly bool _drawsStays;
    private readonly Node[] _others;

    private AnchorLayout(ChainGraph graph, Walker walker, Func<Node, int> stratumOf, Anchors anchors, bool drawsStays)
    {
        _graph = graph;
        _walker = walker;
        _stratumOf = stratumOf;
        _anchors = anchors;
        _drawsStays = drawsStays;

        // A survey meets rare regions too, in which a path may linger.
        VisitSurvey[] surveys = [];
        anchors.Probe([walker.Start]);
        while (surveys.Length < anchors.Nodes.Count && !anchors.AreTooMany)
        {
            anchors.Probe([.. anchors.Nodes]);
            surveys = [.. anchors.Nodes.Select(anchor => new VisitSurvey(anchor, anchors.Nodes, stratumOf, walker))];
            anchors.Probe(surveys.SelectMany(survey => survey.Visited));
        }

        Node[] exits = [.. anchors.Nodes, Node.Down, Node.Lost];
        _others = [.. surveys.SelectMany(survey => survey.Visited).Distinct()];
        Excursions = [.. surveys.Select((survey, anchor) => new Excursions(graph, exits[anchor], exits, survey, drawsStays))];
    }

    /// <summary>From each anchor; from the initial state first.</summary>
    public Excursions[] Excursions { get; }

    /// <summary>Whether the survey has met every state, so that no way down can be too rare to be drawn.</summary>
    public bool CoversEveryState => _graph.Importance is null;

    /// <summary>Whether every state is an anchor, which leaves nothing to chance.</summary>
    public bool IsAllAnchors => _others is [];

    public bool IsDiscreteTime => _graph.Problem.Model.IsDiscreteTime;

    public double Slowdown => _graph.Slowdown > 1 ? 3 : 1;

    /// <summary>The longest mean stay outside the anchors.</summary>
    public double SlowestStay => _others.Select(MeanStay).Where(double.IsFinite).DefaultIfEmpty().Max();

    public static AnchorLayout Of(MarkovProblem problem, Pilot pilot)
    {
        Measure measure = problem.Measure;

        // In the long run a return to the initial state is no end here.
        Measure endless = new(measure.Definition with { Form = MeasureForm.RewardAtTime }, 0);
        MarkovProblem walked = measure.IsLongRun ? problem.Asking(endless) : problem;
        BackwardSearch? search = BackwardSearch.OfSmall(walked, pilot.Control) is { Chain.Count: <= MostStatesApart } small ? small : null;
        ChainGraph graph = new(walked, pilot.Control)
        {
            Importance = search is null ? ChainEstimators.ImportanceNamed(ChainEstimators.DefaultImportance(walked), walked, pilot) : null,
        };
        if (graph.Start == Node.Down || graph.Start == Node.Lost)
            throw new LimitException("the initial state is down, or no down state can be reached, so there are no excursions to draw");

        Func<Node, int> stratumOf = search is null ? node => node.Importance : node => search.NumberOf(node.Values);
        Walker walker = new(graph, pilot.Stream("anchors"));
        bool drawsStays = measure.Form.NeedsTime || measure.Form.NeedsProbability;
        return Lingering
            .Select(visits => new AnchorLayout(graph, walker, stratumOf, new(walker, visits), drawsStays))
            .FirstOrDefault(layout => !layout._anchors.AreTooMany)
            ?? throw new LimitException($"the chain lingers in more than {Anchors.Most} regions, too many for renewal; use restart");
    }

    /// <summary>The same with an anchor in each state whose mean stay is longer than this; null if those are too many.</summary>
    public AnchorLayout? WithSlowAnchors(double slowerThan)
    {
        Node[] slow = [.. _others.Where(node => MeanStay(node) > slowerThan && double.IsFinite(MeanStay(node)))];
        if (slow is [])
            return this;
        Anchors anchors = _anchors.Copy();
        Array.ForEach(slow, anchors.Add);
        AnchorLayout layout = new(_graph, _walker, _stratumOf, anchors, _drawsStays);
        return anchors.AreTooMany ? null : layout;
    }

    /// <summary>In discrete time, whether some anchor stays too seldom to blur a period by this time.</summary>
    public bool MayBePeriodic(double time) => Excursions.Any(from => (from.Anchor.MeanStay - 1) * time < 100);

    /// <summary>An empty tally for each anchor.</summary>
    public ExcursionTally[] NewTallies()
    {
        double timeScale = _drawsStays ? _graph.Problem.Measure.Time?.ToDouble() ?? 0 : double.PositiveInfinity;
        bool keepsStepsApart = IsDiscreteTime && timeScale <= LaplaceInversion.LongestFullSeries + 1;
        return [.. Excursions.Select(_ => new ExcursionTally(Excursions.Length + 2, timeScale, keepsStepsApart))];
    }

    /// <summary>Draws so many excursions from each anchor, and gives the work done.</summary>
    public long Draw(long cycles, RandomStream random, ExcursionTally[] tallies)
    {
        Walker walker = new(_graph, random);
        Stack<Excursions.Particle> waiting = new();
        foreach ((Excursions from, ExcursionTally tally) in Excursions.Zip(tallies))
        {
            for (long cycle = 0; cycle < cycles; cycle++)
                from.Draw(walker, tally, (int)(cycle % TimeHistogram.Groups), waiting);
        }

        return walker.Work;
    }

    private double MeanStay(Node node) => _graph.RowOf(node).MeanStay.ToDouble();
}
