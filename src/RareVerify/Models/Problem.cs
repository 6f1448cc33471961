using System.Security.Cryptography;
using System.Text;
using RareVerify.Numerics;

namespace RareVerify.Models;

/// <summary>A model with all its constants set, and the measure to find on it. Immutable.</summary>
internal abstract class Problem
{
    /// <summary>The model kind in the plural, as in "networks".</summary>
    public abstract string Kind { get; }

    /// <summary>What is asked, of a model how large, in a phrase.</summary>
    public abstract string Description { get; }

    /// <summary>1 for a probability.</summary>
    internal virtual WideDouble LargestValue => 1;

    /// <summary>SHA-256 of all that decides the answer. A file's name, layout and encoding do not enter it.</summary>
    public string Hash => field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(CanonicalText())));

    protected abstract string CanonicalText();
}
