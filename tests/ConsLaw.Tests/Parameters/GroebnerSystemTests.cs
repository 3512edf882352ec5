using System.Text.Json;
using ConsLaw.Algebra.Comprehensive;
using ConsLaw.Algebra.Real;
using ConsLaw.Cli;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Parameters;

public sealed class GroebnerSystemTests
{
    private const string Biomodel629 = """
        x1' = -k2*x1*x3 + k3*x2; x2' = k2*x1*x3 - k3*x2 - k4*x2*x4 + k5*x5; x3' = -k2*x1*x3 + k3*x2
        x4' = -k4*x2*x4 + k5*x5; x5' = k4*x2*x4 - k5*x5
        """;

    [Theory]
    [InlineData(Biomodel629, ParameterDomain.Positive, "always: k4*x2*x4 - k5*x5, k2*x1*x3 - k3*x2")]
    [InlineData("x1' = x1 + x2; x2' = x1 + x2 + 1; x3' = k1*x2", ParameterDomain.Real, "always: 1")]
    [InlineData("x' = a*x", ParameterDomain.Real, "a ≠ 0: x; a = 0: ")]
    [InlineData("x' = a*x + y; y' = 2*x + a*y", ParameterDomain.Positive, "a^2 ≠ 2: y, x; a^2 = 2: 2*x + a*y")]
    [InlineData(
        "x1' = x1 + k1*x2 + k2; x2' = k1*x1 + x2 + k2",
        ParameterDomain.Positive,
        "k1 ≠ 1: k1*x2 + x2 + k2, k1*x1 + x1 + k2; k1 = 1: x1 + x2 + k2"
    )]
    public void KnownBranches(string model, ParameterDomain domain, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                Of(Model.Parse(model), domain)
                    .Branches.Select(branch => $"{branch.Condition}: {string.Join(", ", branch.Basis)}")
            )
        );

    [Fact]
    public void ThePapersGenericBranchNeedsTwoConstants() =>
        Assert.Equal(
            "k2 ≠ 0, k4 ≠ 0",
            Of(Model.Parse(Biomodel629), ParameterDomain.Real).Branches[0].Condition.ToString()
        );

    [Theory]
    [InlineData(ParameterDomain.Real)]
    [InlineData(ParameterDomain.Positive)]
    public void ModelsSpecialiseToSingularsBases(ParameterDomain domain)
    {
        var oracle = new SingularOracle();
        string[] numbers = ["0006", "0040", "0072", "0092", "0156", "0159", "0629"];
        foreach (
            string path in Outside.Models("odebase", "*").Where(path => numbers.Any(Path.GetFileName(path).Contains))
        )
        {
            var model = Model.Load(path);
            var field = VectorField.Of(model, new AnalysisOptions());
            List<(ParameterCondition Condition, IReadOnlyList<Polynomial>)> branches =
            [
                .. Of(model, domain).Branches.Select(branch => (branch.Condition, branch.Polynomials)),
            ];
            Claim(
                oracle,
                model.Name,
                [.. field.Rates.Select(rate => rate.AsPolynomial!)],
                field.Dimension,
                field.SymbolCount,
                branches,
                domain == ParameterDomain.Positive
            );
            Assert.All(branches, branch =>
                Assert.NotNull(new SeededRandom(0).NextPointOf(branch.Condition, field.SymbolCount))
            );
        }

        oracle.Check();
    }

    [Theory]
    [InlineData(false, "guided")]
    [InlineData(false, "unguided")]
    [InlineData(false, "eliminating")]
    [InlineData(true, "guided")]
    [InlineData(true, "unguided")]
    [InlineData(true, "eliminating")]
    public void RandomSystemsSpecialiseToSingularsBasesByEachRoute(bool isPositive, string route)
    {
        var oracle = new SingularOracle();
        int count = 0;
        RandomAlgebra.ForSeeds(30, random =>
        {
            Polynomial[] generators =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 3))
                    .Select(_ =>
                        Polynomial.FromTerms(
                            Enumerable
                                .Range(0, 3)
                                .Select(_ => new Term<Rational>(
                                    random.NextNonZero(1),
                                    random.NextMonomial(2, 2) * Monomial.Of(random.Next(2, 4), random.Next(0, 1))
                                ))
                        )
                    ),
            ];
            IEnumerable<SystemBranch> branches = ComprehensiveSystem.Branches(
                generators,
                2,
                Constraints.None(6, isPositive),
                route switch
                {
                    "guided" => BuchbergerRoute.Run,
                    "unguided" => BuchbergerRoute.RunUnguided,
                    _ => EliminationRoute.Run,
                }
            );
            Claim(
                oracle,
                $"{count++}",
                generators,
                2,
                6,
                [.. branches.Select(branch => (new ParameterCondition(branch.Where, Letters.Symbols), branch.Basis))],
                isPositive
            );
        });
        oracle.Check();
    }

    // The first has a hundred branches, some of them split on slopes; the second has two hundred elements.
    [Theory]
    [InlineData("1035")]
    [InlineData("0430")]
    public void LargeSystemsSpecialiseToSingularsBases(string number)
    {
        var oracle = new SingularOracle();
        var model = Model.Load(Outside.Models("odebase", $"{number}.ant")[0]);
        var field = VectorField.Of(model, new AnalysisOptions());
        GroebnerSystem system = Of(model, ParameterDomain.Positive);
        Assert.Null(system.Limit);
        Claim(
            oracle,
            number,
            [.. field.Rates.Select(rate => rate.AsPolynomial!)],
            field.Dimension,
            field.SymbolCount,
            [.. system.Branches.Select(branch => (branch.Condition, branch.Polynomials))],
            isPositive: true
        );
        oracle.Check();
    }

    // a^60 + 1 has many factors modulo every prime, and a^4 + 1 divides it.
    [Theory]
    [InlineData("x - (a^60 + 1)*y", "x - a^60*y - y")]
    [InlineData("(a^60 + 1)*x - y", "a^60*x + x - y")]
    [InlineData("(a^1000 + 1)*x - y", "a^1000*x + x - y")]
    [InlineData("(a^60 + 1)*x - (a^4 + 1)*y + 1", "a^60*x + x - a^4*y - y + 1")]
    public void ACoefficientThatCannotVanishNeedsNoFactors(string rate, string element)
    {
        GroebnerSystem system = Of(Model.Parse($"x' = {rate}; y' = y^2 - b"), ParameterDomain.Positive);
        Assert.Null(system.Limit);
        Assert.Equal([element, "y^2 - b"], Assert.Single(system.Branches).Basis);
    }

    [Fact]
    public void ALongBasisStaysInProducts()
    {
        // Each variable is the last times a sum, so that the thirtieth has 2^30 terms.
        const int Length = 30;
        IEnumerable<string> chain = Enumerable.Range(1, Length).Select(i => $"x{i}' = (a{i} + b{i})*x{i - 1} - x{i}");
        GroebnerSystem system = Of(Model.Parse($"x0' = 1 - x0; {string.Join(';', chain)}"), ParameterDomain.Positive);
        IReadOnlyList<string> basis = Assert.Single(system.Branches).Basis;
        Assert.Contains("x2 - (a1 + b1)*(a2 + b2)", basis);
        Assert.Contains("x1 - (a1 + b1)", basis);
        foreach (OutputFormat format in (OutputFormat[])[OutputFormat.Text, OutputFormat.SymPy, OutputFormat.Singular])
            Assert.Contains("x2 - (a1 + b1)*(a2 + b2)", system.ToString(format), StringComparison.Ordinal);
    }

    [Fact]
    public void AnAbbreviatedSumKeepsItsRelations()
    {
        // With g for e + f, the rows give (e + f - g)·c + d, whose leading coefficient is in truth zero.
        var ring = new ParametricRing(4);
        GenericBasis generic = EliminationRoute.Run(
            ring,
            [.. Letters.ParseAll("a - e*c, b - f*c, a + b - (e + f)*c + d").Select(ring.Row)],
            Constraints.None(6, isPositive: true)
        );
        Assert.Equal(
            [Monomial.Of(3), Monomial.Of(1), Monomial.Of(0)],
            generic.Rows.Select(row => ring.Table.MonomialOf(row.Indices[0]))
        );
    }

    [Fact]
    public void VanishingDenominatorsAreExcluded()
    {
        var model = Model.Parse("x' = x/(a - b) + y/c; y' = x/(a*x + d)");
        GroebnerSystem real = Of(model, ParameterDomain.Real);
        Assert.Equal(["c", "a - b", "a*x + d"], real.Excluded);
        Assert.Equal(["a - b"], Of(model, ParameterDomain.Positive).Excluded);
        Assert.All(new SeededRandom(0).Sample([], 6, isPositive: false, 300), point =>
            Assert.Equal(
                point[2] == point[3] || point[4].IsZero || (point[2].IsZero && point[5].IsZero) ? 0 : 1,
                real.Branches.Count(branch => branch.Condition.Holds(point))
            )
        );
    }

    [Fact]
    public void ALimitKeepsTheFinishedBranches()
    {
        // There are 2^40 branches.
        string model = string.Join(';', Enumerable.Range(1, 40).Select(i => $"x{i}' = k{i}*x{i}"));
        (ExitStatus status, string output, _) = CommandLine.Run(
            model,
            "cgs",
            "-",
            "--domain",
            "real",
            "--timeout",
            "0.1",
            "--format",
            "json"
        );
        Assert.Equal(ExitStatus.LimitReached, status);
        Assert.StartsWith(
            "The time limit was reached",
            JsonElement.Parse(output).GetProperty("limit").GetString(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            3,
            ComprehensiveSystem
                .Branches(
                    Enumerable.Range(0, 40).Select(i => new Polynomial(1, Monomial.Of(i) * Monomial.Of(40 + i))),
                    40,
                    Constraints.None(80, false)
                )
                .Take(3)
                .Count()
        );
    }

    [Fact]
    public void TheSingularScriptHasTheRightOrder()
    {
        string script = Of(Model.Parse("y' = a*x*y - 1; x' = x^2 - b*y^2"), ParameterDomain.Real)
            .ToString(OutputFormat.Singular);
        Assert.Equal(
            "0",
            Outside
                .Run(
                    "Singular",
                    ["-q", "--no-rc"],
                    script + "size(reduce(lead(std(branches[1][3])), std(lead(branches[1][3])))); quit;"
                )
                .Trim()
        );
    }

    [Fact]
    public void UnknownFunctionsAreRefused() =>
        Assert.Contains(
            "a Gröbner system needs explicit rates",
            CommandLine.Run("x' = exp(x)", "cgs", "-").Errors,
            StringComparison.Ordinal
        );

    private static GroebnerSystem Of(Model model, ParameterDomain domain) =>
        GroebnerSystem.Of(model, new() { Domain = domain });

    // At random points and at a point of each branch, exactly one branch holds, and it gives the reduced basis.
    private static void Claim(
        SingularOracle oracle,
        string label,
        Polynomial[] generators,
        int variables,
        int symbols,
        List<(ParameterCondition Condition, IReadOnlyList<Polynomial> Basis)> branches,
        bool isPositive
    )
    {
        foreach (
            Rational[] point in new SeededRandom(0).Sample(
                branches.Select(branch => branch.Condition),
                symbols,
                isPositive,
                12
            )
        )
        {
            IReadOnlyList<Polynomial> basis = Assert.Single(branches, branch => branch.Condition.Holds(point)).Basis;
            oracle.Claim(
                $"{label} at {string.Join(' ', point)}",
                $"0,({SingularOracle.Names(Enumerable.Range(0, variables))}),dp",
                $"same(std({At(generators)}), {At(basis)})"
            );

            string At(IEnumerable<Polynomial> polynomials) =>
                SingularOracle.Ideal(
                    polynomials.Select(polynomial =>
                        polynomial.Substitute(symbol => symbol < variables ? null : new(point[symbol]))
                    )
                );
        }
    }
}
