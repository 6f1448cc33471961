namespace RareVerify.Models.Networks;

/// <summary>These links are sampled, and the score is the exact unreliability given their states.</summary>
/// <param name="Links">Their indices.</param>
internal sealed record LinkConditionalScheme(IReadOnlyList<int> Links) : SamplingScheme
{
    /// <summary>The network once the links have been decided: the i-th has failed if bit i is set.</summary>
    public NetworkProblem Given(NetworkProblem network, ulong failed)
    {
        Link[] links = [.. network.Links];
        foreach ((int bit, int link) in Links.Index())
            links[link] = links[link] with { FailureProbability = (failed >> bit) & 1 };
        return new(network.NodeCount, links, network.Terminals);
    }
}

/// <summary>The order of repairs is sampled, and the score is the chance that the terminals are still apart at time 1, given that order.</summary>
/// <param name="Merges">Whether a link that would close a cycle drops out at once.</param>
internal sealed record RepairOrderScheme(bool Merges) : SamplingScheme;
