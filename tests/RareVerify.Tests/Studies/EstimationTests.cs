using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Estimates;
using RareVerify.Studies.Sources;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Studies;

public class EstimationTests
{
    [Test]
    public void A_precision_is_reached_and_not_far_overshot([Values("crude", "splitting-cp")] string estimator)
    {
        var sample = Stopping.WithPrecision(Estimators.Trials.Prepare(Problems.Named("bridge", "0.05"), estimator), 0.002, new()).Summary;
        Assert.That((ConfidenceInterval.Of(sample).HalfWidth / sample.Mean).ToDouble(), Is.InRange(0.0016, 0.002));
    }

    [Test]
    public void A_precision_that_would_never_come_is_refused()
    {
        var costly = new PreparedEstimator(new("costly"), new CostlyMisses());
        var source = new MethodSource(new BuiltInMethod(costly.Spec), costly, Problems.Named("bridge", "0.05").Reference(), 1, false);
        Assert.That(
            () => Stopping.WithPrecision(source, 0.01, new()),
            Throws.TypeOf<LimitException>().With.Message.Contains("out of reach")
        );
    }

    private sealed class CostlyMisses : ISampler
    {
        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails details)
        {
            replications.Clear();
            return 1_000_000_000L * replications.Length;
        }
    }
}
