using RareVerify.Estimators;
using RareVerify.Models.Markov;
using RareVerify.Models.Networks;
using RareVerify.Studies;

namespace RareVerify.Specimens;

/// <summary>Estimators that make a whole run, and state their own error.</summary>
internal static class RunSpecimens
{
    private static readonly Model Bridge = Model.Load("bridge", "eps=0.4");

    public static IEnumerable<Specimen> All =>
        [
            new("n-for-root-n", "The standard error divides by n, and not by its square root", Bridge, 400, (name, isFaulty) =>
                Averaging(name, run => run.Count == 300, run => run.Deviation / (isFaulty ? run.Count : Math.Sqrt(run.Count)))
            ),
            new("running-error", "It stops as soon as its running relative error is below 30%", Bridge, 600, (name, isFaulty) =>
                Averaging(name, run => isFaulty ? run.Count >= 3 && run.Error < 0.3 * run.Mean : run.Count == 200, run => run.Error)
            ),
            new(
                "uncentred",
                "The variance is the mean square, with the squared mean not taken off",
                Model.Load("bridge", "eps=0.6"),
                600,
                (name, isFaulty) =>
                    Averaging(name, run => run.Count == 250, run => isFaulty ? Math.Sqrt(run.Squares) / run.Count : run.Error)
            ),
            new("sibling-paths", "The copies of one split path count as independent", Model.Load("mm1", "N=3"), 400, SiblingPaths),
        ];

    // Each value is a hit, blurred by a weight of mean 1 as importance sampling's are.
    private static Estimator Averaging(string name, Func<Sums, bool> isDone, Func<Sums, double> error) =>
        Estimator.OfRuns<NetworkProblem>(name, (network, random) =>
        {
            var run = default(Sums);
            do
            {
                run = run.With(
                    (0.8 + (0.4 * random.Uniform()))
                        * NetworkSpecimens.Apart(network, link => random.Bernoulli(NetworkSpecimens.Q(network, link)))
                );
            } while (!isDone(run));
            return new(run.Mean, error(run));
        });

    private static Estimator SiblingPaths(string name, bool isFaulty) => Estimator.OfRuns<MarkovProblem>(name, (problem, random) =>
        {
            const int copies = 8;
            Sums byPath = default,
                byRoot = default;
            while (byRoot.Count < 200)
            {
                var (entry, hits) = (SplittingSpecimens.Until(ChainState.Initial(problem), 2, random), 0.0);
                for (var copy = 0; copy < copies; copy++)
                {
                    var hit = SplittingSpecimens.Until(entry, int.MaxValue, random).IsDown ? 1 : 0;
                    (byPath, hits) = (byPath.With(hit), hits + hit);
                }

                byRoot = byRoot.With(hits / copies);
            }

            return new(byRoot.Mean, isFaulty ? byPath.Error : byRoot.Error);
        });

    private readonly record struct Sums(int Count, double Total, double Squares)
    {
        public double Mean => Total / Count;

        public double Deviation => Math.Sqrt(Math.Max(0, Squares - (Total * Mean)) / (Count - 1));

        public double Error => Deviation / Math.Sqrt(Count);

        public Sums With(double value) => new(Count + 1, Total + value, Squares + (value * value));
    }
}
