using RareVerify.Estimators;
using RareVerify.Models.Markov;
using RareVerify.Sampling;
using RareVerify.Studies;

namespace RareVerify.Specimens;

internal static class SplittingSpecimens
{
    private static readonly Model Queue = Model.Load("mm1", "N=5");

    public static IEnumerable<Specimen> All =>
        [
            new("factor-off-by-one", "The original path goes on beside its R copies", Queue, 20_000, (name, isFaulty) =>
                Splitting(name, [2, 3, 4], copies: isFaulty ? 3 : 2, factor: 2)
            ),
            new(
                "random-factor",
                "A factor of 2.5 is rounded down for the copies, and not for the weight",
                Queue,
                20_000,
                (name, isFaulty) => Splitting(name, [2, 4], copies: isFaulty ? 2 : 2.5, factor: 2.5)
            ),
            new(
                "jumped-threshold",
                "A path that jumps over a threshold is not split there",
                Model.Load("atm-multiplexer", "Q=5"),
                20_000,
                (name, isFaulty) => Splitting(name, [1, 2, 3], copies: 2, factor: 2, skipsJumped: isFaulty)
            ),
            new(
                "rounded-effort",
                "Each entry gets effort / entries paths, rounded down, and the share is over the full effort",
                Queue,
                12_000,
                (name, isFaulty) => FixedEffort(name, 10, roundsDown: isFaulty)
            ),
            new("reused-stream", "Every level starts the same stream again", Queue, 12_000, (name, isFaulty) =>
                FixedEffort(name, 8, restartsStream: isFaulty)
            ),
            new("extinction", "A level that no path survives is run again", Queue, 12_000, (name, isFaulty) =>
                FixedEffort(name, 5, repeatsEmpty: isFaulty)
            ),
        ];

    /// <summary>Where a path first has this level, or ends.</summary>
    public static ChainState Until(ChainState state, int level, RandomStream random)
    {
        while (!state.IsEnd && state.Level < level)
            state = state.Next(random);
        return state;
    }

    private static Estimator Splitting(string name, int[] thresholds, double copies, double factor, bool skipsJumped = false) =>
        Estimator.Of<MarkovProblem>(name, (problem, random) =>
        {
            double Hits(ChainState state, int stage)
            {
                state = Until(state, stage < thresholds.Length ? thresholds[stage] : int.MaxValue, random);
                if (state.IsEnd)
                    return state.IsDown ? Math.Pow(factor, thresholds.Length - stage) : 0;
                var next = skipsJumped ? thresholds.Count(threshold => threshold <= state.Level) : stage + 1;
                var count = (int)copies + (random.Bernoulli(copies % 1) ? 1 : 0);
                return Enumerable.Range(0, count).Sum(_ => Hits(state, next));
            }

            return Hits(ChainState.Initial(problem), 0) / Math.Pow(factor, thresholds.Length);
        });

    // On a queue, where every level has one entry state.
    private static Estimator FixedEffort(
        string name,
        int effort,
        bool roundsDown = false,
        bool restartsStream = false,
        bool repeatsEmpty = false
    ) => Estimator.Of<MarkovProblem>(name, (problem, random) =>
        {
            var (entry, entries, estimate, uniforms) = (ChainState.Initial(problem), 1, 1.0, new List<double>());
            for (var used = 0; !entry.IsEnd; used = restartsStream ? 0 : used)
            {
                ChainState Climb(ChainState state)
                {
                    for (; !state.IsEnd && state.Level <= entry.Level; used++)
                    {
                        if (used == uniforms.Count)
                            uniforms.Add(random.Uniform());
                        state = state.After(uniforms[used] < state.Probabilities[0] ? 0 : 1);
                    }

                    return state;
                }

                var hits = Enumerable
                    .Range(0, roundsDown ? effort / entries * entries : effort)
                    .Select(_ => Climb(entry))
                    .Where(end => end.Level > entry.Level)
                    .ToArray();
                if (hits.Length > 0)
                    (entry, entries, estimate) = (hits[0], hits.Length, estimate * hits.Length / effort);
                else if (!repeatsEmpty)
                    return 0;
            }

            return estimate;
        });
}
