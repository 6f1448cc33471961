using RareVerify.Models;
using RareVerify.Numerics;

namespace RareVerify.Checks.Robustness;

/// <summary>The nine properties of Tuffin, L'Ecuyer and Sandmann (2006), under their names.</summary>
internal enum Property
{
    BRE,
    AO,
    BREff,
    BNA,
    AGEM,
    AGEV,
    BREEV,
    BREffEV,
    AOEV,
}

internal enum Holding
{
    Unknown,
    Holds,
    Fails,
}

internal enum Basis
{
    /// <summary>From the orders in eps of the moments.</summary>
    Proved,

    /// <summary>From exact moments at several values.</summary>
    Computed,

    /// <summary>From samples at several values.</summary>
    Sampled,
}

internal sealed record PropertyVerdict(Property Property, Holding Verdict, Basis Basis, string Reason)
{
    /// <summary>What breaks a property that is proved to fail.</summary>
    public Witness? Witness { get; init; }

    /// <summary>The witness, drawn on the chain.</summary>
    public Diagram? Diagram { get; init; }

    /// <summary>How fast the figure that must stay bounded grows: as this power of ln(1 / gamma).</summary>
    public ConfidenceInterval? Slope { get; init; }
}

/// <param name="Kind">path, cycle or step.</param>
/// <param name="States">In the model's own names.</param>
/// <param name="M">The order of its probability under the chain.</param>
/// <param name="K">The same under the change of measure.</param>
/// <param name="Violates">The inequality that it breaks.</param>
internal sealed record Witness(string Kind, IReadOnlyList<string> States, double M, double K, string Violates)
{
    private const int StatesShown = 14;

    public override string ToString()
    {
        IEnumerable<string> shown =
            States.Count <= StatesShown ? States : [.. States.Take(StatesShown / 2), "...", .. States.TakeLast(StatesShown / 2)];
        return $"The {(Kind == "step" ? "last step of" : Kind)} {string.Join(" -> ", shown)} has m = {Figure.Rounded(M, 6)} and k = {Figure.Rounded(K, 6)}, and violates {Violates}.";
    }
}

/// <summary>How a quantity behaves: as coefficient times eps^order.</summary>
/// <param name="Order">-infinity for an infinite quantity, and +infinity for zero.</param>
/// <param name="Coefficient">Null unless it is proved.</param>
/// <param name="Interval">Of a sampled order.</param>
internal sealed record Asymptote(WideDouble Order, WideDouble? Coefficient = null, ConfidenceInterval? Interval = null)
{
    /// <summary>In words, as a function of the constant of this name.</summary>
    public string In(string rarity) =>
        !Order.IsFinite ? (Order < 0 ? "infinite" : "zero")
        : Coefficient is WideDouble leading ? $"{Figure.Rounded(leading, 6)} {rarity}^{Figure.Rounded(Order, 6)}"
        : $"of order {Figure.Rounded(Order)}{(Interval is ConfidenceInterval range ? $" ({Figure.Rounded(range.Lower)} to {Figure.Rounded(range.Upper)})" : "")}";
}

/// <summary>What is known of an estimator as one constant makes the event rarer.</summary>
/// <param name="Rarity">The constant's name.</param>
/// <param name="Properties">All nine, in order.</param>
/// <param name="Mean">Its order is r.</param>
/// <param name="Variance">Its order is s; null if the data cannot tell.</param>
internal sealed record RobustnessResult(string Rarity, IReadOnlyList<PropertyVerdict> Properties, Asymptote Mean, Asymptote? Variance)
{
    /// <summary>From the mildest value to the rarest.</summary>
    public IReadOnlyList<RarityPoint> Points { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public PropertyVerdict this[Property property] => Properties[(int)property];
}

internal static class RobustnessWords
{
    public static string Word(this Holding holding) => holding.ToString().ToLowerInvariant();

    public static string Word(this Basis basis) => basis.ToString().ToLowerInvariant();
}
