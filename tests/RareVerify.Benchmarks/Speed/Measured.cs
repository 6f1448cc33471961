using System.Diagnostics;
using System.Text.Json.Nodes;
using RareVerify.Numerics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>One run of a program that prints a JSON object.</summary>
internal sealed record Measured(JsonNode Json, double Seconds, ProcessStartInfo Program)
{
    public static string ToolAssembly { get; } = Path.Combine(AppContext.BaseDirectory, "RareVerify.Cli.dll");

    /// <summary>Relative error squared times the whole process's seconds.</summary>
    public double Cost => Math.Pow(RelativeError, 2) * Seconds;

    public double RelativeError =>
        (double?)Json["relativeError"]
        ?? (WideDouble.Parse($"{Json["standardError"]}") / WideDouble.Parse($"{Json["estimate"]}")).ToDouble();

    /// <summary>The tool, with arguments split at spaces and then any others.</summary>
    public static Measured Tool(string arguments, params string[] others) => Best(ToolOnce(arguments, others))[0];

    public static Func<Measured> ToolOnce(string arguments, params string[] others) => () => Run(ToolCall(arguments, others), _ => { });

    public static Func<Measured> Once(string program, string[] arguments) => () => Run(Call(program, arguments), _ => { });

    /// <summary>One run of the tool that gives both its time and its peak memory, for work that is too long to repeat.</summary>
    public static (Measured Run, int Megabytes) ToolWatched(string arguments, params string[] others) =>
        Watched(ToolCall(arguments, others));

    /// <summary>The slower of two runs at once.</summary>
    public static Func<Measured> Pair(Func<Measured> run) =>
        () =>
        {
            var other = Task.Factory.StartNew(run, TaskCreationOptions.LongRunning);
            return new[] { run(), other.Result }.MaxBy(one => one.Seconds);
        };

    /// <summary>The fastest of three runs of each, as other work can only slow one. They take turns, to meet the same load.</summary>
    public static Measured[] Best(params Func<Measured>[] runs)
    {
        var rounds = Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(runs, run => run())).ToArray();
        return [.. runs.Select((_, index) => rounds.Select(round => round[index]).MinBy(run => run.Seconds))];
    }

    /// <summary>The peak memory of one more run. Watching takes a little processor time, so the best of three is not watched.</summary>
    public int Megabytes() => Watched(Program).Megabytes;

    public static ProcessStartInfo Call(string program, string[] arguments) =>
        new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

    private static ProcessStartInfo ToolCall(string arguments, string[] others) =>
        Call("dotnet", [ToolAssembly, .. arguments.Split(' '), .. others, "--json"]);

    private static (Measured Run, int Megabytes) Watched(ProcessStartInfo program)
    {
        var peak = 0L;
        var run = Run(program, process =>
        {
            while (!process.WaitForExit(10))
                peak = Math.Max(peak, PeakMemory(process));
        });
        return (run, (int)(peak / 1_000_000));
    }

    private static Measured Run(ProcessStartInfo program, Action<Process> watch)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(program);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        watch(process);
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(JsonNode.Parse(output.Result), clock.Elapsed.TotalSeconds, program)
            : throw new InvalidOperationException($"{program.FileName} {string.Join(' ', program.ArgumentList)}: {errors.Result}");
    }

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }
}
