using System.Text.Json;
using ConsLaw.Algebra.Real;
using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Parameters;

public sealed class RankTests
{
    private const string Paper = "0, v1, 1\nv1, v3^2 - 1 + v1*v2, v3\nv3 - 1, v3 + 1 + v1*v3^3, v3^3";

    [Theory]
    [InlineData("a, -b\nb, a", ParameterDomain.Real, "2: a^2 + b^2 ≠ 0; 0: a = b = 0")]
    [InlineData("a, -b\nb, a", ParameterDomain.Positive, "2: always")]
    [InlineData("a, b\nb, a", ParameterDomain.Positive, "2: a ≠ b; 1: a = b")]
    [InlineData("a, 2\n1, a", ParameterDomain.Real, "2: a^2 ≠ 2; 1: a^2 = 2")]
    [InlineData("a, a - 1", ParameterDomain.Real, "1: always")]
    [InlineData("# nothing\n\n0, 0\r\n", ParameterDomain.Real, "0: always")]
    public void KnownCases(string matrix, ParameterDomain domain, string expected) =>
        Assert.Equal(
            expected,
            string.Join("; ", Rank(matrix, domain).Cases.Select(found => $"{found.Rank}: {found.Condition}"))
        );

    [Fact]
    public void ThePapersExampleHasTheCorrectedRanks()
    {
        RankResult result = Rank(Paper, ParameterDomain.Real);
        Assert.Equal([3, 2], result.Cases.Select(found => found.Rank));
        Assert.Equal(
            [3, 2, 3],
            new Rational[][] { [1, 1, 1], [0, 1, 1], [1, 5, 2] }.Select(point =>
                Assert.Single(result.Cases, found => found.Condition.Holds(point)).Rank
            )
        );
    }

    [Theory]
    [InlineData(ParameterDomain.Real)]
    [InlineData(ParameterDomain.Positive)]
    public void EachCaseHasTheRankOfItsPoints(ParameterDomain domain) => RandomAlgebra.ForSeeds(40, random =>
        {
            (int rows, int columns) = (random.Next(1, 3), random.Next(2, 4));
            RankResult result = Rank(
                string.Join(
                    '\n',
                    Enumerable
                        .Range(0, rows)
                        .Select(_ => string.Join(", ", Enumerable.Range(0, columns).Select(_ => Entry())))
                ),
                domain
            );
            foreach (
                Rational[] point in random.Sample(
                    result.Cases.Select(found => found.Condition),
                    result.Matrix.Symbols.Count,
                    domain == ParameterDomain.Positive,
                    60
                )
            )
            {
                var echelon = new Echelon<Rational>();
                int rank = result.Matrix.Rows.Count(row =>
                    echelon.Add(
                        SparseVector<Rational>.From(
                            row.Indices.Zip(row.Values.Select(value => value.Evaluate<Rational>(point)))
                        )
                    )
                );
                Assert.Equal(rank, Assert.Single(result.Cases, found => found.Condition.Holds(point)).Rank);
            }

            string Entry() =>
                random.Next(0, 2) == 0
                    ? "0"
                    : Letters.Text(random.NextPolynomial(3, random.Next(1, 2), 2).Map(value => (Rational)value.Sign));
        });

    [Fact]
    public void ALargeSparseMatrixNeedsOneSplit()
    {
        // A cycle of first-order reactions, with a gain at one end, is singular only if the gain is 1.
        const int Size = 2000;
        Polynomial[] rates = Letters.ParseAll("a, b + c, d");
        var cases = new List<(Constraints Where, int Rank)>();
        IEnumerable<PolynomialRow> chain = Enumerable
            .Range(0, Size - 1)
            .Select(i => new PolynomialRow([i, i + 1], [rates[i % 3], -rates[(i + 1) % 3]]));
        ParametricRank.AddCases(
            [.. chain, new([0, Size - 1], [rates[0], -rates[(Size - 1) % 3] * Letters.Parse("e")])],
            Constraints.None(6, isPositive: true),
            cases
        );
        Assert.Equal(
            [("e ≠ 1", Size), ("e = 1", Size - 1)],
            cases.Select(found => (Letters.Text(found.Where), found.Rank))
        );
    }

    [Theory]
    [InlineData("a, b\nc", "stdin:2:2: this row has length 1")]
    [InlineData("a\nb, c", "stdin:2:4: this row has length 2")]
    [InlineData("a b", "stdin:1:3: expected an operator, a comma")]
    [InlineData("a,,b", "stdin:1:3: expected a number")]
    [InlineData("1, 1/a", "stdin:1:4: this entry divides by a symbol")]
    [InlineData("1, 1/(a + 1)", "stdin:1:4: this entry divides by a symbol")]
    [InlineData("1, a/0", "stdin:1:5: division by zero")]
    [InlineData("sin(a)", "stdin:1:1: 'sin' is used as a function")]
    [InlineData("a^b", "stdin:1:2: the exponent is not an integer")]
    [InlineData("\n", "stdin: there is no matrix")]
    public void BadInputNamesItsPlace(string matrix, string expected)
    {
        (ExitStatus status, string output, string errors) = CommandLine.Run(matrix, "rank", "-");
        Assert.Equal((ExitStatus.BadInput, ""), (status, output));
        Assert.StartsWith($"conslaw: {expected}", errors, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCommandWritesJson()
    {
        JsonElement answer = JsonElement.Parse(
            CommandLine.Run("a, b\nb, a", "rank", "-", "--domain", "positive", "--format", "json").Output
        );
        Assert.Equal(
            """[{"zero":[],"nonzero":["a-b"],"rank":2},{"zero":["a-b"],"nonzero":[],"rank":1}]""",
            string.Concat(answer.GetProperty("cases").GetRawText().Where(character => !char.IsWhiteSpace(character)))
        );
        Assert.False(answer.TryGetProperty("model", out _));
    }

    [Theory]
    [InlineData(Paper, "2 3")]
    [InlineData("1, 2", "1 1")]
    public void ScriptsRun(string matrix, string expected)
    {
        RankResult result = Rank(matrix, ParameterDomain.Real);
        Assert.Equal(
            expected,
            Outside
                .Run(
                    "Singular",
                    ["-q", "--no-rc"],
                    result.ToString(OutputFormat.Singular) + "string(size(cases)) + \" \" + string(cases[1][3]); quit;"
                )
                .Trim()
        );
    }

    [Fact]
    public void CancellationGivesAPartialResult() =>
        Assert.Contains(
            "Incomplete",
            ParametricMatrix.Parse(Paper).Rank(null, null, new(canceled: true)).ToString(),
            StringComparison.Ordinal
        );

    private static RankResult Rank(string matrix, ParameterDomain domain) =>
        ParametricMatrix.Parse(matrix).Rank(new() { Domain = domain });
}
