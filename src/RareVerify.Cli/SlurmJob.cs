using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using RareVerify.Cli.Commands;
using RareVerify.Numerics;
using RareVerify.Reports;
using RareVerify.Reports.Store;
using RareVerify.Sampling;
using RareVerify.Studies.Campaigns;
using RareVerify.Studies.Results;

namespace RareVerify.Cli;

/// <summary>
/// Runs a campaign as a Slurm array job. Each task writes a file of its own, since SQLite's locks are unsafe on network file systems.
/// The files decide which tasks have failed, and a task that runs again goes on from its own.
/// </summary>
internal sealed partial class SlurmJob(Campaign campaign, int tasks, string database, Terminal terminal)
{
    public const string ArgumentOption = "--sbatch";
    private const int Attempts = 3;

    // The same command finds the same folder, and so what an earlier call finished.
    private readonly string _folder = Path.GetFullPath(
        $"{Path.ChangeExtension(database, null)}-slurm-{StreamKey.FromSeed(campaign.Header.Seed).For(FormattableString.Invariant($"{campaign.Header.CasesHash} {campaign.Header.Alpha} {campaign.Header.MaxStates} {campaign.Header.ToolVersion} {tasks}")).High >> 32:x8}"
    );

    /// <summary>Turns what follows <c>--</c> in a call with --slurm into repeated options.</summary>
    public static string[] WithTrailingArguments(string[] arguments) =>
        Array.IndexOf(arguments, "--") is int mark and > 0
        && arguments[..mark].Any(word => word.StartsWith("--slurm", StringComparison.Ordinal))
            ? [.. arguments[..mark], .. arguments[(mark + 1)..].Select(word => $"{ArgumentOption}={word}")]
            : arguments;

    /// <summary>
    /// For scancel, from what sbatch printed. Another cluster may have a job of the same number, so the cluster is named.
    /// </summary>
    public static string[]? CancelArguments(string receipt)
    {
        Match match = Receipt().Match(receipt);
        if (!match.Success)
            return null;
        string job = match.Groups["job"].Value;
        return match.Groups["cluster"] is { Success: true } cluster ? [$"--clusters={cluster.Value}", job] : [job];
    }

    /// <param name="extra">For sbatch.</param>
    /// <param name="threads">Of each task; null for all that it is given.</param>
    /// <param name="publish">Stores the merged run. The parts are removed only after that.</param>
    public Outcome Run(string[] extra, int? threads, Func<RunResult, Outcome> publish)
    {
        string script = Path.Combine(_folder, "task.sh"),
            complaint = "";
        if (Directory.Exists(_folder))
        {
            terminal.Warn([
                $"the cases finished in {_folder} are used again; if a program that the suite runs has changed since, remove that folder",
            ]);
        }

        OutputFile.Write(script, Script(threads));
        terminal.WhatIsKept = $"finished cases are kept in {_folder}, and the same command goes on from there";
        for (int attempt = 0; Unfinished() is [_, ..] left; attempt++)
        {
            string numbers = left.Length == tasks && tasks > 1 ? $"1-{tasks}" : string.Join(',', left);
            if (attempt == Attempts)
            {
                throw new LimitException(
                    $"{(left.Length == 1 ? "task" : "tasks")} {numbers} failed {Attempts} times{complaint}; {LastError(left[0])}"
                );
            }

            terminal.Errors.WriteLine($"{(attempt == 0 ? "submitting" : "resubmitting")} tasks {numbers}");
            complaint = Submit([
                "--job-name=rareverify",
                "--output=task-%a.log",
                "--open-mode=append",
                .. extra,
                $"--chdir={_folder}",
                $"--array={numbers}",
                "--wait",
                script,
            ]);
        }

        Outcome outcome = publish(Parts.Merge(Enumerable.Range(1, tasks).Select(PartFile)));
        terminal.WhatIsKept = null;
        Directory.Delete(_folder, recursive: true);
        return outcome;
    }

    // The nodes need not have dotnet on their PATH. The single file has no assembly on disk, and starts itself.
    private static string[] ThisTool()
    {
        string host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet"));
        string assembly = Path.Combine(AppContext.BaseDirectory, $"{typeof(Tool).Assembly.GetName().Name}.dll");
        return File.Exists(host) && File.Exists(assembly) ? [host, assembly] : [Environment.ProcessPath ?? "rareverify"];
    }

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception)
        {
            throw new InputException($"{program} cannot be started; --slurm needs a machine from which jobs can be submitted");
        }
    }

    // "Submitted batch job 7 on cluster far", or with --parsable "7;far".
    [GeneratedRegex(@"(?<job>[0-9]+)((;| on cluster )(?<cluster>\S+))?")]
    private static partial Regex Receipt();

    private string PartFile(int task) => Path.Combine(_folder, $"part-{task}.db");

    // A part that is damaged, or was made while the suite stood otherwise, is of no use to a task that would go on from it.
    private int[] Unfinished()
    {
        (int Task, JournalEntry? Part)[] parts =
        [
            .. Enumerable.Range(1, tasks).Select(task => (task, Parts.Of(campaign.Header, PartFile(task)))),
        ];
        foreach (string file in parts.Where(one => one.Part is null).SelectMany(one => Directory.GetFiles(_folder, $"part-{one.Task}.db*")))
            File.Delete(file);
        return [.. parts.Where(one => one.Part is not { Pending: [] }).Select(one => one.Task)];
    }

    private string LastError(int task) =>
        Path.Combine(_folder, $"task-{task}.log") is string log
        && File.Exists(log)
        && File.ReadLines(log).LastOrDefault(line => line.Contains("error", StringComparison.Ordinal)) is string error
            ? $"task-{task}.log says \"{error}\""
            : $"see task-{task}.log, and whether the suite has changed since it was submitted";

    // sbatch reads directives only above the first command, so no name in a later line can become one.
    private string Script(int? threads)
    {
        string[] words =
        [
            .. ThisTool(),
            .. campaign.Arguments(),
            "--resume",
            .. threads is int count ? new[] { "--threads", Figure.Plain(count) } : [],
        ];
        return $"""
            #!/bin/sh
            set -eu
            cd {Shell.Quote(campaign.Source.Folder)}
            exec {string.Join(' ', words.Select(Shell.Quote))} --shard "$SLURM_ARRAY_TASK_ID"/{tasks} --db {Shell.Quote(
                Path.Combine(_folder, "part-")
            )}"$SLURM_ARRAY_TASK_ID".db

            """;
    }

    // Returns what sbatch complained of, if anything.
    private string Submit(string[] arguments)
    {
        using Process sbatch = Start("sbatch", arguments);
        (Task<string?> receipt, Task<string> errors) = (sbatch.StandardOutput.ReadLineAsync(), sbatch.StandardError.ReadToEndAsync());
        Task drained = receipt.ContinueWith(_ => sbatch.StandardOutput.ReadToEnd(), TaskScheduler.Default);
        try
        {
            Task.WaitAll([sbatch.WaitForExitAsync(), drained, errors], terminal.Stop);
        }
        catch (OperationCanceledException)
        {
            sbatch.Kill();
            if (receipt.Wait(200) && CancelArguments(receipt.Result ?? "") is string[] job)
            {
                using Process scancel = Start("scancel", job);
                scancel.WaitForExit();
            }

            throw;
        }

        string said = errors.Result.Trim();
        return sbatch.ExitCode != 0 && receipt.Result is null && said.StartsWith("sbatch:", StringComparison.Ordinal)
                ? throw new InputException($"the job was not accepted: {said}")
            : said == "" ? ""
            : $" ({said})";
    }
}
