using OxyPlot.Axes;
using RareVerify.Exact;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Plots;

/// <summary>An axis for relative errors of any size. It holds 0 and the finite ones given; others run off its ends.</summary>
internal sealed class PercentScale
{
    private const double Steps = 3.5;
    private const double Margin = 0.2;

    private readonly WideDouble _step;
    private readonly double _lowest;
    private readonly double _highest;

    public PercentScale(IEnumerable<WideDouble> shares)
    {
        WideDouble[] held = [0, .. shares.Where(share => share.IsFinite)];
        (WideDouble least, WideDouble most) = (held.Min(), held.Max());
        _step = RoundStep(WideDouble.Max(most - least, ExactValue.Accuracy) / Steps);
        _lowest = (least / _step).ToDouble() - Margin;
        _highest = (most / _step).ToDouble() + Margin;
    }

    public double Place(WideDouble share) => Math.Clamp((share / _step).ToDouble(), _lowest - 50, _highest + 50);

    public LinearAxis Axis(string title) =>
        new()
        {
            Title = title,
            Minimum = _lowest,
            Maximum = _highest,
            MajorStep = 1,
            MinorStep = 1,
            LabelFormatter = steps => (steps > 0.5 ? "+" : "") + Figure.Percent(Math.Round(steps) * _step, 2),
        };

    // The next of 1, 2 and 5 times a power of ten.
    private static WideDouble RoundStep(WideDouble least)
    {
        WideDouble power = WideDouble.Parse($"1e{Figure.Plain((long)Math.Floor(LinePlot.Log10(least)))}");
        WideDouble[] steps = [power, 2 * power, 5 * power];
        return steps.FirstOrDefault(step => step >= least, 10 * power);
    }
}
