namespace RareVerify.Reports.Html.Plots;

/// <summary>Plots whose lines share one legend.</summary>
internal sealed record PlotGroup(string Title, IReadOnlyList<Drawing> Pictures, IReadOnlyList<LegendLine> Legend);

internal sealed record LegendLine(string Name, string Colour, string Glyph);
