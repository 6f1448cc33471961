using System.Net;
using System.Text.RegularExpressions;

namespace RareVerify.Reports.Html.Plots;

/// <summary>A finished picture, which can stand in a page in two ways.</summary>
/// <param name="Shapes">SVG elements, in which all text is escaped.</param>
/// <param name="Width">In its own units; likewise the height.</param>
/// <param name="Height">See the width.</param>
/// <param name="Description">For a reader who cannot see it.</param>
internal sealed partial record Drawing(string Shapes, long Width, long Height, string Description)
{
    public const string StyleSheet = "report.svg.css";

    private static readonly string Rules = Needless().Replace(Resources.Text(StyleSheet), "");

    /// <summary>As elements of the page.</summary>
    public Markup Inline => new($"<svg {ViewBox} {Label}>{Shapes}</svg>");

    /// <summary>
    /// As an image that the style of one element names. A browser reads that only when the element is shown, with or without scripts, so a
    /// page of thousands opens in a fraction of the time.
    /// </summary>
    public Markup Deferred
    {
        get
        {
            // The namespace is a name, and nothing is fetched from it. Quotation marks in text are entities already.
            string image = $"<svg xmlns=\"http://www.w3.org/2000/svg\" {ViewBox}><style>{Rules}</style>{Shapes}</svg>".Replace('"', '\'');
            string address = UnsafeInAddress().Replace(image, letter => Uri.EscapeDataString(letter.Value));
            return new(
                $"<div {Label} style=\"aspect-ratio:{Width}/{Height};content:url(&quot;data:image/svg+xml,{address}&quot;)\"></div>"
            );
        }
    }

    private string ViewBox => $"viewBox=\"0 0 {Width} {Height}\"";

    private string Label => $"role=\"img\" aria-label=\"{WebUtility.HtmlEncode(Description)}\"";

    // Comments, and spaces around punctuation.
    [GeneratedRegex(@"/\*.*?\*/|\s+(?=[{}])|(?<=[{}:;,/])\s+")]
    private static partial Regex Needless();

    // All that could end or change an address, the style sheet's string around it, or the attribute around that.
    [GeneratedRegex("""[^\x20-\x7e]+|["#%&\\]""")]
    private static partial Regex UnsafeInAddress();
}
