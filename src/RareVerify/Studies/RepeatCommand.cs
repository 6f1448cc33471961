using RareVerify.Numerics;

namespace RareVerify.Studies;

/// <summary>Writes the command that repeats a case, quoted for a POSIX shell.</summary>
internal static class RepeatCommand
{
    public static string For(Case repeated, RunOptions options)
    {
        (string Option, string? Value)[] settings =
        [
            ("--estimator", repeated.Estimator.ToString()),
            ("--replications", repeated.Replications is long replications ? Figure.Plain(replications) : null),
            ("--checks", repeated.Checks is null ? null : string.Join(',', repeated.Checks.Select(check => check.Name))),
            ("--seed", Figure.Plain(options.Seed)),
            ("--alpha", options.Alpha == RunOptions.DefaultAlpha ? null : ((WideDouble)options.Alpha).ToString()),
            ("--max-states", options.Oracle.MaxStates is int states ? Figure.Plain(states) : null),
        ];
        IEnumerable<string> arguments = repeated
            .Model.Arguments()
            .Concat(settings.SelectMany(setting => setting.Value is null ? [] : new[] { setting.Option, setting.Value }));
        return "rareverify check " + string.Join(' ', arguments.Select(Quote));
    }

    private static string Quote(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+=:,./".Contains(letter))
            ? argument
            : $"'{argument.Replace("'", @"'\''")}'";
}
