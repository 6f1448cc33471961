using System.Collections.Concurrent;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>
/// Conditional Monte Carlo on a network (Murray 2014, 5.3 to 5.5): some links are sampled, and the rest is solved exactly. It needs
/// the oracle, so it shows what conditioning gains and is no way to solve a new model.
/// </summary>
internal sealed class LinkConditional(EstimatorSpec spec) : IEstimator<NetworkProblem>
{
    /// <summary>Of conditional Monte Carlo on any model.</summary>
    public const string Summary = "samples a part of the model, and solves the rest exactly";

    private const int MostLinks = 64,
        MostKept = 1 << 20;

    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For("conditional", Summary, ["links"], spec => new LinkConditional(spec)) with
        {
            IsCandidate = _ => false,
        };

    public PreparedEstimator Prepare(NetworkProblem problem, Pilot pilot)
    {
        int[] numbers = spec.WholeNumbers("links", 1, problem.Links.Count) ?? [.. Enumerable.Range(1, Math.Min(1, problem.Links.Count))];
        if (numbers.Length > MostLinks || numbers.Distinct().Count() < numbers.Length)
        {
            throw new InputException(
                $"option links of {spec.Name} must name up to {MostLinks} different links, by their places in the file"
            );
        }

        LinkConditionalScheme scheme = new([.. numbers.Select(number => number - 1)]);
        double[] chances = [.. scheme.Links.Select(link => problem.Links[link].FailureProbability.ToDouble())];
        ConcurrentDictionary<ulong, WideDouble> solved = [];
        WideDouble Replicate(RandomStream random)
        {
            ulong failed = 0;
            for (int bit = 0; bit < chances.Length; bit++)
                failed |= random.Bernoulli(chances[bit]) ? 1UL << bit : 0;
            if (!solved.TryGetValue(failed, out WideDouble score))
            {
                score = pilot.Exact.Value(scheme.Given(problem, failed));
                if (solved.Count < MostKept)
                    solved[failed] = score;
            }

            return score;
        }

        // Many links have so many states that most replications need a solve of their own.
        double entropy = chances.Sum(BinaryEntropy);
        return new(
            new(spec.Name, ("links", EstimatorSpec.List(numbers))),
            new FunctionSampler(Replicate) { Slowdown = entropy > 8 ? 7 * problem.Links.Count : 1 },
            scheme
        )
        {
            CostOfWork = 3,
        };
    }

    // In bits.
    private static double BinaryEntropy(double chance) =>
        chance is > 0 and < 1 ? -(chance * Math.Log2(chance)) - ((1 - chance) * Math.Log2(1 - chance)) : 0;
}
