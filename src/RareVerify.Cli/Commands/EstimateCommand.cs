using System.CommandLine;
using System.Diagnostics;
using RareVerify.Cli.Options;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Cli.Commands;

internal sealed class EstimateCommand : ToolCommand
{
    private readonly ModelOptions _model;
    private readonly Setting<double?> _precision = Setting.Between(
        "--precision",
        "X",
        "Stop when the 95% interval's half-width is X times the estimate",
        0,
        1
    );
    private readonly Setting<double?> _seconds = Setting.Between(
        "--seconds",
        "S",
        "Stop after this time, pilot runs included",
        0,
        double.PositiveInfinity
    );

    public EstimateCommand(Terminal terminal)
        : base(
            "estimate",
            "Estimate the value by simulation. By default: the estimator auto, to 1% or for about ten seconds.",
            "grid-8x8 --set eps=1e-4 --precision 0.02",
            terminal
        )
    {
        _model = new(this);
        Takes(Shared.Estimator, Shared.Replications, _precision, _seconds, Shared.Seed, Shared.Threads);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        Stopwatch clock = Stopwatch.StartNew();
        (long? replications, double? precision, double? seconds) = (
            (long?)Shared.Replications.Read(arguments),
            _precision.Read(arguments),
            _seconds.Read(arguments)
        );
        if (new object?[] { replications, precision, seconds }.Count(rule => rule is not null) > 1)
            throw new InputException("give only one of --replications, --precision and --seconds");
        EstimatorSpec spec = Shared.Estimator.Read(arguments) ?? new(Auto.Definition.Name);
        ulong seed = Shared.ReadSeed(arguments);
        LoadedModel model = LoadedModel.Load(_model.Read(arguments));
        Terminal.Warn(model.Warnings);
        (PreparedEstimator estimator, SampleSummary sample) = Terminal.WithProgress("estimating", Shared.ReadThreads(arguments), progress =>
            Estimation.WithinTime(seconds, progress, control =>
            {
                Experiment experiment = Experiment.Prepare(model.Problem, spec, seed, control);
                return (
                    experiment.Estimator,
                    replications is not null ? Estimation.WithReplications(experiment, replications.Value, control)
                    : precision is not null ? Estimation.WithPrecision(experiment, precision.Value, control)
                    : seconds is not null ? Estimation.WithSeconds(experiment, clock, seconds.Value, control)
                    : Estimation.WithDefaults(experiment, control)
                );
            })
        );
        string[] cautions = Estimation.Caution(sample) is string caution ? [caution] : [];
        Terminal.Warn(cautions);
        ConfidenceInterval interval = ConfidenceInterval.Of(sample).AtMost(model.Problem.LargestValue);
        object json = new
        {
            Estimator = estimator.Spec.ToString(),
            Estimate = sample.Mean,
            sample.StandardError,
            interval.Lower,
            interval.Upper,
            Replications = sample.Count,
            Seconds = clock.Elapsed.TotalSeconds,
            Seed = seed,
            sample.Hits,
            estimator.Note,
            model.Constants,
            Warnings = model.Warnings.Concat(cautions),
        };
        return new(json, () => Terminal.Table([
                ["estimate", Figure.Rounded(sample.Mean, 6)],
                ["95% interval", $"[{Figure.Rounded(interval.Lower, 6)}, {Figure.Rounded(interval.Upper, 6)}]"],
                [
                    "standard error",
                    Figure.Rounded(sample.StandardError)
                        + (sample.Hits == 0 ? "" : $" ({Figure.Percent(sample.StandardError / sample.Mean, 2)} of the estimate)"),
                ],
                ["of", model.Description],
                ["estimator", estimator.Spec.ToString()],
                ["replications", $"{Figure.Count(sample.Count)} in {Figure.Rounded(clock.Elapsed.TotalSeconds, 2)} s, with seed {seed}"],
                .. estimator.Note is string note
                    ?
                    [
                        ["note", note],
                    ]
                    : Array.Empty<string[]>(),
            ]));
    }
}
