using System.Globalization;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Laws;

public class SharedModelTests
{
    [Fact]
    public void OdebaseModelsHaveTheIndependentlyComputedDimensions()
    {
        foreach (string path in Outside.Models("odebase", "*.ant"))
        {
            int[] expected =
            [
                .. File.ReadLines(path)
                    .Single(line => line.StartsWith("# dimensions:", StringComparison.Ordinal))
                    .Split(' ')
                    .Skip(2)
                    .Take(3)
                    .Select(count => int.Parse(count, CultureInfo.InvariantCulture)),
            ];

            Assert.Equal(expected, Find.In(Model.Load(path), expected.Length).Counts());
        }
    }

    [Fact]
    public void TheOrderOfTheEquationsChangesNoLaw()
    {
        foreach (string path in Outside.Models("odebase", "*.ant").Concat(Outside.Models("classic", "*.ant")))
        {
            string[] lines = File.ReadAllLines(path);

            Assert.Equal(Laws(lines), Laws(Enumerable.Reverse(lines)));
        }

        static IEnumerable<string> Laws(IEnumerable<string> lines) =>
            Find.In(string.Join('\n', lines), 2).Laws.Select(law => law.Expression);
    }

    [Theory]
    [InlineData("kovalevskaya.ant", 4, "(p^2 - q^2 + m*g1)^2 + (2*p*q + m*g2)^2")]
    [InlineData(
        "henon-heiles-sextic.ant",
        6,
        "9*p1^4 + 18*(a + 2*d*q2)*q1^2*p1^2 - 12*d*q1^3*p1*p2 - 12*d*(a + d*q2)*q1^4*q2 + 9*a^2*q1^4 - 2*d^2*q1^6"
    )]
    public void ClassicalIntegralsAreFoundWithSymbolicCoefficients(string file, int degree, string integral)
    {
        FindResult result = Find.In(Model.Load(Outside.Models("classic", file).Single()), degree);

        Assert.True(result.Generates(result.Formula(integral)));
        Assert.Equal(degree, result.Laws[^1].Degree);
    }
}
