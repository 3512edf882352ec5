using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Algebra;

public class EchelonTests
{
    [Fact]
    public void SparseVectorsHoldNoZeros()
    {
        Assert.Equal([1], SparseVector<Rational>.From([(3, 2), (1, 1), (3, -2), (0, 0), (1, 4)]).Indices);
        Assert.Equal(Vector(0, -4, 3), Vector(2, 0, 3).AddMultiple(-2, Vector(1, 2)));
        Assert.Equal(Vector(3, 1), Vector(1, 2, 3).Reindex(index => 1 - (index == 1 ? 2 : index / 2)));
        Assert.Equal(11, Vector(1, 2, 0, 5).Dot(Vector(3, 4, 7)));
        Assert.Equal(Vector(2, -3), (Vector(-4, 6) * new Rational(5, 7)).Primitive());
    }

    [Fact]
    public void MultiplesOfAnyLengthsSumAsTheyDoOneByOne() => ForSeeds(50, random =>
        {
            SparseVector<Rational> Draw(int length) =>
                SparseVector<Rational>.From(
                    Enumerable.Range(0, length).Select(_ => (random.Next(0, 200), (Rational)random.Next(-2, 2)))
                );
            SparseVector<Rational> start = Draw(300);
            (Rational Scale, SparseVector<Rational> Vector)[] multiples =
            [
                .. Enumerable.Range(0, 30).Select(_ => ((Rational)random.Next(-2, 2), Draw(random.Next(0, 15)))),
            ];
            Assert.Equal(
                multiples.Aggregate(start, (sum, one) => sum.AddMultiple(one.Scale, one.Vector)),
                start.AddMultiples(multiples)
            );
        });

    [Fact]
    public void AKnownReducedForm() =>
        Assert.Equal(
            [Vector(1, 0, -1), Vector(0, 1, 2)],
            new Echelon<Rational>([Vector(4, 5, 6), Vector(1, 2, 3), Vector(7, 8, 9)]).ReducedBasis()
        );

    [Fact]
    public void NormalFormsDependOnTheSpaceAlone() => ForSeeds(200, random =>
        {
            List<SparseVector<Rational>> basis = random.NextBasis(9, 5, 4);
            Echelon<Rational> first = new(basis),
                second = new(random.Disguise(basis));
            SparseVector<Rational> vector = Vector(1, 2, 3, 4, 5, 6, 7, 8, 9),
                remainder = first.Reduce(vector);
            Assert.Equal(remainder, second.Reduce(vector.AddMultiple(3, basis[0])));
            Assert.False(first.Add(vector.AddMultiple(-1, remainder)));
            Assert.Equal(first.ReducedBasis(), second.ReducedBasis());
        });

    [Fact]
    public void AClassOfDisjointSetsIsNamedByItsLeastMember() => ForSeeds(100, random =>
        {
            var sets = new DisjointSets(30);
            int[] names = [.. Enumerable.Range(0, 30)];
            for (int step = 0; step < 25; step++)
            {
                int first = random.Next(0, 29),
                    second = random.Next(0, 29),
                    kept = Math.Min(names[first], names[second]),
                    lost = Math.Max(names[first], names[second]);
                sets.Merge(first, second);
                names.AsSpan().Replace(lost, kept);
            }

            Assert.Equal(names, Enumerable.Range(0, 30).Select(sets.Find));
        });
}
