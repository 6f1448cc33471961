using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;

namespace RareVerify.Studies.Campaigns;

/// <summary>All that a run's result needs besides its cases, and all that tells two runs apart.</summary>
/// <param name="Name">The suite's.</param>
/// <param name="Started">When the first case began.</param>
/// <param name="Seed">Rules every draw.</param>
/// <param name="Alpha">The whole run's false-alarm rate.</param>
/// <param name="MaxStates">The oracles' limit, if one was set.</param>
/// <param name="ToolVersion">Another version may draw other numbers.</param>
/// <param name="CasesHash">Of what the cases ask, and not of where their files lie.</param>
/// <param name="CaseNames">In the suite's order.</param>
/// <param name="Warnings">About the input.</param>
internal sealed record RunHeader(
    string Name,
    DateTimeOffset Started,
    ulong Seed,
    double Alpha,
    int? MaxStates,
    string ToolVersion,
    string CasesHash,
    IReadOnlyList<string> CaseNames,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Why the other cannot be the same run; null if it is.</summary>
    public string? Difference(RunHeader other)
    {
        if (Seed != other.Seed)
            return $"the seeds are {Seed} and {other.Seed}";
        if (Alpha != other.Alpha)
            return $"the alphas are {(WideDouble)Alpha} and {(WideDouble)other.Alpha}";
        if (MaxStates != other.MaxStates)
            return "--max-states differs";
        if (ToolVersion != other.ToolVersion)
            return $"the versions of RareVerify are {ToolVersion} and {other.ToolVersion}";
        return CasesHash == other.CasesHash ? null : "the suite, or a model, sample file, plug-in or tolerance in it, differs";
    }

    /// <summary>The run as another version goes on with it. Each finished case keeps its p-values, so alpha still holds.</summary>
    public RunHeader ContinuedBy(string version) =>
        version == ToolVersion
            ? this
            : this with
            {
                ToolVersion = version,
                Warnings = [.. Warnings, $"RareVerify {ToolVersion} began this run, and the cases that it finished keep its findings"],
            };

    /// <summary>Applies the one alpha to all the cases, wherever and whenever they ran.</summary>
    /// <param name="cases">Every case, by its place in the suite.</param>
    public RunResult Judge(IReadOnlyDictionary<int, AssessedCase> cases)
    {
        double threshold = Holm.Threshold(cases.Values.SelectMany(one => one.Assessments), Alpha);
        return new()
        {
            Name = Name,
            Started = Started,
            Seconds = cases.Values.Sum(one => one.Result.Seconds),
            Seed = Seed,
            Alpha = Alpha,
            ToolVersion = ToolVersion,
            Warnings = Warnings,
            Cases = [.. CaseNames.Select((name, index) => cases[index].Judge(threshold) with { Name = name })],
        };
    }
}
