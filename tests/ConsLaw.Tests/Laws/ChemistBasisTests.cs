using ConsLaw.Laws.Linear;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Laws;

public class ChemistBasisTests
{
    [Fact]
    public void MichaelisMentenHasTotalEnzymeAndTotalSubstrate() =>
        Assert.Equal(
            [Vector(1, 0, 1, 1), Vector(0, 1, 1, 0)],
            ChemistBasis.Of([Vector(2, -2, 0, 2), Vector(1, 1, 2, 1)])
        );

    [Fact]
    public void LawsOfMixedSignComeLastAndStartPositive() =>
        Assert.Equal([Vector(0, 0, 2, 3), Vector(1, -2)], ChemistBasis.Of([Vector(-2, 4, 2, 3), Vector(-1, 2)]));

    [Fact]
    public void NoLawsGiveNoBasis() => Assert.Empty(ChemistBasis.Of([]));

    [Fact]
    public void SmallSpacesGetTheShortestBasisWithTheMostMoieties() => ForSeeds(200, random =>
        {
            List<SparseVector<Rational>> basis = random.NextBasis(7, random.Next(1, 5), 4),
                chosen = ChemistBasis.Of(basis);
            List<SparseVector<Rational>> circuits = CircuitsByBruteForce(basis, 7);
            SparseVector<Rational>[] best =
            [
                .. circuits
                    .OrderBy(circuit => (!circuit.IsNonNegative(), circuit.Count))
                    .Where(new Echelon<Rational>().Add),
            ];
            AssertSameSpan(basis, chosen);
            Assert.Subset(circuits.ToHashSet(), chosen.ToHashSet());
            Assert.Equal(
                best.Select(law => (law.IsNonNegative(), law.Count)).Order(),
                chosen.Select(law => (law.IsNonNegative(), law.Count)).Order()
            );
            Assert.Equal(chosen, ChemistBasis.Of(random.Disguise(basis)));
        });

    [Theory]
    [InlineData(42, 28, 5, 1000)]
    [InlineData(40, 25, 4, 2)]
    public void SpacesTooRichToListStillGetCircuits(int length, int dimension, int entries, int oneNegativeIn)
    {
        var random = new SeededRandom(1);
        List<SparseVector<Rational>> basis = random.NextBasis(length, dimension, entries, oneNegativeIn),
            chosen = ChemistBasis.Of(basis);
        Assert.Equal(basis.Count, chosen.Count);
        AssertSameSpan(basis, chosen);
        Assert.All(chosen, law => Assert.True(IsCircuit(law, basis)));
        Assert.InRange(chosen.Count(law => law.IsNonNegative()), basis.Count(law => law.IsNonNegative()), basis.Count);
        Assert.Equal(chosen, ChemistBasis.Of(random.Disguise(basis)));
    }

    [Theory]
    [InlineData(2500, 2500, 1)]
    [InlineData(2500, 1000, 2)]
    [InlineData(300, 4700, 2)]
    [InlineData(60, 300, 3)]
    public void TheUnitsOfLargeNetworksAreRecovered(int units, int complexes, int unitsInComplex)
    {
        List<SparseVector<Rational>> planted = new SeededRandom(2).NextUnits(units, complexes, unitsInComplex);
        Assert.Equal(planted.ToHashSet(), [.. ChemistBasis.Of(new Echelon<Rational>(planted).ReducedBasis())]);
    }

    [Theory]
    [InlineData(20, 80, 25)]
    public void ExchangesBetweenUnitsLeaveABasisOfMoieties(int units, int complexes, int exchanges)
    {
        var random = new SeededRandom(3);
        List<SparseVector<Rational>> planted = random.NextUnits(units, complexes, 2);
        IEnumerable<SparseVector<Rational>> differences = Enumerable
            .Range(0, exchanges)
            .Select(_ =>
                SparseVector<Rational>.From([(random.Next(0, complexes / 4), 1), (random.Next(0, complexes), -1)])
            );
        List<SparseVector<Rational>> basis = new Echelon<Rational>(planted.Concat(differences)).ReducedBasis(),
            chosen = ChemistBasis.Of(basis);
        Assert.Equal(basis.Count, chosen.Count);
        AssertSameSpan(basis, chosen);
        Assert.All(chosen, law => Assert.True(law.IsNonNegative()));
    }

    [Fact]
    public void OneEnzymeMayBindThousandsOfSubstrates()
    {
        const int Substrates = 2499;
        List<SparseVector<Rational>> planted =
        [
            .. Enumerable.Range(1, Substrates).Select(i => new SparseVector<Rational>([i, i + Substrates], [1, 1])),
        ];
        planted.Insert(
            0,
            SparseVector<Rational>.From(Enumerable.Range(0, Substrates + 1).Select(i => (i, Rational.One)))
        );
        Assert.Equal(planted, ChemistBasis.Of(new Echelon<Rational>(planted).ReducedBasis()));
    }

    [Theory]
    [InlineData(4, 6, 40)]
    [InlineData(40, 300, 1)]
    public void VolumesGiveTheMoietiesOfTheAmounts(int units, int complexes, int seeds) => ForSeeds(seeds, random =>
        {
            RationalFunction[] volumes =
            [
                .. Enumerable.Range(0, units + complexes).Select(_ => RationalFunction.Of(Symbol(random.Next(0, 2)))),
            ];
            List<SparseVector<RationalFunction>> planted = random
                .NextUnits(units, complexes, 2)
                .ConvertAll(law =>
                    SparseVector<RationalFunction>
                        .From(law.Entries.Select(entry => (entry.Index, volumes[entry.Index] * entry.Value)))
                        .Primitive()
                );
            ILookup<bool, SparseVector<RationalFunction>> byFreedom = planted.ToLookup(law =>
                law.Values.All(value => value.IsConstant)
            );
            List<SparseVector<Rational>> chosen =
            [
                .. byFreedom[true].Select(law => law.Map(value => value.Numerator.LeadingCoefficient)),
            ];
            Assert.Equal(
                byFreedom[false].ToHashSet(),
                [.. ChemistBasis.Extend(chosen, random.Disguise(byFreedom[false]))]
            );
        });

    [Fact]
    public void ALawThatIsPositiveForAllParametersIsPreferred()
    {
        RationalFunction one = RationalFunction.One,
            a = RationalFunction.Of(Symbol(0)),
            b = RationalFunction.Of(Symbol(1));
        SparseVector<RationalFunction> doubtful = new([0, 2], [a - b, one]);
        Assert.Equal([doubtful], ChemistBasis.Extend([], [-doubtful]));
        Assert.Equal([new([1, 2], [b, one])], ChemistBasis.Extend([Vector(1, 1)], [new([0, 1, 2], [a, a + b, one])]));
    }

    [Fact]
    public void GeneralParametricSpacesAreCompletedByCircuits() => ForSeeds(40, random =>
        {
            List<SparseVector<Rational>> chosen = ChemistBasis.Of(random.NextBasis(6, 2, 3));
            List<SparseVector<RationalFunction>> known = chosen.ConvertAll(law =>
                law.Map<RationalFunction>(value => value)
            );
            List<SparseVector<RationalFunction>> more =
            [
                .. random
                    .NextBasis(6, 2, 4)
                    .Select(law => law.Map(value => RationalFunction.Of(random.NextPolynomial(3, 2, 1)) * value))
                    .Where(new Echelon<RationalFunction>(known).Add),
            ];
            List<SparseVector<RationalFunction>> added = ChemistBasis.Extend(chosen, more);
            Assert.Equal(more.Count, added.Count);
            AssertSameSpan([.. known, .. more], [.. known, .. added]);
            Assert.All(added, law => Assert.True(IsCircuit(law, [.. known, .. more])));
            Assert.Equal(added, ChemistBasis.Extend(chosen, random.Disguise(more)));
        });

    [Fact]
    public void ExpressionsThatSwellAreLeftAsTheyAre()
    {
        List<SparseVector<RationalFunction>> more =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(row =>
                    SparseVector<RationalFunction>.From(
                        Enumerable
                            .Range(0, 12)
                            .Select(column => (column, RationalFunction.Of(Symbol((12 * row) + column))))
                    )
                ),
        ];
        Assert.Equal(more.ToHashSet(), [.. ChemistBasis.Extend([], more)]);
    }
}
