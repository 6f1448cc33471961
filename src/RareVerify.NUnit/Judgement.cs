using NUnit.Framework;
using NUnit.Framework.Constraints;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Cases;

namespace RareVerify.NUnit;

/// <summary>A run of one case, and what NUnit is told of it.</summary>
internal sealed record Judgement(Model Model, RunResult Run)
{
    public string? Preface { get; init; }

    public Verdict Verdict => Run.Verdict;

    private CaseResult Result => Run.Cases[0];

    public static Judgement Of(Case only, Model model, RunOptions options) =>
        new(
            model,
            new SuiteRunner(new(only.Name, [only]), options, model).Run(
                new() { Cancellation = TestContext.CurrentContext.CancellationToken }
            )
        );

    /// <summary>Stores the run if that is wanted, and ends the test if it is inconclusive.</summary>
    public ConstraintResult Conclude(IConstraint constraint, string? database)
    {
        TestStore.Add(database, Run);
        if (Verdict != Verdict.Inconclusive)
            return new Outcome(constraint, this);

        try
        {
            Assert.Inconclusive(ToString());
        }
        catch (Exception refusal) when (refusal is not InconclusiveException)
        {
            // NUnit refuses inside a multiple scope, where ending the test would hide the other assertions' failures.
            Assert.Warn(ToString());
        }

        return new(constraint, Verdict.Word(), isSuccess: true);
    }

    public override string ToString()
    {
        (SampleSummary sample, ConfidenceInterval interval) = (Result.Sample, ConfidenceInterval.Of(Result.Sample));
        Finding[] shown = [.. Result.Findings.Where(finding => finding.Verdict >= Verdict || Result.Findings.Count == 1)];
        (string Name, string? Text)[] rows =
        [
            ("estimator", Result.Estimator),
            ("model", $"{Model.Request}: {Result.Description}"),
            ("exact value", Figure.Rounded(Result.Exact, 11)),
            (
                "estimate",
                Result.Estimate is WideDouble estimate
                    ? $"{Figure.Rounded(estimate, Result.Exploration is null ? 6 : 11)} from {Result.Effort}"
                    : null
            ),
            ("95% interval", sample.Count == 0 ? null : $"[{Figure.Rounded(interval.Lower, 6)}, {Figure.Rounded(interval.Upper, 6)}]"),
            ("seed", Figure.Plain(Run.Seed)),
            .. shown.Select(finding => (finding.Check, (string?)$"{finding.Verdict.Word()}. {finding.Message}")),
            .. shown.Select(finding => finding.Advice).Distinct().Select(advice => ("next step", advice)),
            .. Run.Warnings.Concat(Result.Notes).Concat(Result.Robustness?.Notes ?? []).Select(note => ("note", (string?)note)),
            ("to repeat", Result.Command == "" ? null : Result.Command),
        ];
        string?[] lines =
        [
            Preface,
            .. rows.Where(row => row.Text is not null).Select(row => $"  {row.Name + ":", -14}{row.Text}"),
            Model.Request.Text is string file ? $"\n{Model.Request.Model}:\n{file}" : null,
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private sealed class Outcome(IConstraint constraint, Judgement judgement)
        : ConstraintResult(constraint, judgement.Verdict.Word(), judgement.Verdict == Verdict.Pass)
    {
        public override void WriteActualValueTo(MessageWriter writer) => writer.Write(judgement.Verdict.Word());

        public override void WriteAdditionalLinesTo(MessageWriter writer) => writer.WriteLine(judgement.ToString());
    }
}
