using RareVerify.Models;
using RareVerify.Numerics;

namespace RareVerify.Studies.Cases;

/// <summary>Writes the command that repeats a case, quoted for a POSIX shell.</summary>
internal static class RepeatCommand
{
    /// <summary>Empty if the model or the estimator exists only in a test's code.</summary>
    public static string For(Case repeated, RunOptions options)
    {
        if (
            repeated.Estimator.Arguments is not IEnumerable<string> estimator
            || repeated.Model is { Built: not (null or StatedValue) } or { Family: not null }
        )
        {
            return "";
        }

        (string Option, string? Value)[] settings =
        [
            ("--implements", repeated.Estimator.Implemented?.ToString()),
            ("--replications", repeated.Replications is long replications ? Figure.Plain(replications) : null),
            ("--rarity", repeated.IsOnlyRobustness ? repeated.Robustness!.Rarity : null),
            ("--values", repeated is { IsOnlyRobustness: true, Robustness.Values: { } values } ? string.Join(',', values) : null),
            ("--checks", repeated.Checks is null or [] ? null : string.Join(',', repeated.Checks.Select(check => check.Name))),
            ("--seed", Figure.Plain(options.Seed)),
            ("--alpha", options.Alpha == RunOptions.DefaultAlpha ? null : ((WideDouble)options.Alpha).ToString()),
            ("--max-states", options.Oracle.MaxStates is int states ? Figure.Plain(states) : null),
        ];
        string[] arguments =
        [
            .. repeated.Model.Arguments(),
            .. estimator,
            .. repeated.IsExhaustive ? new[] { "--exhaustive" } : [],
            .. settings.SelectMany(setting => setting.Value is null ? [] : new[] { setting.Option, setting.Value }),
        ];
        return (repeated.IsOnlyRobustness ? "rareverify robustness " : "rareverify check ")
            + string.Join(' ', arguments.Select(Shell.Quote));
    }
}
