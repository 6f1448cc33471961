using System.Globalization;
using System.Text.RegularExpressions;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Formats.Networks;

/// <summary>Reads a link's probability from a named column or attribute: a number, or a multiple of a power of eps.</summary>
internal static partial class ProbabilityText
{
    public const string Names = "q, unreliability, reliability or availability";

    /// <summary>A column's name without case, blanks or punctuation.</summary>
    public static string Simplify(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsName(string name) => IsSuccessName(name) || Simplify(name) is "q" or "unreliability" or "unavailability";

    public static bool IsSuccessName(string name) => Simplify(name) is "reliability" or "availability";

    /// <summary>Whether a user might expect this other name to be read as a probability.</summary>
    public static bool ResemblesName(string name) => Resemblance().IsMatch(Simplify(name));

    public static bool IsNumber(string text) => Number(text) is not null;

    public static bool IsValue(string text) => IsNumber(text) || Monomial().IsMatch(text);

    public static FailureProbability Parse(string name, string text, SourceLocation location)
    {
        bool isSuccess = IsSuccessName(name);
        if (Number(name.Contains('%') && !text.Contains('%') ? text + "%" : text) is DecimalNumber number)
        {
            DecimalNumber complement = number.Complement();
            if (number.Digits.Sign < 0 || complement.Digits.Sign < 0)
                throw new InputException($"{name} is {text}, which is not between 0 and 1; write a percentage with its % sign", location);
            return new((isSuccess ? complement : number).ToWide());
        }
        Match match = Monomial().Match(text);
        WideDouble? Part(string group) => match.Groups[group].Success ? Number(match.Groups[group].Value)?.ToWide() : WideDouble.One;
        if (!match.Success || name.Contains('%') || Part("times") * Part("after") / Part("over") is not { IsFinite: true } coefficient)
        {
            throw new InputException(
                $"{name} is '{text}', which is neither a number nor a multiple of a power of eps, such as 2*eps^2",
                location
            );
        }

        double power = match.Groups["power"].Success ? double.Parse(match.Groups["power"].Value, CultureInfo.InvariantCulture) : 1;
        return new(coefficient, power, match.Groups["complement"].Success != isSuccess);
    }

    // No probability has thousands, so a comma can only be a decimal one.
    private static DecimalNumber? Number(string text) => NumberText.Typed(text);

    [GeneratedRegex(
        @"^(?<complement>1\s*-\s*)?((?<times>[0-9.,]+([ed][+-]?[0-9]+)?)\s*\*?\s*)?eps(\s*(\^|\*\*)\s*(?<power>[0-9]{1,4}(\.[0-9]+)?))?"
            + @"(\s*\*\s*(?<after>[0-9.,]+([ed][+-]?[0-9]+)?))?(\s*/\s*(?<over>[0-9.,]+([ed][+-]?[0-9]+)?))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Monomial();

    [GeneratedRegex("^(p|r|rel|weight|eps|epsilon)$|^q|prob|fail|reliab|avail")]
    private static partial Regex Resemblance();
}
