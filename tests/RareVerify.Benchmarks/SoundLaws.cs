using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Benchmarks;

/// <summary>Unbiased laws of mean 1 that are awkward in different ways. The checks are told nothing about them but that mean.</summary>
internal static class SoundLaws
{
    public static IReadOnlyList<Law> All { get; } =
    [
        OfMeanOne("uniform", random => 2 * random.Uniform()),
        OfMeanOne("exponential", random => random.Exponential()),
        Lognormal(1),
        Lognormal(2),
        Pareto(2.5),
        Pareto(1.5),
        OfMeanOne("powers of 2, each a sixth as likely as the last", random =>
            0.8 * Math.ScaleB(1, (int)(random.Exponential() / Math.Log(6)))
        ),
        OfMeanOne("equal hits, 1 in 1000", random => random.Bernoulli(1e-3) ? 1000 : 0),
        OfMeanOne("exponential hits, 1 in 100", random => random.Bernoulli(0.01) ? 100 * random.Exponential() : 0),
        OfMeanOne("normal, 37% of it negative", random => 1 + (3 * random.Normal())),
        OfMeanOne("skewed towards negative values", random => 3 - (2 * random.Exponential())),
        OfMeanOne("near-constant", random => 1 + (1e-4 * random.Normal())),
        OfMeanOne("near-constant, 0 once in 1000", random => random.Bernoulli(1e-3) ? 0 : (1 + (1e-4 * random.Normal())) / 0.999),
        OfMeanOne("near 0.9, but 100 more once in 1000", random => 0.9 + (1e-4 * random.Normal()) + (random.Bernoulli(1e-3) ? 100 : 0)),
    ];

    public static Law OfMeanOne(string name, Func<RandomStream, double> draw) => Law.Of(name, random => draw(random), new(1, 0, 0, 0));

    public static Law Lognormal(double sigma) =>
        OfMeanOne($"lognormal, sigma {Figure.Plain(sigma)}", random => Math.Exp((sigma * random.Normal()) - (sigma * sigma / 2)));

    /// <summary>Its tail has the shape 1 / index.</summary>
    public static Law Pareto(double index) =>
        OfMeanOne($"Pareto, index {Figure.Plain(index)}", random => Math.Exp(random.Exponential() / index) * (index - 1) / index);
}
