using System.Security.Cryptography;
using System.Text;

namespace RareVerify.Models;

/// <summary>
/// What tells a problem from every other, in the store and between runs. No text that is shown to people enters it, and nor do a
/// file's name, layout and encoding.
/// </summary>
/// <param name="Declared">SHA-256 of what the problem declares. It names the random streams, and is all that version 0.1.0 stored.</param>
/// <param name="Behaviour">For a model in code, whose declaration leaves out its rates, SHA-256 of what it does; else null.</param>
internal sealed record ProblemHash(string Declared, string? Behaviour = null)
{
    public static string Of(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static ProblemHash Parse(string stored) =>
        stored.Split('/') is [string declared, string behaviour] ? new(declared, behaviour) : new(stored);

    public override string ToString() => Behaviour is null ? Declared : $"{Declared}/{Behaviour}";
}
