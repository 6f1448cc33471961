using RareVerify.Estimators;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;

namespace RareVerify.Specimens;

internal static class NetworkSpecimens
{
    private static readonly Model Common = Model.Load("bridge", "eps=0.3"),
        Rare = Model.Load("bridge", "eps=1e-6");

    public static IEnumerable<Specimen> All =>
        [
            new("last-link", "The loop over the links stops one short", Common, 12_000, (name, isFaulty) =>
                Of(name, (network, random) =>
                    Apart(network, link => link < network.Links.Count - (isFaulty ? 1 : 0) && random.Bernoulli(Q(network, link)))
                )
            ),
            new("one-uniform", "One uniform number decides every link", Common, 12_000, (name, isFaulty) => Of(name, (network, random) =>
                {
                    var first = random.Uniform();
                    return Apart(network, link => (isFaulty ? first : random.Uniform()) < Q(network, link));
                })),
            new("decimal-log", "The creation process takes its rates from log10 q", Common, 12_000, (name, isFaulty) =>
                Of(name, (network, random) =>
                    Apart(network, link => random.Exponential() > -(isFaulty ? Math.Log10(Q(network, link)) : Math.Log(Q(network, link))))
                )
            ),
            new("own-generator", "It draws from a generator of its own, with a fixed seed", Common, 12_000, OwnGenerator),
            new("kept-links", "Links keep their state, and each replication redraws only one", Common, 12_000, KeptLinks),
            new(
                "antithetic",
                "The halves of an antithetic pair count as two replications",
                Model.Load("bridge", "eps=0.5"),
                16_000,
                Antithetic
            ),
            new("working-links", "The likelihood ratio leaves out the links that work", Rare, 40_000, (name, isFaulty) =>
                Tilted(name, 0.4, (q, fails) => fails ? q / 0.4
                    : isFaulty ? 1
                    : (1 - q) / 0.6)
            ),
            new("single-precision", "The weight is kept in single precision", Rare, 50_000, (name, isFaulty) =>
                Tilted(name, 0.45, (q, fails) => fails ? q / 0.45 : (1 - q) / 0.55, weight => isFaulty ? (float)weight : weight)
            )
            {
                NeedsReplay = true,
            },
            new(
                "typed-constant",
                "It samples with 1/3, and weighs with 0.333333333",
                Model.Load("bridge", "eps=0.1"),
                20_000,
                (name, isFaulty) =>
                    Tilted(name, 1.0 / 3, (q, fails) =>
                        (isFaulty ? 0.333333333 : 1.0 / 3) is var third && fails ? q / third : (1 - q) / (1 - third)
                    )
            )
            {
                NeedsReplay = true,
            },
            new("one-minus-r", "A conditional unreliability is formed as 1 - R", Rare, 8000, OneMinusReliability) { NeedsReplay = true },
        ];

    public static double Q(NetworkProblem network, int link) => network.Links[link].FailureProbability.ToDouble();

    public static double Apart(NetworkProblem network, Func<int, bool> fails) => network.IsConnectedBy(link => !fails(link)) ? 0 : 1;

    private static Estimator Of(string name, Func<NetworkProblem, RandomStream, WideDouble> replicate) => Estimator.Of(name, replicate);

    private static Estimator Tilted(string name, double chance, Func<double, bool, double> ratio, Func<double, double> stored = null) =>
        Of(name, (network, random) =>
        {
            var weight = 1.0;
            var score = Apart(network, link =>
            {
                var fails = random.Bernoulli(chance);
                weight *= ratio(Q(network, link), fails);
                return fails;
            });
            return score * (stored?.Invoke(weight) ?? weight);
        });

    private static Estimator OwnGenerator(string name, bool isFaulty) => Estimator.Prepared<NetworkProblem>(name, (network, _) =>
        {
            var own = new Random(42);
            return random => Apart(network, link => (isFaulty ? own.NextDouble() : random.Uniform()) < Q(network, link));
        });

    private static Estimator KeptLinks(string name, bool isFaulty) => Estimator.Prepared<NetworkProblem>(name, (network, _) =>
        {
            var failed = new bool[network.Links.Count];
            return random =>
            {
                var redrawn = random.Below(failed.Length);
                return Apart(network, link =>
                    failed[link] = isFaulty && link != redrawn ? failed[link] : random.Bernoulli(Q(network, link))
                );
            };
        });

    private static Estimator Antithetic(string name, bool isFaulty) => Estimator.Prepared<NetworkProblem>(name, (network, _) =>
        {
            var waiting = new Queue<double>();
            return random =>
            {
                if (waiting.TryDequeue(out var mirrored))
                    return mirrored;

                var uniforms = network.Links.Select(_ => random.Uniform()).ToArray();
                var (first, second) = (
                    Apart(network, link => uniforms[link] < Q(network, link)),
                    Apart(network, link => 1 - uniforms[link] < Q(network, link))
                );
                if (isFaulty)
                    waiting.Enqueue(second);
                return isFaulty ? first : (first + second) / 2;
            };
        });

    // On the bridge, given its middle link, the rest is in series and in parallel.
    private static Estimator OneMinusReliability(string name, bool isFaulty) => Of(name, (network, random) =>
        {
            double Either(double first, double second) => isFaulty ? 1 - ((1 - first) * (1 - second)) : first + second - (first * second);
            var q = Q(network, 0);
            return random.Bernoulli(0.5) ? 2 * q * Either(q, q) * Either(q, q) : 2 * (1 - q) * Either(q * q, q * q);
        });
}
