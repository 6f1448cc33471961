using RareVerify.Checks.Robustness;
using RareVerify.Numerics;
using RareVerify.Studies.Cases;

namespace RareVerify.Studies.Suites;

/// <summary>What a whole suite, or the command that runs it, asks of every case that does not say otherwise.</summary>
/// <param name="Tolerance">See <see cref="Case.Tolerance"/>.</param>
/// <param name="Required">See <see cref="RobustnessCheck.Required"/>. It bears on the cases that check robustness.</param>
internal sealed record SuiteDemands(double? Tolerance = null, IReadOnlyList<Property>? Required = null)
{
    /// <summary>These, and the other's where these say nothing.</summary>
    public SuiteDemands Or(SuiteDemands? other) => new(Tolerance ?? other?.Tolerance, Required ?? other?.Required);

    /// <summary>The options of <c>verify</c> that ask for them.</summary>
    public IEnumerable<string> Arguments() =>
        [
            .. Tolerance is double tolerance ? new[] { "--tolerance", Figure.Plain(tolerance) } : [],
            .. Required is null ? [] : new[] { "--require", RobustnessCheck.Words(Required) },
        ];

    /// <summary>The suite with these demands in its cases, and a warning for one that reaches no case.</summary>
    public Suite AppliedTo(Suite suite)
    {
        List<string> warnings = [.. suite.Warnings];
        if (Tolerance is not null && !suite.Cases.Any(one => one.JudgesBias))
            warnings.Add("the tolerance has no effect, since neither bias nor accuracy is checked");
        if (Required is not null && suite.Cases.All(one => one.Robustness is null))
            warnings.Add("the required properties have no effect, since no case checks robustness");
        return suite with { Cases = [.. suite.Cases.Select(AppliedTo)], Warnings = warnings };
    }

    private Case AppliedTo(Case one) =>
        one with
        {
            Tolerance = one.Tolerance ?? (one.JudgesBias ? Tolerance : null),
            Robustness = one.Robustness is { Required: null } check ? check with { Required = Required } : one.Robustness,
        };
}
