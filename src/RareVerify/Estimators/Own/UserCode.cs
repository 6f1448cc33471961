using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Own;

/// <summary>Calls a user's function for each replication or run. Its work is the draws that it makes.</summary>
/// <param name="oneAtATime">Null if many threads may call it at once.</param>
/// <param name="mostDraws">A call that draws more is taken never to end.</param>
internal sealed class UserCode(Lock? oneAtATime, long mostDraws = 1_000_000_000)
{
    public ISampler Replicating(Func<RandomStream, WideDouble> replicate) => new Sampler(this, replicate);

    public ISampler Running(Func<RandomStream, Estimate> run) =>
        new WholeRunSampler((random, runs) => Fill(random, runs.AsSpan(), stream => Validated(run(stream))));

    private static WholeRun Validated(Estimate estimate) =>
        estimate.StandardError >= 0 ? new(estimate) : throw new EstimatorFault($"a run stated the standard error {estimate.StandardError}");

    private long Fill<T>(RandomStream random, Span<T> results, Func<RandomStream, T> call)
    {
        long draws = 0;
        oneAtATime?.Enter();
        try
        {
            foreach (ref T result in results)
            {
                random.DrawsLeft = mostDraws;
                result = call(random);
                draws += mostDraws - random.DrawsLeft;
            }

            return draws;
        }
        catch (Exception error) when (EstimatorFault.IsTheirs(error))
        {
            throw new EstimatorFault(error);
        }
        finally
        {
            oneAtATime?.Exit();
        }
    }

    private sealed class Sampler(UserCode code, Func<RandomStream, WideDouble> replicate) : ISampler
    {
        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details) =>
            code.Fill(random, replications, replicate);
    }
}
