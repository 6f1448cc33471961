using System.Diagnostics;

namespace RareVerify.Estimators;

/// <param name="Clock">Started when the user's wait began.</param>
/// <param name="Seconds">How long the estimate may take, pilot runs included.</param>
internal sealed record TimeLimit(Stopwatch Clock, double Seconds)
{
    public double ShareUsed => Clock.Elapsed.TotalSeconds / Seconds;
}
