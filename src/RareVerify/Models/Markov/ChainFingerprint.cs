using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace RareVerify.Models.Markov;

/// <summary>Tells chains in code apart by what they do: the jumps, rates, levels and fates of the states nearest to the initial one.</summary>
internal static class ChainFingerprint
{
    private const int MostStates = 100_000;
    private const int MostJumps = 1_000_000;

    public static string Of(MarkovProblem problem)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(params ReadOnlySpan<long> numbers) => hash.AppendData(MemoryMarshal.AsBytes(numbers));

        Add(problem.Model.IsDiscreteTime ? 1 : 0);
        StateSpace states = new(problem.Model);
        long jumps = 0;
        for (int state = 0; state < Math.Min(states.Count, MostStates) && jumps < MostJumps; state++)
        {
            ReadOnlySpan<int> values = states.Values(state);
            Fate fate = problem.FateOf(values);
            hash.AppendData(MemoryMarshal.AsBytes(values));
            Add((long)fate, problem.LevelOf(values));

            IReadOnlyList<Arc> arcs = problem.GoesOnAfter(fate) ? states.Successors(state) : [];
            Add(arcs.Count);
            foreach (Arc arc in arcs)
                Add(arc.Target, (long)arc.Rate.Fingerprint());
            jumps += arcs.Count;
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
