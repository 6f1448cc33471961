using RareVerify.Numerics;

namespace RareVerify.Studies.Campaigns;

/// <summary>One of several parts of a suite. The cases are dealt out in turn, so that consecutive ones, which cost alike, go to different parts.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Count">Of all parts.</param>
internal sealed record Shard(int Number, int Count)
{
    public const int MostParts = 100_000;

    public static Shard Parse(string text)
    {
        if (text.Split('/') is not [string number, string all])
            throw new InputException($"--shard takes i/n, as in 2/8, not '{text}'");
        int count = (int)NumberText.Whole("n in --shard i/n", all, 1, MostParts);
        return new((int)NumberText.Whole("i in --shard i/n", number, 1, count), count);
    }

    public bool Holds(int caseIndex) => caseIndex % Count == Number - 1;

    public override string ToString() => $"{Number}/{Count}";
}
