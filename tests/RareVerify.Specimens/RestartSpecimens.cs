using RareVerify.Estimators;
using RareVerify.Models.Markov;
using RareVerify.Studies;

namespace RareVerify.Specimens;

internal static class RestartSpecimens
{
    private static readonly Model Queue = Model.Load("mm1", "N=5");

    public static IEnumerable<Specimen> All =>
        [
            new("endless-retrials", "RESTART retrials go on after they fall below their threshold", Queue, 30_000, (name, isFaulty) =>
                Restart(name, [2], 2, endsRetrials: !isFaulty)
            ),
            new("barren-retrials", "RESTART retrials never split at higher thresholds", Queue, 30_000, (name, isFaulty) =>
                Restart(name, [2, 4], 3, splitsRetrials: !isFaulty)
            ),
            new(
                "first-crossing",
                "RESTART splits a trial only the first time that it crosses a threshold",
                Queue,
                30_000,
                (name, isFaulty) => Restart(name, [2, 3], 3, splitsAgain: !isFaulty)
            ),
        ];

    private static Estimator Restart(
        string name,
        int[] thresholds,
        int trials,
        bool endsRetrials = true,
        bool splitsRetrials = true,
        bool splitsAgain = true
    ) => Estimator.Of<MarkovProblem>(name, (problem, random) =>
        {
            int Hits(ChainState state, int born)
            {
                var (hits, above) = (0, born);
                for (; !state.IsEnd; state = state.Next(random))
                {
                    if (endsRetrials && born > 0 && state.Level < thresholds[born - 1])
                        return hits;
                    if (splitsAgain && above > 0 && state.Level < thresholds[above - 1])
                        above--;
                    if (above == thresholds.Length || state.Level < thresholds[above])
                        continue;
                    above++;
                    for (var retrial = 1; retrial < trials && (splitsRetrials || born == 0); retrial++)
                        hits += Hits(state, above);
                }

                return hits + (state.IsDown ? 1 : 0);
            }

            return Hits(ChainState.Initial(problem), 0) / Math.Pow(trials, thresholds.Length);
        });
}
