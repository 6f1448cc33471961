using RareVerify.Models.Networks;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>What the two estimators that steer by cuts share.</summary>
internal static class CutEstimators
{
    public static double? Floor(EstimatorSpec spec) => spec.Text("floor") == "0" ? 0 : spec.Probability("floor")?.ToDouble();

    public static IEstimator<NetworkProblem> From(EstimatorSpec filled, Func<OpenNetwork, Fork> start) =>
        new FunctionEstimator<NetworkProblem>(
            (problem, pilot) =>
            {
                Fork first = start(OpenNetwork.Of(problem));
                return new(filled, new ForkSampler(first, Floor(filled) ?? 0, pilot.Control.Cancellation))
                {
                    CostOfWork = 3,
                    HasNoRareBranch = first.Ratios is [] || Floor(filled) > 0,
                };
            }
        );
}
