using System.Diagnostics;
using RareVerify.Models;
using RareVerify.Models.Elementary;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Elementary;

/// <summary>Crude sampling of each elementary problem, and the estimator that Murray (2014) gives it.</summary>
internal static class ElementaryEstimators
{
    // The conditional probabilities of busy periods with fewer arrivals than this are kept.
    private const int ArrivalsKept = 1024;
    private const int MostArrivals = 100_000_000;

    public static IReadOnlyList<EstimatorDefinition> Definitions { get; } =
    [
        Define(
            "crude",
            Networks.NetworkCrude.Summary,
            _ => true,
            problem => (Crude(problem), problem is ShiftedExponential ? new PlainScheme() : new IndicatorScheme())
        ),
        Define(
            "conditional",
            Networks.LinkConditional.Summary,
            problem => problem is not ShiftedExponential,
            problem => (Conditional(problem), new ThesisScheme())
        ),
        Define(
            "importance",
            "draws shifted-exponential from an Erlang law",
            problem => problem is ShiftedExponential,
            problem => (Importance((ShiftedExponential)problem), new ThesisScheme())
        ),
    ];

    private static EstimatorDefinition Define(
        string name,
        string summary,
        Func<ElementaryProblem, bool> applies,
        Func<ElementaryProblem, (Func<RandomStream, WideDouble>, SamplingScheme)> make
    ) =>
        EstimatorDefinition.For(
            name,
            summary,
            [],
            spec => new FunctionEstimator<ElementaryProblem>(
                (problem, _) =>
                {
                    (Func<RandomStream, WideDouble> replicate, SamplingScheme scheme) = make(problem);
                    return new(spec, new FunctionSampler(replicate), scheme) { CostOfWork = 3 };
                }
            ),
            applies
        );

    private static Func<RandomStream, WideDouble> Crude(ElementaryProblem problem) =>
        problem switch
        {
            ExponentialSum sum => random => (random.Exponential() / sum.First) + (random.Exponential() / sum.Second) <= 1 ? 1 : 0,
            ShiftedExponential shifted => random => shifted.Shift + (random.Exponential() / shifted.Rate),
            BusyPeriodLength length => random => Lasts(length, random) ? 1 : 0,
            BusyPeriodPeak peak => random => Walk(peak, random, peak.Peak).Customers > 0 ? 1 : 0,
            QuarterCircle => random => double.Hypot(random.Uniform(), random.Uniform()) <= 1 ? 1 : 0,
            _ => throw new UnreachableException(),
        };

    private static Func<RandomStream, WideDouble> Conditional(ElementaryProblem problem) =>
        problem switch
        {
            ExponentialSum sum => random => NearZero.OneMinusExp(sum.Second * WideDouble.Max(0, 1 - (random.Exponential() / sum.First))),
            QuarterCircle => random => HeightOfCircle(random.Uniform()),
            BusyPeriod period => GivenArrivals(period),
            _ => throw new UnreachableException(),
        };

    private static double HeightOfCircle(double across) => Math.Sqrt((1 - across) * (1 + across));

    private static Func<RandomStream, WideDouble> GivenArrivals(BusyPeriod period)
    {
        WideDouble[] kept = [.. Enumerable.Range(0, ArrivalsKept).Select(arrivals => period.Given(arrivals))];
        return random =>
        {
            long arrivals = Walk(period, random, long.MaxValue).Arrivals;
            return arrivals < ArrivalsKept ? kept[arrivals] : period.Given(arrivals);
        };
    }

    // Section 2.3: under h(x) = lambda^2 x e^(-lambda x), x f(x) / h(x) is the same for every x above d.
    private static Func<RandomStream, WideDouble> Importance(ShiftedExponential problem)
    {
        double threshold = (problem.Rate * problem.Shift).ToDouble();
        WideDouble score = WideDouble.Exp(threshold) / problem.Rate;
        return random => random.Exponential() + random.Exponential() > threshold ? score : 0;
    }

    private static (long Customers, long Arrivals) Walk(BusyPeriod period, RandomStream random, long ceiling)
    {
        (long customers, long arrivals, double chance) = (1, 0, period.Arrival.ToDouble());
        while (customers > 0 && customers < ceiling && arrivals < MostArrivals)
            (customers, arrivals) = random.Bernoulli(chance) ? (customers + 1, arrivals + 1) : (customers - 1, arrivals);
        return arrivals < MostArrivals
            ? (customers, arrivals)
            : throw new LimitException($"a busy period has had {Figure.Count(MostArrivals)} arrivals: lambda is too close to mu");
    }

    private static bool Lasts(BusyPeriodLength period, RandomStream random)
    {
        (double left, double chance) = (period.Events.ToDouble(), period.Arrival.ToDouble());
        for (long customers = 1; customers > 0; customers += random.Bernoulli(chance) ? 1 : -1)
        {
            if ((left -= random.Exponential()) <= 0)
                return true;
        }

        return false;
    }
}
