using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Proofs;
using ConsLaw.Laws.ProofSearch;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>Every system here has a law that its linear ones do not generate, and no search may prove otherwise.</summary>
public class NoFalseProofTests
{
    [Fact]
    public void PlantedLawsOfDegreeTwoToEight()
    {
        for (ulong seed = 0; seed < 140; seed++)
        {
            var random = new SeededRandom(seed);
            int dimension = random.Next(2, 4),
                degree = 2 + (int)(seed % 7);
            PlantedSystem system = PlantedSystem.Of(
                random,
                dimension,
                degree,
                () => new(random.Next(1, 5) * ((2 * random.Next(0, 1)) - 1), Monomial.Of(dimension, random.Next(0, 1))),
                shears: (int)(seed % 3)
            );

            FindResult low = Find.In(system.Text, degree - 1);

            Assert.True(!low.IsExhaustiveForAllDegrees || low.Generates(system.Law), $"seed {seed}");
            Assert.True(Search(system.Text) < degree || Find.In(system.Text, 1).Generates(system.Law), $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("centre", "x' = y; y' = -k*x", 2)]
    [InlineData("nonlinear centre", "x' = y; y' = -x - k*x^7", 8)]
    [InlineData("centre beside an attractor", "x' = y; y' = -k*x; z' = x^2 - a*z", 2)]
    [InlineData("resonant saddle", "x' = 3*k*(x + y^2) + 10*k*y^2; y' = -5*k*y", 13)]
    [InlineData("resonant saddle, shifted", "x' = 2*(x - 1/3); y' = -5*(y - 1/7); z' = -z + x", 7)]
    [InlineData("resonance of complex eigenvalues", "x' = x - y; y' = x + y; z' = -2*(z - 1)", 3)]
    [InlineData("zero eigenvalue", "x' = -k*x*y; y' = -k*y; z' = k*x*y^2 + 3*k*y^3 + k*x*y", 3)]
    [InlineData("nilpotent", "x' = y; y' = k*x^2", 3)]
    [InlineData("centre with 1e-12 of skew", "x' = 1e-12*x + y; y' = -x - 1e-12*y", 2)]
    [InlineData("saddle within 1e-12 of the axis", "x' = 1e-12*(x - 1); y' = -1e-12*(y - 2); z' = -z", 2)]
    [InlineData("attractor but for rounding", "x' = (0.1 + 0.2)*x - 0.3*y; y' = x - 0.3*y; z' = -z", 2)]
    [InlineData("equilibrium at a pole", "x' = y/(x^2 + y^2); y' = -x/(x^2 + y^2)", 2)]
    [InlineData("equilibrium on a line of poles", "x' = (x - 1)/(x + y - 3); y' = (2 - y)/(x + y - 3)", 2)]
    [InlineData("removable pole", "x' = (x^2 - 1)/(x - 1) - 2; y' = 2 - y", 2)]
    [InlineData("one sink", "x' = -a*x; y' = -b*y; z' = c*x*y", 2)]
    [InlineData("two sinks", "x' = a - b*x; u' = c*x; v' = d*x^2", 2)]
    [InlineData("sink with a drain", "x' = -a*x*y; y' = -b*y; u' = c*x^2*y", 2)]
    [InlineData("reactions with one constant each", "x' = -a*x; y' = a*x - b*y; z' = c*x^2", 2)]
    public void KnownTraps(string kind, string model, int degree)
    {
        FindResult result = Find.In(model, degree);

        Assert.True(result.Laws.Any(law => law.Degree > 1), kind);
        Assert.False(Find.In(model, 1).IsExhaustiveForAllDegrees);
        Assert.InRange(Search(model), 0, result.Laws.Where(law => law.Degree > 1).Min(law => law.Degree!.Value) - 1);
    }

    // Mass action with sinks and drains is where the proofs by time scales and slow flows apply.
    [Fact]
    public void RandomNetworksAgreeWithElimination()
    {
        var kinds = new HashSet<Type?>();
        int withLaws = 0;
        for (ulong seed = 0; seed < 400; seed++)
        {
            var random = new SeededRandom(seed);
            int species = random.Next(2, 5);
            string model = RandomNetwork.Text(
                random,
                species,
                random.Next(species - 1, species + 2),
                sharesConstants: seed % 3 == 0,
                saturates: seed % 5 == 0,
                hasSink: seed % 2 == 1
            );
            var field = VectorField.Of(Model.Parse(model), new());
            ProofFinder finder = Finder(field);

            int first = Elimination.FirstNonlinearDegree(field, 4) ?? int.MaxValue;

            Assert.True(first == int.MaxValue || finder.Reach < first, model);
            kinds.Add(finder.Proof?.GetType());
            withLaws += first < int.MaxValue ? 1 : 0;
        }

        Assert.Superset(
            new HashSet<Type?> { typeof(TimeScaleProof), typeof(AttractorProof), typeof(SlowFlowProof), null },
            kinds
        );
        Assert.InRange(withLaws, 10, 390);
    }

    // The checks must hold against any data, not only those that the search offers.
    [Fact]
    public void NoChoiceOfTimeScalesPassesWhereThereIsALaw()
    {
        var random = new SeededRandom(1);
        foreach (
            string model in new[]
            {
                "x' = -a*x; y' = -b*y; z' = c*x*y",
                "x' = a*y; y' = -b*x",
                "x' = a - b*x; u' = c*x; v' = d*x^2",
                "x' = a*y/(1 + x); y' = -b*x/(1 + x)",
            }
        )
        {
            var field = VectorField.Of(Model.Parse(model), new());
            int count = field.SymbolCount - field.Dimension;
            int[] Some() => [.. Enumerable.Range(0, random.Next(0, 2)).Select(_ => random.Next(-1, field.Dimension))];
            for (int trial = 0; trial < 3000; trial++)
            {
                var proof = new TimeScaleProof(
                    [.. Enumerable.Range(0, count).Select(_ => (Rational)random.Next(-1, 2))],
                    [.. Enumerable.Range(0, count).Select(_ => random.Next(-2, 2))],
                    [.. Enumerable.Range(1, field.Dimension - 1).Select(_ => new ZeroChange(Some(), Some()))]
                );

                Assert.Equal(0, proof.Check(field, []));
            }
        }
    }

    [Fact]
    public void NoChoiceOfARemainderReachesTheDegreeOfALaw()
    {
        uint prime = PrimeField.Sequence().First().Prime;
        int withRemainder = 0;
        RandomAlgebra.ForSeeds(2000, random =>
        {
            int species = random.Next(3, 5);
            bool Toss() => random.Next(0, 1) == 0;
            string model = RandomNetwork.Text(random, species, random.Next(2, species + 1), Toss(), Toss(), Toss());
            var field = VectorField.Of(Model.Parse(model), new());
            if (Elimination.FirstNonlinearDegree(field, 3) is not { } degree)
                return;

            List<Polynomial> laws = LinearLaws.Spanning(field);
            int directions = field.Dimension - laws.Count;
            for (int trial = 0; trial < 200; trial++)
            {
                TimeScaleProof fast = AnyTimeScales(random, field, random.Next(1, Math.Max(directions - 1, 1)));
                var remainder = new RemainderProof(fast, new SqueezeProof(degree, prime));

                Assert.True(fast.Check(field, laws) == 0 && remainder.Check(field, laws) == 0, model);
                withRemainder += RemainderProof.Of(fast, field, laws.Count) is null ? 0 : 1;
            }
        });

        Assert.InRange(withRemainder, 20, int.MaxValue);
    }

    private static TimeScaleProof AnyTimeScales(SeededRandom random, VectorField field, int changes)
    {
        int count = field.SymbolCount - field.Dimension;
        int[] Some(int length) => [.. Enumerable.Range(0, length).Select(_ => random.Next(0, field.Dimension - 1))];
        return new(
            [.. Enumerable.Range(0, count).Select(_ => (Rational)((2 * random.Next(-1, 1)) + 1))],
            [.. Enumerable.Range(0, count).Select(_ => random.Next(-1, 1))],
            [
                .. Enumerable
                    .Range(0, changes)
                    .Select(_ => new ZeroChange(Some(random.Next(0, 1)), Some(random.Next(1, 2)))),
            ]
        );
    }

    private static int Search(string model) => Finder(VectorField.Of(Model.Parse(model), new())).Reach;

    private static ProofFinder Finder(VectorField field)
    {
        var finder = new ProofFinder(field, LinearLaws.Spanning(field), 20);
        finder.TryQuickly(10_000_000);
        finder.TryHarder(40_000_000);
        return finder;
    }
}
