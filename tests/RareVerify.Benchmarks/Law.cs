using RareVerify.Checks;
using RareVerify.Checks.Independence;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Benchmarks;

/// <summary>A stand-in for an estimator: a sampler, with the value and the moments that it claims.</summary>
internal sealed record Law(string Name, Func<ISampler> Sampler, Moments Moments, bool KnowsMoments = false, bool IsIndicator = false)
{
    public static Law Exponential { get; } = Of("exponential", random => random.Exponential(), Moments.FromRaw(1, 2, 6, 24));

    /// <summary>Like a weighted hit: two values, each blurred a little.</summary>
    public static Law Weighted { get; } =
        Of("weighted hits", random => random.Bernoulli(0.2) ? 5 + (0.001 * (random.Uniform() - 0.5)) : 0, Moments.FromRaw(1, 5, 25, 125));

    /// <summary>A ratio of two means, whose interval is the delta method's.</summary>
    public static Law Ratio { get; } = new("ratio", () => new RatioSampler(), new(0.5, 0, 0, 0));

    public static Law Coin(double p) =>
        Of($"coin {p}", random => random.Bernoulli(p) ? 1 : 0, Moments.OfIndicator(p)) with
        {
            KnowsMoments = true,
            IsIndicator = true,
        };

    public static Law Of(string name, Func<RandomStream, WideDouble> replicate, Moments moments) =>
        new(name, () => new FunctionSampler(replicate), moments);

    public Law Known() => this with { Name = $"{Name}, moments known", KnowsMoments = true };

    /// <summary>The same claims, with other code behind them.</summary>
    public Law Drawing(Func<RandomStream, WideDouble> replicate) => this with { Sampler = () => new FunctionSampler(replicate) };

    public Evidence Gather(long replications, ulong seed = 1, double? tolerance = null)
    {
        var (sampler, key, control) = (Sampler(), StreamKey.FromSeed(seed), new RunControl { Threads = 1 });
        var sample = Sample.Draw(sampler, key, replications, control);
        return new(sample, Moments.Mean, KnowsMoments ? Moments : null)
        {
            IsIndicator = IsIndicator,
            Tolerance = tolerance,
            Redraws = Redraws.Of(sample, sampler, key, control),
        };
    }

    /// <summary>Every check that applies, under one alpha, as in a run of this law alone.</summary>
    public static Finding[] Findings(Evidence evidence, double alpha)
    {
        var significance = alpha / CheckRegistry.All.Count(check => check.SharesAlpha);
        var assessments = CheckRegistry
            .All.Where(check => check.IsRelevant(evidence))
            .Select(check => check.Assess(evidence, significance))
            .ToArray();
        var threshold = Holm.Threshold(assessments, alpha);
        return [.. assessments.Select(assessment => assessment.Judge(threshold))];
    }

    public Finding Judge(string check, long replications, double level = 1e-4) =>
        CheckRegistry.Named(check).Assess(Gather(replications), level).Judge(level);

    public override string ToString() => Name;

    private sealed class RatioSampler : ISampler
    {
        public ISampler Denominator { get; } = new FunctionSampler(random => 2 * random.Exponential());

        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails details) =>
            Exponential.Sampler().Sample(random, replications);
    }
}
