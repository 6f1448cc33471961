using RareVerify.Exact;
using RareVerify.Models.Markov;

namespace RareVerify.Tests.Models;

public class CSharpModelTests
{
    [Test]
    public void The_manuals_queue_is_solved_although_it_is_endless() =>
        AssertClose(
            ExactValue.Of(new MarkovProblem(new Queue(), state => state[0] == 2000, Measure.Gamma)).Value,
            "8.709809816217e-603",
            1e-12
        );

    [Test]
    public void States_are_met_only_on_demand()
    {
        var states = new StateSpace(new Queue());
        Assert.That(
            states.Successors(states.NumberOf([1_000_000])).Select(arc => states.Describe(arc.Target)),
            Is.EqualTo(new[] { "(customers=1000001)", "(customers=999999)" })
        );
        Assert.That(states.Count, Is.EqualTo(4));
    }

    [Test]
    public void Packing_keeps_every_value_across_words()
    {
        var packing = new StatePacking([
            new("a", int.MinValue, int.MaxValue, 0),
            new("b", 7, 7, 7),
            new("c", -3, 4, 0),
            new("d", int.MinValue, int.MaxValue, 0),
            new("e", 0, 1, 0),
        ]);
        var (state, words, again) = (new[] { int.MinValue, 7, 4, int.MaxValue, 1 }, new ulong[packing.Words], new int[5]);
        packing.Pack(state, words);
        packing.Unpack(words, again);
        Assert.That((packing.Words, again), Is.EqualTo((2, state)));
    }

    private sealed class Queue : IMarkovModel
    {
        public bool IsDiscreteTime => false;

        public IReadOnlyList<StateVariable> Variables { get; } = [new("customers", Minimum: 0, Maximum: int.MaxValue, Initial: 0)];

        public void AddTransitions(ReadOnlySpan<int> state, Transitions transitions)
        {
            transitions.Add(0.5)[0]++;
            if (state[0] > 0)
                transitions.Add(1)[0]--;
        }
    }
}
