using System.Diagnostics;
using MathNet.Numerics.Integration;
using RareVerify.Models;
using RareVerify.Models.Elementary;
using RareVerify.Numerics;

namespace RareVerify.Exact.Elementary;

/// <summary>The values of the elementary problems, and the exact moments of their estimators.</summary>
internal static class ElementaryOracle
{
    private const int MostArrivals = 2_000_000;

    public static WideDouble Value(ElementaryProblem problem) =>
        problem switch
        {
            QuarterCircle => Math.PI / 4,
            ShiftedExponential shifted => shifted.Shift + (1 / shifted.Rate),
            ExponentialSum or BusyPeriod => WideDouble.Min(1, Moments.OfAtoms(Conditional(problem)).Mean),
            _ => throw new UnreachableException(),
        };

    public static Moments? MomentsOf(ElementaryProblem problem, SamplingScheme scheme) =>
        (problem, scheme) switch
        {
            (ShiftedExponential { Rate: WideDouble rate }, PlainScheme) => new(
                Value(problem),
                rate.Pow(-2),
                2 * rate.Pow(-3),
                9 * rate.Pow(-4)
            ),
            (ShiftedExponential shifted, ThesisScheme) => Importance(shifted),
            (QuarterCircle, ThesisScheme) => Moments.FromRaw(Math.PI / 4, 2.0 / 3, 3 * Math.PI / 16, 8.0 / 15),
            (ExponentialSum or BusyPeriod, ThesisScheme) => Moments.OfAtoms(Conditional(problem)),
            _ => null,
        };

    // The score is e^(lambda d) / lambda if the sum of two exponential times passes d, and else 0.
    private static Moments Importance(ShiftedExponential problem)
    {
        (WideDouble below, WideDouble above) = GammaLaw.At(2, problem.Rate * problem.Shift);
        (WideDouble score, WideDouble spread) = (Value(problem) / above, below * above);
        return new(
            Value(problem),
            score.Pow(2) * spread,
            score.Pow(3) * spread * (below - above),
            score.Pow(4) * spread * (1 - (3 * spread))
        );
    }

    // The law of the conditional estimator's score.
    private static List<(WideDouble Probability, WideDouble Value)> Conditional(ElementaryProblem problem) =>
        problem is ExponentialSum sum ? GivenFirstTime(sum) : GivenArrivals((BusyPeriod)problem);

    // Gauss-Legendre panels over X / L. They halve towards both ends, where the two exponentials change fastest.
    private static List<(WideDouble, WideDouble)> GivenFirstTime(ExponentialSum problem)
    {
        (WideDouble first, WideDouble second) = (problem.First, problem.Second);
        if (WideDouble.Max(first, second) > 1e15)
            throw new LimitException("a rate times L is above 1e15, the limit for this oracle");

        GaussLegendreRule rule = new(0.5, 1, 32);
        List<(WideDouble, WideDouble)> atoms = [(WideDouble.Exp(-first.ToDouble()), 0)];
        void Add(double weight, double from, double toEnd) =>
            atoms.Add((weight * first * WideDouble.Exp(-(first * from).ToDouble()), NearZero.OneMinusExp(second * toEnd)));
        int panels = 4 + (int)Math.Max(0, WideDouble.Max(first, second).BinaryExponent);
        for (int panel = 1; panel <= panels; panel++)
        {
            foreach ((double point, double share) in rule.Abscissas.Zip(rule.Weights))
            {
                // The last panel reaches all the way to the end.
                double scale = Math.ScaleB(1, -panel);
                (double distance, double weight) =
                    panel < panels ? (scale * point, scale * share) : (scale * ((2 * point) - 1), 2 * scale * share);
                Add(weight, distance, 1 - distance);
                Add(weight, 1 - distance, distance);
            }
        }

        return atoms;
    }

    // h further arrivals have the probability Catalan(h) p^h q^(h+1), and each term is less than 4pq of the one before.
    private static List<(WideDouble, WideDouble)> GivenArrivals(BusyPeriod problem)
    {
        List<(WideDouble, WideDouble)> atoms = [];
        (WideDouble step, WideDouble probability, WideDouble fourthPowers) = (problem.Arrival * problem.Departure, problem.Departure, 0);
        for (int arrivals = 0; !(probability < 1e-17 * (problem.Departure - problem.Arrival).Pow(2) * fourthPowers); arrivals++)
        {
            WideDouble score =
                arrivals < MostArrivals && (double)arrivals * (problem as BusyPeriodPeak)?.Peak is not > 5e8
                    ? problem.Given(arrivals)
                    : throw TooLong();
            atoms.Add((probability, score));
            (fourthPowers, probability) = (
                fourthPowers + (probability * score.Pow(4)),
                probability * step * (((4.0 * arrivals) + 2) / (arrivals + 2))
            );
            if (arrivals == 0 && (problem.Departure - problem.Arrival).Pow(2) * MostArrivals < 40)
                throw TooLong();
        }

        return atoms;
    }

    private static LimitException TooLong() =>
        new("the busy periods that matter have too many arrivals to sum over: lambda is too close to mu, or T or M too large");
}
