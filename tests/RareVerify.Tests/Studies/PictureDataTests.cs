using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Studies;
using RareVerify.Studies.Results;
using RareVerify.Tests.Checks.Robustness;

namespace RareVerify.Tests.Studies;

/// <summary>What a result keeps for the report's pictures.</summary>
public class PictureDataTests
{
    [Test]
    public void A_running_estimate_is_the_mean_of_the_first_values()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("values.txt", string.Join('\n', Enumerable.Range(1, 20_000)));
        var result = Checked(Estimator.Samples(file), Model.WithValue(10_000.5), null);
        Assert.That(result.Running.Select(point => point.Count), Is.Ordered.And.Unique.And.Some.LessThan(100));
        Assert.That(result.Running[^1].Count, Is.EqualTo(20_000));
        foreach (var point in result.Running)
        {
            AssertClose(point.Mean, (point.Count + 1) / 2.0, 1e-12);
            Assert.That(point.Lower < point.Mean && point.Mean < point.Upper);
        }
    }

    [TestCase("bridge", null, true)]
    [TestCase("mm1", "gamma", true)]
    [TestCase("three-component", "mttf", false)]
    public void A_result_knows_whether_its_value_is_a_probability(string model, string measure, bool isProbability) =>
        Assert.That(
            Checked(Estimator.BuiltIn("crude"), Model.Load(model, model == "mm1" ? null : "eps=0.3", measure: measure), 100).IsProbability,
            Is.EqualTo(isProbability)
        );

    [TestCase("1e-6", 2)]
    [TestCase("0.1", 4)]
    public void The_cuts_that_matter_are_marked_and_each_parts_the_terminals(string eps, int cuts)
    {
        var diagram = Model.Load("bridge", $"eps={eps}").Reference(new(), new()).Diagram;
        var network = (RareVerify.Models.Networks.NetworkProblem)Model.Load("bridge").Problem;
        Assert.That(diagram.Nodes.Where(node => node.Shape == NodeShape.Square).Select(node => node.Label), Is.EqualTo(new[] { "s", "t" }));
        Assert.That(diagram.Marks.Select(mark => network.IsConnectedBy(link => !mark.Edges.Contains(link))), Is.EqualTo(new bool[cuts]));
    }

    [Test]
    public void A_failing_node_is_marked_by_its_place()
    {
        var network = RareVerify.Models.Networks.GeneralNetworkProblem.Of(
            3,
            [new(0, 2, 1e-9), new(2, 1, 1e-9)],
            [0, 1],
            true,
            [0, 0, 1e-3]
        );
        var diagram = Model.Of(network).Reference(new(), new()).Diagram;
        Assert.That((diagram.IsDirected, diagram.Marks.Single().Nodes.Single(), diagram.Marks[0].Edges.Count), Is.EqualTo((true, 2, 0)));
    }

    [Test]
    public void A_large_network_has_no_diagram() => Assert.That(Model.Load("grid-8x8").Reference(new(), new()).Diagram, Is.Null);

    [TestCase("two-paths", "m=10,k=9", "fb", 5, "0,0 0,1 0,2")]
    [TestCase("group-repair", null, "bfb", 15, "1,1 2,1 0,1 1,1")]
    [TestCase("three-by-five", null, "crude", 13, "0,0,0 1,0,0 2,0,0 3,0,0 4,0,0")]
    public void The_marks_follow_the_walk_that_breaks_a_property(string model, string set, string estimator, int states, string walk)
    {
        var diagram = Proofs.Prove(Model.Load(model, set), estimator)[Property.BRE].Diagram;
        var jumps = diagram.Marks.Select(mark => diagram.Edges[mark.Edges.Single()]).ToArray();
        Assert.That(jumps.Skip(1).Select(jump => jump.From), Is.EqualTo(jumps.SkipLast(1).Select(jump => jump.To)));
        Assert.That(
            jumps.Select(jump => jump.To).Prepend(jumps[0].From).Select(state => diagram.Nodes[state].Label),
            Is.EqualTo(walk.Split(' '))
        );
        Assert.That(diagram.Nodes, Has.Count.EqualTo(states));
    }

    [Test]
    public void Of_a_long_walk_the_end_is_drawn()
    {
        var line = Proofs.Text(
            """
            ctmc const double eps = 0.01;
            module m x : [0..50]; [] x<50 -> eps : (x'=x+1); [] x>0 -> 1 : (x'=x-1); endmodule
            label "down" = x=50;
            """
        );
        var diagram = Proofs.Prove(line, "crude")[Property.BRE].Diagram;
        Assert.That(diagram.Marks.Single().Text, Is.EqualTo("The last 29 of its 50 jumps"));
        Assert.That(diagram.Nodes[^1], Is.EqualTo(new DiagramNode("50", NodeShape.Diamond)));
    }

    private static CaseResult Checked(Estimator estimator, Model model, long? replications) =>
        Verification.Check(estimator, model, new() { Replications = replications }).Run.Cases[0];
}
