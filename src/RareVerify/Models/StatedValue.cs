using System.Numerics;
using RareVerify.Numerics;

namespace RareVerify.Models;

/// <summary>A problem known only by the answer that its user gives.</summary>
internal sealed class StatedValue : Problem
{
    private readonly DecimalNumber _number;

    public StatedValue(string text) =>
        _number = DecimalNumber.TryParse(text.Trim(), out DecimalNumber number)
            ? number
            : throw new InputException($"the expected value must be a number such as 2.15e-9, not '{text}'");

    /// <summary>Whether it came as a number, whose digits were not chosen by anyone.</summary>
    public bool IsExact { get; init; }

    public WideDouble Value => _number.ToWide();

    /// <summary>Half a unit in the last digit given. A value of one or two digits is a round number, and not a rounded one.</summary>
    public WideDouble Rounding => IsExact || BigInteger.Abs(_number.Digits) < 100 ? 0 : new DecimalNumber(5, _number.Exponent - 1).ToWide();

    internal override string Category => "a stated value";

    internal override string Description => "expected value";

    internal override WideDouble LargestValue => WideDouble.Infinity;

    private protected override string Identity => $"stated {Value}";
}
