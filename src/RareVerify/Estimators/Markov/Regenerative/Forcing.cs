using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>
/// Importance sampling within a time bound. A crude path gives the times at which cycles begin, and scores nothing. Each of them is
/// scored by a biased cycle of its own, whose first stay is integrated out, and whose other stays are forced to end in time.
/// </summary>
internal sealed class Forcing(EstimatorSpec spec) : IEstimator<MarkovProblem>
{
    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For(
            "forcing",
            "importance sampling for the measures with a time bound",
            ["change"],
            spec => new Forcing(spec),
            (MarkovProblem problem) => Serves(problem)
        ) with
        {
            ForwardsOptions = true,
            IsCandidate = problem => !WanderProbe.Wanders((MarkovProblem)problem),
        };

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        // Where a cycle need not come back, gamma is no guide to the paths that are short enough.
        bool returns = BackwardSearch.OfSmall(problem.Asking(Measure.LongRunUnavailability), pilot.Control)?.Regenerates != false;
        CycleBias bias = new(spec, [.. Definition.Options], problem, pilot, returns ? null : ["bfb"]);
        (ChainGraph crude, ChainGraph biased) = (
            new(problem, pilot.Control),
            new(problem.Asking(problem.Measure.EndsAtDown ? Measure.Gamma : Measure.LongRunUnavailability), pilot.Control)
            {
                Change = bias.Change,
            }
        );
        return new(bias.Filled(Definition.Name), new Sampler(crude, biased), Note: bias.Note) { CostOfWork = 5 };
    }

    /// <summary>Whether the measure has a time bound, and scores only after a down state that is still to come.</summary>
    public static bool Serves(MarkovProblem problem) =>
        problem.Measure.Is(MeasureDefinition.Unreliability, MeasureDefinition.UnavailabilityAtTime, MeasureDefinition.IntervalUnavailability)
        && problem.FateOf(problem.Initial) == Fate.Open;

    private sealed class Sampler(ChainGraph crude, ChainGraph biased) : ISampler
    {
        private readonly bool _isDiscrete = crude.Problem.Model.IsDiscreteTime;
        private readonly bool _isInterval = crude.Problem.Measure.HasForm(MeasureForm.RewardOverInterval);

        public double Slowdown => crude.Slowdown;

        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
        {
            (Walker path, Walker cycle) = (new(crude, random), new(biased, random));
            foreach (ref WideDouble replication in replications)
            {
                // The share of an interval is the unavailability at a uniform time in it.
                double end = Whole(path.TimeBound * (_isInterval ? random.Uniform() : 1));
                replication = 0;
                path.BeginReplication();
                for (Position at = new(path.Start); at.Node != Node.Lost && at.Node != Node.Down && at.Time <= end; at = path.Step(at))
                    replication += at.Node == path.Start ? ScoreOfCycle(end - at.Time, cycle, path) : 0;
            }

            return path.Work + cycle.Work;
        }

        private double Whole(double time) => _isDiscrete ? Math.Floor(time) : time;

        // A stay outlasts a time t, in discrete time a whole one, with probability e^(-rate t).
        private WideDouble Rate(Row row) =>
            !_isDiscrete ? 1 / row.MeanStay
            : row.MeanStay <= 1 ? 1000
            : NearZero.MinusLog1M(1 / row.MeanStay);

        private WideDouble ScoreOfCycle(double left, Walker cycle, Walker path)
        {
            cycle.BeginReplication();
            Node node = cycle.Start;
            WideDouble weight = 1;
            for (bool isFirst = true; node.Fate == Fate.Open && left > 0; isFirst = false)
            {
                Row row = cycle.RowOf(node);
                if (!isFirst)
                    (weight, left) = Force(Rate(row), weight, left, cycle.Random);
                int jump = cycle.Choose(row);
                if (row.Ratios is not [])
                    weight *= row.Ratios[jump];
                node = row.Target(jump);
            }

            if (node.Fate != Fate.Down || left <= 0)
                return 0;
            WideDouble firstRate = Rate(path.RowOf(path.Start));
            WideDouble chanceOfFirstStay =
                node == Node.Down ? NearZero.OneMinusExp(firstRate * left) : ChanceOfBeingDown(path.NodeLike(node), left, firstRate, path);
            return weight * chanceOfFirstStay;
        }

        private (WideDouble Weight, double Left) Force(WideDouble rate, WideDouble weight, double left, RandomStream random)
        {
            WideDouble inTime = NearZero.OneMinusExp(rate * left);
            double stay = inTime.IsZero ? left : (NearZero.MinusLog1M(inTime * random.Uniform()) / rate).ToDouble();
            return (weight * inTime, left - (_isDiscrete ? Math.Max(1, Math.Ceiling(stay)) : stay));
        }

        // The rest of the cycle is unbiased. Each stay in a down state adds the chance that the first stay makes it cover the end.
        private static WideDouble ChanceOfBeingDown(Node node, double left, WideDouble firstRate, Walker path)
        {
            WideDouble chance = 0;
            while (left > 0 && node != path.Start && node != Node.Lost)
            {
                Row row = path.RowOf(node);
                double stay = Math.Min(left, path.Stay(row));
                left -= stay;
                if (node.Fate == Fate.Down)
                    chance += WideDouble.Exp(-(firstRate * left).ToDouble()) * NearZero.OneMinusExp(firstRate * stay);
                node = row.Target(path.Choose(row));
            }

            return chance;
        }
    }
}
