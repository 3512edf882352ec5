using System.Text.Json;
using ConsLaw.Cli;
using ConsLaw.Laws;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Branches;

public sealed class BranchTests
{
    private const string HenonHeiles = "x' = u; y' = v; u' = -a*x - 2*d*x*y; v' = -b*y - d*x^2 - c*y^2";
    private const string HeavyTop =
        "p' = (B - C)*q*r/A; q' = ((C - A)*r*p - m*g3)/B; r' = ((A - B)*p*q + m*g2)/C; g1' = r*g2 - q*g3; g2' = p*g3 - r*g1; g3' = q*g1 - p*g2";
    private const string Saddle = "x' = a*x; y' = -b*y";
    private const string EulerTop = "x' = a*y*z; y' = b*z*x; z' = c*x*y";
    private const string Binding = "A + B -> C; k1*A*B - k2*C; C + D -> E; k3*C*D - k4*E";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(HenonHeiles, 6, false, "a = b, c = d; c = 6*d; b = 16*a, c = 16*d; always")]
    [InlineData(HeavyTop, 4, false, "B = C; A = C = 2*B; A = B = 2*C; always")]
    [InlineData(Binding, 3, false, "always")]
    [InlineData("x' = x; y' = (1 - k^2)*y", 2, false, "k = 1; k^2 = 2; always")]
    [InlineData("x' = (k^2 + 1)*x", 3, true, "always")]
    [InlineData("x' = (a + b)*x", 1, false, "always")]
    [InlineData("x' = (a^2 + b^2)*x", 1, true, "a = b = 0; always")]
    [InlineData("x' = (a*b - c*d)*x", 1, true, "a*b = c*d; always")]
    public void FindsTheKnownConditions(string model, int degree, bool isReal, string expected) =>
        Assert.Equal(expected.Split("; ").Order(), Conditions(Run(Model.Parse(model), degree, isReal)).Order());

    [Theory]
    [InlineData(HenonHeiles, 4, false)]
    [InlineData(HeavyTop, 2, false)]
    [InlineData(Saddle, 4, true)]
    [InlineData(EulerTop, 4, true)]
    [InlineData(Binding, 2, true)]
    [InlineData("x' = a - b*x; y' = b*x - c*y + d*z; z' = c*y - d*z; w' = -a", 3, false)]
    [InlineData("x' = x*(C*y + z); y' = y*(x + A*z); z' = z*(B*x + y)", 2, true)]
    [InlineData("x' = a*y/(b + c*x); y' = -x/d", 3, true)]
    [InlineData("x' = (a - b)*z; y' = (a - c)*z; z' = (b - d)*z", 2, false)]
    [InlineData("x' = a*y; y' = b; z' = c*y + d*z", 2, true)]
    public void AgreesWithFindOnEveryBranch(string model, int degree, bool isReal) =>
        AssertRight(Model.Parse(model), degree, isReal, new(1));

    [Fact]
    public void AgreesWithFindOnRandomSystems() => RandomAlgebra.ForSeeds(20, random =>
        {
            string[] coefficients = ["a", "b", "c", "1", "(a - 1)", "(a - b)", "-2", "-a*c", "-b"],
                terms = ["1", "x", "y", "z", "x*y", "y*z", "x*z", "x^2"];
            string Term() =>
                $"({coefficients[random.Next(0, coefficients.Length - 1)]})*{terms[random.Next(0, terms.Length - 1)]}";
            AssertRight(
                Model.Parse($"x' = {Term()} + {Term()}; y' = {Term()}; z' = {Term()} + {Term()}"),
                random.Next(2, 3),
                random.Next(0, 1) == 0,
                random
            );
        });

    [Fact]
    public void WorksModuloAnIrrationalCondition()
    {
        BranchResult result = Run(Model.Parse("x' = k*x + y; y' = 2*x + k*y"), 2, isReal: false);
        Assert.Equal(["k^2 = 2", "always"], Conditions(result));
        Assert.Equal([1, 2], result.Branches[0].Dimensions.Select(count => (int)count));
        Assert.Contains(
            Assert.Single(result.Branches[0].NewLaws).Expression,
            (string[])["k*y - 2*x", "k*x - y", "-2*x + k*y"]
        );
    }

    [Fact]
    public void GivesOtherGeneratorsWhereTheGenericOnesBecomeDependent()
    {
        BranchResult result = Run(Model.Parse("x' = a*w; y' = b*w; z' = c*w; w' = w^2"), 1, isReal: true);
        Assert.Contains(result.Branches.SkipLast(1), branch =>
            branch.Dimensions[0] == result.Branches[^1].Dimensions[0]
        );
        AssertRight(result.Model, 1, isReal: true, new(2));
    }

    [Theory]
    [InlineData(156, BranchMethod.Cgs)]
    [InlineData(552, BranchMethod.Rank)]
    [InlineData(553, BranchMethod.Rank)]
    [InlineData(758, BranchMethod.Rank)]
    [InlineData(748, BranchMethod.Rank)]
    [InlineData(887, BranchMethod.Cgs)]
    [InlineData(932, BranchMethod.Cgs)]
    [InlineData(1053, BranchMethod.Cgs)]
    public void TheGreyRowsHaveNonlinearLaws(int number, BranchMethod method) =>
        Assert.Contains(Run(OdeBase(number), 4, isReal: true, method).Branches, branch =>
            branch.Laws.Any(law => law.Degree > 1)
        );

    [Theory]
    [InlineData(156, 2, true)]
    [InlineData(629, 3, true)]
    [InlineData(292, 3, false)]
    [InlineData(916, 3, false)]
    public void AgreesWithFindOnOdeBase(int number, int degree, bool isReal) =>
        AssertRight(OdeBase(number), degree, isReal, new(3));

    [Fact]
    public void TellsConjugateComponentsApart()
    {
        BranchResult result = Run(
            Model.Parse("x' = (k^2 - 2)*w + (l^2 - 2)*z; y' = k*y; u' = -l*u; w' = w^3 + 1; z' = z^3 + w^4"),
            2,
            isReal: true
        );
        int[] Counts(string condition) =>
            [
                .. result
                    .Branches.Single(branch => $"{branch.Condition}" == condition)
                    .Dimensions.Select(count => (int)count),
            ];
        Assert.Equal([1, 3], Counts("k = l, l^2 = 2"));
        Assert.Equal([1, 2], Counts("l^2 = 2, k^2 = 2"));
    }

    [Fact]
    public void Model629HasThePapersDimensions() =>
        Assert.Equal(
            [34, 69, 125],
            Run(OdeBase(629), 4, isReal: true, BranchMethod.Cgs)
                .Branches.Select(branch => (int)branch.Dimensions[3])
                .Distinct()
                .Order()
        );

    [Fact]
    public void GroebnerBranchesApplyAllTheirEquationsAndSayWhatTheyMiss()
    {
        BranchResult result = Run(Model.Parse("x' = a*x + y; y' = x + b*y"), 1, isReal: false, BranchMethod.Cgs);
        Assert.Equal([1, 0], result.Branches.Select(branch => branch.Laws.Count));
        Assert.Contains("whole branches", result.ToString(), StringComparison.Ordinal);
        Assert.Empty(Assert.Single(Run(Model.Parse(Saddle), 2, isReal: false, BranchMethod.Cgs).Branches).Laws);
    }

    [Theory]
    [InlineData("c", false, "c = 6*d; always")]
    [InlineData("a", false, "always")]
    [InlineData("b,c", true, "b = 3, c = 2; c = 12; always")]
    public void VariesOnlyTheNamedParameters(string names, bool numeric, string expected) =>
        Assert.Equal(
            expected.Split("; "),
            Conditions(
                ConservationLaws.Branches(
                    Model.Parse($"{HenonHeiles}; a = 3; b = 1; c = 1; d = 2"),
                    new() { Vary = names.Split(','), Numeric = numeric },
                    cancellationToken: Token
                )
            )
        );

    [Theory]
    [InlineData("--vary e", "no parameter 'e'")]
    [InlineData("--vary x", "x is a variable")]
    [InlineData("--vary a --set a=1", "Either vary it or set it")]
    [InlineData("--method auto", "one of rank, cgs")]
    public void RefusesBadCalls(string options, string message)
    {
        (ExitStatus status, _, string errors) = CommandLine.Run(Saddle, ["branches", "-", .. options.Split(' ')]);
        Assert.Equal(2, (int)status);
        Assert.Contains(message, errors, StringComparison.Ordinal);
    }

    [Fact]
    public void NamesTheExcludedDenominators()
    {
        BranchResult result = Run(Model.Parse("x' = x/(a - b); y' = -y"), 2, isReal: false);
        Assert.Equal(["a - b"], result.Excluded);
        Assert.Equal(["a - b"], result.Branches[^1].Condition.NonZero);
    }

    [Fact]
    public void SplitsTheFastSystem()
    {
        JsonElement answer = JsonElement.Parse(
            CommandLine
                .Run(
                    "x' = a*x + eps; y' = -b*y",
                    "branches",
                    "-",
                    "--small",
                    "eps",
                    "--degree",
                    "2",
                    "--format",
                    "json"
                )
                .Output
        );
        Assert.False(answer.GetProperty("branches")[0].GetProperty("laws")[0].GetProperty("exact").GetBoolean());
    }

    [Fact]
    public void ThreadsDoNotChangeTheAnswer()
    {
        foreach (string format in (string[])["text", "json", "latex", "sympy", "singular"])
        {
            string[] call = ["branches", "-", "--domain", "real", "--degree", "2", "--format", format, "--threads"];
            (ExitStatus, string, string) alone = CommandLine.Run(EulerTop, [.. call, "1"]);
            Assert.Equal(ExitStatus.Answered, alone.Item1);
            Assert.Equal(alone, CommandLine.Run(EulerTop, [.. call, "4"]));
        }
    }

    [Fact]
    public void ALimitLeavesTheFinishedBranchesAndTheOpenConditions()
    {
        using var source = new CancellationTokenSource();
        BranchResult result = ConservationLaws.Branches(
            Model.Parse(Saddle),
            new() { Degree = 2 },
            new CancelAt("exploring", source),
            source.Token
        );
        Assert.NotNull(result.Limit);
        Assert.Equal(["always"], Conditions(result));
        Assert.Equal("a = b", Assert.Single(result.Unexplored).Condition.ToString());
    }

    private static Model OdeBase(int number) => Model.Load(Outside.Models("odebase", $"{number:0000}.ant")[0]);

    private static IEnumerable<string> Conditions(BranchResult result) =>
        result.Branches.Select(branch => branch.Condition.ToString());

    private static BranchResult Run(Model model, int degree, bool isReal, BranchMethod method = BranchMethod.Rank)
    {
        BranchResult result = ConservationLaws.Branches(
            model,
            new()
            {
                Degree = degree,
                Method = method,
                Domain = isReal ? ParameterDomain.Real : ParameterDomain.Positive,
            },
            cancellationToken: Token
        );
        Assert.Null(result.Limit);
        return result;
    }

    // At points of both methods' branches, the branch that applies has the laws that find has there, and so those of the Gröbner branch.
    private static void AssertRight(Model model, int degree, bool isReal, SeededRandom random)
    {
        BranchResult result = Run(model, degree, isReal),
            wholeBranches = Run(model, degree, isReal, BranchMethod.Cgs);
        SymbolTable symbols = result.Field.Symbols;
        foreach (
            Rational[] point in random.Sample(
                result.Branches.Concat(wholeBranches.Branches).Select(branch => branch.Condition),
                symbols.Count,
                !isReal,
                12
            )
        )
        {
            ParameterBranch? branch = result.Branches.FirstOrDefault(branch => branch.Condition.Holds(point));
            var options = new FindOptions
            {
                Values = symbols.Parameters.ToDictionary(
                    parameter => parameter.Name,
                    parameter => $"{point[symbols.IndexOf(parameter.Name)]}"
                ),
            };
            if (branch is null)
            {
                Assert.Throws<ModelException>(() => Find.In(model, degree, options));
                continue;
            }

            FindResult there = Find.In(model, degree, options);
            Assert.Equal(there.Dimensions, branch.Dimensions);
            Polynomial[] laws = At(branch),
                others = At(wholeBranches.Branches.Single(whole => whole.Condition.Holds(point)));
            Assert.All(laws.Concat(others), law => Assert.True(there.Findings!.Field.Conserves(law)));
            IEnumerable<Polynomial> products = Products
                .UpTo(degree, laws.Select(law => (law, law.Degree)))
                .Select(product => product.Value);
            Assert.Equal(
                there.Counts()[^1],
                Spaces.Rank(CoefficientMatrix.OverRationals(products.Concat(others).Select(law => (FractionSum)law)))
            );
            Assert.Equal(
                there.Counts()[^1],
                Spaces.Rank(CoefficientMatrix.OverRationals(products.Select(law => (FractionSum)law)))
            );

            Polynomial[] At(ParameterBranch some) =>
                [
                    .. some
                        .Laws.Select(law =>
                            law.Value.Substitute(symbol =>
                                symbol < symbols.VariableCount ? null : new Polynomial(point[symbol])
                            )
                        )
                        .Where(law => !law.IsZero),
                ];
        }
    }
}
