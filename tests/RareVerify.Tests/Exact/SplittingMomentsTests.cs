using RareVerify.Exact.Networks;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Exact;

public class SplittingMomentsTests
{
    // Two parallel links have one entry state at every threshold, which is where Murray (2014, 3.3) is exact.
    private static readonly NetworkProblem Parallel = new(2, [new(0, 1, 1e-2), new(0, 1, 1e-1)], [0, 1]);

    [Test]
    public void With_one_entry_state_the_variance_is_the_thesis_formula()
    {
        const double p = 0.1;
        var moments = CreationSplittingMoments.Of(Parallel, new(20, [7, 12])).Value;
        AssertClose(moments.Mean, 1e-3, 1e-13);
        AssertClose(moments.Variance, 1e-6 * (1 - p) * ((1 / (20 * p)) + (1 / (20 * p * 7 * p)) + (1 / (20 * p * 7 * p * 12 * p))), 1e-13);
    }

    [Test]
    public void All_four_moments_match_the_listed_law_of_a_fractional_split()
    {
        var p = Math.Sqrt(1e-3);
        WideDouble Raw(int power) =>
            Enumerable
                .Range(4, 2)
                .Sum(copies =>
                    (copies == 4 ? 0.75 : 0.25)
                    * Enumerable
                        .Range(1, copies)
                        .Sum(hits => p * MathNet.Numerics.Distributions.Binomial.PMF(p, copies, hits) * Math.Pow(hits / 4.25, power))
                );
        var (listed, solved) = (
            Moments.FromRaw(Raw(1), Raw(2), Raw(3), Raw(4)),
            CreationSplittingMoments.Of(Parallel, new(1, [4.25])).Value
        );
        AssertClose(solved.Variance, listed.Variance, 1e-12);
        AssertClose(solved.Third, listed.Third, 1e-12);
        AssertClose(solved.Fourth, listed.Fourth, 1e-12);
    }

    [Test]
    public void The_mean_is_the_unreliability() =>
        AssertClose(
            CreationSplittingMoments.Of((NetworkProblem)Problems.Named("bridge", "1e-6"), new(5, [30, 9.5, 1000])).Value.Mean,
            2.000001999995e-12,
            1e-12
        );
}
