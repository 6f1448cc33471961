using RareVerify.Numerics;

namespace RareVerify.Checks.Robustness;

/// <summary>
/// How a figure grows with the rarity x = ln(1 / gamma), judged on the rarer half of the values. Its slope is the power of x that
/// it follows there: 0 for a bounded figure, steady for a polynomial one, and rising like x for an exponential one.
/// </summary>
internal sealed class Trend
{
    private readonly Leg? _early,
        _late,
        _last;
    private readonly bool _isNoisy,
        _isZero,
        _isInfinite;

    /// <param name="points">From the mildest to the rarest.</param>
    /// <param name="figure">Reads the figure.</param>
    /// <param name="isNoisy">Whether samples or pilot runs blur it, so that a slight slope means nothing.</param>
    public Trend(IReadOnlyList<RarityPoint> points, Func<RarityPoint, Bounds> figure, bool isNoisy)
    {
        // A last value that says nothing is dropped only if rounding is the cause, and not rare paths.
        RarityPoint[] usable = [.. points.Where(point => figure(point) != Bounds.None || !point.RelativeVariance.Upper.IsFinite)];
        Bounds last = usable.Length == 0 ? Bounds.None : figure(usable[^1]);
        (_isNoisy, _isZero, _isInfinite) = (isNoisy, last.Upper.IsZero, !last.Lower.IsFinite);
        int middle = Array.FindLastIndex(usable[..((usable.Length + 1) / 2)], point =>
            figure(point).Upper is { IsFinite: true, IsZero: false }
        );
        _late = middle >= 0 && usable.Length > 1 ? new(usable[middle], usable[^1], figure) : null;
        _last = usable.Length > 3 ? new(usable[^2], usable[^1], figure) : null;
        _early = middle > 0 ? new(usable[0], usable[middle], figure) : null;
    }

    public ConfidenceInterval? Slope => _late is null || _isZero || _isInfinite ? null : new(_late.Lower, _late.Upper);

    public Holding IsBounded =>
        _isZero ? Holding.Holds
        : _isInfinite ? Holding.Fails
        : _late is null ? Holding.Unknown
        : (_isNoisy ? _late.Upper <= 0.25 && !(_late.Lower > Math.Max(0.15, _early?.Upper ?? 0)) : _late.Upper <= 0.01)
        || (_late.Upper <= 0.25 && _late.Upper <= 0.6 * _early?.Lower)
            ? Holding.Holds
        : _late.Lower >= (_isNoisy ? 0.45 : 0.25) && !(_late.Upper < 0.6 * _early?.Lower) && !(_last?.Upper < 0.6 * _late.Lower)
            ? Holding.Fails
        : Holding.Unknown;

    /// <summary>Whether its logarithm grows more slowly than x.</summary>
    public Holding IsSubexponential
    {
        get
        {
            if (IsBounded == Holding.Holds || _isInfinite)
                return IsBounded;
            if (_late is null || _early is not { Lower: > 0 })
                return Holding.Unknown;

            // The power of x that the slope itself follows.
            double stretch = Math.Log(_late.Rarity / _early.Rarity);
            return Math.Log(_late.Upper / _early.Lower) / stretch <= 0.45 ? Holding.Holds
                : Math.Log(_late.Lower / _early.Upper) / stretch >= 0.7 && _late.Lower > 1.5 ? Holding.Fails
                : Holding.Unknown;
        }
    }

    /// <summary>What was seen, for a figure of this name.</summary>
    public string Describe(string figure)
    {
        static string Text(Bounds bounds) =>
            bounds == Bounds.None ? "no bound"
            : !bounds.Upper.IsFinite ? $"at least {Figure.Rounded(bounds.Lower, 2)}"
            : Figure.Rounded((bounds.Lower * bounds.Upper).Sqrt());
        return _isZero ? $"{figure} is zero, to within rounding, at the rarest value."
            : _isInfinite ? $"{figure} is infinite at the rarest value."
            : _late is null ? $"{figure} cannot be told at enough values."
            : $"{figure} goes from {Text(_late.From)} to {Text(_late.To)} while ln(1/gamma) goes from {Figure.Rounded(_late.Start)} to {Figure.Rounded(_late.End)}: "
                + $"a slope of {Figure.Rounded(Math.Round(_late.Lower, 2))}{(_late.Upper - _late.Lower > 0.005 ? $" to {Figure.Rounded(Math.Round(_late.Upper, 2))}" : "")}.";
    }

    private sealed record Leg(double Start, double End, Bounds From, Bounds To)
    {
        public Leg(RarityPoint first, RarityPoint last, Func<RarityPoint, Bounds> figure)
            : this(first.Rarity, last.Rarity, figure(first), figure(last)) { }

        public double Lower => (To.Lower / From.Upper).Log() / Math.Log(End / Start);

        public double Upper => (To.Upper / From.Lower).Log() / Math.Log(End / Start);

        /// <summary>The logarithmic mean of its ends, at which an exponential figure has this slope.</summary>
        public double Rarity => (End - Start) / Math.Log(End / Start);
    }
}
