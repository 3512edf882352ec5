using ConsLaw.Formats.Syntax;
using ConsLaw.Laws.Elementary;
using ConsLaw.Models;

namespace ConsLaw.Tests.OtherLaws;

/// <summary>Draws Darboux polynomials and exponents, builds the field that conserves their product, and finds it again.</summary>
public class PlantedDarbouxTests
{
    private const int Systems = 25;

    private static readonly SymbolTable Symbols = VectorField.Of(Model.Parse("x' = a; y' = b"), new()).Symbols;
    private static readonly string[] Exponents = ["1", "2", "-1", "-3", "a", "b", "7/3"];

    [Theory]
    [InlineData(1, new[] { 1, 1, 1 })]
    [InlineData(2, new[] { 1, 2 })]
    [InlineData(3, new[] { 2, 2 })]
    [InlineData(4, new[] { 1, 3 })]
    public void APlantedProductIsFoundInOtherCoordinates(ulong seed, int[] degrees)
    {
        var random = new SeededRandom(seed);
        for (int i = 0; i < Systems; i++)
        {
            (string model, string law) = Plant(degrees, random);
            FindResult found = TextbookTests.Search(model);

            Expression[] listed =
            [
                .. found.Laws.Select(one => one.Formula),
                .. found.OtherLaws.Select(one => one.Formula),
            ];
            Assert.True(listed.Length > 0, $"{model}\nconserves {law}");
            Assert.Equal(
                1,
                FormulaRank.Of([.. listed, SymbolFormula.Read(law, found.Symbols, default)], found.Source!)
            );
        }
    }

    [Fact]
    public void SymPyAgreesWithThePlantedLaws()
    {
        var random = new SeededRandom(5);
        IEnumerable<string> models = Enumerable.Range(0, Systems).Select(_ => Plant([1, 2], random).Model);

        int laws = SymPyCheck.Run(
            models.Select(model => SymPyCheck.Script(Model.Parse(model), TextbookTests.Search(model)))
        );

        Assert.InRange(laws, Systems / 2, Systems);
    }

    // The Hamiltonian field of Σ c·ln D, times the product of the D, after a change of coordinates.
    private static (string Model, string Law) Plant(int[] degrees, SeededRandom random)
    {
        int Small() => random.Next(1, 4) * (random.Next(0, 1) == 0 ? 1 : -1);
        Polynomial Read(string text) => SymbolFormula.Parse(text, Symbols, default).AsPolynomial!;
        string Text(Polynomial polynomial) => PolynomialText.Plain(polynomial, Symbols);
        Polynomial Draw(int degree)
        {
            IEnumerable<string> lower =
                from i in Enumerable.Range(0, degree)
                from j in Enumerable.Range(0, degree - i)
                select $"({Small()})*x^{i}*y^{j}";
            return Read(
                $"x^{degree} + ({Small()})*x^{degree - 1}*y + ({Small()})*y^{degree} + {string.Join(" + ", lower)} + {random.Next(0, 1)}*a"
            );
        }

        int shear = Small();
        Polynomial[] images =
        [
            Read($"x + ({shear})*y + ({Small()})"),
            Read($"({shear})*x + ({(shear * shear) + 1})*y"),
        ];
        Polynomial[] divisors =
        [
            .. degrees.Select(degree => Draw(degree).Substitute(symbol => symbol < 2 ? images[symbol] : null)),
        ];
        Polynomial[] weights = [.. degrees.Select(_ => Read(Exponents[random.Next(0, Exponents.Length - 1)]))];
        Polynomial Slope(int variable) =>
            divisors
                .Select(
                    (divisor, i) =>
                        divisors
                            .Where((_, j) => j != i)
                            .Aggregate(weights[i] * divisor.Derivative(variable), (product, other) => product * other)
                )
                .Aggregate((sum, term) => sum + term);
        return (
            $"x' = {Text(Slope(1))}; y' = {Text(-Slope(0))}; a = 2; b = 3",
            string.Join(" + ", divisors.Zip(weights, (divisor, weight) => $"({Text(weight)})*ln({Text(divisor)})"))
        );
    }
}
