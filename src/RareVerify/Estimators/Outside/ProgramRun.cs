using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using RareVerify.Formats;
using RareVerify.Formats.Samples;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Estimators.Outside;

/// <summary>One run of a user's program. Whatever goes wrong, its processes end, and the fault quotes its standard error.</summary>
internal sealed class ProgramRun : IDisposable
{
    /// <summary>The most values taken from a program that is not told how many to print.</summary>
    public const long MostUnasked = 100_000_000;

    private const int TextQuoted = 600;
    private const int ErrorsKept = 1 << 16;
    private const int OutputKept = 1 << 24;

    // How long the pipes may stay open after a kill. A child that has left the group can hold them for ever.
    private static readonly TimeSpan Draining = TimeSpan.FromSeconds(1);

    private readonly ChildProcess _process;
    private readonly Task _errorsEnded;
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private readonly TimeSpan _patience;
    private readonly CancellationToken _cancellation;
    private readonly string _line;
    private string _errors = "";
    private long _values;
    private long _valuesAtLastRead;

    /// <param name="line">The command, with its numbers filled in.</param>
    /// <param name="folder">Where it runs.</param>
    /// <param name="patience">How many seconds it may go without printing a value or ending.</param>
    /// <param name="cancellation">Ends it.</param>
    public ProgramRun(string line, string folder, double patience, CancellationToken cancellation)
    {
        _line = line;
        _patience = TimeSpan.FromSeconds(Math.Min(patience, 2e6));
        _cancellation = cancellation;
        _process = ChildProcess.Start(line, folder);
        _errorsEnded = Task.Factory.StartNew(KeepErrors, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Hands on each value or run, and then waits for the program's end.</summary>
    /// <param name="format">How its lines are read.</param>
    /// <param name="count">How many there must be; null for any number from 2.</param>
    /// <param name="wasAsked">Whether the program was told that number. If not, it is stopped there.</param>
    /// <param name="accept">Takes each.</param>
    public void Read(OutputFormat format, long? count, bool wasAsked, Action<SampleRow> accept)
    {
        LineReader lines = new("its output", buffer => Receive(buffer, () => _values >= count));
        try
        {
            foreach (SampleRow row in SampleReader.FromOutput(lines, format))
            {
                if (++_values > count)
                {
                    string asked = Figure.Count(count.Value, "value");
                    throw Fault($"it printed more than the {asked} asked for: line {Figure.Count(lines.Line)} is {row.Value}");
                }

                accept(row);
                if (!wasAsked && _values == (count ?? MostUnasked))
                    return;
            }
        }
        catch (InputException error)
        {
            throw Unreadable(error);
        }

        RequireSuccess();
        if (_values < (count ?? 2))
        {
            string due = count is null ? "2 or more" : Figure.Count(count.Value);
            string remedy = _values == 1 ? "; if it makes one run each time that it is started, give --pattern" : "";
            throw Fault($"it printed {Figure.Count(_values, "value")}, and not {due}{remedy}");
        }
    }

    /// <summary>The branches that the program lists.</summary>
    public Exploration ReadBranches()
    {
        try
        {
            Exploration replay = BranchReader.Read(new("its output", buffer => Receive(buffer, () => false)), () => _values++);
            RequireSuccess();
            return replay;
        }
        catch (InputException error) when (error.Location is not null)
        {
            // A crash also leaves the list short, and is the better explanation.
            if (_process.Exited.Wait(Draining))
                RequireSuccess();
            throw Unreadable(error);
        }
    }

    /// <summary>The run in the last match of the program's output, or else of its standard error.</summary>
    public WholeRun ReadRun(RunPattern pattern, double confidence)
    {
        using MemoryStream output = new();
        string Text() => RunPattern.Visible(Encoding.UTF8.GetString(output.GetBuffer(), 0, (int)output.Length));
        byte[] buffer = new byte[1 << 14];
        while (Receive(buffer, () => pattern.Matches(Text()) is not []) is int length and > 0)
        {
            if (output.Length > 2 * OutputKept)
            {
                output.GetBuffer().AsSpan((int)output.Length - OutputKept, OutputKept).CopyTo(output.GetBuffer());
                output.SetLength(OutputKept);
            }

            output.Write(buffer, 0, length);
        }

        string text = Text();
        string Seen() => $"its output {Ending(text)}";
        RequireSuccess(Seen);
        Match? LastIn(string printed) => pattern.Matches(printed) is [.., Match last] ? last : null;
        Match match =
            LastIn(text) ?? LastIn(RunPattern.Visible(ErrorsSoFar())) ?? throw Fault($"the pattern matches nothing, and {Seen()}");
        try
        {
            return pattern.Run(match, confidence);
        }
        catch (InputException error)
        {
            throw Fault($"in {SampleText.Quoted(match.Value.ReplaceLineEndings(" / "))}, {error.Cause}");
        }
    }

    public void Dispose() => _process.Dispose();

    private static string Ending(string text)
    {
        string end = text.Length > TextQuoted ? "..." + text[^TextQuoted..] : text;
        string lines = string.Join(" / ", end.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        return lines == "" ? "is empty" : $"ends: {lines}";
    }

    // The output ends when every process has closed it. But a child that outlives the shell counts only while values are still due.
    private int Receive(Memory<byte> buffer, Func<bool> hasAll)
    {
        if (_values > _valuesAtLastRead)
            _silence.Restart();
        _valuesAtLastRead = _values;
        Task<int> reading = _process.Output.ReadAsync(buffer, _cancellation).AsTask();
        if (!EndsInTime(reading, _process.Exited))
            throw Hung();
        if (reading.IsCompleted || (_process.Exited.Result == 0 && !hasAll() && EndsInTime(reading)))
            return reading.Result;
        _process.Kill();
        return reading.Wait(Draining, _cancellation) ? reading.Result : 0;
    }

    private bool EndsInTime(params Task[] anyOf)
    {
        TimeSpan left = _patience - _silence.Elapsed;
        bool hasEnded = left > TimeSpan.Zero && Task.WaitAny(anyOf, (int)left.TotalMilliseconds, _cancellation) >= 0;
        _cancellation.ThrowIfCancellationRequested();
        return hasEnded;
    }

    private void RequireSuccess(Func<string>? seen = null)
    {
        if (!_process.Exited.IsCompleted && !EndsInTime(_process.Exited))
            throw Hung();
        int status = _process.Exited.Result;
        if (status is 126 or 127 && _values == 0)
            throw new InputException(Fault("the command could not be started").Message);
        if (status == 0)
            return;
        string printed = seen is null ? $" after {Figure.Count(_values, "value")}" : $", and {seen()}";
        throw Fault($"it ended with status {Figure.Plain(status)}{printed}");
    }

    private void KeepErrors()
    {
        char[] buffer = new char[4096];
        using StreamReader errors = new(_process.Errors);
        while (errors.Read(buffer) is int count and > 0)
        {
            string all = _errors + new string(buffer, 0, count);
            _errors = all.Length > ErrorsKept ? all[^ErrorsKept..] : all;
        }
    }

    private string ErrorsSoFar()
    {
        _process.Kill();
        _errorsEnded.Wait(Draining);
        return _errors;
    }

    private EstimatorFault Hung() =>
        Fault(
            $"it hung after {Figure.Count(_values, "value")}, with no value and no end for {Figure.Rounded(_patience.TotalSeconds)} s "
                + "(if it is only slow, raise --timeout)"
        );

    private EstimatorFault Unreadable(InputException error) =>
        Fault($"on line {Figure.Count(error.Location?.Line ?? 0)} of its output, {error.Cause}");

    private EstimatorFault Fault(string cause)
    {
        // A program that has printed something wrong may be about to say why.
        _process.Exited.Wait(TimeSpan.FromMilliseconds(300));
        return new($"{cause}. It ran as: {_line}; its standard error {Ending(ErrorsSoFar())}");
    }
}
