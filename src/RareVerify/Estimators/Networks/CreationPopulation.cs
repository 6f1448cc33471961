using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>
/// The trajectories of the creation process whose terminals are still apart at a threshold, and the step to the next.
/// Repair times have no memory, so a step needs only to toss each open link once: that has the law of sampling the
/// repairs one by one. One thread uses a population at a time.
/// </summary>
internal sealed class CreationPopulation(ContractedNetwork start)
{
    private const int MaxStoredLinks = 1 << 25;

    private readonly int[] _parents = new int[start.Components],
        _scratch = new int[start.Components];
    private List<ContractedNetwork> _survivors = [],
        _nextSurvivors = [];
    private OpenLink[] _store = [],
        _nextStore = [];
    private int _stored;

    public int Count => _survivors.Count;

    /// <summary>Links sampled since the last restart.</summary>
    public long Work { get; private set; }

    /// <summary>Goes back to one trajectory at time 0.</summary>
    public void Restart()
    {
        Work = 0;
        _survivors.Clear();
        if (!start.IsConnected)
            _survivors.Add(start);
    }

    /// <summary>Shares so many trajectories among the survivors, and returns the share that reaches the next threshold.</summary>
    public double AdvanceWithEffort(int effort, RandomStream random)
    {
        if (Count == 0)
            return 0;
        // The random start gives every survivor the same expected share of what does not divide evenly.
        for (int launched = 0, parent = random.Below(Count); launched < effort; launched++, parent = parent + 1 == Count ? 0 : parent + 1)
            Launch(_survivors[parent], random);
        FinishLevel();
        return (double)Count / effort;
    }

    /// <summary>Splits each survivor into this many copies on average, and takes them to the next threshold.</summary>
    public void AdvanceWithFactor(double factor, RandomStream random)
    {
        foreach (ContractedNetwork survivor in _survivors)
        {
            for (int copies = (int)factor + (random.Bernoulli(factor - (int)factor) ? 1 : 0); copies > 0; copies--)
                Launch(survivor, random);
        }
        FinishLevel();
    }

    private void Launch(ContractedNetwork network, RandomStream random)
    {
        DisjointSets components = new(_parents.AsSpan(0, network.Components));
        int groupsLeft = network.TerminalGroups;
        Work += Math.Max(1, network.Links.Count);
        foreach (OpenLink link in network.Links.AsSpan())
        {
            if (!random.Bernoulli(link.Chance) && network.Repair(link, components, ref groupsLeft))
                return;
        }
        if (_stored + network.Links.Count >= _nextStore.Length)
            Grow(network.Links.Count);
        ContractedNetwork survivor = network.Contract(components, _scratch, new(_nextStore, _stored, network.Links.Count));
        _stored += Math.Max(1, survivor.Links.Count);
        _nextSurvivors.Add(survivor);
    }

    // Earlier survivors keep their links in the old array, so nothing is copied.
    private void Grow(int links) =>
        _nextStore =
            _stored + links < MaxStoredLinks
                ? new OpenLink[Math.Min(MaxStoredLinks, 2 * (_stored + links + 1))]
                : throw new LimitException(
                    $"one threshold of splitting-cp would hold more than {Figure.Count(MaxStoredLinks)} links; lower its effort"
                );

    private void FinishLevel()
    {
        (_survivors, _nextSurvivors, _store, _nextStore, _stored) = (_nextSurvivors, _survivors, _nextStore, _store, 0);
        _nextSurvivors.Clear();
    }
}
