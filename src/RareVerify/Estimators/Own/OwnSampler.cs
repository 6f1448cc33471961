using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Own;

/// <summary>Calls a user's function for each replication. Its work is the draws that it makes.</summary>
/// <param name="replicate">The function.</param>
/// <param name="oneAtATime">Null if many threads may call it at once.</param>
/// <param name="mostDraws">A replication that draws more is taken never to end.</param>
internal sealed class OwnSampler(Func<RandomStream, Profile?, WideDouble> replicate, Lock? oneAtATime, long mostDraws = 1_000_000_000)
    : ISampler
{
    public long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile)
    {
        long draws = 0;
        oneAtATime?.Enter();
        try
        {
            foreach (ref WideDouble replication in replications)
            {
                random.DrawsLeft = mostDraws;
                replication = replicate(random, profile);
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
}
