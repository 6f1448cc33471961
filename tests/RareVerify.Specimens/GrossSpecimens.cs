using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Sampling;
using RareVerify.Studies;

namespace RareVerify.Specimens;

/// <summary>
/// Faults that the sample's own moments cannot convict, and a bias that only a tolerance brings out. Each law is given outright.
/// </summary>
internal static class GrossSpecimens
{
    private const double Exact = 1e-9;

    private static readonly Model Stated = Model.WithValue(Exact);

    public static IEnumerable<Specimen> All =>
        [
            Scaled("missing-division", "A constant that is 500 times too high", 1000, 500, _ => 1),
            Scaled("counted-twice", "Near-constant values that are twice too high", 2000, 2, NearConstant),
            Scaled("missing-cut", "Near-constant values that are 20% too low", 2000, 0.8, NearConstant),
            Scaled("short-sample", "A few values that vary by 2.4%, and are 9% too high", 100, 1.09, Tight) with
            {
                IsTooShortToPass = true,
            },
            Scaled("small-bias", "A bias of 2%, with `--tolerance 0.01`", 500_000, 1.02, random => random.Exponential()) with
            {
                Options = new() { Tolerance = 0.01 },
            },
            new("heavy-weights", "The mean is right, and the variance infinite", Stated, 100_000, (name, isFaulty) =>
                Estimator.Of<Problem>(name, (_, random) => Exact * Pareto(isFaulty ? 1.5 : 8, random))
            )
            {
                HasInfiniteVariance = true,
            },
        ];

    private static Specimen Scaled(string name, string fault, long replications, double factor, Func<RandomStream, double> ofMeanOne) =>
        new(name, fault, Stated, replications, (given, isFaulty) =>
            Estimator.Of<Problem>(given, (_, random) => Exact * (isFaulty ? factor : 1) * ofMeanOne(random))
        );

    private static double NearConstant(RandomStream random) => 1 + (1e-4 * (random.Uniform() - 0.5));

    private static double Tight(RandomStream random) => 1 + (0.048 * (random.Uniform() + random.Uniform() + random.Uniform() - 1.5));

    private static double Pareto(double index, RandomStream random) => Math.Exp(random.Exponential() / index) * (index - 1) / index;
}
