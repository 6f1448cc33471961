namespace RareVerify.Models.Networks;

/// <summary>Fixed splitting on the creation process, with evenly spaced thresholds.</summary>
/// <param name="Roots">How many trajectories start at time 0.</param>
/// <param name="Factors">
/// For each threshold but the last, the mean number of copies of a trajectory that crosses it; at least 1. A fraction is
/// rounded up or down at random, for each trajectory on its own.
/// </param>
internal sealed record CreationSplittingScheme(int Roots, IReadOnlyList<double> Factors) : SamplingScheme
{
    /// <summary>The spans of time that end at a threshold.</summary>
    public int Stages => Factors.Count + 1;
}
