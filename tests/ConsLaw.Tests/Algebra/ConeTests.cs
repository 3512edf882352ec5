using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Algebra;

public class ConeTests
{
    [Fact]
    public void ComponentsAreFoundBehindAnyBasis() =>
        Assert.Equal(
            [
                [0, 2],
                [1, 3, 4],
            ],
            Components
                .Of([Vector(1, 1, 1, -1, 0), Vector(1, 0, 1, 1, 1), Vector(0, 1, 0, 0, 1)])
                .Select(component => component.Columns())
        );

    [Fact]
    public void AllCircuitsAreListedOnce() => ForSeeds(100, random =>
        {
            List<SparseVector<Rational>> basis = random.NextBasis(7, random.Next(1, 6), 4, 2);
            Assert.Equal(
                CircuitsByBruteForce(basis, 7).SimplestFirst(),
                Components.Of(basis).SelectMany(Circuits.All).SimplestFirst()
            );
        });

    [Fact]
    public void ASparserTableauHasTheSameSpan() => ForSeeds(30, random =>
        {
            List<SparseVector<Rational>> rows = new Echelon<Rational>(random.NextBasis(20, 10, 3)).ReducedBasis();
            Tableau<Rational> sparser = Circuits.Sparser(Tableau<Rational>.OfReduced(rows));
            AssertSameSpan(rows, sparser.Rows);
            Assert.InRange(sparser.Rows.Sum(row => row.Count), rows.Count, rows.Sum(row => row.Count));
            Assert.All(sparser.Pivots, pivot =>
                Assert.Equal(Rational.One, Assert.Single(sparser.Rows, row => !row[pivot].IsZero)[pivot])
            );
        });

    [Fact]
    public void LinearProgrammingFindsExtremeRaysThatSpanTheCone() => ForSeeds(200, random =>
        {
            foreach (Tableau<Rational> space in Components.Of(random.NextBasis(14, random.Next(2, 10), 4)))
            {
                List<SparseVector<Rational>> all = DoubleDescription<Rational>.ExtremeRays(space),
                    spanning = SpanningRays.Of(space);
                Assert.Subset(all.ToHashSet(), spanning.ToHashSet());
                Assert.Equal((Rank(all), Rank(all)), (Rank(spanning), spanning.Count));
            }
        });

    [Fact]
    public void TheSimplexMethodSolvesBealesCyclingExample()
    {
        Simplex<Rational> polyhedron = Simplex<Rational>.Solving(
            [
                (Vector(4, 0, 0, 1, -32, -4, 36), 0),
                (Vector(0, 2, 0, 1, -24, -1, 6), 0),
                (Vector(0, 0, 1, 0, 0, 1, 0), 1),
            ],
            7
        )!;
        SparseVector<Rational> cost = Vector(0, 0, 0, -3, 80, -2, 24);
        Assert.True(polyhedron.Minimize(cost));
        Assert.Equal(-5, cost.Dot(polyhedron.Vertex));
    }

    [Fact]
    public void EmptyAndUnboundedProblemsAreRecognised()
    {
        Assert.Null(Simplex<Rational>.Solving([(Vector(1, 1), -1)], 2));
        Assert.Null(Simplex<Rational>.Solving([(Vector(1, -1), 1), (Vector(1, -1), 2)], 2));
        Assert.False(Simplex<Rational>.Solving([(Vector(1, -1), 1)], 2)!.Minimize(Vector(0, -1)));
    }

    // The vertices of {x ≥ 0 : Ax = b} are the extreme rays of {(x, t) ≥ 0 : Ax = tb} with t = 1; the others are its directions.
    [Fact]
    public void TheOptimumIsTheBestVertex() => ForSeeds(300, random =>
        {
            const int Unknowns = 7;
            List<SparseVector<Rational>> rows = random.NextBasis(Unknowns + 1, 3, 6, 2);
            SparseVector<Rational> cost = random.NextBasis(Unknowns, 1, 9).FirstOrDefault(Vector(1));
            ILookup<bool, SparseVector<Rational>> rays = Components
                .Of(Kernel(rows, Unknowns + 1))
                .SelectMany(DoubleDescription<Rational>.ExtremeRays)
                .ToLookup(ray => ray[Unknowns].IsZero);

            var polyhedron = Simplex<Rational>.Solving(
                rows.Select(row => (row.Reindex(index => index < Unknowns ? index : -1), -row[Unknowns])),
                Unknowns
            );
            Assert.Equal(rays[false].Any(), polyhedron is not null);
            if (polyhedron is null)
                return;
            bool bounded = polyhedron.Minimize(cost);
            Assert.Equal(rays[true].All(ray => cost.Dot(ray).Sign >= 0), bounded);
            Assert.Contains(
                polyhedron.Vertex,
                rays[false].Select(ray => (ray * ray[Unknowns].Inverse).Reindex(index => index < Unknowns ? index : -1))
            );
            Assert.True(
                !bounded || cost.Dot(polyhedron.Vertex) == rays[false].Min(ray => cost.Dot(ray) / ray[Unknowns])
            );
        });
}
