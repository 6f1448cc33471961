using MathNet.Numerics;
using RareVerify.Tests.Estimators;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Exact;

// Each test shows a printed form of Murray (2014) wrong, and ours right.
public class NetworkMisprintTests
{
    [Test]
    public void Colbourns_binomial_is_printed_upside_down()
    {
        static double Recursion(int n, Func<int, int, double> choose) =>
            Enumerable.Range(1, n - 1).Sum(j => choose(n, j) * Math.Pow(0.3, j * (n - j)) * (1 - Recursion(j, choose)));
        var listed = Problems.Named("complete-5", "0.3").Solve("enumeration");
        AssertClose(Recursion(5, (n, j) => SpecialFunctions.Binomial(n - 1, j - 1)), listed, 1e-12);
        Assert.That(RelativeError(Recursion(5, (n, j) => SpecialFunctions.Binomial(j - 1, n - 1)), listed), Is.GreaterThan(0.5));
    }

    [TestCase("dodecahedron", "1e-3", 2.006006e-9, 2.006018e-9, 3e-7)]
    [TestCase("complete-30", "0.55", 8.89e-6, 8.86e-7, 6e-4)]
    public void A_printed_value_is_off_by_more_than_its_rounding(string model, string eps, double printed, double right, double rounding)
    {
        var value = Problems.Named(model, eps).Solve();
        AssertClose(value, right, rounding);
        Assert.That(RelativeError(value, printed), Is.GreaterThan(10 * rounding));
    }

    [Test]
    public void A_sign_in_section_5_4_is_wrong_and_table_5_7_follows_it()
    {
        const double q = 0.1;
        static double Variance(int sign) =>
            (Math.Pow((3 * q) - (3 * q * q) + (sign * q * q * q), 2) * q * q)
            + (2 * q * q * q * (1 - q))
            + (Math.Pow(q, 6) * (1 - q) * (1 - q))
            - (0.02152 * 0.02152);
        var ours = Trials.ExactMoments(Problems.Named("bridge", "0.1"), "conditional:links=1+5").Value.Moments.Variance;
        AssertClose(Variance(+1), ours, 1e-12);
        AssertClose(ours, 2.07211e-3, 3e-6);
        AssertClose(Variance(-1), 2.06131e-3, 3e-6);
    }
}
