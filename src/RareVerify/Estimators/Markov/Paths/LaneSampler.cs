using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Models.Markov.Stepping;
using RareVerify.Numerics;
using RareVerify.Sampling;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>
/// Crude paths within a time bound, four at once. A replication is given to a lane before its path is drawn, and every path that counts
/// is followed to its end, so short paths are not favoured.
/// </summary>
internal sealed class LaneSampler(ChainGraph graph, LaneCode code, ISampler oneByOne) : ISampler
{
    // So many jumps' random numbers are drawn ahead, and so often a limit is looked at.
    private const int Stretch = 64;

    public double Slowdown => 2;

    public int Batch => 8 * Lanes.Count;

    public bool NeedsWholeBatches => true;

    /// <summary>The same replications in lanes, where the model and the measure allow it.</summary>
    public static ISampler InPlaceOf(ISampler oneByOne, ChainGraph graph) =>
        graph is { IsCompiled: true, Start.Fate: Fate.Open }
        && graph.Problem.Measure.HasForm(MeasureForm.EntryByTime)
        && graph.Problem.Insight?.LaneCode is LaneCode code
            ? new LaneSampler(graph, code, oneByOne)
            : oneByOne;

    public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
    {
        if (random.IsReplayed || replications.Length < Lanes.Count)
            return oneByOne.Sample(random, replications, details);
        Walker walker = new(graph, random);
        Paths paths = new(new(graph.Problem, code), walker.TimeBound, replications.Length);
        double[] exponentials = new double[Stretch * Lanes.Count];
        double[] uniforms = new double[Stretch * Lanes.Count];
        while (!paths.HaveEnded)
        {
            Draw(random, exponentials, uniforms);
            paths.Advance(exponentials, uniforms, replications);
            walker.Inspect(paths.Longest, paths.Longest);
        }

        return paths.Work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw(RandomStream random, double[] exponentials, double[] uniforms)
    {
        for (int index = 0; index < exponentials.Length; index++)
        {
            exponentials[index] = Ziggurat.Exponential(random);
            uniforms[index] = random.Uniform();
        }
    }

    // Once all replications are given out, a free lane draws paths that do not count.
    private sealed class Paths(LaneStepper stepper, double timeBound, int count)
    {
        private readonly int[] _replicationOf = [.. Enumerable.Range(0, Lanes.Count)];
        private readonly long[] _startedAt = new long[Lanes.Count];
        private Lanes _times;
        private long _jumps;
        private int _ended;

        public bool HaveEnded => _ended == count;

        public long Work { get; private set; }

        /// <summary>The jumps of the longest path under way.</summary>
        public long Longest => _jumps - _startedAt.Min();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Advance(double[] exponentials, double[] uniforms, Span<WideDouble> replications)
        {
            Lanes bound = Vector256.Create(timeBound);
            for (int index = 0; index < exponentials.Length && !HaveEnded; index += Lanes.Count)
            {
                Lanes totalRates = stepper.TotalRate();
                _times += Vector256.Create(exponentials, index) / totalRates;
                Lanes isInTime = Vector256.LessThanOrEqual(_times, bound) & Vector256.GreaterThan(totalRates, Lanes.Zero);
                stepper.Fire(isInTime & (Vector256.Create(uniforms, index) * totalRates));
                _jumps++;

                Lanes isDown = stepper.IsDown;
                uint ending = (isDown | ~(isInTime & stepper.IsAllowed)).ExtractMostSignificantBits();
                for (; ending != 0; ending &= ending - 1)
                    End(BitOperations.TrailingZeroCount(ending), isDown.ExtractMostSignificantBits(), replications);
            }
        }

        private void End(int lane, uint downLanes, Span<WideDouble> replications)
        {
            if (_replicationOf[lane] < count)
            {
                replications[_replicationOf[lane]] = (downLanes >> lane) & 1;
                Work += _jumps - _startedAt[lane];
                _replicationOf[lane] = Lanes.Count + _ended++;
            }

            stepper.Restart(lane);
            _times = _times.WithElement(lane, 0);
            _startedAt[lane] = _jumps;
        }
    }
}
