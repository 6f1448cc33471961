using RareVerify.Numerics;

namespace RareVerify.Checks.Robustness;

/// <summary>Decides each property from exact or sampled moments at several values. That is evidence about the limit, and no proof.</summary>
internal static class TrendVerdicts
{
    /// <param name="rarity">The constant's name.</param>
    /// <param name="points">At least two, from the mildest to the rarest.</param>
    /// <param name="basis">Computed or sampled.</param>
    /// <param name="isTuned">Whether pilot runs blur the figures.</param>
    /// <param name="isIndicator">Whether every replication is 0 or 1.</param>
    public static RobustnessResult Of(string rarity, IReadOnlyList<RarityPoint> points, Basis basis, bool isTuned, bool isIndicator)
    {
        PropertyVerdict Judge(Property property, string figure, Func<RarityPoint, Bounds> read, Func<Trend, Holding> verdict)
        {
            Trend trend = new(points, read, isTuned || basis == Basis.Sampled);
            return new(property, verdict(trend), basis, trend.Describe(figure)) { Slope = trend.Slope };
        }

        // A replication costs at least one unit, so what fails without work fails with it.
        PropertyVerdict AtEqualWork(Property property, PropertyVerdict plain, string figure, Func<RarityPoint, Bounds> read) =>
            plain.Verdict == Holding.Fails ? plain with { Property = property }
            : points.Any(point => point.Work is null) ? new(property, Holding.Unknown, basis, "The work of a program cannot be counted.")
            : Judge(property, $"{figure} times work", point => read(point).Times(point.Work!.Value), trend => trend.IsBounded);

        PropertyVerdict error = Judge(Property.BRE, "The relative variance", point => point.RelativeVariance, trend => trend.IsBounded);
        PropertyVerdict spread = Judge(Property.BREEV, "The kurtosis", point => point.Kurtosis, trend => trend.IsBounded);

        // Squared, the ratio grows as the other figures do. Where its bounds leave the verdict open, either alone may settle it.
        PropertyVerdict Normal(string bound, Func<Bounds, Bounds> read) =>
            Judge(
                Property.BNA,
                $"The squared Berry-Esseen ratio{bound}",
                point => point.BerryEsseen == Bounds.None ? Bounds.None : read(point.BerryEsseen).Squared(),
                trend => trend.IsBounded
            );
        PropertyVerdict normal = Normal("", both => both);
        if (normal.Verdict == Holding.Unknown && basis == Basis.Computed)
        {
            normal =
                Normal("'s upper bound", both => Bounds.At(both.Upper)) is { Verdict: Holding.Holds } holds ? holds
                : Normal("'s lower bound", both => Bounds.At(both.Lower)) is { Verdict: Holding.Fails } fails ? fails
                : normal;
        }

        (error, normal) = Reconciled(error, normal);
        (normal, spread) = Reconciled(normal, spread);

        PropertyVerdict Implied(Property property, Holding verdict, string reason) => new(property, verdict, basis, reason);
        const string untold = "The moments do not tell which paths carry it.";
        PropertyVerdict[] verdicts =
        [
            error,
            Judge(Property.AO, "The relative variance", point => point.RelativeVariance, trend => trend.IsSubexponential),
            AtEqualWork(Property.BREff, error, "The relative variance", point => point.RelativeVariance),
            normal,
            error.Verdict == Holding.Holds
                ? Implied(Property.AGEM, Holding.Holds, "With a bounded relative error, rare paths carry none of the mean.")
            : isIndicator ? Implied(Property.AGEM, Holding.Fails, "Hits carry all of the mean, and grow rare.")
            : points[^1].Lacking is WideDouble share && error.Verdict == Holding.Fails
                ? Implied(Property.AGEM, Holding.Fails, $"At the rarest value the sample lacks {Figure.Percent(share, 2)} of the mean.")
            : Implied(Property.AGEM, Holding.Unknown, untold),
            error.Verdict == Holding.Fails
                ? Implied(Property.AGEV, Holding.Fails, "Only rare scores far above the mean can make the relative error grow.")
            : normal.Verdict == Holding.Holds
                ? Implied(Property.AGEV, Holding.Holds, "With a bounded third moment, rare paths carry none of the variance.")
            : Implied(Property.AGEV, Holding.Unknown, untold),
            spread,
            AtEqualWork(Property.BREffEV, spread, "The kurtosis", point => point.Kurtosis),
            Judge(Property.AOEV, "The kurtosis", point => point.Kurtosis, trend => trend.IsSubexponential),
        ];
        (Asymptote mean, Asymptote? variance) = Orders(points[(points.Count - 1) / 2], points[^1]);
        return new(rarity, verdicts, mean, variance) { Points = points };
    }

    // For a score that is never negative, BREEV implies BNA and that implies BRE. Slopes that say otherwise have not settled yet.
    private static (PropertyVerdict Weaker, PropertyVerdict Stronger) Reconciled(PropertyVerdict weaker, PropertyVerdict stronger) =>
        (weaker.Verdict, stronger.Verdict) switch
        {
            (Holding.Fails, Holding.Holds) => (weaker with { Verdict = Holding.Unknown }, stronger with { Verdict = Holding.Unknown }),
            (Holding.Fails, Holding.Unknown) => (
                weaker,
                stronger with
                {
                    Verdict = Holding.Fails,
                    Reason = $"It needs {weaker.Property}, which fails.",
                    Slope = null,
                }
            ),
            _ => (weaker, stronger),
        };

    // A constant N that grows counts as eps = e^-N, so that its orders are rates of decay.
    private static (Asymptote Mean, Asymptote? Variance) Orders(RarityPoint from, RarityPoint to)
    {
        double step = to.Value < from.Value ? (to.Value / from.Value).Log() : (from.Value - to.Value).ToDouble(),
            mean = (to.Exact / from.Exact).Log() / step;
        (Bounds first, Bounds last) = (from.RelativeVariance, to.RelativeVariance);
        (double lower, double upper) = (
            (2 * mean) + ((last.Upper / first.Lower).Log() / step),
            (2 * mean) + ((last.Lower / first.Upper).Log() / step)
        );
        return (
            new(mean),
            !last.Lower.IsFinite ? new(-WideDouble.Infinity)
            : double.IsFinite(lower + upper) ? new((lower + upper) / 2, Interval: lower == upper ? null : new(lower, upper))
            : null
        );
    }
}
