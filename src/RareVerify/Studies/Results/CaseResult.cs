using System.Text.Json.Serialization;
using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Checks.Robustness;
using RareVerify.Checks.Tail;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Studies.Results;

internal sealed record CaseResult
{
    public required string Name { get; init; }

    /// <summary>The model and its measure, without the constants.</summary>
    public required string Subject { get; init; }

    public required string Description { get; init; }

    /// <summary>A <see cref="ProblemHash"/>.</summary>
    public required string ModelHash { get; init; }

    public required IReadOnlyDictionary<string, string> Constants { get; init; }

    /// <summary>The estimator as it was asked for.</summary>
    public required string RequestedEstimator { get; init; }

    /// <summary>The estimator that ran, with every option filled in.</summary>
    public required string Estimator { get; init; }

    /// <summary>The command that draws the same replications and checks them again; empty if there is none.</summary>
    public required string Command { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required WideDouble Exact { get; init; }

    public required string ExactMethod { get; init; }

    /// <summary>Whether the exact value is known to be a probability, and not a time or a count.</summary>
    public bool IsProbability { get; init; }

    public WideDouble? ExactVariance { get; init; }

    /// <summary>See <see cref="Cases.Case.Tolerance"/>.</summary>
    public double? Tolerance { get; init; }

    /// <summary>Null unless the problem is small enough to draw.</summary>
    public Diagram? Diagram { get; init; }

    /// <summary>Empty if the estimator was replayed, or broke down.</summary>
    public SampleSummary Sample { get; init; }

    /// <summary>How the estimate moved as the sample grew.</summary>
    public IReadOnlyList<RunningEstimate> Running { get; init; } = [];

    /// <summary>Links or transitions sampled, or a user's draws; 0 where it cannot be counted.</summary>
    public long Work { get; init; }

    public double Seconds { get; init; }

    /// <summary>The time that the sample alone took, where that is known.</summary>
    public double? SamplingSeconds { get; init; }

    /// <summary>Whether pilot runs shaped the estimator; null if that is not known.</summary>
    public bool? IsTuned { get; init; }

    /// <summary>Null for a chain, or where the variance is not known.</summary>
    public CrudeGain? Gain { get; init; }

    /// <summary>Null unless the estimator was replayed exhaustively.</summary>
    public Exploration? Exploration { get; init; }

    /// <summary>For an estimator of the distribution of the time to failure, its errors along t.</summary>
    public IReadOnlyList<AccuracyPoint>? Accuracy { get; init; }

    /// <summary>Null unless it was asked for.</summary>
    public RobustnessResult? Robustness { get; init; }

    /// <summary>Null if nothing was sampled or replayed.</summary>
    public WideDouble? Estimate => Sample.Count > 0 ? Sample.Mean : Exploration?.Mean;

    /// <summary>The estimate less the exact value, over the size of that; null if there is none, or the exact value is 0.</summary>
    public WideDouble? RelativeError => Exact.IsZero ? null : (Estimate - Exact) / Exact.Abs();

    public bool IsOnlyRobustness => Robustness is not null && Estimate is null;

    /// <summary>What the estimate rests on, in a phrase.</summary>
    public string Effort
    {
        get
        {
            if (Robustness is not null && Sample.Count == 0)
                return "the robustness";
            if (Exploration is not null)
                return Figure.Count(Exploration.Branches, "branch");
            return Figure.Count(Sample.Count, Estimator.Contains(":cycles=", StringComparison.Ordinal) ? "run" : "replication");
        }
    }

    /// <summary>Null where no coverage was judged.</summary>
    public CoverageEvidence? Coverage { get; init; }

    /// <summary>Null where no tail was fitted.</summary>
    public TailFit? Tail { get; init; }

    public IReadOnlyList<Curve> Curves { get; init; } = [];

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Whether it spares the run a failure only because a suite expects what is wrong with it.</summary>
    public bool IsKnownWeakness => Verdict == Verdict.Pass && Findings.Any(finding => finding.IsKnownWeakness);

    /// <summary>The verdict as people read it: a known weakness is no pass.</summary>
    public string Outcome => IsKnownWeakness ? "known weakness" : Verdict.Word();

    /// <summary>Null unless bias was measured.</summary>
    public BiasInterval? BiasInterval => Findings.Select(finding => finding.BiasInterval).FirstOrDefault(interval => interval is not null);

    /// <summary>What its passes rule out. The bias speaks for the other checks of the same sample.</summary>
    public IEnumerable<string> Claims
    {
        get
        {
            Finding[] passes = [.. Findings.Where(finding => finding is { Verdict: Verdict.Pass, Claim: not null })];
            bool boundsBias = passes.Any(finding => finding.Check is BiasCheck.CheckName or AccuracyCheck.CheckName);
            return passes
                .Where(finding => !boundsBias || finding.Check is BiasCheck.CheckName or AccuracyCheck.CheckName or RobustnessCheck.Name)
                .Select(finding => finding.Claim!);
        }
    }

    public Verdict Verdict => Findings.Overall();
}

/// <param name="RunLength">Replications in each run.</param>
/// <param name="Tolerance">How far a sound estimator's coverage function may be from the diagonal.</param>
/// <param name="CoveringConfidences">For each run, the lowest confidence at which its interval covers; sorted.</param>
internal sealed record CoverageEvidence(
    long RunLength,
    double Tolerance,
    [property: JsonPropertyName("coveringLevels")] IReadOnlyList<double> CoveringConfidences
)
{
    public double ShareCovering(double confidence) =>
        (double)CoveringConfidences.Count(covering => covering <= confidence) / CoveringConfidences.Count;
}

/// <summary>A function that one run estimates whole, with the titles of its two axes.</summary>
internal sealed record Curve(string Across, string Up, IReadOnlyList<CurvePoint> Points);

internal sealed record CurvePoint(double X, WideDouble Estimate, WideDouble Exact);
