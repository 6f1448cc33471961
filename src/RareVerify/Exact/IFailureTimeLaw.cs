using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact;

/// <summary>The exact law of T, the time to failure.</summary>
internal interface IFailureTimeLaw
{
    WideDouble Mean { get; }

    WideDouble SecondMoment { get; }

    /// <summary>P(T &lt;= t).</summary>
    WideDouble Below(WideDouble time);

    /// <summary>What an approximation of P(T &lt;= t) tends to with ever more cycles; null where that is out of reach.</summary>
    WideDouble? LimitOf(Approximation approximation, WideDouble time);
}
