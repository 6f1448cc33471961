using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>
/// Our version of the simple balanced likelihood ratio method. A repair gets the probability at which its ratio cancels
/// those of the failures that it undoes, so a cycle leaves the path's ratio as it was. Failures share the rest equally,
/// and a jump that would lose the path gets nothing. It depends on the path, and so is no <see cref="IChangeOfMeasure"/>.
/// </summary>
internal sealed class BalancedLikelihoodRatio : IEstimator<MarkovProblem>
{
    public static EstimatorDefinition Definition { get; } =
        ChainEstimators.ForHitting(
            "sblr",
            "picks a repair's probability to cancel the latest failure's ratio",
            [],
            _ => new BalancedLikelihoodRatio()
        );

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        ChainGraph graph = new(problem, pilot.Control);
        PathSampler sampler = new(graph, (walker, _) =>
        {
            (List<(int, WideDouble)> before, List<WideDouble> drawn) = ([], []);
            return () => Replicate(walker, before, drawn);
        });
        // Every step weighs all of its jumps afresh.
        return new(new(Definition.Name), sampler)
        {
            CostOfWork = 30 + (graph.Start.Fate == Fate.Open ? 10 * graph.RowOf(graph.Start).Count : 0),
        };
    }

    // "before" holds the path's ratio at each level that it has climbed from and not yet come back to.
    private static WideDouble Replicate(Walker walker, List<(int Level, WideDouble Ratio)> before, List<WideDouble> drawn)
    {
        (Node node, WideDouble ratio) = (walker.Start, 1);
        before.Clear();
        while (node.Fate == Fate.Open)
        {
            Row row = walker.RowOf(node);
            WideDouble total = Weigh(node, row, ratio, before, drawn, canComeBack: node != walker.Start || !walker.EndsOnReturn);
            if (total.IsZero)
                return 0;
            int jump = walker.Choose(new Weights([.. drawn.Select(weight => (weight / total).ToDouble())]));
            Node next = row.Target(jump);
            if (next.Level > node.Level)
                before.Add((node.Level, ratio));
            while (before.Count > 0 && before[^1].Level >= next.Level)
                before.RemoveAt(before.Count - 1);
            (ratio, node) = (ratio * row.Probabilities[jump] * total / drawn[jump], next);
        }
        return node.Fate == Fate.Down ? ratio : 0;
    }

    // Fills in the weight of each jump, and gives their sum. A jump to a down state counts as a failure, whatever it does to the level.
    private static WideDouble Weigh(
        Node node,
        Row row,
        WideDouble ratio,
        List<(int Level, WideDouble Ratio)> before,
        List<WideDouble> drawn,
        bool canComeBack
    )
    {
        bool IsFailure(Node target) => target.Fate == Fate.Down || (target.Fate == Fate.Open && target.Level > node.Level);

        Node[] targets = [.. Enumerable.Range(0, row.Count).Select(row.Target)];
        WideDouble repairs = 0;
        WideDouble givenUp = 0;
        drawn.Clear();
        foreach ((int jump, Node target) in targets.Index())
        {
            bool isRepair = target.Fate == Fate.Open && !IsFailure(target);

            // Cancelling a ratio above 1 would starve the failures.
            WideDouble shareKept = isRepair ? WideDouble.Min(1, ratio / RatioAt(target.Level, ratio, before)) : 0;
            drawn.Add(row.Probabilities[jump] * shareKept);
            repairs += drawn[jump];
            givenUp += IsFailure(target) ? 0 : row.Probabilities[jump] * (1 - shareKept);
        }

        int[] failures = [.. Enumerable.Range(0, targets.Length).Where(jump => IsFailure(targets[jump]))];
        if (failures is [])
            return repairs;

        // Both are 1 - repairs, and the second keeps its digits where that is small. Any more would let a cycle raise the ratio.
        WideDouble ownOfFailures = WideDouble.Sum(failures.Select(jump => row.Probabilities[jump]));
        WideDouble rest = repairs <= 0.5 ? 1 - repairs : ownOfFailures + givenUp;

        // No repair can cancel a ratio above 1. Where an equal share would give one, failures keep their own and share what is left.
        WideDouble equalShare = rest / failures.Length;
        bool sharesEqually = !canComeBack || failures.All(jump => row.Probabilities[jump] <= equalShare);
        foreach (int jump in failures)
            drawn[jump] = sharesEqually ? equalShare : row.Probabilities[jump] + (givenUp / failures.Length);
        return repairs + rest;
    }

    // The ratio that the path had when it last climbed from this level, or from the lowest one above.
    private static WideDouble RatioAt(int level, WideDouble present, List<(int Level, WideDouble Ratio)> before)
    {
        for (int undone = before.Count - 1; undone >= 0 && before[undone].Level >= level; undone--)
            present = before[undone].Ratio;
        return present;
    }
}
