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

    [TestCase("[] true -> 1 : (x'=x+1);", "300001")]
    [TestCase("[] true -> 200000.5 - x : (x'=x+1);", "this rate is -0.5")]
    public void An_error_in_the_model_is_named_with_its_line(string command, string cause)
    {
        // The error lies so far out that only a path meets it, and no listing of the first states.
        var problem = Prism.Ask($"ctmc module m x : [0..300000];\n{command} endmodule", "P=? [F<=1e9 x<0]");
        Assert.That(
            () => Estimators.Trials.Draw(problem, "crude", 2),
            Throws.TypeOf<InputException>().With.Message.StartWith("m.prism:2").And.Message.Contain(cause)
        );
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
