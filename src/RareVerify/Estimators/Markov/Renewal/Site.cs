using RareVerify.Estimators.Markov.Paths;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>
/// A state as the excursions from one anchor meet it, with its jumps sorted into three kinds. An exit ends the excursion, and counts
/// by its probability. A rare jump starts a particle of its own. A particle goes on by one of the usual jumps.
/// </summary>
internal sealed class Site
{
    // A jump is rare below this probability, or if it leads to a state whose weight is this many times smaller.
    private const double RareChance = 0.02;
    private const double Steepness = 4;

    /// <param name="node">The state.</param>
    /// <param name="row">Its jumps.</param>
    /// <param name="weight">What a particle should weigh here.</param>
    /// <param name="survey">Gives the same for the targets.</param>
    /// <param name="exitOf">The number of the exit that a node is, or -1.</param>
    public Site(Node node, Row row, double weight, VisitSurvey survey, Func<Node, int> exitOf)
    {
        Weight = weight;
        MeanStay = row.MeanStay.ToDouble();
        Reward = node.Reward.ToDouble();
        List<(int Exit, double Chance)> exits = [];
        List<Jump> rare = [];
        List<Jump> usual = [];
        for (int jump = 0; jump < row.Count; jump++)
        {
            Node target = row.Target(jump);
            double chance = row.Probabilities[jump].ToDouble();
            if (exitOf(target) is int exit and >= 0)
            {
                exits.Add((exit, chance));
                continue;
            }

            // The floor keeps one jump from starting more than a few particles.
            double weightThere = Math.Max(survey.ChanceOf(target), weight * chance / Steepness);
            (chance < RareChance || weightThere < weight / Steepness ? rare : usual).Add(new(target, chance, weightThere));
        }

        Exits = [.. exits.GroupBy(exit => exit.Exit, (exit, jumps) => (exit, jumps.Sum(jump => jump.Chance)))];
        Rare = [.. rare];
        Usual = [.. usual];
        RareLoad = rare.Sum(jump => jump.Load);
        UsualChoice = usual is [] ? null : new([.. usual.Select(jump => jump.Chance)]);
    }

    public double Weight { get; }

    public double MeanStay { get; }

    public double Reward { get; }

    public (int Exit, double Chance)[] Exits { get; }

    public Jump[] Rare { get; }

    /// <summary>The mean number of particles that the rare jumps start, for each unit of weight.</summary>
    public double RareLoad { get; }

    public Jump[] Usual { get; }

    /// <summary>Null if there is no usual jump.</summary>
    public Weights? UsualChoice { get; }

    /// <param name="Target">Where it leads.</param>
    /// <param name="Chance">The chain's own.</param>
    /// <param name="Weight">Of a particle that it starts, if it is rare.</param>
    internal sealed record Jump(Node Target, double Chance, double Weight)
    {
        public double Load { get; } = Chance / Weight;

        /// <summary>The target's, once it has been needed.</summary>
        public Site? Site { get; set; }
    }
}
