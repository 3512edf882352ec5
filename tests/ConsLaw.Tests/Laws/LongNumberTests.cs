using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Laws;

/// <summary>Linear laws whose coefficients come from rate constants with many digits.</summary>
public class LongNumberTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheLawsOfSinksAreThoseThatExchangesReach(bool sinksAreCycles) => RandomAlgebra.ForSeeds(5, random =>
        {
            var field = VectorField.Of(Model.Parse(Draining(random, sinksAreCycles)), new());
            List<SparseVector<Rational>> echelon = LinearRelations.Termwise(field).Unconditional;

            List<SparseVector<Rational>> bySink = Absorption.Simplify(echelon, field);

            Assert.Contains(echelon, law => !law.IsNonNegative());
            Assert.All(bySink, law => Assert.True(law.IsNonNegative()));
            Assert.Equal(ChemistBasis.Of(echelon), ChemistBasis.Of(bySink));
        });

    [Fact]
    public void ALargeDrainingNetworkTakesLittleWork()
    {
        var field = VectorField.Of(Model.Load(Outside.Models("formats/erode", "wgc2.ode")[0]), new());

        LinearLaws? laws = Budget.TryWithin(500 * Budget.Megastep, () => LinearLaws.Of(field, Scalars.None));

        Assert.Equal(108, laws?.Basis.Count);
        Assert.All(laws!.Basis, law => Assert.All(law, term => Assert.Equal(1, term.Coefficient.Sign)));
    }

    [Fact]
    public void ABasisThatSwellsStaysInEchelonForm()
    {
        const int Laws = 40;
        var random = new SeededRandom(1);
        Rational Long() => ((Rational)random.NextNonZero(1000)).Pow(31) + 1;
        SparseVector<Rational> Row(int pivot) =>
            SparseVector<Rational>.From(
                Enumerable.Range(Laws, Laws).Select(column => (column, Long())).Append((pivot, 1))
            );
        List<SparseVector<Rational>> basis = [.. Enumerable.Range(0, Laws).Select(Row)];

        Assert.Equal(basis, Budget.TryWithin(2 * Effort.Find.BasisOfLongNumbers, () => ChemistBasis.Of(basis)));
    }

    // A ring of states, each of which leaks into one of a few sinks.
    private static string Draining(SeededRandom random, bool sinksAreCycles)
    {
        const int States = 8;
        const int Sinks = 3;
        var reactions = new List<string>();
        void Add(string from, string to) => reactions.Add($"{from} -> {to}; 0.{random.Next(1 << 29, 1 << 30)}*{from}");
        for (int state = 0; state < States; state++)
        {
            Add($"a{state}", $"a{(state + 1) % States}");
            Add($"a{state}", $"a{(state + States - 1) % States}");
            Add($"a{state}", $"s{state % Sinks}");
        }

        for (int sink = 0; sinksAreCycles && sink < Sinks; sink++)
        {
            Add($"s{sink}", $"t{sink}");
            Add($"t{sink}", $"s{sink}");
        }

        return string.Join('\n', reactions);
    }
}
