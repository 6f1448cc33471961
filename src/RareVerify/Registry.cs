using System.Collections.Immutable;

namespace RareVerify;

/// <summary>The things of one sort that the product knows, in order. Many threads may read it while one more is added.</summary>
internal sealed class Registry<T>(params T[] builtIn)
{
    private ImmutableList<T> _entries = [.. builtIn];

    public IReadOnlyList<T> All => _entries;

    public void Add(T entry) => ImmutableInterlocked.Update(ref _entries, entries => entries.Add(entry));
}
