namespace RareVerify.Sampling;

/// <summary>Decides a stream's discrete draws in place of chance.</summary>
internal interface IChooser
{
    bool Bernoulli(double probability);

    int Below(int count);

    int Choose(ReadOnlySpan<double> weights, double total);
}
