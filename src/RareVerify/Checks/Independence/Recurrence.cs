using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Independence;

/// <summary>
/// Watches a stream of any length for a stretch that comes twice, in constant memory. It remembers the windows whose hash ends
/// in enough zeros, and asks for one more zero when it is full. A repeat picks the same windows as its original did.
/// </summary>
internal sealed class Recurrence
{
    private const int MostRemembered = 1 << 16;
    private const ulong FirstMultiplier = 0x9E3779B97F4A7C15,
        SecondMultiplier = 0xD1342543DE82EF95;

    // Any two of 1e12 windows with this much information match by chance less often than Sequence.ChanceOfRepeat.
    private const double Telling = 90;

    private readonly Dictionary<ulong, double> _informationOfCommon;
    private readonly double _informationOfRare;
    private readonly (ulong Value, double Information)[] _window;
    private readonly (ulong First, ulong Second) _oldestWeight = (1, 1);
    private Dictionary<(ulong, ulong), long> _remembered = [];
    private (ulong First, ulong Second) _hash;
    private double _information;
    private ulong _mask;
    private long _count;

    /// <param name="head">The values so far. Their frequencies say how much information a value carries.</param>
    public Recurrence(IReadOnlyList<WideDouble> head)
    {
        const int common = 30;
        _informationOfRare = Math.Log((double)head.Count / common);
        _informationOfCommon = head.CountBy(value => value.Fingerprint())
            .Where(seen => seen.Value > common)
            .ToDictionary(seen => seen.Key, seen => Math.Log((double)head.Count / seen.Value));
        _window = new (ulong, double)[
            (int)Math.Min(head.Count, 1 + (2 * Telling / head.Average(value => InformationOf(value.Fingerprint()))))
        ];
        foreach ((ulong, double) _ in _window)
            _oldestWeight = (_oldestWeight.First * FirstMultiplier, _oldestWeight.Second * SecondMultiplier);
        foreach (WideDouble value in head)
            Add(value);
    }

    /// <summary>How many values come before a stretch, and before its repeat; null if there has been none.</summary>
    public (long First, long Again)? Found { get; private set; }

    public void Add(WideDouble value)
    {
        ref (ulong Value, double Information) oldest = ref _window[_count++ % _window.Length];
        (ulong Value, double Information) newest = (RandomStream.Mix(value.Fingerprint() + 1), InformationOf(value.Fingerprint()));
        _hash = (
            (_hash.First * FirstMultiplier) + newest.Value - (oldest.Value * _oldestWeight.First),
            (_hash.Second * SecondMultiplier) + newest.Value - (oldest.Value * _oldestWeight.Second)
        );
        (_information, oldest) = (_information + newest.Information - oldest.Information, newest);
        if (Found is not null || _count < _window.Length || _information < Telling || (RandomStream.Mix(_hash.First) & _mask) != 0)
            return;

        if (!_remembered.TryAdd(_hash, _count - _window.Length))
            Found = (_remembered[_hash], _count - _window.Length);
        if (_remembered.Count < MostRemembered)
            return;
        _mask = (2 * _mask) + 1;
        _remembered = new(_remembered.Where(window => (RandomStream.Mix(window.Key.Item1) & _mask) == 0));
    }

    private double InformationOf(ulong fingerprint) => _informationOfCommon.GetValueOrDefault(fingerprint, _informationOfRare);
}
