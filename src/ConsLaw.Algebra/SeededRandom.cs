namespace ConsLaw.Algebra;

/// <summary>
/// SplitMix64: the same stream for a seed on every runtime, which <see cref="Random"/> does not promise.
/// </summary>
internal sealed class SeededRandom(ulong seed)
{
    /// <summary>
    /// 2^64 over the golden ratio. Like the numbers in <see cref="Mix"/>, it is part of the algorithm.
    /// </summary>
    public const ulong Stride = 0x9E3779B97F4A7C15;

    private ulong state = Mix(seed);

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong NextBits() => Mix(state += Stride);

    /// <summary>An integer from <paramref name="least"/> to <paramref name="greatest"/>, both included.</summary>
    public int Next(int least, int greatest) => (int)(least + (long)(NextBits() % (ulong)((long)greatest - least + 1)));

    /// <summary>A number in [0, 1), from the 53 bits that a double holds.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));
}
