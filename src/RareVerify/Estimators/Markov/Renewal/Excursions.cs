using System.Collections.Concurrent;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>
/// Draws the excursions from one anchor to the next anchor, a down state or a dead end. A particle is split or rouletted to keep its weight
/// near the chance of visiting its state, so that rare states are visited about as often as common ones. That is a weight window,
/// and it leaves every mean as it is.
/// </summary>
internal sealed class Excursions
{
    // How far from a state's weight a particle's may be, as a factor, and the most copies made at once.
    private const double WindowWidth = 2.5;
    private const int MostCopies = 16;

    private readonly ChainGraph _graph;
    private readonly VisitSurvey _survey;
    private readonly Dictionary<Node, int> _exits;
    private readonly ConcurrentDictionary<Node, Site> _sites = new();
    private readonly bool _drawsStays;

    /// <param name="graph">The chain.</param>
    /// <param name="anchor">Where they start.</param>
    /// <param name="exits">The anchors, and then the down and the lost node.</param>
    /// <param name="survey">Of this anchor.</param>
    /// <param name="drawsStays">False where only mean times matter, which mean stays leave as they are.</param>
    public Excursions(ChainGraph graph, Node anchor, IEnumerable<Node> exits, VisitSurvey survey, bool drawsStays)
    {
        _graph = graph;
        _survey = survey;
        _exits = exits.Index().ToDictionary(exit => exit.Item, exit => exit.Index);
        _drawsStays = drawsStays;
        Anchor = new(anchor, graph.RowOf(anchor), 1, survey, ExitOf);
    }

    public Site Anchor { get; }

    /// <summary>Its time starts when the anchor is left.</summary>
    public void Draw(Walker walker, ExcursionTally tally, int group, Stack<Particle> waiting)
    {
        walker.BeginReplication();
        Leave(new(Anchor, 1, 0), walker, tally, group, waiting);
        while (waiting.TryPop(out Particle particle))
        {
            if (Windowed(particle, walker.Random, waiting) is Particle kept)
                Leave(Stay(kept, walker, tally, group), walker, tally, group, waiting);
        }
    }

    private static Particle? Windowed(Particle particle, RandomStream random, Stack<Particle> waiting)
    {
        double ratio = particle.Weight / particle.Site.Weight;
        if (ratio < 1 / WindowWidth)
            return random.Uniform() < ratio ? particle with { Weight = particle.Site.Weight } : null;
        if (ratio <= WindowWidth)
            return particle;
        int copies = (int)Math.Min(MostCopies, Math.Round(ratio));
        Particle copy = particle with { Weight = particle.Weight / copies };
        for (int made = 1; made < copies; made++)
            waiting.Push(copy);
        return copy;
    }

    // The reward of a stay is put at a uniform time within it.
    private Particle Stay(Particle particle, Walker walker, ExcursionTally tally, int group)
    {
        Site site = particle.Site;
        if (!double.IsFinite(site.MeanStay))
        {
            return _graph.Problem.Measure.EndsAtDown
                ? particle
                : throw new LimitException("a path has reached a state that it never leaves, and that the pilot run had not met");
        }

        double stay = _drawsStays ? walker.QuickStay(site.MeanStay) : site.MeanStay;
        if (site.Reward > 0)
        {
            double offset = _drawsStays ? stay * walker.Random.Uniform() : 0;
            double time = _drawsStays ? particle.Time + (_graph.Problem.Model.IsDiscreteTime ? Math.Floor(offset) : offset) : 0;
            tally.AddReward(time, particle.Weight * site.Reward * stay, group);
        }

        return particle with { Time = particle.Time + stay };
    }

    private void Leave(Particle particle, Walker walker, ExcursionTally tally, int group, Stack<Particle> waiting)
    {
        walker.CountTransition();
        Site site = particle.Site;
        foreach ((int exit, double chance) in site.Exits)
            tally.Add(exit, particle.Time, particle.Weight * chance, group);

        // Systematic sampling: a particle for each whole number that the loads pass, from a uniform start.
        double position = site.Rare is [] ? 0 : walker.Random.Uniform();
        if (position + (particle.Weight * site.RareLoad) >= 1)
        {
            foreach (Site.Jump jump in site.Rare)
            {
                for (position += particle.Weight * jump.Load; position >= 1; position--)
                    waiting.Push(new(SiteAfter(jump), jump.Weight, particle.Time));
            }
        }

        if (site.UsualChoice is Weights choice)
            waiting.Push(new(SiteAfter(site.Usual[walker.Random.Choose(choice)]), particle.Weight * choice.Total, particle.Time));
    }

    private int ExitOf(Node node) => _exits.GetValueOrDefault(node, -1);

    private Site SiteAfter(Site.Jump jump) => jump.Site ??= _sites.GetOrAdd(jump.Target, NewSite);

    private Site NewSite(Node node) => new(node, _graph.RowOf(node), _survey.ChanceOf(node), _survey, ExitOf);

    internal readonly record struct Particle(Site Site, double Weight, double Time);
}
