using System.Text.RegularExpressions;
using RareVerify.Exact;
using RareVerify.Kinds;
using RareVerify.Models;

namespace RareVerify.Tests;

/// <summary>Only a kind's own files know its problems. The runners, the checks and the tool see <see cref="ProblemKind"/>.</summary>
public class KindConventionTests
{
    private static readonly string[] KindTypes =
    [
        .. typeof(Problem)
            .Assembly.GetTypes()
            .Where(type =>
                type.IsSubclassOf(typeof(Problem)) || type.IsSubclassOf(typeof(ProblemKind)) || type.IsSubclassOf(typeof(Reference))
            )
            .Select(type => type.Name),
    ];

    [Test]
    public void No_kind_is_named_in(
        [Values(
            "RareVerify/Studies",
            "RareVerify/Checks",
            "RareVerify/Sampling",
            "RareVerify.Cli",
            "RareVerify.Reports",
            "RareVerify.NUnit"
        )]
            string folder
    ) => Assert.That(Mentions(folder), Is.Empty);

    [Test]
    public void The_search_sees_a_test_of_kind() => Assert.That(Mentions("RareVerify/Kinds"), Does.Contain("ChainKind.cs: MarkovProblem"));

    private static IEnumerable<string> Mentions(string folder) =>
        from file in Directory.GetFiles(Repository.PathOf($"src/{folder}"), "*.cs", SearchOption.AllDirectories)
        from mention in Regex.Matches(File.ReadAllText(file), $@"\b({string.Join('|', KindTypes)})\b")
        select $"{Path.GetFileName(file)}: {mention.Value}";
}
