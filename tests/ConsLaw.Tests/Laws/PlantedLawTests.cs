using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Laws;

public class PlantedLawTests
{
    public enum Coefficients
    {
        Small,
        Parametric,
        VanishingModuloThePrimes,
    }

    [Theory]
    [InlineData(Coefficients.Small)]
    [InlineData(Coefficients.Parametric)]
    [InlineData(Coefficients.VanishingModuloThePrimes)]
    public void AHiddenLawIsFoundAndNoGeneratorIsRedundant(Coefficients kind)
    {
        Integer[] primes = [.. PrimeField.Sequence().Take(3).Select(field => (Integer)field.Prime)];
        for (ulong seed = 0; seed < 40; seed++)
        {
            var random = new SeededRandom(seed);
            int dimension = random.Next(2, 4),
                degree = random.Next(2, 4);
            PlantedSystem system = PlantedSystem.Of(random, dimension, degree, () => (kind, random.Next(0, 3)) switch
                {
                    (Coefficients.Parametric, 0) => new Polynomial(1, Monomial.Of(dimension))
                        + new Polynomial(random.Next(0, 2)),
                    (Coefficients.VanishingModuloThePrimes, 0) => new(primes[0] * primes[1] * primes[2]),
                    (Coefficients.VanishingModuloThePrimes, 1) => new(
                        new Rational(primes[random.Next(0, 2)], primes[random.Next(0, 2)])
                    ),
                    _ => new(random.Next(1, 5)),
                });

            FindResult result = Find.In(system.Text, degree);

            Assert.True(result.ExhaustiveUpTo >= degree && result.Generates(system.Law), $"seed {seed}");
            Assert.All(result.Laws.Where(law => law.Kind != LawKind.Monomial), law =>
                Assert.False(result.Generates(law.Value, without: law))
            );
        }
    }

    [Fact]
    public void ALawThatHoldsOnlyModuloThePrimesIsNotReported()
    {
        Integer multiple = PrimeField
            .Sequence()
            .Take(5)
            .Aggregate((Integer)1, (product, field) => product * field.Prime);

        FindResult result = Find.In($"x' = y + {multiple}*x; y' = -x; u' = x; v' = -x + {multiple}", 2);

        result.AssertLaws("u + y");
        Assert.Equal([1, 2], result.Counts());
    }

    // Dividing a field by any function changes the speed along its orbits, and none of its laws.
    [Theory]
    [InlineData("1 + x0^2")]
    [InlineData("x0*(k + x1)^2")]
    [InlineData("(x0 + x1)*(2 + x1)")]
    public void RescalingTimeKeepsTheLaws(string divisor)
    {
        for (ulong seed = 0; seed < 10; seed++)
        {
            var random = new SeededRandom(seed);
            PlantedSystem system = PlantedSystem.Of(random, 3, 2, () => new(random.Next(1, 5)));

            // Each equation writes the divisor in its own way, so that no two denominators look alike.
            IEnumerable<string> lines = system
                .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(
                    (line, i) =>
                        $"x{i}' = ({line.Split('=')[1]})*(x{i} + {i + 1})/(({divisor})*x{i} + {i + 1}*({divisor}))"
                );
            FindResult rational = Find.In("k = 1\n" + string.Join('\n', lines), 3);

            Assert.Equal(Find.In(system.Text, 3).Counts(), rational.Counts());
            Assert.True(rational.Generates(system.Law));
        }
    }
}
