using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>
/// When a path is replaced by the average of several copies of it. CMIE and fixed splitting are both this, under
/// different rules. Any rule that looks only at the past leaves the mean as it is.
/// </summary>
internal abstract class BranchingRule
{
    public ISampler SamplerOn(ChainGraph graph) => new PathSampler(graph, (walker, _) =>
        {
            Stack<Branch> waiting = new();
            return () => Replicate(walker, waiting);
        });

    /// <summary>Branches where a path first meets each set in turn.</summary>
    public static BranchingRule AtSets(IReadOnlyList<int> copies, Func<int, Node, bool> isInSet) => new SetRule(copies, isInSet);

    /// <summary>Walks from a node until the path ends or is to branch; the stage is the rule's own memory, 0 at first.</summary>
    /// <returns>Where it stopped and, if that is an open state, the stage and number of its copies.</returns>
    protected abstract (Node Node, int Stage, int Copies) Walk(Node node, int stage, Walker walker);

    // Depth first on a stack of its own, so that the depth of branching is limited by memory alone.
    private WideDouble Replicate(Walker walker, Stack<Branch> waiting)
    {
        WideDouble total = 0;
        waiting.Push(new(walker.Start, 0, 1, 1));
        while (waiting.TryPop(out Branch branch))
        {
            for (int left = branch.Copies - 1; left >= 0; left--)
            {
                walker.BeginPath();
                (Node end, int stage, int copies) = Walk(branch.Node, branch.Stage, walker);
                if (end.Fate == Fate.Down)
                    total += branch.Weight;
                if (end.Fate != Fate.Open)
                    continue;
                waiting.Push(branch with { Copies = left });
                waiting.Push(new(end, stage, copies, branch.Weight / copies));
                break;
            }
        }
        return total;
    }

    private readonly record struct Branch(Node Node, int Stage, int Copies, WideDouble Weight);

    private sealed class SetRule(IReadOnlyList<int> copies, Func<int, Node, bool> isInSet) : BranchingRule
    {
        private readonly int[] _copies = [.. copies, 1];

        protected override (Node, int, int) Walk(Node node, int stage, Walker walker)
        {
            bool isLast = stage == _copies.Length - 1;
            while (node.Fate == Fate.Open && (isLast || !isInSet(stage, node)))
                node = walker.Step(new(node)).Node;
            return (node, stage + 1, _copies[stage]);
        }
    }
}
