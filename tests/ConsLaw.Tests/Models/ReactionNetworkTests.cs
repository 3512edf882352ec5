using System.Text.Json;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Models;

public class ReactionNetworkTests
{
    [Theory]
    [InlineData("x1' = 1.5*x1*x2; x2' = x2 + 3*x1*x2", "3*x1*x2/2: 1 x1, 2 x2 | x2: 1 x2")] // The paper's rem:remark2.
    [InlineData("x' = -2*k*x^2; y' = 3*k*x^2 + j*x^2", "j*x^2: 1 y | k*x^2: -2 x, 3 y")]
    [InlineData("x' = 2*x; y' = -3*x", "2*x: 1 x | 3*x: -1 y")]
    [InlineData("x' = 2*x; y' = -3*x; z' = 6*x", "x: 2 x, -3 y, 6 z")]
    [InlineData("x' = k/y/2; y' = -k/y/3", "k/(6*y): 3 x, -2 y")]
    [InlineData("x' = -k*x/(a + b); y' = 2*k*x/(2*b + 2*a)", "k*x/(a + b): -1 x, 1 y")]
    [InlineData("x' = x/(a + b)^2 - x/(a^2 + 2*a*b + b^2)", "")]
    [InlineData("x' = x/(1 + x) + 1/(1 + x)", "1: 1 x")]
    public void FindsTheColumns(string text, string expected) => Assert.Equal(expected, Columns(Network(text)));

    [Fact]
    public void ASaturatingRateIsRefusedAtItsEquation() =>
        Assert.Equal(2, Assert.Throws<ModelException>(() => Network("y' = 1\nx' = -V*x/(K + x)")).Line);

    [Fact]
    public void RandomSystemsAreReproducedWhateverTheirOrder()
    {
        string[] constants =
            ["1", "2", "-3", "6", "0.5", "-1.5", "k", "-2*k", "k/3", "j/k", "1/(j + k)", "-k/(j + 1)^2"],
            monomials = ["1", "x0", "x1*x2", "x3^2/x0"];
        var random = new Random(2);
        for (int trial = 0; trial < 40; trial++)
        {
            string[] rates =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(_ =>
                        string.Join(
                            " + ",
                            random.GetItems(constants, 4).Zip(random.GetItems(monomials, 4), (a, b) => $"{a}*{b}")
                        )
                    ),
            ];
            string[] equations = [.. rates.Select((rate, i) => $"x{i}' = {rate}")];
            ReactionNetwork network = Network(string.Join("\n", equations));
            IEnumerable<string> residuals = equations.Select(
                (equation, i) =>
                    equation
                    + string.Concat(
                        network.Reactions.Select(reaction =>
                            $" - {reaction.Stoichiometry.GetValueOrDefault($"x{i}")}*({reaction.Constant})*{reaction.Monomial}"
                        )
                    )
            );
            Assert.All(VectorField.Of(Model.Parse(string.Join("\n", residuals)), new()).Rates, residual =>
                Assert.True(residual.IsIdenticallyZero())
            );
            random.Shuffle(equations);
            Assert.Equal(Columns(network), Columns(Network(string.Join("\n", equations))));
        }
    }

    [Fact]
    public void ASmallMatrixIsWrittenInFullAndALargeOneSparsely()
    {
        ReactionNetwork small = Network("y' = 2*v1*x; x' = -v1*x");
        Assert.EndsWith(
            "Rates\n  vv1 = v1*x\n\nStoichiometric matrix\n     vv1\n  y    2\n  x   -1\n",
            small.ToString(),
            StringComparison.Ordinal
        );
        Assert.Contains("  y & 2 \\\\\n  x & -1\n", small.ToString(OutputFormat.Latex), StringComparison.Ordinal);
        JsonElement reaction = JsonElement.Parse(small.ToString(OutputFormat.Json)).GetProperty("reactions")[0];
        Assert.Equal(
            ("v1*x", 2),
            (
                reaction.GetProperty("rate").GetString(),
                reaction.GetProperty("stoichiometry").GetProperty("y").GetInt32()
            )
        );

        ReactionNetwork cycle = Network(
            string.Join("\n", Enumerable.Range(0, 2000).Select(i => $"x{i}' = k*x{(i + 1) % 2000} - k*x{i}"))
        );
        Assert.Contains("  x5' = -v6 + v7\n", cycle.ToString(), StringComparison.Ordinal);
        Assert.All(Enum.GetValues<OutputFormat>().Except([OutputFormat.Csv]), format =>
            Assert.InRange(cycle.ToString(format).Length, 2000, 2000 * 400)
        );
    }

    [Fact]
    public void TheSymPyScriptMultipliesOutToTheSystem()
    {
        string script = Network("y' = 1/2 - x^2/(3*y); x' = k*y/(k + 1); z' = 0").ToString(OutputFormat.SymPy);
        Assert.Equal(
            "[-x**2/(3*y) + 1/2, k*y/(k + 1), 0]",
            Outside.Run("python3", ["-"], script + "print(list(stoichiometry * rates))").Trim()
        );
    }

    [Fact]
    public void TheSingularScriptMultipliesOutToTheSystem()
    {
        string script = Network("y' = 1/2 - x^2/3 + 50000000000/7*y; x' = k*y/(k + 1); z' = 0")
            .ToString(OutputFormat.Singular);
        const string Check =
            "matrix f = matrix(stoichiometry) * transpose(matrix(rates)); 42*f[1,1] == 21 - 14*x^2 + 300000000000*y; (k + 1)*f[2,1] == k*y; f[3,1] == 0; quit;";
        Assert.Equal("1\n1\n1", Outside.Run("Singular", ["-q"], script + Check).Trim());
    }

    private static ReactionNetwork Network(string text) =>
        ReactionNetwork.Of(Model.Parse(text), cancellationToken: TestContext.Current.CancellationToken);

    private static string Columns(ReactionNetwork network) =>
        string.Join(
            " | ",
            network.Reactions.Select(reaction =>
                $"{reaction.Rate}: {string.Join(", ", reaction.Stoichiometry.Select(entry => $"{entry.Value} {entry.Key}"))}"
            )
        );
}
