using System.CommandLine;
using System.Diagnostics;
using RareVerify.Cli.Options;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Cli.Commands;

internal sealed class ExactCommand : ToolCommand
{
    private readonly ModelOptions _model;
    private readonly Setting<string> _method = Setting.Text(
        "--method",
        "M",
        "An oracle (see 'rareverify list') [default: the best that applies]"
    );

    public ExactCommand(Terminal terminal)
        : base(
            "exact",
            "Compute the right value; with --estimator, also that estimator's exact variance.",
            "grid-6x6 --set eps=1e-6",
            terminal
        )
    {
        _model = new(this);
        Takes(Shared.Estimator, Shared.Plugin, _method, Shared.MaxStates, Shared.Seed, Shared.Threads);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        Stopwatch clock = Stopwatch.StartNew();
        Method? method = Shared.ReadMethod(arguments);
        OracleOptions options = Shared.ReadOracle(arguments) with { Method = _method.Read(arguments) };
        ulong seed = Shared.ReadSeed(arguments);
        Model model = Model.Load(_model.Read(arguments));
        Terminal.Warn(model.Warnings);
        (ExactValue exact, EstimatorSpec? filled, ScoreMoments? score, WideDouble? secondMoment) = Terminal.WithProgress(
            "solving",
            Shared.ReadThreads(arguments),
            control =>
            {
                Reference reference = new(model.Problem, options, control);
                PreparedEstimator? estimator = method is null ? null : Experiment.Prepare(reference, method, seed, control).Estimator;
                return (
                    reference.Exact,
                    estimator?.Spec,
                    estimator is null ? default(ScoreMoments?) : reference.AccurateMomentsOf(estimator.Scheme),
                    model.Problem is MarkovProblem { Measure.Kind: MeasureKind.Mttf }
                        ? LimitException.OrNull<WideDouble?>(() => reference.FailureTime.SecondMoment)
                        : null
                );
            }
        );
        string[] cautions = score?.Caution is string caution ? [caution] : [];
        Terminal.Warn(cautions);
        object json = new
        {
            exact.Value,
            exact.Method,
            exact.States,
            SecondMoment = secondMoment,
            Seconds = clock.Elapsed.TotalSeconds,
            Estimator = filled?.ToString(),
            score?.Moments.Mean,
            score?.Moments.Variance,
            ThirdMoment = score?.Moments.Third,
            FourthMoment = score?.Moments.Fourth,
            score?.Transitions,
            model.Constants,
            Warnings = model.Warnings.Concat(cautions),
        };
        string[][] value =
        [
            ["value", Figure.Rounded(exact.Value, 12)],
            .. secondMoment is WideDouble square ? new string[][] { ["second moment", Figure.Rounded(square, 12)] } : [],
            ["of", model.Description],
            ["method", exact.Method + (exact.States is int states ? $", on {Figure.Count(states, "state")}" : "")],
        ];
        return new(json, () => Terminal.Table(score is null ? value : [.. value, .. OneReplication($"{filled}", score.Value)]));
    }

    private static IEnumerable<string[]> OneReplication(string estimator, ScoreMoments score)
    {
        (string Name, WideDouble? Value)[] figures =
        [
            ("mean", score.Moments.Mean),
            ("variance", score.Moments.Variance),
            ("third central moment", score.Moments.Third),
            ("fourth central moment", score.Moments.Fourth),
            ("expected transitions", score.Transitions),
        ];
        return figures
            .Where(figure => figure.Value is not null)
            .Select(figure => new[] { figure.Name, Figure.Rounded(figure.Value!.Value, 10) })
            .Prepend(["one replication of", estimator]);
    }
}
