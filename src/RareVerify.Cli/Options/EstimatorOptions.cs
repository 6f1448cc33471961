using System.CommandLine;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Formats;
using RareVerify.Formats.Samples;

namespace RareVerify.Cli.Options;

/// <summary>The arguments that say what is to be judged: an estimator, a program or a file.</summary>
internal sealed class EstimatorOptions(SharedOptions shared)
{
    public Setting<string> Command { get; } =
        Setting.Text("--command", "CMD", "A program that prints values; {seed}, {n}, {model}, {problem} and constants are filled in");

    public Setting<double?> Timeout { get; } =
        Setting.Between(
            "--timeout",
            "S",
            "How long the program may go without printing a value [default: 30, and 1 more for each 100,000 asked for]",
            0,
            double.PositiveInfinity
        );

    public Setting<string> Samples { get; } =
        Setting.Text("--samples", "FILE", "A file of replications or runs: text, CSV or NumPy's .npy");

    public Setting<string[]> Columns { get; } =
        new("--columns", "a,b,c", "Each line is a run: estimate, then error, variance, cov, halfwidth or lower,upper", Table.SplitList);

    public Setting<string> Pattern { get; } =
        Setting.Text("--pattern", "REGEX", "Start the program once for each run; groups named as the columns pick its numbers");

    public Setting<string> Confidence { get; } =
        Setting.Text("--confidence", "C", "The level that the runs' intervals claim [default: 0.95]");

    public Setting<string> Implements { get; } =
        Setting.Text("--implements", "E", "The built-in estimator that yours claims to be, whose exact moments it must then have");

    /// <summary>Those that name an estimator which can be run on any model.</summary>
    public Option[] Runnable => [shared.Estimator, Command, Columns, Pattern, Confidence, Timeout];

    public Estimator Read(ParseResult arguments)
    {
        double? timeout = Timeout.Read(arguments);
        OutputFormat format = OutputFormat.Of(Columns.Read(arguments), Pattern.Read(arguments), Confidence.Read(arguments));
        Estimator?[] given =
        [
            shared.ReadMethod(arguments),
            Command.Read(arguments) is string command ? new ExternalProgram(command) { Timeout = timeout, Format = format } : null,
            Samples.Read(arguments) is string file ? new SampleFile(file) { Format = format } : null,
        ];
        return given.OfType<Estimator>().ToArray() switch
        {
            [] => throw new InputException("name an estimator, as in --estimator splitting-cp, or give --command or --samples"),
            [Method] when format.Arguments is [string option, ..] => throw new InputException($"{option} goes with --command or --samples"),
            [Estimator only] => Implements.Read(arguments) is string method ? only.Implementing(method) : only,
            _ => throw new InputException("give only one of --estimator, --command and --samples"),
        };
    }
}
