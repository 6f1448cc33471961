using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using RareVerify.Estimators.Markov.Importance;
using RareVerify.Exact.Markov.EstimatorMoments;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Tests.Estimators;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Exact;

/// <summary>The estimators' exact moments against independent forms, and the inequalities of Murray (2014), without sampling.</summary>
public class ChainMomentsTests
{
    private static Arbitrary<int> Seeds => Gen.Choose(0, 1 << 20).ToArbitrary();

    [ForAll(Replay = "23,3", MaxTest = 150, QuietOnSuccess = true)]
    public Property Importance_sampling_has_the_raw_moments_of_a_dense_solve() =>
        Prop.ForAll(RandomSystems.Any, Gen.Elements(0.15, 0.3, 0.6).ToArbitrary(), (system, rho) =>
        {
            var (problem, change) = (system.Ask(Measure.Gamma), new FailureBiasing(rho, isBalanced: true));
            var raw = Enumerable.Range(1, 4).Select(power => DenseRawMoment(problem, change, power)).ToArray();
            var (dense, solved) = (Moments.FromRaw(raw[0], raw[1], raw[2], raw[3]), MomentsOf(problem, new ImportanceScheme(change)));
            bool Agree(WideDouble ours, WideDouble theirs, int power) =>
                raw[power - 1].IsFinite ? (ours - theirs).Abs() < 1e-8 * raw[power - 1] : ours == WideDouble.Infinity;
            return (
                Agree(solved.Mean, dense.Mean, 1)
                && Agree(solved.Variance, dense.Variance, 2)
                && Agree(solved.Third, dense.Third, 3)
                && Agree(solved.Fourth, dense.Fourth, 4)
            ).Label($"{solved} against {dense}");
        });

    [ForAll(Replay = "24,3", MaxTest = 200, QuietOnSuccess = true)]
    public Property Pure_conditional_is_at_most_CMIE_which_is_at_most_crude_and_tends_to_it() =>
        Prop.ForAll(RandomSystems.Any, Seeds, (system, seed) =>
        {
            var (problem, set) = (system.Ask(Measure.Gamma), RandomSet(seed));
            var (conditional, crude) = (Variance(problem, new ConditionalScheme(set)), Variance(problem, new IndicatorScheme()));
            // Formula 6.11 in one line: CMIE is pure conditional plus the rest of crude's variance over the branch.
            return IsAtMost(conditional, crude)
                && RelativeError(crude, Moments.OfIndicator(problem.Solve()).Variance) < 1e-10
                && new[] { 1, 7, 1_000_000 }.All(branch =>
                    RelativeError(
                        Variance(problem, new BranchingScheme([set], [branch], false)),
                        conditional + ((crude - conditional) / branch)
                    ) < 1e-10
                );
        });

    [ForAll(Replay = "25,3", MaxTest = 200, QuietOnSuccess = true)]
    public Property An_added_state_never_raises_pure_conditionals_variance() =>
        Prop.ForAll(RandomSystems.Any, Seeds, Gen.Choose(0, 2).ArrayOf(3).ToArbitrary(), (system, seed, added) =>
        {
            var (problem, set) = (system.Ask(Measure.Gamma), RandomSet(seed));
            return IsAtMost(
                Variance(problem, new ConditionalScheme(state => set(state) || added.AsSpan().StartsWith(state))),
                Variance(problem, new ConditionalScheme(set))
            );
        });

    [ForAll(Replay = "26,3", MaxTest = 200, QuietOnSuccess = true)]
    public Property A_set_appended_last_never_raises_CMIEs_variance() =>
        Prop.ForAll(RandomSystems.Any, Seeds, Gen.Choose(1, 9).ArrayOf(3).ToArbitrary(), (system, seed, branch) =>
        {
            var variances = Enumerable
                .Range(0, 4)
                .Select(count =>
                    Variance(
                        system.Ask(Measure.Gamma),
                        new BranchingScheme([.. Enumerable.Range(seed, count).Select(RandomSet)], branch, false)
                    )
                )
                .ToArray();
            return variances.Zip(variances.Skip(1)).All(pair => IsAtMost(pair.Second, pair.First));
        });

    [Test]
    public void A_set_put_first_can_raise_it()
    {
        var problem = Problems.Chain("group-repair", new());
        var (near, far) = ((StatePredicate)(state => state[0] + state[1] == 1), (StatePredicate)(state => state[0] + state[1] == 5));
        Assert.That(
            Variance(problem, new BranchingScheme([far, near], [10, 1000], false)),
            Is.GreaterThan(Variance(problem, new BranchingScheme([near], [1000], false)))
        );
    }

    [ForAll(Replay = "27,3", MaxTest = 200, QuietOnSuccess = true)]
    public Property On_cuts_a_nearer_one_is_better_and_CMIE_equals_splitting() =>
        Prop.ForAll(RandomSystems.Any, Gen.Choose(1, 9).ArrayOf(4).ToArbitrary(), (system, branch) =>
        {
            var problem = system.Ask(Measure.Gamma);
            var comparisons = problem.Reference().Comparisons(
                new BranchingScheme(BranchingScheme.Cuts(problem.LevelOf, [1, 2, 3, 4]), branch, true)
            );
            return comparisons.Count == 8
                && comparisons.All(pair => pair.IsEquality ? RelativeError(pair.Left, pair.Right) < 1e-9 : IsAtMost(pair.Left, pair.Right));
        });

    [Test]
    public void On_a_queue_splitting_has_the_thesis_variances_and_the_ruin_problems_work()
    {
        // From level i, level j comes before 0 with probability (2^i - 1) / (2^j - 1).
        var (problem, gamma, p) = (Problems.Chain("mm1", new(), "N=6"), 1.0 / 63, new[] { 1.0 / 3, 3.0 / 15, 15.0 / 63 });
        var fixedSplitting = Trials.ExactMoments(problem, "fixed-splitting:thresholds=2+4,factors=5+7").Value;
        AssertClose(
            fixedSplitting.Moments.Variance,
            gamma * gamma * (((1 - p[0]) / p[0]) + ((1 - p[1]) / (p[0] * 5 * p[1])) + ((1 - p[2]) / (p[0] * 5 * p[1] * 7 * p[2]))),
            1e-12
        );
        static double Steps(int from, int to) => 3 * (from - (to * (Math.Pow(2, from) - 1) / (Math.Pow(2, to) - 1)));
        AssertClose(fixedSplitting.Transitions.Value, 2 + (p[0] * 5 * (Steps(2, 4) + (p[1] * 7 * Steps(4, 6)))), 1e-12);

        WideDouble Raw(int power) =>
            p.Aggregate(1.0, (product, share) =>
                product
                * Enumerable
                    .Range(0, 11)
                    .Sum(hits => MathNet.Numerics.Distributions.Binomial.PMF(share, 10, hits) * Math.Pow(hits / 10.0, power))
            );
        var (fixedEffort, listed) = (
            Trials.ExactMoments(problem, "fixed-effort:thresholds=2+4,effort=10").Value.Moments,
            Moments.FromRaw(Raw(1), Raw(2), Raw(3), Raw(4))
        );
        AssertClose(fixedEffort.Variance, listed.Variance, 1e-12);
        AssertClose(fixedEffort.Third, listed.Third, 1e-12);
        AssertClose(fixedEffort.Fourth, listed.Fourth, 1e-12);
    }

    [Test]
    public void Branching_once_has_the_moments_of_a_binomial_mixture()
    {
        WideDouble Raw(int power) =>
            Enumerable.Range(0, 6).Sum(hits => MathNet.Numerics.Distributions.Binomial.PMF(0.2, 5, hits) * Math.Pow(hits / 5.0, power)) / 3;
        var (solved, listed) = (
            Trials.ExactMoments(Problems.Chain("mm1", new(), "N=4"), "cmie:cuts=2,branch=5").Value.Moments,
            Moments.FromRaw(Raw(1), Raw(2), Raw(3), Raw(4))
        );
        AssertClose(solved.Third, listed.Third, 1e-12);
        AssertClose(solved.Fourth, listed.Fourth, 1e-12);
    }

    [Test]
    public void Fixed_effort_has_no_exact_moments_with_several_entry_states() =>
        Assert.That(Trials.ExactMoments(Problems.Chain("group-repair", new()), "fixed-effort"), Is.Null);

    [TestCase("mm1", "N=10", "conditional", "0")]
    [TestCase("mm1", "N=10", "zva", "inf")]
    [TestCase("three-by-five", "eps=0.1", "zva", "inf")]
    [TestCase("three-by-five", "eps=0.01", "zva:paths=likeliest", "inf")]
    [TestCase("mm1", "N=2000", "swap", "7.586078703e-1205")]
    public void A_variance_may_be_zero_infinite_or_beyond_a_double(string model, string setting, string estimator, string variance) =>
        AssertClose(Trials.ExactMoments(Problems.Chain(model, new(), setting), estimator).Value.Moments.Variance, variance, 1e-9);

    [Test]
    public void A_variance_far_below_the_squared_mean_keeps_its_order()
    {
        WideDouble Relative(string eps) =>
            Trials.ExactMoments(Problems.Chain("three-by-five", new(), $"eps={eps}"), "zva").Value.Moments is var moments
                ? moments.Variance / moments.Mean.Pow(2)
                : 0;
        Assert.That(Relative("1e-8"), Is.LessThan((WideDouble)1e-19));
        AssertClose(Relative("1e-7") / Relative("1e-8"), 1000, 1e-4);
    }

    [Test]
    public void A_change_of_measure_that_misses_a_path_has_a_lower_mean() =>
        AssertClose(
            MomentsOf(Problems.Chain("mm1", new(), "N=5"), new ImportanceScheme(new NeverRepairs())).Mean,
            Math.Pow(1.0 / 3, 4),
            1e-14
        );

    [Test]
    public void Iteration_finds_the_same_moments_and_the_same_divergence([Values("1e-2", "0.3")] string eps)
    {
        var chain = new ListedChain(Problems.Chain("three-by-five", new(), $"eps={eps}"), 1000, new());
        var values = RareVerify.Exact.Markov.ChainOracle.Solve(chain, new(), everyState: true, new()).Values;
        WideDouble By(string method) =>
            new SchemeMoments(chain, values, new(method, new()))
                .Of(new ImportanceScheme(new FailureBiasing(0.9, true)))
                .Value.Moments.Variance;
        AssertClose(By("iteration"), By("elimination"), 1e-10);
        Assert.That(By("iteration").IsFinite, Is.EqualTo(eps == "1e-2"));
    }

    private static bool IsAtMost(WideDouble left, WideDouble right) => left <= (right * (1 + 1e-10)) + 1e-30;

    private static StatePredicate RandomSet(int seed) =>
        state => RareVerify.Sampling.RandomStream.Mix((ulong)state.ToArray().Aggregate(seed, (code, value) => (5 * code) + value)) % 4 == 0;

    private static Moments MomentsOf(MarkovProblem problem, SamplingScheme scheme) =>
        problem.Reference().MomentsOf(scheme).Value.Moments;

    private static WideDouble Variance(MarkovProblem problem, SamplingScheme scheme) => MomentsOf(problem, scheme).Variance;

    // E[Y^k] solves the chain's equations with the weights P^k / P*^(k-1), and is infinite if their spectral radius is 1 or more.
    private static WideDouble DenseRawMoment(MarkovProblem problem, IChangeOfMeasure change, int power)
    {
        var chain = new ListedChain(problem, 1000, new());
        var weights = Matrix<double>.Build.Dense(chain.Count, chain.Count);
        foreach (var state in Enumerable.Range(0, chain.Count).Where(state => !chain.IsDown(state)))
        {
            var jumps = new Jumps(problem, new(problem.Model), chain.States.Values(state));
            foreach (var (jump, drawn) in jumps.Under(change).Index().Where(jump => !jumps.IsLost(jump.Index)))
            {
                weights[state, chain.States.NumberOf(jumps.Target(jump))] = (
                    jumps.Probability(jump).Pow(power) / drawn.Pow(power - 1)
                ).ToDouble();
            }
        }
        return weights.Evd().EigenValues.Max(value => value.Magnitude) >= 1
            ? WideDouble.Infinity
            : (Matrix<double>.Build.DenseIdentity(chain.Count) - weights).Solve(
                Vector<double>.Build.Dense(chain.Count, state => chain.IsDown(state) ? 1 : 0)
            )[0];
    }

    private sealed class NeverRepairs : IChangeOfMeasure
    {
        public void Weigh(Jumps jumps, Span<WideDouble> weights)
        {
            for (var jump = 0; jump < jumps.Count; jump++)
                weights[jump] = jumps.IsFailure(jump) ? 1 : 0;
        }
    }
}
