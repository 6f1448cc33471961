using System.Diagnostics;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Estimates;

namespace RareVerify.Benchmarks;

/// <summary>What auto makes of one of the <see cref="RandomChains"/>, with no oracle to warn it. The result is null after a refusal.</summary>
internal sealed record AutoTrial(Model Model, WideDouble Exact, EstimateResult Result, string Refusal, double Seconds)
{
    public bool Covers => Result?.Interval.Lower <= Exact * (1 + 1e-9) && Exact * (1 - 1e-9) <= Result.Interval.Upper;

    public bool IsPrecise =>
        Result is not null && Result.Totals.Summary.Hits > 0 && Result.StandardError <= 0.1 * Exact && StandardErrorsOff <= 5;

    public bool IsSilentlyWrong => Result?.Warnings is [] && StandardErrorsOff > 5;

    private WideDouble StandardErrorsOff => (Result.Totals.Summary.Mean - Exact).Abs() / (Result.StandardError + (1e-9 * Exact));

    public static AutoTrial Of(int number, StoppingRule rule)
    {
        var (model, exact) = RandomChains.At(number);
        var clock = Stopwatch.StartNew();
        try
        {
            var result = new Estimation(model, rule, clock) { AsksOracle = false }.Run(new BuiltInMethod(new("auto")), (ulong)number, new());
            return new(model, exact, result, null, clock.Elapsed.TotalSeconds);
        }
        catch (LimitException refusal)
        {
            return new(model, exact, null, refusal.Message, clock.Elapsed.TotalSeconds);
        }
    }

    /// <summary>Prints a line for each chain and then the totals. A chain that falls short is written to the current folder.</summary>
    /// <returns>Whether the targets are met.</returns>
    public static bool Run(int first, int count, double seconds)
    {
        List<AutoTrial> trials = [];
        foreach (var trial in Enumerable.Range(first, count).Select(number => Of(number, new(Seconds: seconds))))
        {
            trials.Add(trial);
            Console.WriteLine(trial);
            if (!trial.IsPrecise || trial.Seconds > seconds + 1)
                File.WriteAllText(trial.Model.Request.Model, trial.Model.Request.Text);
        }

        var answered = trials.Count(trial => trial.Result is not null);
        var covering = trials.Count(trial => trial.Covers);
        var precise = trials.Count(trial => trial.IsPrecise);
        var wrong = trials.Count(trial => trial.IsSilentlyWrong);
        var winners = trials.CountBy(trial => trial.Result?.Estimator.Name ?? "refused").OrderByDescending(winner => winner.Value);
        Console.WriteLine($"{wrong} silently wrong; {covering} of {answered} intervals cover; {precise} of {count} reach 10%.");
        var warned = trials.Count(trial => trial.Result?.Warnings is [_, ..]);
        Console.WriteLine($"{warned} warned; at most {trials.Max(trial => trial.Seconds):0.00} s.");
        Console.WriteLine(string.Join(", ", winners.Select(winner => $"{winner.Key} {winner.Value}")));
        return wrong == 0 && covering >= 0.92 * answered && precise >= 0.9 * count;
    }

    public override string ToString()
    {
        var asked = $"{Model.Request} = {Figure.Rounded(Exact)}, {Seconds:0.0} s:";
        if (Result is null)
            return $"{asked} REFUSED {Refusal}";
        var mark = IsSilentlyWrong ? " WRONG" : IsPrecise ? "" : " WIDE";
        return $"{asked} {Result.Estimator.Name}, error {Figure.Percent(Result.StandardError / Exact, 2)}, "
            + $"off by {Figure.Rounded(StandardErrorsOff, 2)}{mark}{string.Concat(Result.Warnings.Select(warning => $"; {warning}"))}";
    }
}
