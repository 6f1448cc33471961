using NUnit.Framework;
using RareVerify.Checks.Robustness;

namespace RareVerify.NUnit;

/// <summary>
/// The nine robustness properties as constraints, as in <c>Assert.That(estimator, Has.BoundedRelativeErrorOn(model))</c>. Each is proved
/// where it can be, and else computed or sampled. An unknown property makes the test inconclusive.
/// </summary>
public static class RobustnessConstraints
{
    extension(Has)
    {
        /// <summary>BRE.</summary>
        public static EstimatorConstraint BoundedRelativeErrorOn(Subject models) => new(Property.BRE, models);

        /// <summary>AO.</summary>
        public static EstimatorConstraint AsymptoticOptimalityOn(Subject models) => new(Property.AO, models);

        /// <summary>BREff.</summary>
        public static EstimatorConstraint BoundedRelativeEfficiencyOn(Subject models) => new(Property.BREff, models);

        /// <summary>BNA.</summary>
        public static EstimatorConstraint BoundedNormalApproximationOn(Subject models) => new(Property.BNA, models);

        /// <summary>AGEM.</summary>
        public static EstimatorConstraint GoodEstimationOfMeanOn(Subject models) => new(Property.AGEM, models);

        /// <summary>AGEV.</summary>
        public static EstimatorConstraint GoodEstimationOfVarianceOn(Subject models) => new(Property.AGEV, models);

        /// <summary>BREEV.</summary>
        public static EstimatorConstraint BoundedRelativeErrorOfVarianceOn(Subject models) => new(Property.BREEV, models);

        /// <summary>BREffEV.</summary>
        public static EstimatorConstraint BoundedRelativeEfficiencyOfVarianceOn(Subject models) => new(Property.BREffEV, models);

        /// <summary>AOEV.</summary>
        public static EstimatorConstraint AsymptoticOptimalityOfVarianceOn(Subject models) => new(Property.AOEV, models);
    }
}
