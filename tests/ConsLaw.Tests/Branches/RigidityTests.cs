using ConsLaw.Algebra.Real;
using ConsLaw.Branches;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Branches;

public sealed class RigidityTests
{
    private const int Degree = 4;
    private const int Species = 7;
    private const string Enzyme = "E + S -> C; a*E*S - b*C; C -> E + P; c*C";

    // Few values, so that many rate constants are equal or in a simple ratio.
    private static readonly string[] Values = ["1", "1", "1", "2", "3", "1/2", "1000000"];

    [Theory]
    [InlineData(Enzyme)]
    [InlineData("x' = a - b*x; y' = b*x - c*y + d*z; z' = c*y - d*z; w' = -a")]
    [InlineData("A + B -> P; a*A*B; A + C -> Q; b*A*C; B + C -> R; c*B*C")]
    [InlineData("A + C -> P; a*A*C; A + D -> Q; a*A*D; B + C -> R; a*B*C; B + D -> S; a*B*D")]
    [InlineData("A + B -> C; a*A*B - b*C; 2 C -> D; c*C^2 - d*D; D -> ; e*D; -> A; f")]
    [InlineData("L' = 0; R' = -a*L*R + b*C; C' = a*L*R - b*C")]
    public void ShowsThatTheLinearLawsSuffice(string model) => Assert.True(IsShown(Model.Parse(model)));

    // Each has a nonlinear law, at least for some positive parameters.
    [Theory]
    [InlineData("x' = a*x; y' = -b*y")]
    [InlineData("x' = a*y; y' = -b*x")]
    [InlineData("x' = a; y' = b*x")]
    [InlineData("x' = -a*x + 2*b*y; y' = 2*a*x - b*y")]
    [InlineData("x' = 0; y' = 0; u' = a*x; v' = b*y")]
    [InlineData("c' = 0; x' = -a*x; y' = c*x")]
    [InlineData("x' = -a*x*y; y' = b*x*y; z' = a*y*z")]
    [InlineData("x' = (a - b)*x*y; y' = -x*y; z' = x*y*z")]
    public void ShowsNothingFalse(string model) => Assert.False(IsShown(Model.Parse(model)));

    [Fact]
    public void NeedsPositiveParameters() => Assert.False(IsShown(Model.Parse(Enzyme), isPositive: false));

    [Fact]
    public void AgreesWithTheSqueezeAtSpecialPoints()
    {
        int shown = 0;
        RandomAlgebra.ForSeeds(300, random =>
        {
            var model = Model.Parse(RandomNetworkOfBindings(random));
            if (!IsShown(model))
                return;
            shown++;
            VectorField there = new FindOptions
            {
                Values = FieldOf(model)
                    .Symbols.Parameters.ToDictionary(symbol => symbol.Name, _ => random.Pick(Values)),
            }.FieldOf(model);
            Assert.All(GenericLaws.BySqueeze(there, Degree), law => Assert.Equal(1, law.DegreeBelow(there.Dimension)));
        });
        Assert.InRange(shown, 50, 290);
    }

    [Theory]
    [InlineData(205, 36)]
    [InlineData(365, 4)]
    [InlineData(667, 8)]
    public void SettlesLargeNetworks(int number, int linearLaws)
    {
        BranchResult result = ConservationLaws.Branches(
            Model.Load(Outside.Models("odebase", $"{number:0000}.ant")[0]),
            new() { Degree = Degree },
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.Equal(linearLaws, Assert.Single(result.Branches).Laws.Count);
    }

    [Fact]
    public void StrongComponentsComeInTheOrderOfTheEdges() =>
        Assert.Equal(
            [
                [4],
                [1, 2, 3],
                [0],
            ],
            StrongComponents
                .Of(5, [(4, 0), (4, 1), (1, 2), (2, 3), (3, 1), (2, 0)])
                .Select(part => part.Order().ToArray())
        );

    private static VectorField FieldOf(Model model) => new FindOptions().FieldOf(model);

    private static bool IsShown(Model model, bool isPositive = true)
    {
        VectorField field = FieldOf(model);
        return Rigidity.IsShown(PolynomialField.Of(field), Constraints.None(field.SymbolCount, isPositive), Degree);
    }

    /// <summary>Bindings that mostly make later species, and any reactions of order 0 and 1.</summary>
    private static string RandomNetworkOfBindings(SeededRandom random)
    {
        var reactions = new List<string>();
        for (int left = random.Next(1, 5); left > 0; left--)
        {
            int product = random.Next(2, Species - 1);
            Add([random.Next(0, product - 1), random.Next(0, product - 1)], [product, .. Some(random.Next(0, 4) / 4)]);
        }

        for (int left = random.Next(0, 5); left > 0; left--)
            Add(Some(Math.Min(random.Next(0, 6), 1)), Some(random.Next(0, 2)));
        return string.Join('\n', reactions);

        int[] Some(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(0, Species - 1))];

        void Add(int[] reactants, int[] products)
        {
            string rate = string.Join('*', Names(reactants).Prepend($"k{reactions.Count}"));
            reactions.Add($"{string.Join(" + ", Names(reactants))} -> {string.Join(" + ", Names(products))}; {rate}");
        }

        static IEnumerable<string> Names(int[] species) => species.Select(one => $"x{one}");
    }
}
