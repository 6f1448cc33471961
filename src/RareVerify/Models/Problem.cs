using System.Security.Cryptography;
using System.Text;
using RareVerify.Numerics;

namespace RareVerify.Models;

/// <summary>A model with all its constants set, and the measure to find on it. Immutable.</summary>
public abstract class Problem
{
    private protected Problem() { }

    /// <summary>What an estimator must handle, as in "networks".</summary>
    internal abstract string Kind { get; }

    /// <summary>What is asked, of a model how large, in a phrase.</summary>
    internal abstract string Description { get; }

    /// <summary>1 for a probability.</summary>
    internal virtual WideDouble LargestValue => 1;

    /// <summary>SHA-256 of all that decides the answer. A file's name, layout and encoding do not enter it.</summary>
    internal string Hash => field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(CanonicalText())));

    /// <summary>Whether a constant makes the event rarer by growing, as a buffer's size does. Any other does so by shrinking.</summary>
    internal virtual bool IsRarerWhenLarger(string constant) => false;

    private protected abstract string CanonicalText();
}
