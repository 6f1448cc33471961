using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Plots;

/// <summary>
/// Writes SVG for a page with thousands of pictures. OxyPlot's own exporter makes an element of every line and marker; here shapes of one
/// style that follow each other share a path, and the style sheet gives the font.
/// </summary>
internal sealed class SvgCanvas(int width, int height) : ClippingRenderContext
{
    public const double FontSize = 11;

    // In font sizes. The reader's font is not known, so this is that of a wide one.
    private const double LetterWidth = 0.64;

    // Coordinates are whole numbers of these.
    private const int UnitsPerPixel = 2;

    private readonly StringBuilder _markup = new();
    private string? _openStyle;
    private OxyRect? _openClip;
    private OxyRect? _clip;

    /// <param name="description">For a reader who cannot see it.</param>
    public Drawing Finish(string description)
    {
        Enter(style: null, clip: null);
        return new(_markup.ToString(), Rounded(width), Rounded(height), description);
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray = null,
        LineJoin lineJoin = LineJoin.Miter
    ) => AddShape(Through(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray = null,
        LineJoin lineJoin = LineJoin.Miter
    ) => AddShape(Through(points) + "z", fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        string radii = $"{Units(rect.Width / 2)} {Units(rect.Height / 2)}";
        string across = Figure.Plain(2 * Rounded(rect.Width / 2));
        string start = $"{Figure.Plain(Rounded(rect.Center.X) - Rounded(rect.Width / 2))} {Units(rect.Center.Y)}";
        AddShape($"M{start}a{radii} 0 0 0 {across} 0 {radii} 0 0 0-{across} 0", fill, stroke, thickness, null);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily = null,
        double fontSize = FontSize,
        double fontWeight = FontWeights.Normal,
        double rotation = 0,
        HorizontalAlignment horizontalAlignment = HorizontalAlignment.Left,
        VerticalAlignment verticalAlignment = VerticalAlignment.Top,
        OxySize? maxSize = null
    )
    {
        if (string.IsNullOrEmpty(text))
            return;
        Enter(style: null, _clip);

        // Text is centred on its point and stands on its baseline, so other alignments move the point.
        double x = p.X - ((int)horizontalAlignment * MeasureText(text).Width / 2);
        double y = p.Y + (FontSize * (0.35 - ((int)verticalAlignment * 0.55)));
        string turn = rotation == 0 ? "" : $" transform=\"rotate({Figure.Plain(rotation)} {Units(p.X)} {Units(p.Y)})\"";
        string escaped = WebUtility.HtmlEncode(Printable.Line(text));
        _markup.Append(CultureInfo.InvariantCulture, $"<text x=\"{Units(x)}\" y=\"{Units(y)}\"{turn}>{escaped}</text>");
    }

    public override OxySize MeasureText(string text, string? fontFamily = null, double fontSize = FontSize, double fontWeight = 400) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(LetterWidth * FontSize * text.Length, 1.15 * FontSize);

    protected override void SetClip(OxyRect clippingRectangle) =>
        _clip = clippingRectangle.Equals(new OxyRect(0, 0, width, height)) ? null : clippingRectangle;

    protected override void ResetClip() => _clip = null;

    private static long Rounded(double pixels) => (long)Math.Round(Math.Clamp(pixels, -1e6, 1e6) * UnitsPerPixel);

    private static string Units(double pixels) => Figure.Plain(Rounded(pixels));

    private static string Through(IEnumerable<ScreenPoint> points) =>
        "M" + string.Join(' ', points.Select(point => $"{Units(point.X)} {Units(point.Y)}"));

    private static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    private void AddShape(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        string style = fill.IsVisible() ? $" fill=\"{Hex(fill)}\"" : "";
        if (stroke.IsVisible() && thickness > 0)
        {
            style += $" stroke=\"{Hex(stroke)}\" stroke-width=\"{Units(thickness)}\"";
            if (dashes is not null)
                style += $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Units(dash * thickness)))}\"";
        }

        if (style == "")
            return;
        Enter(style, _clip);
        _markup.Append(path);
    }

    // Leaves a path of this style open, within this clip. A nested svg clips without an id, which would have to be unique in the page.
    private void Enter(string? style, OxyRect? clip)
    {
        bool keepsClip = Nullable.Equals(clip, _openClip);
        if (keepsClip && style == _openStyle)
            return;
        if (_openStyle is not null)
            _markup.Append("\"/>");
        if (!keepsClip && _openClip is not null)
            _markup.Append("</svg>");
        if (!keepsClip && clip is OxyRect box)
        {
            (string x, string y, string across, string down) = (Units(box.Left), Units(box.Top), Units(box.Width), Units(box.Height));
            string frame = $"x=\"{x}\" y=\"{y}\" width=\"{across}\" height=\"{down}\" viewBox=\"{x} {y} {across} {down}\"";
            _markup.Append("<svg ").Append(frame).Append('>');
        }

        if (style is not null)
            _markup.Append("<path").Append(style).Append(" d=\"");
        (_openStyle, _openClip) = (style, clip);
    }
}
