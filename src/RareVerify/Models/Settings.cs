using System.Collections.Immutable;
using RareVerify.Numerics;

namespace RareVerify.Models;

/// <summary>The constants that a user has set, over a model's defaults. It remembers which ones the model asked for.</summary>
internal sealed class Settings(IReadOnlyDictionary<string, string> given, IReadOnlyDictionary<string, string> defaults)
{
    // Checks that run at the same time may share a model.
    private ImmutableSortedDictionary<string, string> _used = ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    public static Settings None => new(new Dictionary<string, string>(), new Dictionary<string, string>());

    /// <summary>The constants in effect, defaults included.</summary>
    public IReadOnlyDictionary<string, string> Used => _used;

    public IEnumerable<string> Unused => given.Keys.Where(name => !_used.ContainsKey(name));

    public string? Text(string name)
    {
        if (!given.TryGetValue(name, out string? text) && !defaults.TryGetValue(name, out text))
            return null;
        string plain = NumberText.Plain(name, text);
        ImmutableInterlocked.Update(ref _used, used => used.SetItem(name, plain));
        return plain;
    }

    public Rational? Number(string name) =>
        Text(name) is not string text ? default(Rational?)
        : DecimalNumber.TryParse(text, out DecimalNumber number) ? Rational.From(number)
        : throw new InputException($"{name} is set to '{text}', which is not a number such as 0.001 or 1e-6");
}
