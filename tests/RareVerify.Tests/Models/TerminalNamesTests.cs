using RareVerify.Models.Networks;

namespace RareVerify.Tests.Models;

public class TerminalNamesTests
{
    private static readonly Network.Node[] Nodes =
    [
        new("0", "Köln"),
        new("1", "None"),
        new("2", "None"),
        new("3"),
        new("4", "0"),
        new("5", "5"),
    ];

    [TestCase(new[] { "Köln", "3" }, new[] { 0, 3 })]
    [TestCase(new[] { "id:0", "label:0", "5" }, new[] { 0, 4, 5 })]
    [TestCase(new[] { "all" }, new[] { 0, 1, 2, 3, 4, 5 })]
    public void A_name_is_an_id_or_a_label(string[] names, int[] expected) =>
        Assert.That(TerminalNames.Resolve(Nodes, names), Is.EqualTo(expected));

    [TestCase("None", "could be id 1 (None), id 2 (None)")]
    [TestCase("0", "could be id 0 (Köln), id 4 (0)")]
    [TestCase("köl", "the nearest are id 0 (Köln)")]
    [TestCase("Bonn", "the network has 6 nodes")]
    [TestCase("3", "at least two different terminals")]
    public void A_doubtful_name_is_refused_with_its_candidates(string name, string message) =>
        Assert.That(() => TerminalNames.Resolve(Nodes, [name, "3"]), Throws.TypeOf<InputException>().With.Message.Contains(message));
}
