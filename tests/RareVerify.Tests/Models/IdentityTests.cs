using RareVerify.Models.Markov;
using RareVerify.Tests.Estimators;

namespace RareVerify.Tests.Models;

public class IdentityTests
{
    [Test]
    public void A_chain_in_code_draws_the_numbers_that_it_drew_in_the_first_release() =>
        Assert.That((Ask(0.5, 5).DeclaredHash, Trials.Draw(Ask(0.5, 5), "crude", 100_000).Hits), Is.EqualTo(("8ea1daa7ab9679779c18176f401781999e2f5e49b1e3e362676806e666ed1e4f", 3246)));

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
