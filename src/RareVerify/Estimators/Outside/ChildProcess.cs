using System.Diagnostics;

namespace RareVerify.Estimators.Outside;

/// <summary>A shell command under way, with all that it starts. Its standard input is empty.</summary>
internal abstract class ChildProcess : IDisposable
{
    public abstract Stream Output { get; }

    public abstract Stream Errors { get; }

    /// <summary>The shell's exit status; 128 plus the signal if one ended it.</summary>
    public abstract Task<int> Exited { get; }

    /// <param name="line">For the system's shell.</param>
    /// <param name="folder">Where it runs; empty for the current folder.</param>
    public static ChildProcess Start(string line, string folder) =>
        OperatingSystem.IsWindows() ? new WindowsProcess(line, folder) : new ProcessGroup(line, folder);

    /// <summary>Ends the shell and what it has started, whether or not the shell is still there.</summary>
    public abstract void Kill();

    public virtual void Dispose()
    {
        Kill();
        Output.Dispose();
    }

    private sealed class WindowsProcess : ChildProcess
    {
        private readonly Process _process;

        public WindowsProcess(string line, string folder)
        {
            ProcessStartInfo start = new("cmd.exe", $"/d /s /c \"{line}\"")
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            _process = Process.Start(start) ?? throw new InputException("the command could not be started");
            _process.StandardInput.Close();
            Exited = _process.WaitForExitAsync().ContinueWith(_ => _process.ExitCode, TaskScheduler.Default);
        }

        public override Stream Output => _process.StandardOutput.BaseStream;

        public override Stream Errors => _process.StandardError.BaseStream;

        public override Task<int> Exited { get; }

        public override void Kill() => _process.Kill(entireProcessTree: true);

        public override void Dispose()
        {
            base.Dispose();
            _process.Dispose();
        }
    }
}
