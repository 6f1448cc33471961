using System.Globalization;
using System.Text.Json;

namespace RareVerify.Cli.Tests.Released;

/// <summary>A script or plug-in that was written against 0.1.0 keeps working.</summary>
public class CommandContractTests
{
    private static IEnumerable<string> Commands() => ReleasedFiles.Rows("commands.tsv").Select(row => row[0]);

    [TestCaseSource(nameof(Commands))]
    public void A_command_keeps_its_exit_status_and_its_fields(string command)
    {
        var released = ReleasedFiles.Rows("commands.tsv").Single(row => row[0] == command);
        using var files = new ReleasedFiles();
        var run = command.Split(" && ").Select(files.Tool).ToArray()[^1];
        Assert.That(run.Status, Is.EqualTo(int.Parse(released[1], CultureInfo.InvariantCulture)), run.Errors);
        if (released[2] == "")
            Assert.That(run.Output, Is.Empty);
        else
            Assert.That(released[2].Split(' ').Except(Fields(run.Json, "")), Is.Empty);
    }

    [TestCase("bridge", "tilted", 0)]
    [TestCase("bridge", "draft", 1)]
    [TestCase("three-component", "even-jumps", 0)]
    public void A_plug_in_that_was_compiled_then_is_judged_now(string model, string estimator, int status)
    {
        using var files = new ReleasedFiles();
        var run = files.Tool($"check {model} --plugin @/MyEstimators.dll --estimator {estimator} --exhaustive --db @/new.db");
        Assert.That(run.Status, Is.EqualTo(status), run.Errors);
    }

    // Each field with its place and type, as in cases[].exact:number.
    private static IEnumerable<string> Fields(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(member => Fields(member.Value, $"{path}.{member.Name}".TrimStart('.')))
                .Append($"{path}:object"),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")).Append($"{path}:array"),
            JsonValueKind.True or JsonValueKind.False => [$"{path}:boolean"],
            var kind => [$"{path}:{kind.ToString().ToLowerInvariant()}"],
        };
}
