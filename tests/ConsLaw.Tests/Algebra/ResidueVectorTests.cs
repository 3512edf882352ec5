using System.Numerics;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Algebra;

/// <summary>The vector code against plain remainders, at each width that the runtime can be told to use.</summary>
public class ResidueVectorTests
{
    private const uint LargestPrime = (1 << 29) - 3;

    // Past two groups of the widest vectors, and past two batches of products.
    private const int LongestRow = 135;

    public static TheoryData<uint> Primes => [2, 3, 65537, 1048583, LargestPrime];

    [Theory]
    [MemberData(nameof(Primes))]
    public void EachLaneIsReduced(uint prime)
    {
        var random = new SeededRandom(prime);
        ulong top = ulong.MaxValue / prime * prime;
        ulong[] edges = [0, 1, prime - 1, prime, uint.MaxValue, 1UL << 32, top - 1, top, ulong.MaxValue];
        ulong Draw(int _) => random.Next(0, 3) == 0 ? edges[random.Next(0, edges.Length - 1)] : random.NextBits();
        for (int trial = 0; trial < 2000; trial++)
        {
            ulong[] sums = [.. Enumerable.Range(0, Vector<uint>.Count).Select(Draw)];
            var even = new Vector<ulong>([.. sums.Where((_, lane) => lane % 2 == 0)], 0);
            var odd = new Vector<ulong>([.. sums.Where((_, lane) => lane % 2 == 1)], 0);

            Vector<uint> reduced = new PrimeField(prime).Reduce(even, odd);

            Assert.Equal(sums.Select(sum => (uint)(sum % prime)), sums.Select((_, lane) => reduced[lane]));
        }
    }

    [Theory]
    [MemberData(nameof(Primes))]
    public void SumsOfProductsOfAnyLengthAreExact(uint prime)
    {
        var field = new PrimeField(prime);
        var random = new SeededRandom(prime);
        for (int length = 0; length <= 2 * LongestRow; length++)
        {
            // Every other time all residues are the largest, which brings the sums closest to an overflow.
            uint Draw() => length % 2 == 0 ? prime - 1 : (uint)random.Next(0, (int)prime - 1);
            (int width, int height) = (length / 2, random.Next(0, LongestRow));
            int first = random.Next(0, 3);
            var matrix = new DenseMatrix(height, first + width, field);
            for (int row = 0; row < height; row++)
            {
                foreach (ref uint cell in matrix[row])
                    cell = Draw();
            }

            uint[] factors = [.. Enumerable.Range(0, height).Select(_ => Draw())];
            uint[] before = [.. Enumerable.Range(0, width + 1).Select(_ => Draw())];
            uint[] after = [.. before];

            matrix.AddCombination(
                [.. factors.Select((factor, row) => new Entry(row, factor))],
                first,
                after.AsSpan(0, width)
            );

            Assert.Equal(before[width], after[width]);
            for (int column = 0; column < width; column++)
            {
                uint[] cells = [.. Enumerable.Range(0, height).Select(row => matrix[row][first + column])];
                ulong dot = factors
                    .Zip(cells, (a, b) => (ulong)a * b)
                    .Aggregate(0UL, (sum, term) => (sum + term) % prime);
                Assert.Equal((dot, (dot + before[column]) % prime), (field.Dot(factors, cells), after[column]));
            }
        }
    }

    // The width is fixed when a process starts. One that the processor lacks gives the next smaller.
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_MaxVectorTBitWidth=128")]
    [InlineData("DOTNET_MaxVectorTBitWidth=256")]
    [InlineData("DOTNET_MaxVectorTBitWidth=512")]
    public void TheSameHoldsAtEachWidth(string setting)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The setting is passed by env.");
        Type tests = typeof(ResidueVectorTests);
        string[] methods = [nameof(EachLaneIsReduced), nameof(SumsOfProductsOfAnyLengthAreExact)];
        IEnumerable<string> filter = methods.SelectMany(name => (string[])["-method", $"{tests.FullName}.{name}"]);

        string report = Outside.Run("env", [setting, "dotnet", tests.Assembly.Location, .. filter]);

        Assert.Contains($"Total: {methods.Length * Primes.Count},", report, StringComparison.Ordinal);
    }
}
