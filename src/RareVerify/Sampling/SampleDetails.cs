using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>What a sampler tells besides its replications: time by level, and whole runs.</summary>
internal sealed class SampleDetails
{
    private const int HighestLevel = 100_000;

    private readonly List<WideDouble> _timeByLevel = [];

    /// <summary>The replications again, where they are whole runs.</summary>
    public List<WholeRun> Runs { get; } = [];

    /// <summary>A level out of range counts as the nearest one in it.</summary>
    public void Add(int level, WideDouble amount)
    {
        level = Math.Clamp(level, 0, HighestLevel);
        while (_timeByLevel.Count <= level)
            _timeByLevel.Add(0);
        _timeByLevel[level] += amount;
    }

    /// <summary>Adds its totals by level.</summary>
    public void Add(SampleDetails other)
    {
        foreach ((int level, WideDouble total) in other._timeByLevel.Index())
            Add(level, total);
    }

    /// <summary>For each level from 1 to the highest met, the total at or above it, over a unit.</summary>
    public (int Level, WideDouble Share)[] Tail(WideDouble unit)
    {
        (int, WideDouble)[] tail = new (int, WideDouble)[Math.Max(0, _timeByLevel.Count - 1)];
        WideDouble above = 0;
        for (int level = tail.Length; level >= 1; level--)
            tail[level - 1] = (level, (above += _timeByLevel[level]) / unit);
        return tail;
    }
}
