using RareVerify.Numerics;

namespace RareVerify.Models.Elementary;

/// <summary>One of the small problems with which Murray (2014, 2.3 and chapter 5) introduces his methods.</summary>
internal abstract class ElementaryProblem : Problem
{
    internal override string Category => $"the {Description}";

    private protected static WideDouble Positive(Settings settings, string name) =>
        settings.Number(name)!.Value.ToWide() is WideDouble value && value > 1e-300 && value < 1e300
            ? value
            : throw new InputException($"{name} is {settings.Text(name)}, but must be positive, from 1e-300 to 1e300");
}

/// <summary>P(X^2 + Y^2 &lt;= 1) for uniform X and Y.</summary>
internal sealed class QuarterCircle : ElementaryProblem
{
    internal override string Description => "area of a quarter circle";

    private protected override string Identity => "quarter-circle";
}

/// <summary>P(X + Y &lt;= L) for exponential X and Y.</summary>
internal sealed class ExponentialSum(Settings settings) : ElementaryProblem
{
    /// <summary>X's rate times L.</summary>
    public WideDouble First { get; } = Positive(settings, "rate1") * Positive(settings, "L");

    /// <summary>Y's.</summary>
    public WideDouble Second { get; } = Positive(settings, "rate2") * Positive(settings, "L");

    internal override string Description => "chance that two exponential times end by L";

    private protected override string Identity => $"exponential-sum {First} {Second}";
}

/// <summary>E[X], where X is d plus an exponential time.</summary>
internal sealed class ShiftedExponential(Settings settings) : ElementaryProblem
{
    /// <summary>lambda.</summary>
    public WideDouble Rate { get; } = Positive(settings, "lambda");

    /// <summary>d.</summary>
    public WideDouble Shift { get; } =
        settings.Number("d")?.Sign == 0 ? 0
        : Positive(settings, "d") * Positive(settings, "lambda") <= 1e6 ? Positive(settings, "d")
        : throw new InputException("lambda times d must be at most 1e6");

    internal override string Description => "mean of a shifted exponential time";

    internal override WideDouble LargestValue => WideDouble.Infinity;

    private protected override string Identity => $"shifted-exponential {Rate} {Shift}";
}

/// <summary>An event of the M/M/1 queue's busy period, which starts with one customer and ends with none.</summary>
internal abstract class BusyPeriod : ElementaryProblem
{
    private protected BusyPeriod(Settings settings)
    {
        (WideDouble arrivals, WideDouble services) = (Positive(settings, "lambda"), Positive(settings, "mu"));
        EventRate =
            arrivals < services ? arrivals + services : throw new InputException("lambda must be below mu, or a busy period may never end");
        (Arrival, Departure) = (arrivals / EventRate, services / EventRate);
    }

    /// <summary>lambda + mu.</summary>
    public WideDouble EventRate { get; }

    /// <summary>The probability that an event is an arrival.</summary>
    public WideDouble Arrival { get; }

    public WideDouble Departure { get; }

    /// <summary>The event's probability, given the number of arrivals after the first.</summary>
    public abstract WideDouble Given(long arrivals);
}

/// <summary>P(it lasts at least T).</summary>
internal sealed class BusyPeriodLength(Settings settings) : BusyPeriod(settings)
{
    private readonly WideDouble _time = Positive(settings, "T");

    /// <summary>T, in mean times between events.</summary>
    public WideDouble Events => EventRate * _time;

    internal override string Description => "chance that a busy period lasts T";

    /// <summary>The Erlang tail of its 2 arrivals + 1 times between events.</summary>
    public override WideDouble Given(long arrivals) => GammaLaw.At((2 * arrivals) + 1, Events).Upper;

    internal override bool IsRarerWhenLarger(string constant) => constant == "T";

    private protected override string Identity => $"busy-period-length {Arrival} {Events}";
}

/// <summary>P(the queue reaches M).</summary>
internal sealed class BusyPeriodPeak(Settings settings) : BusyPeriod(settings)
{
    /// <summary>M.</summary>
    public int Peak { get; } = (int)NumberText.Whole("M", settings.Text("M")!, 1, 10_000);

    internal override string Description => "chance that a busy period reaches M customers";

    public override WideDouble Given(long arrivals) => DyckPaths.ShareReaching(arrivals, Peak);

    internal override bool IsRarerWhenLarger(string constant) => constant == "M";

    private protected override string Identity => $"busy-period-peak {Arrival} {Peak}";
}

/// <summary>The thesis's own estimator for its problem: conditional, or for the shifted exponential importance sampling.</summary>
internal sealed record ThesisScheme : SamplingScheme;

/// <summary>The quantity itself, where that is no indicator.</summary>
internal sealed record PlainScheme : SamplingScheme;
