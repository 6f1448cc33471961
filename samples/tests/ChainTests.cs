using NUnit.Framework;
using RareVerify.Estimators;
using RareVerify.Models.Markov;
using RareVerify.NUnit;
using RareVerify.Studies;

namespace MyEstimators.Tests;

public class ChainTests
{
    [Test]
    public void A_crude_walk_is_unbiased()
    {
        Estimator crude = Estimator.Of<MarkovProblem>("my-crude", (problem, random) =>
        {
            ChainState state = ChainState.Initial(problem);
            while (!state.IsEnd)
                state = state.After(random.Choose(state.Probabilities));
            return state.IsDown ? 1 : 0;
        });
        Assert.That(crude, Is.UnbiasedOn(Model.Load("three-component", set: "eps=0.1")).Exhaustively());
    }

    // The square root of a failure's probability still tends to 0, so failures stay rare.
    [Test]
    public void Square_roots_are_proved_to_lack_a_bounded_relative_error()
    {
        Estimator roots = Estimator.ImportanceSampling("square-roots", (_, _) => new SquareRoots());
        CheckResult result = Verification.Check(roots, Model.Load("three-component"), new CheckOptions { Checks = ["robustness"] });
        Assert.That(result.Findings.Single().Message, Does.Contain("BRE fails (proved)"));
    }
}
