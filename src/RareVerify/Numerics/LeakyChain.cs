using System.Numerics;
using System.Runtime.CompilerServices;

namespace RareVerify.Numerics;

/// <summary>
/// The equations x(i) (leak(i) + sum of rate(i, j)) = gain(i) + sum of rate(i, j) x(j), over j other than i. They are solved by
/// eliminating one state after another, which never subtracts. It is for the few states of a chain that was estimated by sampling.
/// </summary>
internal sealed class LeakyChain<T>(int states)
    where T : struct, INumberBase<T>
{
    /// <summary>A row for each state. The diagonal is ignored.</summary>
    public T[][] Rates { get; } = [.. Enumerable.Range(0, states).Select(_ => new T[states])];

    public T[] Leaks { get; } = new T[states];

    public T[] Gains { get; } = new T[states];

    /// <summary>It uses up the coefficients. Every state must lead to a leak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] Solve()
    {
        T[] outflows = new T[states];
        for (int last = states - 1; last >= 0; last--)
        {
            T[] row = Rates[last];
            outflows[last] = Leaks[last];
            for (int target = 0; target < last; target++)
                outflows[last] += row[target];
            for (int source = 0; source < last; source++)
            {
                if (T.IsZero(Rates[source][last]))
                    continue;
                T share = Rates[source][last] / outflows[last];
                Leaks[source] += share * Leaks[last];
                Gains[source] += share * Gains[last];
                for (int target = 0; target < last; target++)
                    Rates[source][target] += share * row[target];
            }
        }

        T[] values = new T[states];
        for (int state = 0; state < states; state++)
        {
            T inflow = Gains[state];
            for (int target = 0; target < state; target++)
                inflow += Rates[state][target] * values[target];
            values[state] = inflow / outflows[state];
        }

        return values;
    }
}
