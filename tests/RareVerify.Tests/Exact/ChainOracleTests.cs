using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using RareVerify.Exact.Markov;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Exact;

/// <summary>The solvers against each other, against dense algebra, and against identities, on random chains.</summary>
public class ChainOracleTests
{
    private static readonly Measure[] Untimed = [Measure.Gamma, Measure.Reach, Measure.MeanTimeToFailure, Measure.LongRunUnavailability];

    [ForAll(Replay = "10,3", MaxTest = 500, QuietOnSuccess = true)]
    public Property Elimination_and_iteration_agree() =>
        Prop.ForAll(MatrixChain.Mild, chain =>
            Untimed.All(measure => RelativeError(chain.Solve(measure, "iteration"), chain.Solve(measure, "elimination")) < 1e-11)
        );

    [Test]
    public void On_stiff_chains_iteration_is_right_and_refuses_only_where_paths_are_trapped()
    {
        var (cases, trapped) = (0, 0);
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(200).WithReplay(11, 3).WithQuietOnSuccess(true),
            Prop.ForAll(MatrixChain.Stiff, chain =>
            {
                foreach (var measure in Untimed)
                {
                    var (exact, mayRefuse) = (chain.Solve(measure, "elimination"), HasTrap(chain, measure));
                    (cases, trapped) = (cases + 1, trapped + (mayRefuse ? 1 : 0));
                    AssertClose(chain.Solve(measure), exact, 1e-10);
                    try
                    {
                        AssertClose(chain.Solve(measure, "iteration"), exact, 1e-10);
                    }
                    catch (LimitException refusal) when (mayRefuse)
                    {
                        Assert.That(refusal.Message, Does.EndWith("the bounds of iteration do not meet"));
                    }
                }
            })
        );
        Assert.That(trapped, Is.InRange(1, cases / 10));
    }

    [ForAll(Replay = "12,3", MaxTest = 300, QuietOnSuccess = true)]
    public Property Uniformisation_and_squaring_agree() =>
        Prop.ForAll(MatrixChain.Stiff, Gen.Elements(1e-30, 0.3, 1, 7.5, 3000).ToArbitrary(), (chain, time) =>
            Timed(time).All(measure => RelativeError(chain.Solve(measure, "squaring"), chain.Solve(measure, "uniformisation")) < 1e-10)
        );

    // Long after the slowest rate has acted, the time-bounded measures are the unbounded ones.
    [ForAll(Replay = "13,3", MaxTest = 60, QuietOnSuccess = true)]
    public Property A_huge_time_gives_the_limit() => Prop.ForAll(MatrixChain.Stiff, chain =>
        {
            var (time, longRun) = (WideDouble.Parse("1e400"), chain.Solve(Measure.LongRunUnavailability));
            return RelativeError(chain.Solve(Measure.Unreliability(time)), chain.Solve(Measure.Reach)) < 1e-10
                && (chain.Solve(Measure.IntervalUnavailability(time)) - longRun).Abs() <= (1e-10 * longRun) + WideDouble.Parse("1e-100");
        });

    [ForAll(Replay = "14,3", MaxTest = 300, QuietOnSuccess = true)]
    public Property Every_states_value_matches_a_dense_solve() => Prop.ForAll(MatrixChain.Mild, chain =>
        {
            // With a slight discount every system is regular, and its solution tends to the measure.
            const double discount = 1e-9;
            var (generator, stopped, down) = (Generator(chain, stopAtDown: false), Generator(chain, stopAtDown: true), Indicator(chain));
            Vector<double> Limit(Matrix<double> rates) =>
                ((discount * Matrix<double>.Build.DenseIdentity(chain.Count)) - rates).Solve(discount * down);
            var step = chain.IsDiscreteTime ? 1 : 1e-3;
            Vector<double> After(Matrix<double> rates) =>
                (chain.IsDiscreteTime ? Matrix<double>.Build.DenseIdentity(chain.Count) + rates : Taylor(step * rates)).Power(
                    (int)(4 / step)
                ) * down;
            return Matches(chain, Measure.Reach, Limit(stopped), 1e-4)
                && Matches(chain, Measure.LongRunUnavailability, Limit(generator), 1e-4)
                && Matches(chain, Measure.Unreliability(4), After(stopped), 1e-10)
                && Matches(chain, Measure.UnavailabilityAt(4), After(generator), 1e-10);
        });

    [ForAll(Replay = "15,3", MaxTest = 500, QuietOnSuccess = true)]
    public Property The_mean_time_to_failure_is_a_cycles_length_over_gamma() => Prop.ForAll(MatrixChain.Stiff, chain =>
        {
            // A further down state takes every return to the initial one, so that its MTTF is E[min(time to down, time to return)].
            double[][] cut =
            [
                .. chain.Weights.Select((row, from) => from == 0 ? [.. row, 0] : (double[])[0, .. row[1..], row[0]]),
                new double[chain.Count + 1],
            ];
            var cycle = new MatrixChain(cut, [.. chain.Down, true], chain.IsDiscreteTime).Solve(Measure.MeanTimeToFailure);
            return RelativeError(chain.Solve(Measure.MeanTimeToFailure), cycle / chain.Solve(Measure.Gamma)) < 1e-12;
        });

    [ForAll(Replay = "16,3", MaxTest = 100, QuietOnSuccess = true)]
    public Property A_birth_and_death_chain_has_its_closed_forms() =>
        Prop.ForAll(Gen.Elements(1, 0.3, 2, 1e-9, 1e-100).Two().ArrayOf(30).ToArbitrary(), rates =>
        {
            double[][] matrix = [.. Enumerable.Range(0, 31).Select(_ => new double[31])];
            WideDouble weight = 1,
                total = 0,
                time = 0,
                ruin = 0;
            foreach (var (state, (up, down)) in rates.Index())
            {
                (matrix[state][state + 1], matrix[state + 1][state]) = (up, down);
                (total, ruin) = (total + weight, ruin + (rates[0].Item1 / (weight * up)));
                (time, weight) = (time + (total / (weight * up)), weight * up / down);
            }
            var chain = new MatrixChain(matrix, [.. new bool[30], true], IsDiscreteTime: false);
            return RelativeError(chain.Solve(Measure.Gamma), 1 / ruin) < 1e-13
                && RelativeError(chain.Solve(Measure.MeanTimeToFailure), time) < 1e-13
                && RelativeError(chain.Solve(Measure.LongRunUnavailability), weight / (total + weight)) < 1e-13;
        });

    [ForAll(Replay = "17,3", MaxTest = 100, QuietOnSuccess = true)]
    public Property One_repairable_component_has_its_closed_forms() =>
        Prop.ForAll(
            Gen.Elements(1e-50, 1e-7, 0.01, 1, 50).Two().ToArbitrary(),
            Gen.Elements(3.0, 1e4, 1e12, 1e60).ToArbitrary(),
            (rates, time) =>
            {
                var ((failure, repair), chain) = (
                    rates,
                    new MatrixChain(
                        [
                            [0, rates.Item1],
                            [rates.Item2, 0],
                        ],
                        [false, true],
                        IsDiscreteTime: false
                    )
                );
                var (share, mixing) = (failure / (failure + repair), (failure + repair) * time);
                var average =
                    mixing < 1e-3
                        ? mixing / 2 * (1 - (mixing / 3) + (mixing * mixing / 12) - (Math.Pow(mixing, 3) / 60))
                        : 1 + (NearZero.ExpM1(-mixing) / mixing);
                return RelativeError(chain.Solve(Measure.Unreliability(time)), -NearZero.ExpM1(-failure * time)) < 1e-11
                    && RelativeError(chain.Solve(Measure.UnavailabilityAt(time)), -share * NearZero.ExpM1(-mixing)) < 1e-11
                    && RelativeError(chain.Solve(Measure.IntervalUnavailability(time)), share * average) < 1e-11;
            }
        );

    private static Measure[] Timed(WideDouble time) =>
        [Measure.Unreliability(time), Measure.UnavailabilityAt(time), Measure.IntervalUnavailability(time)];

    // Iteration cuts the paths of each communicating class at one state. A trap keeps over a tenth of the paths from some start
    // in the class, and away from some such state, for 1000 jumps. Without one, 20,000 of the 50,000 sweeps gain 20 digits.
    private static bool HasTrap(MatrixChain chain, Measure measure)
    {
        var (build, states) = (Matrix<double>.Build, Enumerable.Range(0, chain.Count).ToArray());
        var jumps = build.Dense(chain.Count, chain.Count, (from, to) =>
            from == to
            || chain.Rate(from, to) == 0
            || (chain.Down[from] && measure != Measure.LongRunUnavailability)
            || (to == 0 && measure == Measure.Gamma)
                ? 0
                : chain.Rate(from, to) / states.Where(other => other != from).Sum(other => chain.Rate(from, other))
        );
        var paths = (build.DenseIdentity(chain.Count) + jumps.PointwiseSign()).Power(chain.Count);
        return states
            .Where(cut => paths[0, cut] > 0)
            .Any(cut =>
            {
                bool GoesOn(int state) => state != cut && paths[state, cut] > 0 && paths[cut, state] > 0;
                return jumps.MapIndexed((from, to, chance) => GoesOn(from) && GoesOn(to) ? chance : 0).Power(1000).RowSums().Max() > 0.1;
            });
    }

    private static bool Matches(MatrixChain chain, Measure measure, Vector<double> expected, double tolerance)
    {
        var listed = new ListedChain(chain.Ask(measure), 1000, new());
        return ChainOracle
            .Solve(listed, new(), everyState: true, new())
            .Values.Index()
            .All(state => Math.Abs(state.Item.ToDouble() - expected[listed.States.Values(state.Index)[0]]) < tolerance);
    }

    private static Vector<double> Indicator(MatrixChain chain) =>
        Vector<double>.Build.Dense(chain.Count, state => chain.Down[state] ? 1 : 0);

    private static Matrix<double> Generator(MatrixChain chain, bool stopAtDown)
    {
        var rates = Matrix<double>.Build.Dense(chain.Count, chain.Count, (from, to) =>
            stopAtDown && chain.Down[from] ? 0 : chain.Rate(from, to)
        );
        return rates - Matrix<double>.Build.DenseOfDiagonalVector(rates.RowSums());
    }

    private static Matrix<double> Taylor(Matrix<double> small) =>
        Enumerable
            .Range(0, 10)
            .Select(power => small.Power(power) / MathNet.Numerics.SpecialFunctions.Factorial(power))
            .Aggregate((sum, term) => sum + term);
}
