using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Sampling;

public class RunnerTests
{
    private static readonly FunctionSampler Exponentials = new(random => random.Exponential());
    private static readonly StreamKey Key = StreamKey.FromSeed(1);

    [Test]
    public void A_sample_is_the_same_to_the_last_bit_on_any_number_of_threads([Values(2, 7)] int threads)
    {
        Sample Draw(int count) => Sample.Draw(Exponentials, Key, 300_001, new() { Threads = count });
        var (one, many) = (Draw(1), Draw(threads));
        Assert.That((many.Summary, many.Summary.Count), Is.EqualTo((one.Summary, 300_001)));
        Assert.That(many.BlockCount == one.BlockCount && many.StartsWith(one) && many.Head.SequenceEqual(one.Head), Is.True);
    }

    [Test]
    public void A_stopping_rule_stops_at_the_same_block_on_any_number_of_threads([Values(2, 7)] int threads)
    {
        Quotient Draw(int count) =>
            Totals.Draw(Exponentials, Key, totals => totals.Summary.StandardError < 1e-3 ? 1 : 0, new() { Threads = count }).Parts;
        Assert.That(Draw(threads), Is.EqualTo(Draw(1)));
    }

    [Test]
    public void Progress_rises_to_one()
    {
        List<double> shares = [];
        Sample.Draw(Exponentials, Key, 1000, new() { Threads = 3, Progress = shares.Add });
        Assert.That(shares, Is.Ordered.And.Contain(0.5).And.Contain(1.0));
    }

    [Test]
    public void A_stop_request_ends_even_an_endless_block()
    {
        using var stop = new CancellationTokenSource();
        var sampler = new FunctionSampler(_ =>
        {
            stop.Cancel();
            return 1;
        });
        Assert.Throws<OperationCanceledException>(() =>
            Sample.Draw(sampler, Key, Sample.MaxReplications, new() { Cancellation = stop.Token })
        );
    }

    [Test]
    public void The_earliest_blocks_exception_is_the_one_thrown()
    {
        var runner = new OrderedRunner<long>(100, 5, block => block < 40 ? block : throw new InputException($"block {block}"), _ => true);
        Assert.That(runner.Run, Throws.TypeOf<InputException>().With.Message.EqualTo("block 40"));
    }

    [Test]
    public void A_replication_that_is_no_number_is_refused([Values(double.NaN, double.PositiveInfinity)] double value) =>
        Assert.That(
            () => Sample.Draw(new FunctionSampler(random => random.Bernoulli(0.001) ? (WideDouble)value : 1), Key, 100_000, new()),
            Throws.TypeOf<EstimatorFault>().With.Message.Contains("infinite or not a number")
        );
}
