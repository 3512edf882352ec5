using ConsLaw.Balance;
using Vector = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Rational>;

namespace ConsLaw.Tests.Balance;

public class MassConeTests
{
    private static readonly Rational Huge = ((Rational)10).Pow(30);
    private static readonly Rational[] Counts = [0, 1, 1, 1, 1, 2, 3, Huge, Huge.Inverse];

    // By Tucker's theorem, masses and a leak with complementary supports prove each other the largest.
    [Fact]
    public void TheMassesOfAProjectionLeaveOutOnlyWhatLeaks()
    {
        int partial = 0;
        for (ulong seed = 0; seed < 400; seed++)
        {
            var random = new SeededRandom(seed);
            int species = random.Next(1, 24);
            Vector[] columns = [.. Enumerable.Range(0, random.Next(0, species)).Select(_ => Reaction(random, species))];
            var cone = new MassCone(columns, species);

            Vector masses = cone.MassesByProjection();

            Assert.True(masses.IsNonNegative());
            Assert.All(columns, column => Assert.True(column.Dot(masses).IsZero));
            Assert.Equal(cone.Masses().Indices, masses.Indices);
            int[] others = [.. Enumerable.Range(0, species).Except(masses.Indices)];
            if (others.Length == 0)
                continue;
            Vector made = Net(columns, cone.Leak(others, others)!);
            Assert.True(made.IsNonNegative());
            Assert.Equal(others, made.Indices);
            partial += masses.IsZero ? 0 : 1;
        }

        Assert.True(partial > 50);
    }

    [Fact]
    public void ALeakIsFoundThoughTheFirstPrimeHidesIt()
    {
        long prime = PrimeField.Sequence().First().Prime;
        Vector[] columns = [new([0, 1], [-1, 1]), new([0, 1], [-1, 1 + prime])];

        Vector made = Net(columns, new MassCone(columns, 2).Leak([0, 1], [0, 1])!);

        Assert.True(made is { Count: 2 } && made.IsNonNegative());
    }

    private static Vector Net(Vector[] columns, Vector multiples) =>
        Vector.From(multiples.Entries.SelectMany(entry => (columns[entry.Index] * entry.Value).Entries));

    private static Vector Reaction(SeededRandom random, int species)
    {
        (int, Rational) Participant(int place) =>
            (random.Next(0, species - 1), Counts[random.Next(0, Counts.Length - 1)] * (place % 2 == 0 ? 1 : -1));
        return Vector.From(Enumerable.Range(0, random.Next(2, 5)).Select(Participant));
    }
}
