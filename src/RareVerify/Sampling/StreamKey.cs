using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>Names a family of random streams, one for each block. A stream depends on the names and the block number alone.</summary>
internal readonly record struct StreamKey(ulong High, ulong Low)
{
    public static StreamKey FromSeed(ulong seed) => default(StreamKey).For(Figure.Plain(seed));

    /// <summary>An unrelated family, for a case or a purpose within this one.</summary>
    public StreamKey For(string name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{High:x16}{Low:x16}{name}"));
        return new(BinaryPrimitives.ReadUInt64LittleEndian(hash), BinaryPrimitives.ReadUInt64LittleEndian(hash.AsSpan(8)));
    }

    public RandomStream Stream(long block = 0) => new(this, block);

    public RandomStream Stream(long block, RunControl control) => new(this, block) { Control = control };
}
