using NetArchTest.Rules;
using RareVerify.Numerics;

namespace RareVerify.Tests;

public class FolderOrderTests
{
    // A folder may use only those of a lower rank. Exact and Estimators share one, so that no mistake can sit on both sides.
    // Kinds and Checks share one, so that no check can ask what kind of problem it judges.
    private static readonly Dictionary<string, int> Ranks = new()
    {
        ["Numerics"] = 0,
        ["Sampling"] = 1,
        ["Models"] = 2,
        ["Formats"] = 3,
        ["Exact"] = 4,
        ["Estimators"] = 4,
        ["Kinds"] = 5,
        ["Checks"] = 5,
        ["Studies"] = 6,
    };

    [Test]
    public void Every_folder_of_the_library_has_a_rank() =>
        Assert.That(
            Directory.GetDirectories(Repository.PathOf("src/RareVerify")).Select(Path.GetFileName).Except(["bin", "obj"]),
            Is.EquivalentTo(Ranks.Keys)
        );

    [Test]
    public void A_folder_uses_only_folders_above_it() =>
        Assert.That(
            from user in Ranks
            from used in Ranks
            where used.Key != user.Key && used.Value >= user.Value
            from type in Users(user.Key, used.Key)
            select $"{type} uses {used.Key}",
            Is.EqualTo(new[] { "ExactValue uses Kinds" }), // ExactValue.Of is a public way in, which keeps its namespace.
            "No other folder may use one below it."
        );

    [Test]
    public void The_search_sees_a_use_inside_a_method() => Assert.That(Users("Exact", "Sampling"), Does.Contain("NodeOrder"));

    private static IEnumerable<string> Users(string folder, string used) =>
        Types
            .InAssembly(typeof(WideDouble).Assembly)
            .That()
            .ResideInNamespaceStartingWith($"RareVerify.{folder}")
            .And()
            .HaveDependencyOn($"RareVerify.{used}")
            .GetTypes()
            .Select(type => type.Name);
}
