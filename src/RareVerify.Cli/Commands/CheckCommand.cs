using System.CommandLine;
using RareVerify.Checks;
using RareVerify.Cli.Options;
using RareVerify.Formats;
using RareVerify.Studies;

namespace RareVerify.Cli.Commands;

internal sealed class CheckCommand : JudgingCommand
{
    private readonly ModelOptions _model;
    private readonly Setting<ICheck[]> _checks = new("--checks", "a,b", "The checks to make [default: all that apply]", text =>
        Table.SplitList(text) is { Length: > 0 } names
            ? [.. names.Distinct().Select(CheckRegistry.Named)]
            : throw new InputException("--checks needs a value")
    );

    public CheckCommand(Terminal terminal)
        : base("check", "Judge one estimator on one model.", "dodecahedron --set eps=1e-6 --estimator splitting-cp", terminal)
    {
        _model = new(this);
        Takes(Shared.Estimator, Shared.Replications, _checks);
        TakesRunOptions();
    }

    protected override bool AlwaysReports => false;

    protected override Suite ReadSuite(ParseResult arguments)
    {
        Case only = new(
            _model.Read(arguments),
            Shared.Estimator.Read(arguments) ?? throw new InputException("check needs an estimator, as in --estimator splitting-cp")
        )
        {
            Checks = _checks.Read(arguments),
            Replications = (long?)Shared.Replications.Read(arguments),
        };
        return new(only.Name, [only]);
    }
}
