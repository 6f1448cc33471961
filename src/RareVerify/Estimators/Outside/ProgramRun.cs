using System.Diagnostics;
using RareVerify.Formats;
using RareVerify.Formats.Samples;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Outside;

/// <summary>One run of a user's program. Whatever goes wrong, its processes end, and the fault quotes its standard error.</summary>
internal sealed class ProgramRun : IDisposable
{
    /// <summary>The most values taken from a program that is not told how many to print.</summary>
    public const long MostUnasked = 100_000_000;

    private const int ErrorsKept = 600;

    private readonly Process _process;
    private readonly Task _errorsEnded;
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private readonly TimeSpan _patience;
    private readonly CancellationToken _cancellation;
    private readonly string _line;
    private string _errors = "";
    private long _values,
        _valuesAtLastRead;

    /// <param name="line">The command, with its numbers filled in.</param>
    /// <param name="folder">Where it runs.</param>
    /// <param name="patience">How many seconds it may go without printing a value or ending.</param>
    /// <param name="cancellation">Ends it.</param>
    public ProgramRun(string line, string folder, double patience, CancellationToken cancellation)
    {
        // The shell waits for what it has put in the background, which keeps that within reach of a kill.
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new("cmd.exe", $"/d /s /c \"{line}\"")
            : new("/bin/sh", ["-c", $"trap wait EXIT; {line}"]);
        (start.WorkingDirectory, start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (
            folder,
            true,
            true,
            true
        );
        (_line, _patience, _cancellation) = (line, TimeSpan.FromSeconds(Math.Min(patience, 2e6)), cancellation);
        _process = Process.Start(start) ?? throw new InputException("the command could not be started");
        _process.StandardInput.Close();
        _errorsEnded = Task.Factory.StartNew(KeepErrors, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Hands on each value, and then waits for the program's end.</summary>
    /// <param name="count">How many values there must be; null for any number from 2.</param>
    /// <param name="wasAsked">Whether the program was told that number. If not, it is stopped there.</param>
    /// <param name="accept">Takes each value.</param>
    public void Read(long? count, bool wasAsked, Action<WideDouble> accept)
    {
        LineReader lines = new("its output", Receive);
        try
        {
            foreach (WideDouble value in SampleReader.FromOutput(lines))
            {
                if (++_values > count)
                {
                    throw Fault(
                        $"it printed more than the {Figure.Count(count.Value, "value")} asked for: line {Figure.Count(lines.Line)} is {value}"
                    );
                }

                accept(value);
                if (!wasAsked && _values == (count ?? MostUnasked))
                    return;
            }
        }
        catch (InputException error)
        {
            throw Fault($"on line {Figure.Count(error.Location?.Line ?? 0)} of its output, {error.Cause}");
        }

        Await(_process.WaitForExitAsync(_cancellation));
        string printed = Figure.Count(_values, "value");
        if (_process.ExitCode is 126 or 127 && _values == 0)
            throw new InputException(Fault("the command could not be started").Message);
        if (_process.ExitCode != 0)
            throw Fault($"it ended with status {Figure.Plain(_process.ExitCode)} after {printed}");
        if (_values < (count ?? 2))
            throw Fault($"it printed {printed}, and not {(count is null ? "2 or more" : Figure.Count(count.Value))}");
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private int Receive(Memory<byte> buffer)
    {
        if (_values > _valuesAtLastRead)
            _silence.Restart();
        _valuesAtLastRead = _values;
        Task<int> reading = _process.StandardOutput.BaseStream.ReadAsync(buffer, _cancellation).AsTask();
        Await(reading);
        return reading.Result;
    }

    private void Await(Task task)
    {
        if (_patience - _silence.Elapsed is not { Ticks: > 0 } left || Task.WaitAny([task], (int)left.TotalMilliseconds, _cancellation) < 0)
        {
            throw Fault(
                $"it hung after {Figure.Count(_values, "value")}, with no value and no end for {Figure.Rounded(_patience.TotalSeconds)} s (if it is only slow, raise --timeout)"
            );
        }

        _cancellation.ThrowIfCancellationRequested();
    }

    private void KeepErrors()
    {
        char[] buffer = new char[4096];
        using StreamReader errors = _process.StandardError;
        while (errors.Read(buffer) is int count and > 0)
        {
            string all = _errors + new string(buffer, 0, count);
            _errors = all.Length > ErrorsKept ? "..." + all[^ErrorsKept..] : all;
        }
    }

    private EstimatorFault Fault(string cause)
    {
        // A program that has printed something wrong may be about to say why.
        _process.WaitForExit(TimeSpan.FromMilliseconds(300));
        _process.Kill(entireProcessTree: true);
        Task.WaitAny([_errorsEnded], TimeSpan.FromSeconds(1));
        string errors = string.Join(" / ", _errors.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        return new($"{cause}. It ran as: {_line}; its standard error {(errors == "" ? "is empty" : $"ends: {errors}")}");
    }
}
