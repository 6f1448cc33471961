using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RareVerify.Models.Markov.Stepping;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>
/// Draws a channel in proportion to its rate, four at a time and without a branch that depends on the draw. Each lane adds up
/// every fourth rate, and the lanes are laid end to end. The order of the additions is fixed, so no instruction set changes a result.
/// </summary>
internal sealed class ChannelLottery
{
    private Vector256<double>[] _sumsInLanes = [];
    private Vector256<double> _startsOfLanes;
    private int[] _channelAt = [];

    /// <summary>Takes rates of a padded length, and gives their total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fill(double[] rates)
    {
        if (_channelAt.Length != rates.Length)
            Resize(rates.Length);
        Vector256<double>[] sums = _sumsInLanes;
        Vector256<double> sum = Vector256<double>.Zero;
        for (int row = 0; row < sums.Length; row++)
        {
            sum += Vector256.LoadUnsafe(ref rates[row * Stepper.Lanes]);
            sums[row] = sum;
        }

        double throughSecond = sum[0] + sum[1];
        double throughThird = throughSecond + sum[2];
        _startsOfLanes = Vector256.Create(0, sum[0], throughSecond, throughThird);
        return throughThird + sum[3];
    }

    /// <summary>The channel whose stretch holds a point above 0 and below the total. It never has the rate 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChannelAt(double point)
    {
        Vector256<double> starts = _startsOfLanes;
        Vector256<double> points = Vector256.Create(point);
        int passed = 0;
        foreach (Vector256<double> sum in _sumsInLanes)
            passed += BitOperations.PopCount(Vector256.LessThan(starts + sum, points).ExtractMostSignificantBits());
        return _channelAt[passed];
    }

    private void Resize(int length)
    {
        int rows = length / Stepper.Lanes;
        _sumsInLanes = new Vector256<double>[rows];
        _channelAt = new int[length];
        for (int place = 0; place < length; place++)
            _channelAt[place] = (place % rows * Stepper.Lanes) + (place / rows);
    }
}
