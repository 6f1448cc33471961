using System.Diagnostics;
using System.Text.Json.Nodes;
using RareVerify.Numerics;

namespace RareVerify.Benchmarks;

/// <summary>One run of a program that prints a JSON object.</summary>
internal sealed record Measured(JsonNode Json, double Seconds, double Megabytes)
{
    /// <summary>Relative error squared times the whole process's seconds.</summary>
    public double Cost => Math.Pow(RelativeError, 2) * Seconds;

    public double RelativeError =>
        (double?)Json["relativeError"]
        ?? (WideDouble.Parse($"{Json["standardError"]}") / WideDouble.Parse($"{Json["estimate"]}")).ToDouble();

    /// <summary>The tool, with arguments split at spaces and then any others.</summary>
    public static Measured Tool(string arguments, params string[] others) =>
        Best("dotnet", [Path.Combine(AppContext.BaseDirectory, "RareVerify.Cli.dll"), .. arguments.Split(' '), .. others, "--json"]);

    /// <summary>The fastest of three runs, as other work on the machine can only slow one.</summary>
    public static Measured Best(string program, string[] arguments) =>
        Enumerable.Range(0, 3).Select(_ => Once(program, arguments)).MinBy(run => run.Seconds);

    private static Measured Once(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        var (output, errors, peak) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), 0L);
        while (!process.WaitForExit(20))
            peak = Math.Max(peak, PeakMemory(process));
        return process.ExitCode == 0
            ? new(JsonNode.Parse(output.Result), clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)}: {errors.Result}");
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
