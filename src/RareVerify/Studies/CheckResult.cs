using System.Collections.Immutable;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Studies;

/// <summary>What the checks found of one estimator on one model. Immutable.</summary>
public sealed class CheckResult
{
    private readonly CaseResult _case;

    internal CheckResult(Model model, RunResult run)
    {
        Model = model;
        Run = run;
        _case = run.Cases.Single();
        Findings = _case.Findings.ToImmutableArray();
        Notes = run.Warnings.Concat(_case.Notes).Concat(_case.Robustness?.Notes ?? []).ToImmutableArray();
    }

    /// <summary>The worst of the findings. It is inconclusive if every check was skipped.</summary>
    public Verdict Verdict => _case.Verdict;

    /// <summary>The verdict in a line. A pass says what it rules out, as in "PASS: bias within -0.8% to +0.6%".</summary>
    public string Headline => Run.Headline;

    /// <summary>What each check says, the skipped ones too.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The model that was checked on.</summary>
    public Model Model { get; }

    /// <summary>The estimator that ran, with every option filled in.</summary>
    public string Estimator => _case.Estimator;

    /// <summary>The right value.</summary>
    public WideDouble Exact => _case.Exact;

    /// <summary>The mean of the sample or of the replay; null if there was neither.</summary>
    public WideDouble? Estimate => _case.Estimate;

    /// <summary>Of the sample's mean; null if no sample was drawn.</summary>
    public WideDouble? StandardError => Replications > 0 ? _case.Sample.StandardError : default(WideDouble?);

    /// <summary>The size of the sample.</summary>
    public long Replications => _case.Sample.Count;

    /// <summary>What else the user should know: warnings about the input, and choices that were made.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The command that repeats the check; null if the model or the estimator exists only in code.</summary>
    public string? Command => _case.Command == "" ? null : _case.Command;

    internal RunResult Run { get; }

    /// <summary>The figures, the findings that decide the verdict, and what to do next, a line each.</summary>
    public override string ToString()
    {
        IEnumerable<string> lines = Rows().Select(row => $"  {row.Name + ":",-14}{row.Text}");
        string file = Model.Request.Text is string text ? $"\n\n{Model.Request.Model}:\n{text}" : "";
        return string.Join('\n', lines) + file;
    }

    private IEnumerable<(string Name, string Text)> Rows()
    {
        yield return ("verdict", Headline);
        yield return ("estimator", Estimator);
        yield return ("model", $"{Model.Request}: {_case.Description}");
        yield return ("exact value", Figure.Rounded(Exact, 11));
        if (Estimate is WideDouble estimate)
            yield return ("estimate", $"{Figure.Rounded(estimate, _case.Exploration is null ? 6 : 11)} from {_case.Effort}");
        if (Replications > 0)
        {
            ConfidenceInterval interval = ConfidenceInterval.Of(_case.Sample);
            yield return ("95% interval", $"[{Figure.Rounded(interval.Lower, 6)}, {Figure.Rounded(interval.Upper, 6)}]");
        }

        yield return ("seed", Figure.Plain(Run.Seed));
        Finding[] deciding = [.. Findings.Where(finding => finding.Verdict >= Verdict || Findings.Count == 1)];
        foreach (Finding finding in deciding)
            yield return (finding.Check, $"{finding.Outcome}. {finding.Message}");
        foreach (string advice in deciding.Select(finding => finding.Advice).OfType<string>().Distinct())
            yield return ("next step", advice);
        foreach (string note in Notes)
            yield return ("note", note);
        if (Command is not null)
            yield return ("to repeat", Command);
    }
}
