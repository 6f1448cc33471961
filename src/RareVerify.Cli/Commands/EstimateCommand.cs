using System.CommandLine;
using System.Diagnostics;
using RareVerify.Cli.Options;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;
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
        Takes(Shared.Estimator, Shared.Plugin, Shared.Replications, _precision, _seconds, Shared.Seed, Shared.Threads);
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
        Method method = Shared.ReadMethod(arguments) ?? new BuiltInMethod(new(Auto.Definition.Name));
        ulong seed = Shared.ReadSeed(arguments);
        Model model = Model.Load(_model.Read(arguments));
        Terminal.Warn(model.Warnings);
        double pilotSeconds = 0;
        (Experiment experiment, Tally tally) = Terminal.WithProgress("estimating", Shared.ReadThreads(arguments), progress =>
        {
            Experiment prepared = Estimation.WithinTime(seconds, progress, control =>
                Experiment.Prepare(model.Problem, method, seed, control)
            );
            pilotSeconds = clock.Elapsed.TotalSeconds;
            return (
                prepared,
                replications is not null ? Estimation.WithReplications(prepared, replications.Value, progress)
                : precision is not null ? Estimation.WithPrecision(prepared, precision.Value, progress)
                : seconds is not null ? Estimation.WithSeconds(prepared, clock, seconds.Value, progress)
                : Estimation.WithDefaults(prepared, progress)
            );
        });
        double elapsed = clock.Elapsed.TotalSeconds;
        CrudeGain? gain = CrudeGain
            .Of(model.Problem, tally.Summary.Mean, tally.Summary, null)
            ?.Timing(
                model.Problem,
                experiment,
                tally.Summary.Count,
                elapsed - pilotSeconds,
                new() { Threads = Shared.ReadThreads(arguments) }
            );
        return Describe(model, experiment, tally, seed, elapsed, gain);
    }

    private Outcome Describe(Model model, Experiment experiment, Tally tally, ulong seed, double seconds, CrudeGain? gain)
    {
        (PreparedEstimator estimator, SampleSummary sample) = (experiment.Estimator, tally.Summary);
        string[] cautions = Estimation.Caution(experiment, sample) is string caution ? [caution] : [];
        string[] notes = [.. new[] { estimator.Note, estimator.Remark?.Invoke(tally) }.OfType<string>()];
        Terminal.Warn(cautions);
        ConfidenceInterval interval =
            sample.Hits == 0 && !model.Problem.LargestValue.IsFinite
                ? new(0, WideDouble.Infinity)
                : ConfidenceInterval.Of(sample).WithRounding().AtMost(model.Problem.LargestValue);
        object json = new
        {
            Estimator = estimator.Spec.ToString(),
            Estimate = sample.Mean,
            sample.StandardError,
            interval.Lower,
            interval.Upper,
            Replications = sample.Count,
            Seconds = seconds,
            Seed = seed,
            sample.Hits,
            tally.Work,
            gain?.VarianceRatio,
            gain?.SpeedUp,
            Notes = notes,
            Tail = tally.Tail is [] ? null : tally.Tail.Select(point => new { point.Level, Estimate = point.Share }),
            model.Constants,
            Warnings = model.Warnings.Concat(cautions),
        };
        string relativeError = sample.Hits == 0 ? "" : $" ({Figure.Percent(sample.StandardError / sample.Mean, 2)} of the estimate)";
        string[][] rows =
        [
            ["estimate", Figure.Rounded(sample.Mean, 6)],
            ["95% interval", $"[{Figure.Rounded(interval.Lower, 6)}, {Figure.Rounded(interval.Upper, 6)}]"],
            ["standard error", Figure.Rounded(sample.StandardError) + relativeError],
            ["of", model.Description],
            ["estimator", estimator.Spec.ToString()],
            ["replications", $"{Figure.Count(sample.Count)} in {Figure.Rounded(seconds, 2)} s, with seed {seed}"],
            .. gain is null ? [] : new string[][] { ["over crude", $"{gain}"] },
            .. notes.Select(note => new[] { "note", note }),
        ];
        return new(json, () => Terminal.Table(rows));
    }
}
