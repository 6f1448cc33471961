using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Sampling.Exhaustive;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases.Hints;

/// <summary>Runs a biased estimator once more at another eps. A bias that shrinks with eps comes from the unlikely paths.</summary>
internal static class RarityHint
{
    private const string Eps = RobustnessCheck.DefaultRarity;

    // A slower case is not worth running again for a hint.
    private const double MostSeconds = 10;

    /// <summary>Null if the estimator cannot be run at another eps, or that shows nothing.</summary>
    public static string? For(Miss miss, CaseResult result, CaseContext context)
    {
        Model model = context.Model;
        bool hasEps = model.Problem.Constant(Eps) is not null || model.Constants.ContainsKey(Eps);
        Estimator estimator = context.Case.Estimator;
        bool isHandedEps = estimator.CanBeReplayed || estimator.ConstantsRead.Contains(Eps) || ProgramLauncher.HandsModelTo(estimator);
        if (!hasEps || !isHandedEps || model.Kind.Rarity is null || result.SamplingSeconds > MostSeconds)
            return null;

        WideDouble eps = WideDouble.Parse(model.Constant(Eps)!);
        if (At(eps / 10, miss, result, context) is Miss rarer && Compare(miss, rarer, eps, eps / 10) is string hint)
            return hint;
        return eps <= 0.01 && At(10 * eps, miss, result, context) is Miss milder ? Compare(milder, miss, 10 * eps, eps) : null;
    }

    private static string? Compare(Miss milder, Miss rarer, WideDouble milderEps, WideDouble rarerEps)
    {
        string Bias(Miss miss, WideDouble eps) => $"{Figure.Percent(miss.Ratio - 1, 2)} at {Eps}={Figure.Rounded(eps, 6)}";
        string seen = $"{Bias(milder, milderEps)}, and {Bias(rarer, rarerEps)}";
        if (rarer.RelativeSize.Upper < milder.RelativeSize.Lower / 2)
            return $"the bias shrinks with {Eps} ({seen}), so look at the less likely paths, or at a factor such as 1 - {Eps}";
        return rarer.RelativeSize.Lower > milder.RelativeSize.Upper / 2
            ? $"the bias does not shrink with {Eps} ({seen}), so look at the likeliest paths and their weights"
            : null;
    }

    private static Miss? At(WideDouble eps, Miss original, CaseResult result, CaseContext context)
    {
        try
        {
            RunControl control = context.Control.Quiet();
            Model model = Model.Load(context.Model.Request.With(Eps, Figure.Rounded(eps, 12)));
            Reference reference = model.Reference(context.Options.Oracle, control);
            SampleSource source = SampleSource.Open(context.Case.Estimator, model, reference, context.Options.Seed, control);
            CaseResult again = result with { Exact = reference.Exact.Value };
            again = result.Exploration is null
                ? again with { Sample = source.Draw(result.Sample.Count, control).Sample.Summary }
                : again with { Exploration = source.Replay(context.Case.Replications ?? Explorer.DefaultBranches, control) };

            // An estimator that holds its own model gives the same again, which says nothing about eps.
            Miss? miss = Miss.Of(again);
            bool hasMoved = miss is not null && (miss.Estimate - original.Estimate).Abs() > miss.Noise + original.Noise;
            return hasMoved ? miss : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
