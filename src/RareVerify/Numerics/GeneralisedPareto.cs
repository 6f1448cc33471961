namespace RareVerify.Numerics;

/// <summary>
/// The law that excesses over a high threshold tend to: P(X &gt; x) = (1 + k x / scale)^(-1/k). Its moments are finite below the
/// order 1/k, so a shape k above 0.5 means an infinite variance.
/// </summary>
internal readonly record struct GeneralisedPareto(double Shape, double Scale)
{
    /// <summary>
    /// The estimate of Zhang and Stephens (2009): the posterior mean of theta = -k / scale over a grid. The shape is then drawn towards
    /// 0.5 with the weight of ten values, as in Vehtari et al. (2024).
    /// </summary>
    /// <param name="excesses">In rising order, none negative, and the last positive.</param>
    public static GeneralisedPareto Fit(double[] excesses)
    {
        const double priorWeight = 10;
        int count = excesses.Length;
        int gridSize = 30 + (int)Math.Sqrt(count);
        double quartile = excesses.Skip((int)((count / 4.0) - 0.5)).First(excess => excess > 0);
        double[] grid =
        [
            .. Enumerable
                .Range(1, gridSize)
                .Select(place => (1 / excesses[^1]) + ((1 - Math.Sqrt(gridSize / (place - 0.5))) / (3 * quartile))),
        ];
        double[] logLikelihoods = [.. grid.Select(theta => ProfileLogLikelihood(excesses, theta))];
        double greatest = logLikelihoods.Max();
        double[] weights = [.. logLikelihoods.Select(logLikelihood => Math.Exp(logLikelihood - greatest))];
        double posteriorTheta = grid.Zip(weights, (theta, weight) => theta * weight).Sum() / weights.Sum();
        double shape = ShapeAt(excesses, posteriorTheta);
        return new(((count * shape) + (priorWeight * 0.5)) / (count + priorWeight), ScaleAt(excesses, posteriorTheta, shape));
    }

    private static double ProfileLogLikelihood(double[] excesses, double theta)
    {
        double shape = ShapeAt(excesses, theta);
        return -excesses.Length * (Math.Log(ScaleAt(excesses, theta, shape)) + shape + 1);
    }

    // The likeliest shape, given theta.
    private static double ShapeAt(double[] excesses, double theta)
    {
        double sum = 0;
        foreach (double excess in excesses)
            sum += NearZero.Log1P(-theta * excess);
        return sum / excesses.Length;
    }

    // At theta = 0 the law is exponential.
    private static double ScaleAt(double[] excesses, double theta, double shape) => shape == 0 ? excesses.Average() : -shape / theta;
}
