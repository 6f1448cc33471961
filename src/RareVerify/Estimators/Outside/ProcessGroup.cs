using System.Collections;
using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace RareVerify.Estimators.Outside;

/// <summary>
/// A command on a POSIX system. <see cref="Process"/> can neither give a child a process group of its own, which reaches the children of
/// a program that has died, nor undo the runtime's ignoring of SIGPIPE. So this calls posix_spawn.
/// </summary>
internal sealed class ProcessGroup : ChildProcess
{
    // These numbers are the same on Linux and macOS.
    private const int KillSignal = 9;
    private const int PipeSignal = 13;
    private const int Interrupted = 4;
    private const short SetGroup = 2;
    private const short SetDefaultSignals = 4;
    private const short SetSignalMask = 8;

    // More than any C library needs for one of its opaque structures.
    private const int StructureBytes = 1024;

    private readonly AnonymousPipeServerStream _output = new(PipeDirection.In);
    private readonly AnonymousPipeServerStream _errors = new(PipeDirection.In);
    private readonly int _leader;

    public ProcessGroup(string line, string folder)
    {
        string entering = folder == "" ? "" : $"cd {Shell.Quote(Path.GetFullPath(folder))} || exit 126; ";
        try
        {
            _leader = Spawn(["/bin/sh", "-c", $"exec </dev/null; {entering}{line}"]);
        }
        finally
        {
            _output.DisposeLocalCopyOfClientHandle();
            _errors.DisposeLocalCopyOfClientHandle();
        }

        Exited = Task.Factory.StartNew(WaitForLeader, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public override Stream Output => _output;

    public override Stream Errors => _errors;

    public override Task<int> Exited { get; }

    public override void Kill()
    {
        if (!Exited.IsCompleted)
            KillDescendants();
        _ = kill(-_leader, KillSignal);
    }

    private static void Require(int error)
    {
        if (error != 0)
            throw new InputException($"the command could not be started: {new Win32Exception(error).Message}");
    }

    // While the shell lives, this also reaches a child that has left the group, as timeout does.
    private void KillDescendants()
    {
        try
        {
            using Process leader = Process.GetProcessById(_leader);
            leader.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended meanwhile.
        }
    }

    private int Spawn(string[] arguments)
    {
        string[] environment =
        [
            .. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().Select(variable => $"{variable.Key}={variable.Value}"),
        ];
        nint[] argumentList = [.. arguments.Select(Marshal.StringToCoTaskMemUTF8), 0];
        nint[] environmentList = [.. environment.Select(Marshal.StringToCoTaskMemUTF8), 0];
        nint actions = Marshal.AllocCoTaskMem(3 * StructureBytes);
        nint attributes = actions + StructureBytes;
        nint signals = attributes + StructureBytes;
        Require(posix_spawn_file_actions_init(actions));
        Require(posix_spawnattr_init(attributes));
        try
        {
            Require(posix_spawn_file_actions_adddup2(actions, (int)_output.ClientSafePipeHandle.DangerousGetHandle(), 1));
            Require(posix_spawn_file_actions_adddup2(actions, (int)_errors.ClientSafePipeHandle.DangerousGetHandle(), 2));
            Require(sigemptyset(signals));
            Require(posix_spawnattr_setsigmask(attributes, signals));
            Require(sigaddset(signals, PipeSignal));
            Require(posix_spawnattr_setsigdefault(attributes, signals));
            Require(posix_spawnattr_setflags(attributes, SetGroup | SetDefaultSignals | SetSignalMask));
            Require(posix_spawn(out int leader, argumentList[0], actions, attributes, argumentList, environmentList));
            return leader;
        }
        finally
        {
            _ = posix_spawnattr_destroy(attributes);
            _ = posix_spawn_file_actions_destroy(actions);
            Array.ForEach([actions, .. argumentList, .. environmentList], Marshal.FreeCoTaskMem);
        }
    }

    private int WaitForLeader()
    {
        int status;
        while (waitpid(_leader, out status, 0) < 0)
        {
            // Where the parent of this process has made it ignore SIGCHLD, no status is kept.
            if (Marshal.GetLastPInvokeError() != Interrupted)
                return 0;
        }

        int signal = status & 0x7F;
        return signal == 0 ? (status >> 8) & 0xFF : 128 + signal;
    }

#pragma warning disable IDE1006, SYSLIB1054 // These are the C library's names, and their arguments need no marshalling.
    [DllImport("libc")]
    private static extern int posix_spawn(out int process, nint path, nint actions, nint attributes, nint[] arguments, nint[] environment);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_init(nint actions);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_adddup2(nint actions, int from, int to);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_destroy(nint actions);

    [DllImport("libc")]
    private static extern int posix_spawnattr_init(nint attributes);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setflags(nint attributes, short flags);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setsigdefault(nint attributes, nint signals);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setsigmask(nint attributes, nint signals);

    [DllImport("libc")]
    private static extern int posix_spawnattr_destroy(nint attributes);

    [DllImport("libc")]
    private static extern int sigemptyset(nint signals);

    [DllImport("libc")]
    private static extern int sigaddset(nint signals, int signal);

    [DllImport("libc", SetLastError = true)]
    private static extern int waitpid(int process, out int status, int options);

    [DllImport("libc")]
    private static extern int kill(int process, int signal);
#pragma warning restore IDE1006, SYSLIB1054
}
