namespace RareVerify;

internal static class Shell
{
    /// <summary>One word for a POSIX shell, whatever it holds.</summary>
    public static string Quote(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+=:,./".Contains(letter))
            ? argument
            : $"'{argument.Replace("'", @"'\''")}'";
}
