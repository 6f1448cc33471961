using System.Collections.Concurrent;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>
/// Splitting on the creation process (Murray 2014, chapter 4). Evenly spaced thresholds cut the time from 0 to 1 into
/// levels (m), and a trajectory whose terminals are still apart at a threshold is split there.
/// </summary>
internal sealed class SplittingCp(EstimatorSpec spec) : IEstimator<NetworkProblem>
{
    private const int MaxLevels = 100_000;
    private const int PilotEffort = 300;

    private readonly int? _levels = spec.WholeNumber("levels", 1, MaxLevels);
    private readonly int? _effort = spec.WholeNumber("effort", 1, 10_000_000);
    private readonly string _variant = spec.Choice("variant", "effort", "fixed") ?? "effort";

    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For(
            "splitting-cp",
            "splits the creation process at thresholds in time",
            ["levels", "effort", "variant"],
            spec => new SplittingCp(spec)
        );

    public PreparedEstimator Prepare(NetworkProblem problem, Pilot pilot)
    {
        int levels = _levels ?? ChooseLevels(problem, pilot);
        // The relative variance grows as levels / effort. This keeps it, and with it the skew, moderate.
        int effort = _effort ?? Math.Max(500, 10 * levels);
        EstimatorSpec filled = new(Definition.Name, ("levels", $"{levels}"), ("effort", $"{effort}"), ("variant", _variant));
        LaneNetwork start = Start(problem, levels);
        // A vector costs much the same however few of its links are still failed, and however few of its lanes are in use.
        double tosses = effort * (levels + start.Chances.Sum(chance => Math.Min(levels, 1 / (1 - chance))));
        double slowdown = 2.0 * levels * (start.Chances.Length + 4) * Math.Max(effort, LaneStream.Lanes) / LaneNetwork.Saving / tosses;
        if (_variant == "effort")
        {
            return new(
                filled,
                new Sampler(start, (population, random) => FixedEffort(population, levels, effort, random)) { Slowdown = slowdown }
            );
        }

        // A factor of 1 / p restores the population after a level that a share p survives.
        double[] survival = Survival(start, levels, Math.Max(5000, 30 * levels), pilot.For("factors"));
        CreationSplittingScheme scheme = new(effort, [.. survival.SkipLast(1).Select(share => share > 0 ? 1 / share : 1)]);
        return new(filled, new Sampler(start, (population, _) => FixedSplitting(population, scheme)) { Slowdown = slowdown }, scheme);
    }

    private static WideDouble FixedEffort(CreationPopulation population, int levels, int effort, RandomStream random)
    {
        WideDouble estimate = 1;
        for (int level = 0; level < levels && !estimate.IsZero; level++)
            estimate *= population.AdvanceWithEffort(effort, random);
        return estimate;
    }

    private static WideDouble FixedSplitting(CreationPopulation population, CreationSplittingScheme scheme)
    {
        WideDouble copies = 1;
        foreach (double factor in scheme.Factors.Prepend(scheme.Roots))
        {
            population.AdvanceWithFactor(factor);
            copies *= factor;
        }
        return population.Count / copies;
    }

    // A link stays failed through one level with probability q^(1/m).
    private static LaneNetwork Start(NetworkProblem problem, int levels) =>
        new(ContractedNetwork.Of(problem, logFailure => Math.Exp(logFailure / levels)));

    // m = -ln Q, so that about 1 trajectory in e survives a level. The pilot that estimates Q takes its own levels from a
    // lower bound: the probability that all links of one terminal fail.
    private static int ChooseLevels(NetworkProblem problem, Pilot pilot)
    {
        ContractedNetwork rates = ContractedNetwork.Of(problem, logFailure => -logFailure);
        double[] totalRate = new double[rates.Components];
        foreach (OpenLink link in rates.Links)
        {
            totalRate[link.From] += link.Chance;
            totalRate[link.To] += link.Chance;
        }
        static int Levels(double rarity) => (int)Math.Clamp(Math.Ceiling(rarity), 1, MaxLevels);
        int bound = rates.IsConnected ? 1 : Levels(totalRate.Take(rates.TerminalGroups).Min());
        double[] survival = Survival(Start(problem, bound), bound, PilotEffort, pilot.For("levels"));
        return Math.Min(bound, Levels(-survival.Sum(Math.Log)));
    }

    private static double[] Survival(LaneNetwork start, int levels, int effort, Pilot pilot)
    {
        CreationPopulation population = new(start);
        RandomStream random = pilot.Key.Stream();
        population.Restart(random);
        double[] survival = new double[levels];
        for (int level = 0; level < levels; level++)
        {
            pilot.Control.Cancellation.ThrowIfCancellationRequested();
            survival[level] = population.AdvanceWithEffort(effort, random);
        }
        return survival;
    }

    private sealed class Sampler(LaneNetwork start, Func<CreationPopulation, RandomStream, WideDouble> replicate) : ISampler
    {
        private readonly ConcurrentBag<CreationPopulation> _idle = [];

        public double Slowdown { get; init; }

        public long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile)
        {
            CreationPopulation population = _idle.TryTake(out CreationPopulation? idle) ? idle : new(start);
            long work = 0;
            foreach (ref WideDouble replication in replications)
            {
                population.Restart(random);
                replication = replicate(population, random);
                work += population.Work;
            }
            _idle.Add(population);
            return work;
        }
    }
}
