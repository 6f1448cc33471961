using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Numerics;

public class RenewalNumericsTests
{
    // Erlang's distribution function.
    [TestCase(1, 1e-12, 9.999999999995e-13)]
    [TestCase(2, 3, 0.8008517265285442)]
    [TestCase(10, 0.5, 1.709670029348903e-10)]
    public void An_inverted_transform_keeps_its_relative_accuracy(int stages, double time, double expected)
    {
        Complex[] Transform(Frequencies at) => [.. Enumerable.Range(0, at.Count).Select(k => Complex.Pow(1 + at[k], -stages) / at[k])];
        var (value, _) = LaplaceInversion.At(Transform, time, LaplaceInversion.Damping(Transform, time), isSequence: false);
        AssertClose(value, expected, 1e-5);
    }

    [Test]
    public void A_sequence_is_recovered_from_its_transform([Values(1, 7, 64, 65, 5000)] int step)
    {
        const double ratio = 0.999;
        Complex[] Transform(Frequencies at) => [.. Enumerable.Range(0, at.Count).Select(k => 1 / (1 - (ratio * Complex.Exp(-at[k]))))];
        var (value, _) = LaplaceInversion.At(Transform, step, LaplaceInversion.Damping(Transform, step), isSequence: true);
        AssertClose(value, Math.Pow(ratio, step), 1e-5);
    }

    [Test]
    public void A_leaky_chain_is_solved_as_a_dense_solver_does()
    {
        const int states = 6;
        var random = StreamKey.FromSeed(1).Stream();
        LeakyChain<double> chain = new(states);
        var matrix = Matrix<double>.Build.Dense(states, states);
        for (var from = 0; from < states; from++)
        {
            chain.Gains[from] = random.Uniform();
            matrix[from, from] = chain.Leaks[from] = from % 2 * random.Uniform();
            foreach (var to in Enumerable.Range(0, states).Where(to => to != from))
            {
                chain.Rates[from][to] = random.Uniform();
                matrix[from, to] = -chain.Rates[from][to];
                matrix[from, from] += chain.Rates[from][to];
            }
        }

        var expected = matrix.Solve(MathNet.Numerics.LinearAlgebra.Vector<double>.Build.DenseOfArray(chain.Gains)).ToArray();
        Assert.That(chain.Solve(), Is.EqualTo(expected).Within(1e-9).Percent);
    }
}
