namespace RareVerify.Numerics;

/// <summary>The mean and the second, third and fourth central moments of one replication, exact or from a sample.</summary>
internal readonly record struct Moments(WideDouble Mean, WideDouble Variance, WideDouble Third, WideDouble Fourth)
{
    /// <summary>Zero for a constant.</summary>
    public WideDouble Skewness => Variance.IsZero ? 0 : Third / (Variance * Variance.Sqrt());

    /// <summary>3 for a normal law, about 1/p for an event of small probability p, and 1 for a constant.</summary>
    public WideDouble Kurtosis =>
        Variance.IsZero ? 1
        : !Fourth.IsFinite ? Fourth
        : Fourth / (Variance * Variance);

    /// <summary>Of a variable that is 1 with this probability and otherwise 0.</summary>
    public static Moments OfIndicator(WideDouble probability)
    {
        WideDouble variance = probability * (1 - probability);
        return new(probability, variance, variance * (1 - (2 * probability)), variance * (1 - (3 * variance)));
    }

    /// <summary>Of a discrete law. Deviations are taken from its likeliest value first, so a tiny variance keeps its digits.</summary>
    public static Moments OfAtoms(IReadOnlyList<(WideDouble Probability, WideDouble Value)> atoms)
    {
        WideDouble Expected(Func<WideDouble, WideDouble> of) => WideDouble.Sum(atoms.Select(atom => atom.Probability * of(atom.Value)));
        WideDouble likeliest = atoms.MaxBy(atom => atom.Probability).Value,
            offset = Expected(value => value - likeliest);
        WideDouble Central(int power) => Expected(value => (value - likeliest - offset).Pow(power));
        return new(Expected(value => value), Central(2), Central(3), Central(4));
    }

    /// <summary>From E[Y], E[Y^2], E[Y^3] and E[Y^4]. This cancels when the variance is far below the mean's square.</summary>
    public static Moments FromRaw(WideDouble first, WideDouble second, WideDouble third, WideDouble fourth) =>
        new(
            first,
            second - first.Pow(2),
            third - (3 * first * second) + (2 * first.Pow(3)),
            fourth - (4 * first * third) + (6 * first.Pow(2) * second) - (3 * first.Pow(4))
        );

    /// <summary>Of the average of so many independent copies.</summary>
    public Moments OfAverage(double copies) =>
        new(Mean, Variance / copies, Third / (copies * copies), (Fourth + (3 * (copies - 1) * Variance * Variance)) / Math.Pow(copies, 3));
}
