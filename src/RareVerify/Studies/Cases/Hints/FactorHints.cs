using RareVerify.Checks.Robustness;
using RareVerify.Numerics;

namespace RareVerify.Studies.Cases.Hints;

/// <summary>Slips of arithmetic that turn the exact value into the estimate.</summary>
internal static class FactorHints
{
    // A forgotten factor often changes the small terms too.
    private const double Slack = 0.02;

    /// <summary>The most telling first.</summary>
    public static IEnumerable<string> For(Miss miss, Model model) =>
        OfForm(miss)
            .Concat(Constants(model).SelectMany(constant => OfConstant(miss.Exact, constant.Name, constant.Value)))
            .Concat(OfWholeNumber(miss))
            .Where(guess => miss.IsExplainedBy(guess.Value, guess.Slack))
            .Select(guess => guess.Hint);

    private static IEnumerable<Guess> OfForm(Miss miss)
    {
        WideDouble exact = miss.Exact;
        bool isProbability = exact > 0 && exact < 1;
        if (isProbability)
            yield return new(1 - exact, "the estimate is 1 minus the exact value, so it may count successes in place of failures", 0);
        yield return new(100 * exact, "the estimate is 100 times the exact value, so it may be a percentage");
        yield return new(exact / 100, "the estimate is a hundredth of the exact value, so a share may have been taken for a percentage");
        yield return new(-exact, "the estimate has the wrong sign");
        yield return new(1 / exact, "the estimate is 1 over the exact value, as a rate is to a mean time");
        if (!isProbability)
            yield break;
        yield return new(exact * (1 - exact), "the estimate is 1 - p times the exact value p, so a weight may hold that factor too many");
        yield return new(exact / (1 - exact), "the estimate is p / (1 - p) for the exact value p, so it may be the odds");
    }

    private static IEnumerable<Guess> OfConstant(WideDouble exact, string name, WideDouble value)
    {
        yield return new(exact * value, $"the estimate is {name} times the exact value, so a weight may hold one factor {name} too many");
        yield return new(exact / value, $"the estimate is the exact value over {name}, so a weight may lack one factor {name}");
        if (value >= 1)
            yield break;
        string complement = $"1 - {name}";
        yield return new(exact * (1 - value), $"the estimate is {complement} times the exact value, so a weight may hold it too often");
        yield return new(exact / (1 - value), $"the estimate is the exact value over {complement}, so a weight may lack that factor");
    }

    // Any large ratio is near a whole number, so the slack shrinks as the number grows.
    private static IEnumerable<Guess> OfWholeNumber(Miss miss)
    {
        bool isHigh = miss.Ratio > 1;
        double factor = Math.Round((isHigh ? miss.Ratio : 1 / miss.Ratio).ToDouble());
        if (factor is not (>= 2 and <= 1e6) || miss.Noise > 0.25 * miss.Estimate.Abs() / factor)
            yield break;
        double slack = Math.Min(Slack, 0.05 / factor);
        string times = Figure.Count((long)factor);
        string hint = isHigh
            ? $"the estimate is {times} times the exact value, so look for a missing division, or a sum in place of a mean"
            : $"the estimate is the exact value over {times}, so look for an extra division, or cases left out";
        yield return new(isHigh ? miss.Exact * factor : miss.Exact / factor, hint, slack);
    }

    private static IEnumerable<(string Name, WideDouble Value)> Constants(Model model)
    {
        foreach (string name in model.Constants.Keys.Prepend(RobustnessCheck.DefaultRarity).Distinct())
        {
            string text = model.Problem.Constant(name) ?? model.Constants.GetValueOrDefault(name, "");
            if (DecimalNumber.TryParse(text, out DecimalNumber number) && number.ToWide() > 0)
                yield return (name, number.ToWide());
        }
    }

    private sealed record Guess(WideDouble Value, string Hint, double Slack = FactorHints.Slack);
}
