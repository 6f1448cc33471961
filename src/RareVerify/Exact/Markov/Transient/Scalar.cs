using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Transient;

/// <summary>Lets one solver run in fast doubles or, where those would underflow, in <see cref="WideDouble"/>s.</summary>
internal static class Scalar<T>
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    /// <summary>Doubles below this are dropped, since subnormal ones are slow.</summary>
    public const double Negligible = 1e-290;

    // A vanishing entry doubles its exponent at each squaring, and would in the end overflow even a wide one.
    private const long LeastWideExponent = -1_000_000_000_000_000;

    public static bool IsDouble => typeof(T) == typeof(double);

    public static T From(WideDouble value) =>
        IsDouble
            ? Unsafe.BitCast<double, T>(value.ToDouble() is double plain and >= Negligible ? plain : 0)
            : Unsafe.BitCast<WideDouble, T>(value.BinaryExponent < LeastWideExponent ? 0 : value);

    public static WideDouble Widen(T value) => IsDouble ? Unsafe.BitCast<T, double>(value) : Unsafe.BitCast<T, WideDouble>(value);

    /// <summary>sum += factor * row.</summary>
    public static void AddMultiple(Span<T> sum, T factor, ReadOnlySpan<T> row)
    {
        int done = 0;
        if (IsDouble)
        {
            Span<Vector<double>> sums = MemoryMarshal.Cast<T, Vector<double>>(sum);
            ReadOnlySpan<Vector<double>> rows = MemoryMarshal.Cast<T, Vector<double>>(row);
            Vector<double> factors = new(Unsafe.BitCast<T, double>(factor));
            for (int index = 0; index < sums.Length; index++)
                sums[index] += factors * rows[index];
            done = sums.Length * Vector<double>.Count;
        }
        for (; done < sum.Length; done++)
            sum[done] += factor * row[done];
    }
}
