using System.Globalization;
using ConsLaw.Laws.Linear;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Laws;

public class MoietiesTests
{
    [Fact]
    public void AnExchangeHasFourMoietiesInThreeDimensions() =>
        Assert.Equal(
            [Vector(1, 0, 1, 0), Vector(1, 0, 0, 1), Vector(0, 1, 1, 0), Vector(0, 1, 0, 1)],
            Moieties.Of([Vector(1, -1), Vector(0, 0, 1, -1), Vector(1, 1, 1, 1)])
        );

    [Fact]
    public void TheyAreTheNonNegativeCircuits() => ForSeeds(150, random =>
        {
            List<SparseVector<Rational>> basis = random.NextBasis(8, random.Next(1, 6), 4);
            Assert.Equal(
                CircuitsByBruteForce(basis, 8).Where(circuit => circuit.IsNonNegative()).InOrderOf(_ => 0),
                Moieties.Of(basis)
            );
        });

    [Fact]
    public void ParametersStayInTheCoefficients()
    {
        RationalFunction one = RationalFunction.One,
            k = RationalFunction.Of(Symbol(0));
        Assert.Equal(
            [new([0, 2], [k, one]), new([1, 2], [k + one, one])],
            Moieties.Of<RationalFunction>([new([0, 1], [k, -k - one]), new([0, 2], [one, one / k])])
        );
    }

    [Fact]
    public void TheyAgreeWith4ti2OnRandomNetworks()
    {
        Outside.Run("4ti2-rays", ["--version"]);
        ForSeeds(25, random =>
        {
            int species = random.Next(8, 22);
            List<SparseVector<Rational>> reactions = random.NextBasis(species, species / 2, 4, 2);
            using var folder = new TemporaryFolder();
            IEnumerable<string> rows = reactions.Select(reaction =>
                string.Join(' ', Enumerable.Range(0, species).Select(index => reaction[index]))
            );
            folder.Write("network.mat", $"{reactions.Count} {species}\n{string.Join('\n', rows)}\n");
            Outside.Run("4ti2-rays", ["-q", folder.PathOf("network")]);
            IEnumerable<SparseVector<Rational>> expected = File.ReadLines(folder.PathOf("network.ray"))
                .Skip(1)
                .Select(line =>
                    Vector([
                        .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                            .Select(entry => int.Parse(entry, CultureInfo.InvariantCulture)),
                    ])
                );
            Assert.Equal(expected.InOrderOf(_ => 0), Moieties.Of(Kernel(reactions, species)));
        });
    }
}
