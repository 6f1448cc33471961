using RareVerify.Models.Markov;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>
/// An importance that falls as the time runs out: the logarithm of Chernoff's bound on going down in the time left,
/// ln E[e^(-theta T)] + theta (bound - time). The expectation is that of <see cref="ImportanceFlows"/>, and theta makes the bound
/// least at the start.
/// </summary>
internal sealed class TimeLeftImportance
{
    private readonly ImportanceFlows _flows;
    private readonly double _discount;

    // For each of the flows' values, relative to the initial state's.
    private readonly double[] _logChances;

    private TimeLeftImportance(ImportanceFlows flows, int start, double discount)
    {
        _flows = flows;
        _discount = discount;
        double[] chances = flows.DiscountedChances(discount);
        double least = chances.Where(chance => chance > 0).Min();
        _logChances = [.. chances.Select(chance => Math.Log(chance > 0 ? chance : least) - Math.Log(chances[start]))];
    }

    /// <summary>Null if the pilot run cannot climb to a down state, or the bound is beyond a double.</summary>
    public static TimeLeftImportance? Fit(MarkovProblem problem, StateFunction importance, Pilot pilot)
    {
        ChainGraph untimed = new(problem.Asking(Measure.Reach), pilot.Control) { Importance = importance };
        double bound = problem.Measure.Time!.Value.ToDouble();
        if (bound is not (> 0 and < 1e200) || ImportanceFlows.Observe(new(untimed, pilot.Stream("flows"))) is not ImportanceFlows flows)
            return null;

        int start = flows.PlaceOf(untimed.Start.Importance);
        double LogBound(double discount) => (discount * bound) + Math.Log(flows.DiscountedChances(discount)[start]);
        const double step = 1.2;
        double best = 0.1 / bound;
        double least = LogBound(best);
        while (LogBound(step * best) is double next && double.IsFinite(next) && next < least)
        {
            best *= step;
            least = next;
        }

        return double.IsFinite(least) ? new(flows, start, best) : null;
    }

    /// <summary>It is 0 at the start, and rises by 1 where the bound grows by the factor e.</summary>
    public double At(int stateImportance, double time) => _logChances[_flows.PlaceOf(stateImportance)] - (_discount * time);

    /// <summary>How many times the bound has doubled.</summary>
    public int Rounded(int stateImportance, double time) => (int)Math.Floor(At(stateImportance, time) / Math.Log(2));
}
