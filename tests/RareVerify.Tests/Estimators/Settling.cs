using FsCheck;
using FsCheck.Fluent;
using NUnit.Framework.Internal;
using RareVerify.Checks;
using RareVerify.Models;
using RareVerify.Studies;
using RareVerify.Studies.Results;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

/// <summary>Asks for a pass on every random model, where a constraint is content with half of them.</summary>
internal static class Settling
{
    private const long MostReplications = 2_000_000;

    /// <summary>The models that a constraint draws at this seed.</summary>
    public static Model[] Take(this Arbitrary<Model> models, int count, ulong seed = 1) =>
        models.Generator.Sample(count, new Rnd(seed), 10);

    /// <summary>Draws more while the findings ask for it; a failure is final. With all checks, unless some are named.</summary>
    public static void AssertSettlesAsPass(Problem problem, string described, string estimator, long replications, params string[] checks)
    {
        var result = Judge(problem, estimator, replications, checks);
        while (result.Verdict == Verdict.Inconclusive && Needed(result) is var needed and <= MostReplications)
            result = Judge(problem, estimator, (long)needed, checks);
        Assert.That(
            (result.Verdict, result.Findings.Single(finding => finding.Check == "bias").Verdict),
            Is.EqualTo((Verdict.Pass, Verdict.Pass)),
            $"{result.Estimator}, {result.Effort}: {string.Join(' ', result.Findings.Select(finding => finding.Message))}\n{described}"
        );
    }

    public static void AssertEachSettlesAsPass(IEnumerable<Model> models, string estimator, long replications, params string[] checks)
    {
        foreach (var model in models)
            AssertSettlesAsPass(model.Problem, $"{model}\n{model.Request.Text}", estimator, replications, checks);
    }

    /// <summary>For a constraint on random models whose effort is enough for each of them.</summary>
    public static void AssertPassesOnAll(object estimator, EstimatorConstraint constraint)
    {
        using var writer = new TextMessageWriter();
        Assert.That(() => constraint.ApplyTo(estimator).WriteMessageTo(writer), Throws.Nothing);
        Assert.That(writer.ToString(), Does.Match(@"It passes on (\d+) of \1 random models"));
    }

    private static double Needed(CaseResult result) =>
        result
            .Findings.Where(finding => finding.Verdict == Verdict.Inconclusive)
            .Max(finding => Math.Max(2.0 * result.Sample.Count, finding.ReplicationsNeeded?.ToDouble() ?? 10.0 * result.Sample.Count));
}
