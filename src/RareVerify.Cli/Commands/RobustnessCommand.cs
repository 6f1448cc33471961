using System.CommandLine;
using RareVerify.Checks.Robustness;
using RareVerify.Cli.Options;
using RareVerify.Formats;
using RareVerify.Numerics;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;

namespace RareVerify.Cli.Commands;

internal sealed class RobustnessCommand : JudgingCommand
{
    private readonly ModelOptions _model;
    private readonly EstimatorOptions _estimator;
    private readonly Setting<string> _rarity = Setting.Text("--rarity", "NAME", "The constant that makes the event rarer [default: eps]");
    private readonly Setting<string[]> _values = new("--values", "a,b,c", "Its values, where no proof can be had and for the plots", text =>
        Table.SplitList(text) is { Length: > 1 } values
            ? values
            : throw new InputException("--values needs at least two, as in 1e-2,1e-4,1e-6")
    );

    public RobustnessCommand(Terminal terminal)
        : base("robustness", "Decide whether an estimator stays good as the event gets rarer.", "three-by-five --estimator bfb", terminal)
    {
        (_model, _estimator) = (new(this), new(Shared));
        Takes(Shared.Estimator, _estimator.Command, _estimator.Timeout, _rarity, _values, Shared.Replications);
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
        RobustnessCheck check = new() { Values = _values.Read(arguments) };
        return new(_model.Read(arguments), _estimator.Read(arguments))
        {
            Checks = [],
            Robustness = check with { Rarity = _rarity.Read(arguments) ?? check.Rarity },
            Replications = (long?)Shared.Replications.Read(arguments),
        };
    }

    // Whatever the properties turn out to be, that is a result. Only an estimator that breaks down fails.
    protected override Outcome Describe(long id, RunResult run, RunOutput output, string? report)
    {
        if (run.Cases[0].Robustness is not RobustnessResult result)
            return base.Describe(id, run, output, report);

        object json = new
        {
            Run = id,
            Report = report,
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
        return new(json, () => Print(run.Cases[0].Name, result, $"Stored as run {id} in {output.Store.Path}", report));
    }

    private static object? Range(ConfidenceInterval? interval) =>
        interval is ConfidenceInterval range ? new { range.Lower, range.Upper } : null;

    private void Print(string name, RobustnessResult result, string stored, string? report)
    {
        Terminal.Line(
            $"{name}, along {result.Rarity}: the mean is {result.Mean}, and the variance {result.Variance?.ToString() ?? "of unknown order"}."
        );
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
        Terminal.Line(stored);
        if (report is not null)
            Terminal.Line($"Report: {report}");
    }
}
