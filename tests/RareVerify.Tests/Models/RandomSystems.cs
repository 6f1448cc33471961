using FsCheck;
using FsCheck.Fluent;
using RareVerify.Models.Markov;
using RareVerify.Hunting;
using RareVerify.Studies;

namespace RareVerify.Tests.Models;

/// <summary>The package's random systems, asked about in code.</summary>
internal static class RandomSystems
{
    public static Arbitrary<RandomSystem> Any => Arb.From(RandomSystem.Generator, system => system.Smaller().Cast<RandomSystem>());

    public static MarkovProblem Ask(this RandomSystem system, Measure measure, string eps = null)
    {
        var read = (MarkovProblem)Model.Load(eps is null ? system.Request : system.Request.With("eps", eps)).Problem;
        return new(read.Model, read.Down, measure) { Insight = read.Insight };
    }

    /// <summary>Reach, with the paths lost that come to three failures in all.</summary>
    public static MarkovProblem AskUntil(this RandomSystem system, string eps = null)
    {
        var read = system.Ask(Measure.Reach, eps);
        return new(read.Model, read.Down, read.Measure) { Allowed = state => state.ToArray().Sum() < 3 };
    }
}
