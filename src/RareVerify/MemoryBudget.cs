namespace RareVerify;

internal static class MemoryBudget
{
    /// <summary>How many items of this size fit in half of this machine's memory.</summary>
    public static long Affordable(int bytesEach) => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 / bytesEach;
}
