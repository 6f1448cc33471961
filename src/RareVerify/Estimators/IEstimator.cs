using RareVerify.Models;

namespace RareVerify.Estimators;

/// <summary>A method, with the options that its user gave.</summary>
internal interface IEstimator<in TProblem>
    where TProblem : Problem
{
    /// <summary>Does once what all replications share: pilot runs and tables. It draws from the pilot's streams alone.</summary>
    PreparedEstimator Prepare(TProblem problem, Pilot pilot);
}

/// <summary>An estimator from a function.</summary>
internal sealed class FunctionEstimator<TProblem>(Func<TProblem, Pilot, PreparedEstimator> prepare) : IEstimator<TProblem>
    where TProblem : Problem
{
    public PreparedEstimator Prepare(TProblem problem, Pilot pilot) => prepare(problem, pilot);
}
