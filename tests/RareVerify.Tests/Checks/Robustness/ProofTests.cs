using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Tests.Estimators;
using static RareVerify.Tests.Checks.Robustness.Proofs;

namespace RareVerify.Tests.Checks.Robustness;

public class ProofTests
{
    private static readonly Property[] WeakestFirst = [Property.AGEM, Property.BRE, Property.AGEV, Property.BNA, Property.BREEV];

    // States 2 and 3 pass a path to and fro until a rare jump ends that.
    private const string Trap = """
        ctmc const double eps = 0.01;
        module m s : [0..4];
          [] s=0 -> eps : (s'=1);
          [] s=1 -> 1 : (s'=0) + eps : (s'=2);
          [] s=2 -> 1-eps : (s'=3) + eps : (s'=1);
          [] s=3 -> 1 : (s'=2) + 2*eps*eps : (s'=4);
        endmodule
        formula level = s=3 ? 2 : s;
        label "down" = s=4;
        """;

    [TestCase(6, 5, 0)]
    [TestCase(10, 9, 1)]
    [TestCase(11, 10, 2)]
    [TestCase(14, 13, 3)]
    [TestCase(14, 12, 4)]
    [TestCase(14, 10, 5)]
    public void The_two_paths_separate_the_hierarchy(int m, int k, int holding)
    {
        var model = Model.Load("two-paths", $"m={m},k={k}");
        var result = Prove(model, "fb");
        Assert.That(WeakestFirst.Select(property => result.Holds(property)), Is.EqualTo(WeakestFirst.Select((_, rank) => rank < holding)));
        Assert.That(result.Properties.Select(found => found.Basis), Is.All.EqualTo(Basis.Proved));
        Assert.That(
            result
                .Properties.Where(found => found.Verdict == Holding.Fails)
                .Select(found => (found.Witness.Kind, found.Witness.M, found.Witness.K, found.Witness.States[^1])),
            Is.All.EqualTo(("path", (double)m, (double)k, "(x=0, y=2)"))
        );
        Assert.That(
            Prove(model, "bfb").Properties.Select(found => (found.Verdict, found.Basis)),
            Is.All.EqualTo((Holding.Holds, Basis.Proved))
        );
    }

    // Section 5 prints k <= 2m - r, which this path meets with 9 <= 14.
    [Test]
    public void The_printed_path_condition_for_BRE_is_a_misprint()
    {
        Assert.That(Prove(Model.Load("two-paths", "m=10,k=9"), "fb")[Property.BRE].Witness.Violates, Is.EqualTo("k <= 2m - 2r = 8"));
        var moments = Trials.ExactMoments(Model.Load("two-paths", "m=10,k=9,eps=1e-9").Problem, "fb").Value.Moments;
        Assert.That((moments.Variance / moments.Mean.Pow(2)).ToDouble(), Is.GreaterThan(1e8));
    }

    [Test]
    public void A_cycle_of_order_zero_makes_failure_biasing_infinite_on_group_repair([Values("fb", "bfb")] string estimator)
    {
        var result = Prove(Model.Load("group-repair"), estimator);
        Assert.That(
            (result.Variance.Order, result[Property.BRE].Witness.Kind, result[Property.BRE].Witness.M),
            Is.EqualTo((-WideDouble.Infinity, "cycle", 0.0))
        );
    }

    [Test]
    public void Proved_orders_are_the_oracles_slopes_across_the_catalogue(
        [Values("three-component", "group-repair", "three-by-five", "cold-spares", "tandem-computer-1")] string model,
        [Values("crude", "fb", "bfb:rho=0.2", "distance-fb", "selective-fb", "swap", "zva", "zva:paths=likeliest")] string estimator
    ) => AssertOrdersAreSlopes(Model.Load(model), estimator, 1e-7, 1e-8);

    [Test]
    public void A_cycle_that_is_left_only_rarely_lowers_the_order([Values("crude", "bfb")] string estimator)
    {
        AssertOrdersAreSlopes(Text(Trap), estimator, 1e-3, 1e-4);
        Assert.That(Prove(Text(Trap), estimator).Mean.Order, Is.EqualTo((WideDouble)2));
    }

    [TestCase("1-(1-eps)*(1-eps)")]
    [TestCase("pow(eps, 0.5)")]
    [TestCase("1-pow(1-eps, 5)")]
    [TestCase("pow(1+eps, 0.5)-1")]
    [TestCase("pow(2, 0.5)*eps/(1+eps)")]
    [TestCase("min(3*eps, 0.5) + max(eps*eps, 0)")]
    [TestCase("x=1 ? eps : twice^2.0")]
    public void A_rate_may_be_any_power_series(string rate) => AssertOrdersAreSlopes(Line(rate), "fb", 1e-8, 1e-10);

    [TestCase("eps/log(1/eps, 2)", "is no power series")]
    [TestCase("log(1+eps, 2)", "is no power series")]
    [TestCase("eps < 0.5 ? eps : 0.5", "on which the rates alone depend")]
    public void What_is_no_power_series_is_computed(string rate, string note)
    {
        var result = Decide(Line(rate), Estimator.BuiltIn("bfb"));
        Assert.That((result[Property.BRE].Verdict, result[Property.BRE].Basis), Is.EqualTo((Holding.Holds, Basis.Computed)));
        Assert.That(result.Notes[0], Does.Contain(note));
    }

    [Test]
    public void The_relative_error_of_zva_vanishes_and_a_step_breaks_its_normal_approximation()
    {
        var result = Prove(Model.Load("three-by-five"), "zva");
        Assert.That(
            (result.Mean.Order.ToDouble(), result.Variance.Order.ToDouble(), result.Holds(Property.BRE), result[Property.BNA].Witness.Kind),
            Is.EqualTo((3.0, 9.0, true, "step"))
        );
    }

    [Test]
    public void The_zva_that_runs_is_the_one_that_is_proved_also_for_odd_powers()
    {
        const string moves =
            "[] x=0 -> 1 : (x'=1) + pow(eps,0.9) : (x'=4); [] x>0 & x<4 -> 1+eps : (x'=0) + pow(eps,1/3) : (x'=x+1); [] x=1 -> pow(eps,0.9) : (x'=4);";
        AssertOrdersAreSlopes(
            Text($"ctmc const double eps = 0.01; module m x : [0..4]; {moves} endmodule label \"down\" = x=4;"),
            "zva",
            1e-40,
            1e-44
        );
        Assert.That(Prove(Line("pow(eps, 2)"), "zva").Variance, Is.EqualTo(Prove(Line("eps*eps"), "zva").Variance));
    }

    [Test]
    public void A_users_formula_is_proved_and_a_black_box_is_not()
    {
        var model = Model.Load("three-by-five");
        Basis BasisOf(Func<MarkovProblem, Preparation, IChangeOfMeasure> prepare) =>
            Decide(model, Estimator.ImportanceSampling("own", prepare), new() { Values = ["1e-2", "1e-4", "1e-8"] })[Property.BRE].Basis;

        // Square roots halve the orders, which is not enough.
        var roots = Decide(model, Estimator.ImportanceSampling("roots", (_, _) => new Roots(0.5)));
        Assert.That(
            (roots[Property.BRE].Verdict, roots[Property.BRE].Basis, roots.Variance.Order.ToDouble()),
            Is.EqualTo((Holding.Fails, Basis.Proved, 4.5))
        );
        Assert.That(BasisOf((_, _) => new NumericRoots()), Is.EqualTo(Basis.Computed));
        Assert.That(BasisOf((problem, _) => new Roots(ExactValue.Of(problem).Value.ToDouble())), Is.EqualTo(Basis.Computed));
        Assert.That(BasisOf((_, preparation) => new Roots(0.5 * preparation.Random.Below(1))), Is.EqualTo(Basis.Computed));
    }

    [Test]
    [Category("Long")]
    public void The_constraints_follow_the_verdicts()
    {
        var model = Model.Load("two-paths", "m=14,k=12");
        foreach (
            var constraint in new[]
            {
                Has.BoundedRelativeErrorOn(model),
                Has.AsymptoticOptimalityOn(model),
                Has.BoundedRelativeEfficiencyOn(model),
                Has.BoundedNormalApproximationOn(model),
                Has.GoodEstimationOfMeanOn(model),
                Has.GoodEstimationOfVarianceOn(model),
            }
        )
        {
            Trials.AssertPasses("fb", constraint);
        }

        foreach (
            var constraint in new[]
            {
                Has.BoundedRelativeErrorOfVarianceOn(model),
                Has.BoundedRelativeEfficiencyOfVarianceOn(model),
                Has.AsymptoticOptimalityOfVarianceOn(model),
            }
        )
        {
            Assert.That(constraint.ApplyTo("fb").IsSuccess, Is.False, constraint.Description);
        }

        Trials.AssertPasses("swap", Has.BoundedRelativeErrorOn(Model.Load("mm1")).Along("N", 10, 20, 40));
    }

    [TestCase("0.0002", "still 2e-4 at eps=1e-32")]
    [TestCase("0.0002 + eps", "still 2e-4 at eps=1e-32")]
    public void A_value_that_levels_off_is_refused(string rate, string floor)
    {
        var model = Text(
            $"""
            ctmc const double eps = 0.01;
            module fans f : [0..3]; [] f<3 -> (3-f)*eps : (f'=f+1); [] f>0 -> 0.5 : (f'=f-1); endmodule
            module supplies p : [0..2]; [] p<2 -> (2-p)*({rate}) : (p'=p+1); [] p>0 -> 1 : (p'=p-1); endmodule
            label "down" = f=3 | p=2;
            """
        );
        Assert.That(
            () => Decide(model, Estimator.BuiltIn("bfb")),
            Throws.TypeOf<LimitException>().With.Message.Contains("does not fall to 0").And.Message.Contains(floor)
        );
    }

    [TestCase("eps", "formula level = f;", null)]
    [TestCase("eps", "", "(f=1, busy=false) to (f=1, busy=true)")]
    [TestCase("(f=0 ? 1e-4 : eps)", "formula level = f;", "(f=0, busy=false) to (f=1, busy=false)")]
    public void A_failure_that_does_not_get_rarer_is_pointed_out(string rate, string level, string jump)
    {
        var model = Text(
            $"""
            ctmc const double eps = 0.01;
            module m f : [0..3]; busy : bool;
              [] f<3 -> {rate} : (f'=f+1); [] f>0 & !busy -> 4 : (busy'=true); [] busy -> 1 : (f'=f-1) & (busy'=false);
            endmodule
            {level} label "down" = f=3;
            """
        );
        var notes = Decide(model, Estimator.BuiltIn("fb")).Notes.Where(note => note.Contains("counts as a failure"));
        Assert.That(notes, jump is null ? Is.Empty : Has.One.Contains(jump));
    }

    [Test]
    public void An_infinite_variance_on_the_way_to_the_limit_is_pointed_out() =>
        Assert.That(Decide(Model.Load("three-by-five"), Estimator.BuiltIn("zva")).Notes, Has.One.Contains("infinite at eps=0.1,"));

    [Test]
    public void A_mean_time_is_refused_for_what_it_is() =>
        Assert.That(
            () => Decide(Model.Load("three-component", measure: "mttf"), Estimator.BuiltIn("msis")),
            Throws.TypeOf<LimitException>().With.Message.Contains("needs a probability that tends to 0")
        );

    private static Model Line(string rate) =>
        Text(
            $"ctmc const double eps = 0.01; const double twice = 2*eps; module m x : [0..3]; [] x<3 -> ({rate}) : (x'=x+1); [] x>0 -> 1-eps : (x'=x-1); endmodule label \"down\" = x=3;"
        );

    private sealed class Roots(double power) : IAlgebraicChangeOfMeasure
    {
        public void Weigh(Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
        {
            for (var jump = 0; jump < jumps.Count; jump++)
                weights[jump] = probabilities[jump].Pow(power);
        }
    }

    private sealed class NumericRoots : IChangeOfMeasure
    {
        public void Weigh(Jumps jumps, Span<WideDouble> weights)
        {
            for (var jump = 0; jump < jumps.Count; jump++)
                weights[jump] = jumps.Probability(jump).Sqrt();
        }
    }
}
