using System.CommandLine;
using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Cli.Options;
using RareVerify.Numerics;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;

namespace RareVerify.Cli.Commands;

internal sealed class RobustnessCommand : JudgingCommand
{
    private readonly ModelOptions _model;
    private readonly EstimatorOptions _estimator;
    private readonly RobustnessOptions _robustness = new("none");
    public RobustnessCommand(Terminal terminal)
        : base("robustness", "Decide whether an estimator stays good as the event gets rarer.", "three-by-five --estimator bfb", terminal)
    {
        (_model, _estimator) = (new(this), new(Shared));
        Takes([.. _estimator.Runnable, Shared.Replications]);
        Takes(_robustness.All);
        Takes(Shared.OfRuns);
    }

    /// <summary>The JSON field <c>properties</c>.</summary>
    public static Dictionary<string, object> Properties(RobustnessResult result) =>
        result.Properties.ToDictionary(
            found => found.Property.ToString(),
            object (found) =>
                new
                {
                    found.Verdict,
                    found.Basis,
                    found.Reason,
                    found.Witness,
                    Slope = Range(found.Slope),
                }
        );

    protected override Case ReadCase(ParseResult arguments)
    {
        RobustnessCheck check = _robustness.Read(arguments) ?? new();
        return new(_model.Read(arguments, Shared.ReadPlugins(arguments)), _estimator.Read(arguments))
        {
            Checks = [],
            Robustness = check with { Required = check.Required ?? [] },
            Replications = (long?)Shared.Replications.Read(arguments),
        };
    }

    // A property that nobody requires is a result, whatever it turns out to be.
    protected override Outcome Describe(Case only, long id, RunResult run, RunOutput output, string? report)
    {
        if (run.Cases[0].Robustness is not RobustnessResult result)
            return base.Describe(only, id, run, output, report);
        bool isJudged = only.Robustness is { MustHold: not [] };

        object json = new
        {
            Run = id,
            Report = report,
            Verdict = isJudged ? run.Verdict.Word() : null,
            Headline = isJudged ? run.Headline : null,
            Findings = isJudged ? FindingOutput.Json([(run.Cases[0].Name, run.Cases[0].Findings)], skipped: false) : null,
            result.Rarity,
            Properties = Properties(result),
            Orders = new
            {
                Mean = result.Mean.Order,
                Variance = result.Variance?.Order,
                VarianceInterval = Range(result.Variance?.Interval),
            },
            Coefficients = new { Mean = result.Mean.Coefficient, Variance = result.Variance?.Coefficient },
            result.Points,
            result.Notes,
            run.Seed,
            run.Seconds,
            run.Warnings,
        };
        string conclusion = $"{(isJudged ? Conclusion(run, only.Robustness!) : "")}Stored as run {id} in {output.Store.Path}";
        Verdict verdict = isJudged ? run.Verdict : Verdict.Pass;
        return new(json, () => Print(run.Cases[0].Name, result, conclusion, report), ExitStatus.Of(verdict));
    }

    private static string Conclusion(RunResult run, RobustnessCheck check)
    {
        IEnumerable<Property> unmet = check.MustHold.Where(property => run.Cases[0].Robustness![property].Verdict != Holding.Holds);
        return run.Verdict == Verdict.Pass
            ? $"{run.Headline}. "
            : $"{run.Verdict.Word().ToUpperInvariant()}: {string.Join(", ", unmet)} must hold. ";
    }

    private static object? Range(ConfidenceInterval? interval) =>
        interval is ConfidenceInterval range ? new { range.Lower, range.Upper } : null;

    private void Print(string name, RobustnessResult result, string conclusion, string? report)
    {
        string variance = result.Variance?.In(result.Rarity) ?? "of unknown order";
        Terminal.Line($"{name}, along {result.Rarity}: the mean is {result.Mean.In(result.Rarity)}, and the variance {variance}.");
        Terminal.Table(
            result.Properties.Select(found => new[] { $"{found.Property}", found.Verdict.Word(), found.Basis.Word(), found.Reason }),
            "  "
        );
        foreach (
            IGrouping<string, Property> broken in result
                .Properties.Where(found => found.Witness is not null)
                .GroupBy(found => $"{found.Witness}", found => found.Property)
        )
        {
            Terminal.Line($"{string.Join(", ", broken)}: {broken.Key}");
        }

        foreach (string note in result.Notes)
            Terminal.Line(note);
        Terminal.Line(conclusion);
        if (report is not null)
            Terminal.Line($"Report: {report}");
    }
}
