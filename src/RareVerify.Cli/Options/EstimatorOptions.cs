using System.CommandLine;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;

namespace RareVerify.Cli.Options;

/// <summary>The arguments that say what is to be judged: an estimator, a program or a file.</summary>
internal sealed class EstimatorOptions(SharedOptions shared)
{
    public Setting<string> Command { get; } =
        Setting.Text("--command", "CMD", "A program that prints one replication a line; {seed}, {n} and each {constant} are filled in");

    public Setting<double?> Timeout { get; } =
        Setting.Between(
            "--timeout",
            "S",
            "How long the program may go without printing a value [default: 30, and 1 more for each 100,000 asked for]",
            0,
            double.PositiveInfinity
        );

    public Setting<string> Samples { get; } = Setting.Text("--samples", "FILE", "A file with one replication a line, or a one-column CSV");

    public Setting<string> Implements { get; } =
        Setting.Text("--implements", "E", "The built-in estimator that yours claims to be, whose exact moments it must then have");

    public Estimator Read(ParseResult arguments)
    {
        double? timeout = Timeout.Read(arguments);
        Estimator?[] given =
        [
            shared.ReadMethod(arguments),
            Command.Read(arguments) is string command ? new ExternalProgram(command) { Timeout = timeout } : null,
            Samples.Read(arguments) is string file ? new SampleFile(file) : null,
        ];
        return given.OfType<Estimator>().ToArray() switch
        {
            [] => throw new InputException("name an estimator, as in --estimator splitting-cp, or give --command or --samples"),
            [Estimator only] => Implements.Read(arguments) is string method ? only.Implementing(method) : only,
            _ => throw new InputException("give only one of --estimator, --command and --samples"),
        };
    }
}
