using FsCheck;
using FsCheck.Fluent;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Tests.Models;

/// <summary>A chain written in C#, as a user would: one variable, and a matrix of weights. State 0 is the initial one.</summary>
internal sealed record MatrixChain(double[][] Weights, bool[] Down, bool IsDiscreteTime) : IMarkovModel
{
    /// <summary>Reducible, periodic and absorbing chains all come up, since most weights are zero.</summary>
    public static Arbitrary<MatrixChain> Mild => Of(0.2, 0.5, 1, 2, 3);

    public static Arbitrary<MatrixChain> Stiff => Of(1, 3, 0.1, 1e-6, 1e-12, 1e-40);

    public int Count => Weights.Length;

    public IReadOnlyList<StateVariable> Variables => [new("s", 0, Count - 1, 0)];

    public double Rate(int from, int to) =>
        IsDiscreteTime && Weights[from][to] > 0 ? Weights[from][to] / Weights[from].Sum() : Weights[from][to];

    public void AddTransitions(ReadOnlySpan<int> state, Transitions transitions)
    {
        for (var target = 0; target < Count; target++)
            transitions.Add(Rate(state[0], target))[0] = target;
    }

    public MarkovProblem Ask(Measure measure) => new(this, state => Down[state[0]], measure);

    public WideDouble Solve(Measure measure, string method = null) => Ask(measure).Solve(method);

    public override string ToString() =>
        $"{(IsDiscreteTime ? "dtmc" : "ctmc")} down {string.Join(',', Down)} weights {string.Join(" / ", Weights.Select(row => string.Join(' ', row)))}";

    private static Arbitrary<MatrixChain> Of(params double[] weights) =>
        Arb.From(
            from count in Gen.Choose(2, 8)
            from zeros in Gen.Choose(1, 3)
            from matrix in Gen.Frequency((zeros, Gen.Constant(0.0)), (1, Gen.Elements(weights))).ArrayOf(count).ArrayOf(count)
            from down in Gen.Elements(false, false, false, true).ArrayOf(count - 2)
            from isDiscrete in Gen.Elements(false, true)
            select new MatrixChain(matrix, [false, .. down, true], isDiscrete)
        );
}
