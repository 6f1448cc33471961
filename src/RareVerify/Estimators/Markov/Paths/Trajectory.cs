using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>One path of the chain under its own probabilities, which moves in place, and can be saved and put back.</summary>
internal abstract class Trajectory(ChainGraph graph)
{
    /// <summary>Setting it puts the path back where it was.</summary>
    public abstract Position Position { get; set; }

    /// <summary>Of its last jump. It is kept only for a measure with a time bound.</summary>
    public abstract double Time { get; }

    /// <summary>Past the time bound, a path is lost.</summary>
    public abstract Fate Fate { get; }

    /// <summary>Whether nothing more can be scored. Then only the fate and the time may be read.</summary>
    public abstract bool HasEnded { get; }

    /// <summary>The importance of its state, without regard to the time.</summary>
    public abstract int StateImportance { get; }

    /// <summary>What thresholds are compared with.</summary>
    public int Importance => graph.ImportanceAt(StateImportance, Time);

    public abstract int Level { get; }

    public abstract WideDouble Reward { get; }

    public abstract WideDouble MeanStay { get; }

    /// <summary>The probability that the next jump leads to a down state, if that is below a bound; else 0.</summary>
    public abstract WideDouble DownChanceBelow(double bound);

    /// <summary>The next node, given that it is a down one. The path stays where it is.</summary>
    public abstract Node DrawDown();

    public abstract void Step();
}
