using System.Runtime.Intrinsics;
using RareVerify.Benchmarks;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Stepping;
using RareVerify.Sampling;

namespace RareVerify.Tests.Models;

/// <summary>A model's machine code, against the interpreter that the oracles use.</summary>
public class StepperTests
{
    private const string Synchronised = """
        ctmc
        formula load = min(a + b, 5);
        module first a : [0..6]; on : bool;
          [move] a>0 -> a : (a'=a-1) + 0.5 : (on'=!on);
          [] a<6 -> pow(1.5, 3 - load) / 7 : (a'=a+1);
          [] on -> 2 : (a'=mod(a + 4, 7));
          [] true -> 3 : (a'=floor(a / 2));
        endmodule
        module second b : [-2..4];
          [move] b<4 -> (on ? 2 : 0.25) : (b'=b+1);
          [move] b>=2 -> log(b, 2) : (b'=-b + 2);
          [] b>-2 => a=3 -> max(b, 0) : (b'=max(b - 3, -2));
        endmodule
        """;

    private const string Overlapping = """
        dtmc module m x : [0..5]; y : [0..5];
          [] x<5 -> 0.3 : (x'=x+1) + 0.7 : true;
          [] y<x -> x/10 : (y'=x) & (x'=y) + 1 - x/10 : (x'=x-1);
          [] y>0 -> (y'=y-1);
        endmodule
        """;

    // It changes no measure, and makes the states endless.
    private const string Counter = "module counter ticks : int init 0; [] true -> 1 : (ticks'=ticks+1); endmodule";

    private static IEnumerable<TestCaseData> Chains() =>
        [
            new(() => Prism.Ask(Synchronised, "P=? [F<=1 a=6 & b=4]")) { TestName = "Synchronised modules step alike" },
            new(() => Prism.Ask(Overlapping, "P=? [y<4 U<=9 x=5]")) { TestName = "Overlapping guards in discrete time step alike" },
            new(() => Problems.Chain("twenty-types", new(), "eps=0.3")) { TestName = "A model of many variables steps alike" },
            new(() => Problems.Chain("atm-multiplexer", new("unavailability"))) { TestName = "A command of many branches steps alike" },
        ];

    [TestCaseSource(nameof(Chains))]
    public void It_steps_as_the_interpreter_does(Func<MarkovProblem> problem) => AssertStepsAlike(problem());

    [Test]
    public void It_steps_as_the_interpreter_does_on_random_chains([Range(0, 49, 7)] int number) =>
        AssertStepsAlike((MarkovProblem)RandomChains.At(number).Model.Problem);

    [TestCase("[] x<4 & !on -> 0.5*x + 1 : (x'=x+1); [] x>0 -> x/(1 + y) : (x'=x-1) & (y'=min(y+1, 3)); [] true -> 2 : (on'=x>y);")]
    [TestCase("[] x<4 -> 1.001 - y/3 : (x'=x+1); [] y<3 => on -> (x=2 ? 3 : 1) : (on'=!on); [] true -> max(x*y, 0.5) : (y'=3-y);")]
    [TestCase("[go] x<4 -> 2 : (x'=x+1) + 1 : (on'=true); endmodule module n z : [-1..1]; [go] z!=y -> 1.5 : (z'=-z-1) + 1 : true;")]
    public void Lanes_jump_as_one_stepper_does(string commands)
    {
        var problem = Prism.Ask($"ctmc module m x : [0..4]; y : [0..3]; on : bool; {commands} endmodule", "P=? [x+y<6 U<=1 x=4]");
        var code = problem.Insight.LaneCode;
        LaneStepper lanes = new(problem, code);
        var single = Stepper.For(problem);
        var random = StreamKey.FromSeed(1).Stream();
        for (var step = 0; step < 500; step++)
        {
            var totals = lanes.TotalRate();
            var points = totals * Vector256.Create(random.Uniform(), random.Uniform(), random.Uniform(), random.Uniform());
            int[][] before = [.. Enumerable.Range(0, 4).Select(lanes.StateOf)];
            lanes.Fire(points);
            for (var lane = 0; lane < 4; lane++)
            {
                single.Load(before[lane]);
                Assert.That(totals[lane], Is.EqualTo(single.Rates.Sum()).Within(1e-10).Percent);
                var isAbsorbed = totals[lane] == 0;
                if (!isAbsorbed)
                    single.Fire(Enumerable.Range(0, code.Channels).First(channel => single.Rates[..(channel + 1)].Sum() >= points[lane]));
                Assert.That(lanes.StateOf(lane), Is.EqualTo(single.State));
                var ifUp = lanes.IsAllowed[lane] != 0 ? Fate.Open : Fate.Lost;
                Assert.That(lanes.IsDown[lane] != 0 ? Fate.Down : ifUp, Is.EqualTo(single.Fate));
                if (isAbsorbed || single.Fate != Fate.Open)
                    lanes.Restart(lane);
            }
        }
    }

    [TestCase("[] true -> 1 : (x'=x+1);", "300001")]
    [TestCase("[] true -> 200000.5 - x : (x'=x+1);", "this rate is -0.5")]
    public void An_error_in_the_model_is_named_with_its_line(string command, string cause)
    {
        // The error lies so far out that only a path meets it, and no listing of the first states.
        var problem = Prism.Ask($"ctmc module m x : [0..300000];\n{command} endmodule", "P=? [F<=1e9 x<0]");

        // Few paths are drawn one by one, and more in lanes.
        foreach (var paths in new[] { 2, 1000 })
        {
            Assert.That(
                () => Estimators.Trials.Draw(problem, "crude", paths),
                Throws.TypeOf<InputException>().With.Message.StartWith("m.prism:2").And.Message.Contain(cause)
            );
        }
    }

    [TestCase("crude", 200_000)]
    [TestCase("ams", 300)]
    [TestCase("restart", 100_000)]
    [TestCase("fixed-effort", 300)]
    [TestCase("tilting", 20_000)]
    public void An_estimator_is_unbiased_on_a_chain_too_large_to_list(string estimator, int replications)
    {
        const string queue = "[] x<6 -> 1 : (x'=x+1); [] x>0 -> 2 : (x'=x-1);";
        var exact = Prism.Ask($"ctmc module m x : [0..6]; {queue} endmodule", "P=? [F<=3 x=6]").Solve();
        var problem = Prism.Ask($"ctmc module m x : [0..6]; {queue} endmodule {Counter} formula level = x;", "P=? [F<=3 x=6]");
        var sample = Estimators.Trials.Draw(problem, estimator, replications);
        Assert.That(sample.StandardError, Is.LessThan(0.04 * exact));
        Assert.That((sample.Mean - exact).Abs(), Is.LessThan(5 * sample.StandardError));
    }

    private static void AssertStepsAlike(MarkovProblem problem)
    {
        var compiled = problem.Insight.CompiledStepper(problem);
        InterpretedStepper interpreted = new(problem);
        var random = StreamKey.FromSeed(1).Stream();
        compiled.Load(problem.Initial);
        for (var step = 0; step < 1000; step++)
        {
            interpreted.Load(compiled.State);
            Assert.That(compiled.Fate, Is.EqualTo(interpreted.Fate));
            if (!problem.GoesOnAfter(compiled.Fate) || interpreted.Rates.Sum() == 0)
            {
                compiled.Load(problem.Initial);
                continue;
            }

            var (actual, expected) = (Chances(compiled, problem), Chances(interpreted, problem));
            Assert.That(actual.Keys, Is.EqualTo(expected.Keys));
            Assert.That(actual.Values, Is.EqualTo(expected.Values).Within(1e-10).Percent);

            // Each enabled channel is as likely, so that rare states are met too.
            compiled.Fire(random.Choose([.. compiled.Rates.Select(rate => rate > 0 ? 1.0 : 0)]));
        }
    }

    // By target: the rate, or in discrete time the probability.
    private static SortedDictionary<string, double> Chances(Stepper stepper, MarkovProblem problem)
    {
        var scale = problem.Model.IsDiscreteTime ? stepper.StayingWeight + stepper.Rates.Sum() : 1;
        SortedDictionary<string, double> chances = [];
        var target = new int[stepper.State.Length];
        foreach (var (channel, rate) in stepper.Rates.Index().Where(entry => entry.Item > 0))
        {
            var fate = stepper.Peek(channel, target);
            var key = $"{string.Join(',', target)} {fate}";
            chances[key] = chances.GetValueOrDefault(key) + (rate / scale);
        }

        return chances;
    }
}
