using System.Globalization;
using System.Numerics;
using MathNet.Numerics;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Tests.Estimators;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Exact;

public class ElementaryOracleTests
{
    // The busy period's density is sqrt(mu / lambda) e^(-(lambda + mu) t) I1(2 t sqrt(lambda mu)) / t.
    [Test]
    public void The_length_of_a_busy_period_agrees_with_the_Bessel_form(
        [Values(0.01, 0.3, 0.7)] double lambda,
        [Values(0.5, 16, 200)] double time
    )
    {
        double Density(double t) =>
            Math.Exp(-Math.Pow(1 - Math.Sqrt(lambda), 2) * t)
            * SpecialFunctions.BesselIScaled(1, 2 * t * Math.Sqrt(lambda))
            / t
            / Math.Sqrt(lambda);
        var tail = Enumerable.Range(0, 1500).Sum(panel => Integrate.GaussLegendre(Density, time + panel, time + panel + 1, 16));
        AssertClose(Value("busy-period-length", FormattableString.Invariant($"lambda={lambda}, T={time}")), tail, 1e-11);
    }

    [Test]
    public void The_peak_of_a_busy_period_agrees_with_the_gamblers_ruin(
        [Values("1e-9", "0.05", "0.9")] string lambda,
        [Values(1, 2, 3, 8, 60)] int peak
    )
    {
        var odds = 1 / WideDouble.Parse(lambda);
        AssertClose(Value("busy-period-peak", $"lambda={lambda}, M={peak}"), (odds - 1) / (odds.Pow(peak) - 1), 1e-11);
    }

    [TestCase("1", "1e-9", "3", "2.049787065917651e-9")]
    [TestCase("1e-200", "1e-200", "1", "5e-401")]
    [TestCase("1e9", "1e-9", "1", "9.999999985e-10")]
    public void A_sum_of_exponential_times_keeps_its_digits(string first, string second, string limit, string expected) =>
        AssertClose(Value("exponential-sum", $"rate1={first}, rate2={second}, L={limit}"), expected, 1e-10);

    [Test]
    public void The_share_of_Dyck_paths_that_reach_a_length_agrees_with_integer_counts([Values(1, 2, 3, 6, 25, 120)] int length)
    {
        foreach (var arrivals in new[] { 0, 1, 2, 5, 10, 24, 119, 300 })
        {
            var all = PathsBelow(arrivals, int.MaxValue);
            AssertClose(DyckPaths.ShareReaching(arrivals, length), (double)(all - PathsBelow(arrivals, length)) / (double)all, 1e-12);
        }
    }

    [Test]
    public void The_angles_of_the_count_in_section_5_6_7_are_misprinted()
    {
        static double Count(int steps, int peak, int divisor) =>
            Enumerable
                .Range(1, peak - 1)
                .Sum(s =>
                    2.0 / peak * Math.Pow(Math.Sin(s * Math.PI / divisor), 2) * Math.Pow(2 * Math.Cos(s * Math.PI / divisor), steps - 2)
                );
        Assert.That(PathsBelow(9, 6), Is.EqualTo(new BigInteger(3281)));
        AssertClose(Count(20, 6, 6), 3281, 1e-12);
        Assert.That(RelativeError(Count(20, 6, 7), 3281), Is.GreaterThan(0.1));
    }

    [Test]
    public void Table_5_2_prints_a_second_moment_as_the_variance()
    {
        var problem = Model.Load("exponential-sum").Problem;
        var moments = Trials.ExactMoments(problem, "conditional").Value.Moments;
        AssertClose(moments.Variance + moments.Mean.Pow(2), 0.12890583, 1e-7);
        AssertClose(moments.Variance, 0.05908247, 1e-7);
        AssertClose(Trials.ExactMoments(problem, "crude").Value.Moments.Variance / moments.Variance, 3.29, 1e-3);
    }

    [Test]
    public void Table_5_10_prints_an_estimate_far_from_the_exact_value()
    {
        AssertClose(Value("busy-period-peak", "M=8"), 7.42e-10, 1e-3);
        Assert.That(RelativeError(9.11e-10, Value("busy-period-peak", "M=8")), Is.GreaterThan(0.2));
    }

    [TestCase("30,29,28,27,26,25,24,23")]
    [TestCase("3,2.999999,2.999998,1")]
    [TestCase("2,2,2")]
    [TestCase("830,800,745,690,1e-3")]
    [TestCase("1400,1300,1299.5,900")]
    [TestCase("1e-3,1e-6")]
    public void The_tail_of_a_sum_of_exponential_times_agrees_with_its_series_in_fractions(string text)
    {
        // The sum over n of the n-th power of the generator over n!, in integers scaled by 10^1500, where nothing cancels.
        var rates = text.Split(',').Select(rate => double.Parse(rate, CultureInfo.InvariantCulture)).ToArray();
        var millionths = rates.Select(rate => new BigInteger(Math.Round(rate * 1e6))).ToArray();
        var phases = rates.Select((_, phase) => phase == 0 ? BigInteger.Pow(10, 1500) : 0).ToArray();
        var sum = BigInteger.Zero;
        for (var step = 1; phases.Any(phase => !phase.IsZero); step++)
        {
            sum += phases.Aggregate(BigInteger.Add);
            phases =
            [
                .. phases.Select(
                    (own, phase) =>
                        ((phase > 0 ? phases[phase - 1] * millionths[phase - 1] : 0) - (own * millionths[phase])) / (1_000_000L * step)
                ),
            ];
        }
        AssertClose(Hypoexponential.Survival(rates), $"{sum / BigInteger.Pow(10, 1000)}e-500", 1e-11);
    }

    private static WideDouble Value(string model, string set) => Model.Load(model, set).Problem.Solve();

    // Busy periods with so many arrivals after the first, in which the queue stays below a length.
    private static BigInteger PathsBelow(int arrivals, int length)
    {
        var paths = new BigInteger[arrivals + 3];
        paths[1] = length > 1 ? 1 : 0;
        for (var step = 0; step < 2 * arrivals; step++)
        {
            paths =
            [
                .. paths.Select(
                    (_, queue) => queue == 0 || queue >= length || queue == arrivals + 2 ? 0 : paths[queue - 1] + paths[queue + 1]
                ),
            ];
        }

        return paths[1];
    }
}
