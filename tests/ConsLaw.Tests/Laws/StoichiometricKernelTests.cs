using ConsLaw.Laws.Linear;

namespace ConsLaw.Tests.Laws;

public class StoichiometricKernelTests
{
    // The symbols are C0, C1, …, then P0, P1, …, so that the complexes come first. Each binds two neighbours.
    private static SparseVector<Rational>[] Chain(int links)
    {
        IEnumerable<SparseVector<Rational>> reactions = Enumerable
            .Range(0, links)
            .Select(link => new SparseVector<Rational>([link, links + link, links + link + 1], [1, -1, -1]));
        return Transposition.Of([.. reactions], (2 * links) + 1);
    }

    [Fact]
    public void ALongChainOfComplexesGetsItsMoieties()
    {
        const int Links = 3000;
        SparseVector<Rational>[] species = Chain(Links);

        List<SparseVector<Rational>> laws = StoichiometricKernel.Of(species);

        Assert.Equal(Enumerable.Range(Links, Links + 1), laws.Select(law => law.Indices[^1]));
        Assert.All(laws, law => Assert.True(law.Count <= 3 && RationalKernel.IsRelation(law, species)));
    }

    [Fact]
    public void AnotherOrderIsRefusedIfItLeavesANegativeEntry()
    {
        SparseVector<Rational>[] reactions = [new([0, 1, 2], [1, -1, -1]), new([3, 4], [1, 1])];

        Assert.Null(StoichiometricKernel.NonNegative(Transposition.Of(reactions, 5)));
        Assert.Null(StoichiometricKernel.NonNegative([SparseVector<Rational>.Zero]));
    }
}
