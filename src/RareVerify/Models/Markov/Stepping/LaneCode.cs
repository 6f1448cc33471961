using System.Runtime.Intrinsics;

namespace RareVerify.Models.Markov.Stepping;

/// <summary>
/// A model's machine code for four paths at once, one in each lane of a vector. A state is a vector for each variable, and a mask has
/// all bits set in the lanes where it holds.
/// </summary>
/// <param name="Channels">How many there are. They are numbered as the model's compiled <see cref="Stepper"/> numbers them.</param>
/// <param name="Rates">From a state, fills in each channel's rate. That is NaN where only a <see cref="Stepper"/> can tell it.</param>
/// <param name="Fire">From a state and a mask for each channel, fills in the next state. It checks no ranges.</param>
/// <param name="IsDown">A state's mask.</param>
/// <param name="IsAllowed">Likewise.</param>
internal sealed record LaneCode(
    int Channels,
    Action<Vector256<double>[], Vector256<double>[]> Rates,
    Action<Vector256<double>[], Vector256<double>[], Vector256<double>[]> Fire,
    Func<Vector256<double>[], Vector256<double>> IsDown,
    Func<Vector256<double>[], Vector256<double>> IsAllowed
);
