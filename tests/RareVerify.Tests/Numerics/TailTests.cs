using RareVerify.Numerics;

namespace RareVerify.Tests.Numerics;

// Expected values are from mpmath 1.3 at 40 digits or more.
public class TailTests
{
    [Test]
    public void The_traps_of_dotnet_and_MathNet_are_avoided()
    {
        AssertClose(NearZero.ExpM1(1e-20), 1e-20, 1e-15);
        AssertClose(NearZero.Log1P(1e-20), 1e-20, 1e-15);
        AssertClose(NearZero.ExpM1(0.05), 0.05127109637602404, 1e-15);
        AssertClose(NearZero.Log1P(0.05127109637602404), 0.05, 1e-15);
        AssertClose(GammaLaw.At(0.5, 1e-16).Lower, 1.128379167095513e-8, 1e-13);
        AssertClose(GammaLaw.Poisson(100, 10).Lower, 1.137687951695298e-30, 1e-13);
        AssertClose(BetaLaw.At(3, 1e12, 5e-12).Lower, 0.8753479805183928, 1e-13);
        AssertClose(BetaLaw.LowerQuantile(1, 1e12, 0.025), 2.531780798428956e-14, 1e-13);
        AssertClose(BetaLaw.StudentUpperQuantile(10, 1e-12), 40.5320961786626, 1e-13);
        AssertClose(GammaLaw.ChiSquaredQuantile(10, 1e-15), 0.005212605879121174, 1e-13);
    }

    [TestCase(0.5, 2, "0.9544997361036416", "0.04550026389635841")]
    [TestCase(3, 2.5, "0.4561868841166705", "0.5438131158833295")]
    [TestCase(3, 4.5, "0.826421929089964", "0.173578070910036")]
    [TestCase(30, 1, "1.433081416722318e-33", "1.0")]
    [TestCase(1000, 900, "0.0005499022657117829", "0.9994500977342882")]
    [TestCase(1000, 1100, "0.99894067674607", "0.001059323253929977")]
    [TestCase(1e6, 1.004e6, "0.9999676545526865", "3.234544731347768e-5")]
    [TestCase(5, 2000, "1.0", "1.721131121365442e-857")]
    [TestCase(400, 1, "5.759379747765861e-870", "1.0")]
    public void Both_gamma_tails_keep_their_digits(double shape, double x, string lower, string upper)
    {
        AssertClose(GammaLaw.At(shape, x).Lower, lower, 1e-12);
        AssertClose(GammaLaw.At(shape, x).Upper, upper, 1e-12);
    }

    [TestCase(900L, 2000L, 0.5, 4.228544767751964e-6, 0.9999957714552322)]
    [TestCase(0L, 1000000L, 0.0003333333333333333, 1.625697974742324e-145, 1.0)]
    [TestCase(1850L, 2000L, 0.93, 0.2014338137623377, 0.7985661862376623)]
    [TestCase(950L, 1000000000L, 1e-06, 0.05783620221483604, 0.942163797785164)]
    [TestCase(1100L, 1000000000L, 1e-06, 0.9991323637860203, 0.0008676362139796999)]
    public void Both_binomial_tails_keep_their_digits(long count, long trials, double probability, double atMost, double above)
    {
        AssertClose(BetaLaw.BinomialAtMost(count, trials, probability), atMost, 1e-12);
        AssertClose(BetaLaw.BinomialAtLeast(count + 1, trials, probability), above, 1e-12);
    }

    [TestCase(1, 0.01, 0.9936340144701835)]
    [TestCase(1, 1e6, 6.366197723673691e-7)]
    [TestCase(10, 2.228138851986275, 0.05)]
    [TestCase(19, 0.5, 0.6228164912864417)]
    [TestCase(1e9, 1.001, 0.3168268086267726)]
    [TestCase(1e9, 6, 1.973175964498492e-9)]
    public void Students_tail_holds_at_any_degrees_of_freedom(double degrees, double t, double tail) =>
        AssertClose(BetaLaw.StudentTwoSided(degrees, t), tail, 1e-12);

    [Test]
    public void The_normal_quantile_inverts_the_tail([Values(0.4, 0.025, 1e-9, 1e-40)] double tail) =>
        AssertClose(NormalLaw.TwoSided(NormalLaw.UpperQuantile(tail)), 2 * tail, 1e-10);

    // Critical values from Miller (1956).
    [TestCase(10, 0.40925, 0.05)]
    [TestCase(20, 0.29408, 0.05)]
    [TestCase(20, 0.35241, 0.01)]
    [TestCase(100, 0.13403, 0.05)]
    public void Kolmogorov_Smirnov_matches_the_published_table(int count, double distance, double tail) =>
        AssertClose(Uniformity.KolmogorovSmirnovTail(count, distance), tail, 5e-4);

    // Percentiles of the limit law from Marsaglia and Marsaglia (2004).
    [TestCase(1.9329578, 0.10)]
    [TestCase(2.4923672, 0.05)]
    [TestCase(3.8781250, 0.01)]
    public void Anderson_Darling_matches_the_published_percentiles(double statistic, double tail) =>
        AssertClose(Uniformity.AndersonDarlingTail(statistic), tail, 1e-6);

    [Test]
    public void The_statistics_match_a_worked_example()
    {
        double[] sample = [0.1, 0.2, 0.9];
        AssertClose(Uniformity.KolmogorovSmirnov(sample), (2.0 / 3) - 0.2, 1e-15);
        AssertClose(
            Uniformity.AndersonDarling(sample),
            -3 - ((Math.Log(0.1 * 0.1) + (3 * Math.Log(0.2 * 0.8)) + (5 * Math.Log(0.9 * 0.9))) / 3),
            1e-14
        );
    }
}
