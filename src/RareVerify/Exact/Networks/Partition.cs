using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RareVerify.Exact.Networks;

/// <summary>
/// A state of the sweep: which frontier nodes are connected, and which components hold a terminal. Each slot is a byte:
/// 0 if empty, or else 1 + its component's lowest slot, with the top bit set for a terminal. Equal states are equal bytes.
/// </summary>
internal readonly record struct Partition(Vector128<byte> Labels)
{
    public const int Slots = 16;

    private const byte TerminalBit = 0x80;

    /// <summary>Whether one component holds every terminal met so far.</summary>
    public bool HasOneTerminalComponent
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            uint marked = Labels.ExtractMostSignificantBits();
            return marked != 0
                && Members((byte)(TerminalBit + 1 + BitOperations.TrailingZeroCount(marked))).ExtractMostSignificantBits() == marked;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Partition Enter(FrontierEnd end) =>
        end.Enters ? Relabel(Only(end.Slot), end.Slot + 1 + (end.IsTerminal ? TerminalBit : 0)) : this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Partition Join(int firstSlot, int secondSlot)
    {
        byte first = Labels[firstSlot],
            second = Labels[secondSlot];
        return Relabel(
            Members(first) | Members(second),
            Math.Min(first & ~TerminalBit, second & ~TerminalBit) | ((first | second) & TerminalBit)
        );
    }

    /// <returns>False if the node was the last of a component with a terminal, which nothing can reach any more.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLeave(FrontierEnd end, out Partition rest)
    {
        rest = this;
        if (!end.Leaves)
            return true;
        byte label = Labels[end.Slot];
        rest = Relabel(Only(end.Slot), 0);
        Vector128<byte> others = rest.Members(label);
        uint otherSlots = others.ExtractMostSignificantBits();
        rest = rest.Relabel(others, (BitOperations.TrailingZeroCount(otherSlots) + 1) | (label & TerminalBit));
        return otherSlots != 0 || label < TerminalBit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Scatter()
    {
        ulong high = Math.BigMul(Labels.AsUInt64()[0] ^ 0x9E3779B97F4A7C15, Labels.AsUInt64()[1] ^ 0xBF58476D1CE4E5B9, out ulong low);
        return (high ^ low) * 0x94D049BB133111EB;
    }

    private static Vector128<byte> Only(int slot) => Vector128.Equals(Vector128<byte>.Indices, Vector128.Create((byte)slot));

    private Vector128<byte> Members(byte label) => Vector128.Equals(Labels, Vector128.Create(label));

    private Partition Relabel(Vector128<byte> slots, int label) =>
        new(Vector128.ConditionalSelect(slots, Vector128.Create((byte)label), Labels));
}
