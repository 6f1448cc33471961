using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

internal enum MeasureKind
{
    Gamma,
    Reach,
    Mttf,
    Unreliability,
    Unavailability,
    IntervalUnavailability,
    Quantile,
    Cte,
}

/// <summary>What is asked about a chain's down states. Times are in the model's own unit; in discrete time, in steps.</summary>
public sealed record Measure
{
    private Measure(MeasureKind kind, WideDouble? time = null)
    {
        if (time is WideDouble bound && !(bound >= 0 && bound.IsFinite))
            throw new InputException($"the time is {bound}, but must be finite and not negative");
        (Kind, Time) = (kind, time);
    }

    /// <summary>The probability of reaching a down state before coming back to the initial one. Self-loops are ignored.</summary>
    public static Measure Gamma { get; } = new(MeasureKind.Gamma);

    /// <summary>The probability of ever reaching a down state.</summary>
    public static Measure Reach { get; } = new(MeasureKind.Reach);

    /// <summary>The mean time to the first down state; infinite if there may never be one.</summary>
    public static Measure MeanTimeToFailure { get; } = new(MeasureKind.Mttf);

    /// <summary>The long-run share of time in down states.</summary>
    public static Measure LongRunUnavailability { get; } = new(MeasureKind.Unavailability);

    /// <summary>The names that users write, in the order of <see cref="MeasureKind"/>.</summary>
    internal static IReadOnlyList<string> Names { get; } =
    ["gamma", "reach", "mttf", "unreliability", "unavailability", "interval-unavailability", "quantile", "cte"];

    internal MeasureKind Kind { get; }

    /// <summary>The time bound, if there is one.</summary>
    public WideDouble? Time { get; }

    /// <summary>For a quantile or tail expectation, its probability and the complement of that.</summary>
    internal Tails? Level { get; private init; }

    /// <summary>Whether its value is a time, and not a probability or a share.</summary>
    internal bool IsDuration => Kind is MeasureKind.Mttf or MeasureKind.Quantile or MeasureKind.Cte;

    /// <summary>Whether it is a probability that depends on the jumps alone.</summary>
    internal bool IsHitting => Kind is MeasureKind.Gamma or MeasureKind.Reach;

    internal bool IsLongRun => Kind == MeasureKind.Unavailability && Time is null;

    /// <summary>Whether nothing after the first down state matters.</summary>
    internal bool EndsAtDown => Kind is not (MeasureKind.Unavailability or MeasureKind.IntervalUnavailability);

    /// <summary>The probability of having reached a down state by this time.</summary>
    public static Measure Unreliability(WideDouble time) => new(MeasureKind.Unreliability, time);

    /// <summary>The probability of being in a down state at this time.</summary>
    public static Measure UnavailabilityAt(WideDouble time) => new(MeasureKind.Unavailability, time);

    /// <summary>The expected share of the time from 0 to this one that is spent in down states.</summary>
    public static Measure IntervalUnavailability(WideDouble time) => new(MeasureKind.IntervalUnavailability, time);

    /// <summary>The least time by which a down state has been reached with this probability.</summary>
    public static Measure Quantile(WideDouble probability) => AtLevel(MeasureKind.Quantile, probability.ToString());

    /// <summary>The mean time to the first down state, given that it is beyond the quantile of this probability.</summary>
    public static Measure ConditionalTailExpectation(WideDouble probability) => AtLevel(MeasureKind.Cte, probability.ToString());

    /// <summary>The measure's name, and its time.</summary>
    public override string ToString() =>
        Names[(int)Kind]
        + (
            Time is WideDouble time ? $" at time {time}"
            : Level is Tails level ? $" at probability {(level.Upper < 1e-6 ? $"1 - {level.Upper}" : level.Lower)}"
            : ""
        );

    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="time">The time that the user gave.</param>
    /// <param name="missionTime">The model's own time, for a measure that cannot do without one.</param>
    /// <param name="probability">The level that the user gave.</param>
    internal static Measure Named(string name, WideDouble? time, WideDouble? missionTime = null, string? probability = null)
    {
        int index = Names.ToList().IndexOf(name.ToLowerInvariant());
        MeasureKind kind =
            index >= 0
                ? (MeasureKind)index
                : throw new InputException($"there is no measure '{name}'; choose from {string.Join(", ", Names)}");
        if (kind is MeasureKind.Quantile or MeasureKind.Cte && time is null)
            return AtLevel(kind, probability ?? throw new InputException($"{name} needs a probability, as in --probability 0.01"));
        if (probability is not null && kind is not (MeasureKind.Quantile or MeasureKind.Cte))
            throw new InputException($"{name} takes no probability; that is for quantile and cte");
        if (kind is MeasureKind.Unreliability or MeasureKind.IntervalUnavailability)
            return new(kind, time ?? missionTime ?? throw new InputException($"{name} needs a time, as in --time 100"));
        return time is null || kind == MeasureKind.Unavailability
            ? new(kind, time)
            : throw new InputException($"{name} takes no time; for the probability of going down by a time, use --measure unreliability");
    }

    private static Measure AtLevel(MeasureKind kind, string probability) =>
        DecimalNumber.TryParse(probability.Trim(), out DecimalNumber level) && level.Digits > 0 && level.Complement().Digits > 0
            ? new(kind) { Level = new(level.ToWide(), level.Complement().ToWide()) }
            : throw new InputException($"the probability must be a number above 0 and below 1, not '{probability}'");
}
