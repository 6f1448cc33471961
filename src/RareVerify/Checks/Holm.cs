namespace RareVerify.Checks;

/// <summary>Holm's (1979) step-down rule: the chance of any false failure in a run is at most alpha, however its checks depend on each other.</summary>
internal static class Holm
{
    /// <summary>The one threshold that the rule comes to: alpha over the number of tests that are not rejected.</summary>
    public static double Threshold(IEnumerable<Assessment> assessments, double alpha)
    {
        double[] ordered = [.. assessments.Select(assessment => assessment.PValue).OfType<double>().Order()];
        int rejected = ordered.TakeWhile((p, rank) => p <= alpha / (ordered.Length - rank)).Count();
        return alpha / Math.Max(1, ordered.Length - rejected);
    }

    public static Finding Judge(this Assessment assessment, double threshold) =>
        assessment.PValue is double p
            ? (p <= threshold ? assessment.IfRejected : assessment.IfRetained) with
            {
                PValue = p,
                Threshold = threshold,
            }
            : assessment.IfRetained;
}
