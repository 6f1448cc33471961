using System.CommandLine;
using System.Diagnostics;
using RareVerify.Cli.Options;
using RareVerify.Estimators;
using RareVerify.Exact;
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
        Takes(Shared.Estimator, _method, Shared.MaxStates, Shared.Seed, Shared.Threads);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        Stopwatch clock = Stopwatch.StartNew();
        EstimatorSpec? spec = Shared.Estimator.Read(arguments);
        OracleOptions options = Shared.ReadOracle(arguments) with { Method = _method.Read(arguments) };
        ulong seed = Shared.ReadSeed(arguments);
        LoadedModel model = LoadedModel.Load(_model.Read(arguments));
        Terminal.Warn(model.Warnings);
        (ExactValue exact, PreparedEstimator? estimator) = Terminal.WithProgress("solving", Shared.ReadThreads(arguments), control =>
        {
            PreparedEstimator? prepared = spec is null ? null : Experiment.Prepare(model.Problem, spec, seed, control).Estimator;
            return (Oracles.Solve(model.Problem, options, control), prepared);
        });
        WideDouble? variance = estimator is null ? default(WideDouble?) : Oracles.VarianceOf(model.Problem, estimator.Scheme, exact);
        object json = new
        {
            exact.Value,
            exact.Method,
            exact.States,
            Seconds = clock.Elapsed.TotalSeconds,
            Estimator = estimator?.Spec.ToString(),
            Variance = variance,
            model.Constants,
            model.Warnings,
        };
        return new(json, () => Terminal.Table([
                ["value", Figure.Rounded(exact.Value, 12)],
                ["of", model.Description],
                ["method", exact.Method + (exact.States is int states ? $", on {Figure.Count(states, "state")}" : "")],
                .. variance is WideDouble known
                    ?
                    [
                        ["variance", $"{Figure.Rounded(known, 10)} for one replication of {estimator?.Spec}"],
                    ]
                    : Array.Empty<string[]>(),
            ]));
    }
}
