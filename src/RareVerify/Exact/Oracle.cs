using RareVerify.Exact.Markov;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact;

/// <summary>A way to the right answer. <c>Solve</c> meets <see cref="ExactValue.Accuracy"/> or throws a <see cref="LimitException"/>.</summary>
internal sealed record Oracle(
    string Name,
    string Summary,
    Func<Problem, bool> Applies,
    Func<Problem, OracleOptions, RunControl, ExactValue> Solve
)
{
    public static Oracle ForNetworks(
        string name,
        string summary,
        Func<NetworkProblem, OracleOptions, RunControl, WideDouble> solve,
        Func<NetworkProblem, bool>? applies = null
    ) =>
        new(
            name,
            summary,
            problem => problem is NetworkProblem network && (applies is null || applies(network)),
            (problem, options, control) => new(solve((NetworkProblem)problem, options, control), name)
        );

    /// <summary>Unless the options name it, a chain's solver may hand over to the other one of its kind.</summary>
    public static Oracle ForChains(string name, string summary, bool isTimed) =>
        new(
            name,
            summary,
            problem => problem is MarkovProblem chain && chain.Measure is not { Time: null, Level: null } == isTimed,
            (problem, options, control) => ChainOracle.Solve((MarkovProblem)problem, options, control)
        );
}
