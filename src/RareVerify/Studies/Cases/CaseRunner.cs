using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Studies.Cases.Hints;
using RareVerify.Studies.Cases.Robustness;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases;

/// <summary>Decides what one case needs: a sample or a replay, its robustness, or both. An estimator that breaks down becomes a finding.</summary>
internal static class CaseRunner
{
    /// <summary>The name of the finding that an estimator gets when it breaks down.</summary>
    public const string RunCheck = "run";

    public static AssessedCase Run(CaseContext context)
    {
        context.Control.Stage?.Invoke(context.Case.Name);
        if (!context.Exact.IsFinite)
            throw new LimitException("the exact value is infinite, and no sample can be judged against that");

        Stopwatch clock = Stopwatch.StartNew();
        AssessedCase done;
        try
        {
            done = WithRobustness(CauseHints.AddedTo(Assess(context), context), context);
        }
        catch (EstimatorFault fault)
        {
            const string advice = "Mend that first; no other check could be made.";
            done = new(
                context.Describe(),
                [Assessment.Proved(new(RunCheck, Verdict.Fail, $"The estimator broke down: {fault.Cause}", advice))]
            );
        }

        return done with
        {
            Result = done.Result with { Seconds = clock.Elapsed.TotalSeconds },
            Expected = context.Case.Expected,
        };
    }

    private static AssessedCase Assess(CaseContext context)
    {
        SamplingScheme? claimed = ClaimedScheme(context);
        if (context.Case.IsOnlyRobustness)
            return new(context.Describe(), []);

        SampleSource source = context.Open(context.Case.Estimator);
        SamplingScheme? scheme = claimed ?? source.Scheme;
        return context.Case.IsExhaustive ? ReplayedCase.Assess(context, source, scheme) : new SampledCase(context, scheme).Assess(source);
    }

    // That of the built-in method which the estimator says that it implements.
    private static SamplingScheme? ClaimedScheme(CaseContext context)
    {
        if (context.Case.Estimator.Implemented is not Method method)
            return null;
        SamplingScheme? scheme = context.Open(method).Scheme;
        return context.Reference.MomentsOf(scheme) is not null
            ? scheme
            : throw new LimitException($"the exact moments of {method} are not known on this model, so nothing can be held to them");
    }

    private static AssessedCase WithRobustness(AssessedCase done, CaseContext context)
    {
        if (context.Case.Robustness is not RobustnessCheck check)
            return done;
        RobustnessResult found = new RobustnessRunner(context, check).Run();
        return new(done.Result with { Robustness = found }, [.. done.Assessments, .. check.Findings(found).Select(Assessment.Proved)]);
    }
}
