using RareVerify.Exact.Elementary;
using RareVerify.Exact.Markov.Linear;
using RareVerify.Exact.Markov.Transient;
using RareVerify.Exact.Networks;
using RareVerify.Models;
using RareVerify.Models.Elementary;
using RareVerify.Sampling;

namespace RareVerify.Exact;

/// <summary>The registry of oracles, and the way in to all that is exact.</summary>
internal static class Oracles
{
    /// <summary>The first that applies is the default.</summary>
    public static IReadOnlyList<Oracle> All { get; } =
    [
        Oracle.ForNetworks(
            "colbourn",
            "complete networks whose links are all alike",
            (network, _, _) => Colbourn.Unreliability(network),
            Colbourn.Applies
        ),
        Oracle.ForNetworks("frontier", "any network that is narrow enough", FrontierSweep.Unreliability),
        Oracle.ForNetworks("cuts", "small networks, by inclusion-exclusion over minimal cuts", (network, _, control) =>
            MinimalCuts.Unreliability(network, control)
        ),
        Oracle.ForNetworks("enumeration", "small networks, by listing every state of the links", (network, _, control) =>
            Enumeration.Unreliability(network, control)
        ),
        Oracle.ForChains(SolverChoice.Elimination, "chains without a time bound, by state elimination without subtraction", isTimed: false),
        Oracle.ForChains(
            SolverChoice.Iteration,
            "large chains without a time bound, by a lower and an upper bound that meet",
            isTimed: false
        ),
        Oracle.ForChains(TimedMeasures.Uniformisation, "chains with a time bound, step by step", isTimed: true),
        Oracle.ForChains(TimedMeasures.Squaring, "small chains with a huge time bound", isTimed: true),
        new(
            "formula",
            "the elementary problems, by closed forms, series and quadrature",
            problem => problem is ElementaryProblem,
            (problem, _, _) => new(ElementaryOracle.Value((ElementaryProblem)problem), "formula")
        ),
        new(
            "stated",
            "the value given with --expected",
            problem => problem is StatedValue,
            (problem, _, _) => new(((StatedValue)problem).Value, "stated")
        ),
    ];

    public static ExactValue Solve(Problem problem, OracleOptions options, RunControl control)
    {
        Oracle[] applicable = [.. All.Where(oracle => oracle.Applies(problem))];
        Oracle chosen = applicable.FirstOrDefault(oracle => options.Method is null || oracle.Name == options.Method)
            ?? throw new InputException(
                $"no oracle '{options.Method}' applies to this model; choose from {string.Join(", ", applicable.Select(oracle => oracle.Name))}"
            );
        return chosen.Solve(problem, options, control);
    }
}
