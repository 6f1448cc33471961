using System.Text;
using System.Text.RegularExpressions;

namespace RareVerify.Formats;

/// <summary>Tells a file's encoding from its bytes.</summary>
internal static partial class Decoding
{
    /// <summary>UTF-8, -16 or -32; null for anything else.</summary>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    /// <summary>The one that an XML declaration names, if it is known.</summary>
    public static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        string declared = XmlDeclaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(200, bytes.Length)])).Groups[1].Value;
        return declared.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase)
            ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(declared);
    }

    /// <summary>The guess for all else. A wrong one can only misspell names: it keeps different bytes apart, and leaves digits alone.</summary>
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
