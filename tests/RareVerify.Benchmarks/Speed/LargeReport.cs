using System.Diagnostics;
using RareVerify.Numerics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>Runs a suite of 2,000 cases, and times the writing of its report and the opening of that in Chromium.</summary>
internal static class LargeReport
{
    private const int ValuesOfEps = 250;
    private const double SecondsAllowed = 2;

    public static void Fill(Table table)
    {
        var folder = Directory.CreateTempSubdirectory();
        string PathOf(string name) => Path.Combine(folder.FullName, name);
        try
        {
            File.WriteAllText(PathOf("suite.yaml"), Suite());
            File.WriteAllText(PathOf("empty.html"), "<!DOCTYPE html>");

            // The verdict is of no interest here.
            Seconds("dotnet", [Measured.ToolAssembly, "verify", PathOf("suite.yaml"), "--db", PathOf("runs.db")]);
            var writing = Measured.Tool("report 1", "--db", PathOf("runs.db"), "--out", PathOf("report.html"));
            var megabytes = new FileInfo(PathOf("report.html")).Length / 1_000_000;
            table.Row($"Writing it, {megabytes} MB", $"{Figure.Rounded(writing.Seconds, 2)} s", "", "", "");

            if (Environment.GetEnvironmentVariable("RAREVERIFY_CHROMIUM") is not { Length: > 0 } chromium)
            {
                table.Row("Opening it", "set RAREVERIFY_CHROMIUM", "", "", "");
                return;
            }

            double Showing(string page) => Enumerable.Range(0, 3).Min(_ => Seconds(chromium, Screenshot(folder, PathOf(page))));
            var opening = Showing("report.html") - Showing("empty.html");
            table.Comparison("Opening it", $"{Figure.Rounded(opening, 2)} s", $"{SecondsAllowed} s allowed", SecondsAllowed / opening, 1);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Suite()
    {
        var values = string.Join(", ", Enumerable.Range(ValuesOfEps, ValuesOfEps).Select(step => $"{step}e-3"));
        return $$"""
            cases:
              - { model: grid-3x3, set: { eps: [{{values}}] }, estimators: [creation, merge, rvr, zva, dagger], replications: 2e4 }
              - { model: three-component, set: { eps: [{{values}}] }, estimators: [bfb, fb, conditional], replications: 2e4 }
            """;
    }

    // Chromium does not start as root with its sandbox on.
    private static string[] Screenshot(DirectoryInfo folder, string page) =>
        [
            "--headless",
            "--disable-gpu",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
            $"--user-data-dir={Path.Combine(folder.FullName, "profile")}",
            $"--screenshot={Path.Combine(folder.FullName, "screen.png")}",
            "--window-size=1280,800",
            new Uri(page).AbsoluteUri,
        ];

    private static double Seconds(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(Measured.Call(program, arguments));
        Task.WaitAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return clock.Elapsed.TotalSeconds;
    }
}
