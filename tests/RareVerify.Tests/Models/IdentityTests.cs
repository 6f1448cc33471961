using RareVerify.Models.Markov;
using RareVerify.Reports.Comparing;
using RareVerify.Studies.Results;
using RareVerify.Tests.Estimators;

namespace RareVerify.Tests.Models;

public class IdentityTests
{
    [Test]
    public void A_chain_in_code_draws_the_numbers_that_it_drew_in_the_first_release() =>
        Assert.That(
            (Ask(0.5, 5).DeclaredHash, Trials.Draw(Ask(0.5, 5), "crude", 100_000).Hits),
            Is.EqualTo(("8ea1daa7ab9679779c18176f401781999e2f5e49b1e3e362676806e666ed1e4f", 3246))
        );

    [Test]
    public void Chains_in_code_are_told_apart_by_what_they_do()
    {
        MarkovProblem[] different =
        [
            Ask(0.5, 5),
            Ask(0.25, 5),
            Ask(0.5, 6),
            new(new Queue(0.5), state => state[0] == 5, Measure.Gamma) { Allowed = state => state[0] != 3 },
            new(new Queue(0.5), state => state[0] == 5, Measure.Gamma) { Level = state => 2 * state[0] },
        ];
        Assert.That(different.Select(problem => problem.Hash), Is.Unique);
        Assert.That(Ask(0.5, 5).Hash, Is.EqualTo(different[0].Hash));
    }

    [Test]
    public void Compare_pairs_chains_in_code_by_their_rates_and_still_finds_a_released_hash()
    {
        static CaseResult Checked(double arrivals) => Trials.Judge(Ask(arrivals, 5), "crude", 100, "bias");
        var (slow, fast) = (Checked(0.25), Checked(0.5));
        Assert.That(
            CasePair.Match([slow, fast], [fast, slow]).Select(pair => pair.Base.Exact == pair.New.Exact),
            Is.EqualTo(new[] { true, true })
        );

        var released = fast with { Name = "another name", ModelHash = Ask(0.5, 5).DeclaredHash };
        Assert.That(CasePair.Match([released], [fast]), Has.Count.EqualTo(1));
    }

    private static MarkovProblem Ask(double arrivals, int full) => new(new Queue(arrivals), state => state[0] == full, Measure.Gamma);

    private sealed class Queue(double arrivals) : IMarkovModel
    {
        public bool IsDiscreteTime => false;

        public IReadOnlyList<StateVariable> Variables { get; } = [new("customers", 0, int.MaxValue, 0)];

        public void AddTransitions(ReadOnlySpan<int> state, Transitions transitions)
        {
            transitions.Add(arrivals)[0]++;
            if (state[0] > 0)
                transitions.Add(1)[0]--;
        }
    }
}
