using System.Runtime.CompilerServices;
using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>
/// A probability or a weight in an <see cref="IAlgebraicChangeOfMeasure"/>: a number while paths are sampled, and a series in eps
/// while robustness is proved. A comparison then holds for all small eps. The default is zero.
/// </summary>
public readonly struct Weight
{
    private readonly WideDouble _number;
    private readonly StrongBox<Series>? _series;

    private Weight(WideDouble number) => _number = number;

    internal Weight(Series series) => _series = new(series);

    /// <summary>Whether this is exactly zero.</summary>
    public bool IsZero => _series is null ? _number.IsZero : _series.Value.Sign == 0;

    internal WideDouble Number => _series is null ? _number : throw new InvalidOperationException("A series in eps has no one value.");

    internal Series Series => _series?.Value ?? Rational.Simplest(_number);

    /// <summary>A constant. A proof reads it as the simple fraction that rounds to it, if there is one.</summary>
    public static implicit operator Weight(double constant) => new((WideDouble)constant);

    /// <summary>The same for a wide constant.</summary>
    public static implicit operator Weight(WideDouble constant) => new(constant);

    /// <summary>The sum.</summary>
    public static Weight operator +(Weight left, Weight right) =>
        ArePlain(left, right) ? new(left._number + right._number) : new Weight(left.Series + right.Series);

    /// <summary>The difference.</summary>
    public static Weight operator -(Weight left, Weight right) =>
        ArePlain(left, right) ? new(left._number - right._number) : new Weight(left.Series - right.Series);

    /// <summary>The product.</summary>
    public static Weight operator *(Weight left, Weight right) =>
        ArePlain(left, right) ? new(left._number * right._number) : new Weight(left.Series * right.Series);

    /// <summary>The quotient.</summary>
    public static Weight operator /(Weight left, Weight right) =>
        ArePlain(left, right) ? new(left._number / right._number) : new Weight(left.Series / right.Series);

    /// <summary>Whether the left is smaller.</summary>
    public static bool operator <(Weight left, Weight right) =>
        ArePlain(left, right) ? left._number < right._number : (left.Series - right.Series).Sign < 0;

    /// <summary>Whether the left is larger.</summary>
    public static bool operator >(Weight left, Weight right) => right < left;

    /// <summary>The larger. Unlike a comparison, it does not stop a proof when the two are equal.</summary>
    public static Weight Max(Weight left, Weight right) =>
        ArePlain(left, right) ? new(WideDouble.Max(left._number, right._number)) : new Weight(Series.Max(left.Series, right.Series));

    /// <summary>The smaller, likewise.</summary>
    public static Weight Min(Weight left, Weight right) => 0 - Max(0 - left, 0 - right);

    /// <summary>This weight to a constant power.</summary>
    public Weight Pow(double exponent) =>
        _series is not null ? new Weight(Series.Pow(Rational.Simplest(exponent)))
        : IsZero ? Math.Pow(0, exponent)
        : WideDouble.Exp(exponent * _number.Log());

    /// <summary>The number, or the series.</summary>
    public override string ToString() => _series?.Value.ToString() ?? _number.ToString();

    private static bool ArePlain(Weight left, Weight right) => left._series is null && right._series is null;
}
