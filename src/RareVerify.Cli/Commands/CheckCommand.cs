using System.CommandLine;
using RareVerify.Cli.Options;
using RareVerify.Formats;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Suites;

namespace RareVerify.Cli.Commands;

internal sealed class CheckCommand : JudgingCommand
{
    private readonly ModelOptions _model;
    private readonly EstimatorOptions _estimator;
    private readonly RobustnessOptions _robustness = new("BRE, if robustness is checked");
    private readonly Option<bool> _exhaustive = new("--exhaustive")
    {
        Description = "Replay the estimator down every branch of its discrete choices, for its exact mean",
    };
    private readonly Setting<string[]> _checks = new("--checks", "a,b", "The checks to make [default: all that apply]", text =>
        Table.SplitList(text) is { Length: > 0 } names ? names : throw new InputException("--checks needs a value")
    );

    public CheckCommand(Terminal terminal)
        : base("check", "Judge one estimator on one model.", "dodecahedron --set eps=1e-6 --estimator splitting-cp", terminal)
    {
        (_model, _estimator) = (new(this, takesExpected: true), new(Shared));
        Takes(
            Shared.Estimator,
            _estimator.Command,
            _estimator.Samples,
            _estimator.Implements,
            _estimator.Timeout,
            Shared.Replications,
            Shared.Tolerance,
            _exhaustive,
            _checks
        );
        Takes(_robustness.All);
        Takes(Shared.OfRuns);
    }

    protected override SuiteDemands Demands(ParseResult arguments) => new(Shared.Tolerance.Read(arguments));

    protected override Case ReadCase(ParseResult arguments)
    {
        Case only = new(_model.Read(arguments), _estimator.Read(arguments))
        {
            Robustness = _robustness.Read(arguments),
            IsExhaustive = arguments.GetValue(_exhaustive),
            Replications = (long?)Shared.Replications.Read(arguments),
        };
        return _checks.Read(arguments) is string[] names ? only.Checking(names) : only;
    }
}
