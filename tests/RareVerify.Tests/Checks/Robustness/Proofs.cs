using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Exact.Markov.Orders;
using RareVerify.Kinds;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Cases.Robustness;
using RareVerify.Tests.Estimators;

namespace RareVerify.Tests.Checks.Robustness;

internal static class Proofs
{
    public static MomentOrders Orders(Model model, string estimator) =>
        MomentOrders.Of((MarkovProblem)model.Problem, "eps", Trials.Prepare(model.Problem, estimator).Prepared.Scheme, new());

    public static RobustnessResult Prove(Model model, string estimator) => ProvedVerdicts.Of(Orders(model, estimator), "eps");

    /// <summary>As the tool does it, on whichever basis it can.</summary>
    public static RobustnessResult Decide(Model model, Estimator estimator, RobustnessCheck check = null, long? replications = null)
    {
        Case only = new(model.Request, estimator) { Replications = replications };
        return new RobustnessRunner(
            new(only, model, model.Reference(new(), new()), RunOptions.Default, 0.001, new()),
            check ?? new()
        ).Run();
    }

    public static Model Text(string prism) => Model.Load(new ModelRequest("m.prism") { Text = prism });

    public static bool Holds(this RobustnessResult result, Property property) => result[property].Verdict == Holding.Holds;

    /// <summary>The proved orders and coefficients against the numeric oracle, at values so small that a large coefficient of the next order no longer shows.</summary>
    public static void AssertOrdersAreSlopes(Model model, string estimator, double mild = 1e-10, double rare = 1e-11)
    {
        var orders = Orders(model, estimator);
        ScoreMoments At(double eps) =>
            Trials.ExactMoments(Model.Load(model.Request.With("eps", Figure.Plain(eps))).Problem, estimator).Value;
        var (first, last) = (At(mild), At(rare));
        void AssertSlope(string name, double proved, Func<ScoreMoments, WideDouble> read) =>
            Assert.That(
                !read(last).IsFinite ? double.NegativeInfinity
                    : read(last).IsZero ? double.PositiveInfinity
                    : (read(last) / read(first)).Log() / Math.Log(rare / mild),
                Is.EqualTo(proved).Within(0.05),
                $"{name} of {estimator} on {model}"
            );

        AssertSlope("mean", orders.Mean.Power, score => score.Moments.Mean);
        AssertSlope("variance", orders.Central[2].Power, score => score.Moments.Variance);
        AssertSlope("fourth moment", orders.Central[4].Power, score => score.Moments.Fourth);
        AssertSlope("work", orders.Work.Power, score => score.Transitions.Value);
        foreach (
            var (moment, value) in new[] { (orders.Mean, last.Moments.Mean), (orders.Central[2], last.Moments.Variance) }.Where(pair =>
                pair.Item1.Value.IsKnown
            )
        )
        {
            AssertClose(moment.Value.Coefficient.ToWide() * WideDouble.Exp(moment.Power * Math.Log(rare)), value, 0.02);
        }

        // The absolute third moment lies between |mu3| and sqrt(mu2 mu4). Of a symmetric score, mu3 is only rounding.
        if (last.Moments is { Fourth.IsFinite: true, Variance.IsZero: false })
        {
            var signed = (last.Moments.Third / first.Moments.Third).Abs().Log() / Math.Log(rare / mild);
            Assert.That(
                orders.Central[3].Power,
                Is.InRange(
                    ((orders.Central[2].Power + orders.Central[4].Power) / 2) - 1e-9,
                    last.Moments.Skewness.Abs() < 1e-6 ? double.PositiveInfinity : signed + 0.05
                )
            );
        }
    }
}
