using System.Globalization;
using RareVerify.Kinds;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Cases.Hints;

/// <summary>Other questions about the same model, whose exact value the estimate is.</summary>
internal static class QuestionHints
{
    // A hint is worth only a short search.
    private const int MostQuestions = 60;
    private const int MostStates = 20_000;
    private const double MostSeconds = 5;

    /// <summary>Null if none matches.</summary>
    public static string? For(Miss miss, CaseContext context)
    {
        Model model = context.Model;
        using CancellationTokenSource patience = CancellationTokenSource.CreateLinkedTokenSource(context.Control.Cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(MostSeconds));
        RunControl control = context.Control.Quiet() with { Cancellation = patience.Token, Stage = null };
        try
        {
            RelatedQuestion[] matches =
            [
                .. OffByOne(model)
                    .Concat(model.Kind.RelatedQuestions(model.Problem))
                    .Take(MostQuestions)
                    .Where(question => ValueOf(question, control) is WideDouble value && miss.IsExplainedBy(value, 0))
                    .Take(2),
            ];
            string questions = string.Join(", and also for ", matches.Select(question => question.Description));
            return matches is [] ? null : $"the estimate matches the exact value for {questions}, so it may answer that question";
        }
        catch (OperationCanceledException) when (!context.Control.Cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    // As when > stands for >=.
    private static IEnumerable<RelatedQuestion> OffByOne(Model model) =>
        from constant in model.Constants
        where model.Problem.IsRarerWhenLarger(constant.Key) && int.TryParse(constant.Value, CultureInfo.InvariantCulture, out _)
        from step in new[] { -1L, 1L }
        let value = Figure.Plain(int.Parse(constant.Value, CultureInfo.InvariantCulture) + step)
        select new RelatedQuestion($"{constant.Key}={value}", () => Model.Load(model.Request.With(constant.Key, value)).Problem);

    private static WideDouble? ValueOf(RelatedQuestion question, RunControl control)
    {
        control.Cancellation.ThrowIfCancellationRequested();
        try
        {
            Problem problem = question.Pose();
            return ProblemKinds.Of(problem).Reference(problem, new(MaxStates: MostStates), control).Exact.Value;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
