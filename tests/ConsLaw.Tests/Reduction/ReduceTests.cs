using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reduction;

public class ReduceTests
{
    private const double Tolerance = 1e-8;
    private const string Enzyme =
        "bind: E + S -> C; a*E*S - b*C\nrelease: C -> E + P; c*C\na = 1; b = 2; c = 3; E = 1; S = 5; C = 0; P = 0\n";

    [Fact]
    public void ThePapersMichaelisMentenSystemGivesItsSlowFastForm()
    {
        ReducedModel reduced = Reduce(
            TruncationTests.MichaelisMenten,
            new()
            {
                Truncation = new() { Small = "delta" },
                Laws = new Dictionary<string, string> { ["x4"] = "x1 + x2", ["k4"] = "x2 + x3" },
                Keep = ["x1"],
            }
        );

        Assert.Equal(["x1", "x4"], reduced.Equations.Keys);
        AssertSame("-k1*x1*(k4 + x1 - x4) + k2*(x4 - x1)", reduced.Equations["x1"]);
        AssertSame("-delta*k3*(x4 - x1)", reduced.Equations["x4"]);
        AssertSame("x4 - x1", reduced.Eliminated["x2"]);
        AssertSame("k4 + x1 - x4", reduced.Eliminated["x3"]);
        Assert.Equal(Verdict.Yes, reduced.FastCompleteness!.Verdict);
    }

    [Theory]
    [InlineData(Enzyme, "E S")]
    [InlineData("x' = x*(y - x); y' = y*(x - y); x = 1; y = 2", "x")]
    [InlineData("x' = -3*x*(1 - y); y' = 2*y*(1 - y); x = 1; y = 2", "x")]
    [InlineData("x' = -a*x; y' = -b*y; z' = (a + b)*x*y; a = 1; b = 2; x = 1; y = 2; z = 0", "z")]
    [InlineData("x -> y; a*x\nx -> z; b*x\na = 1; b = 2; x = 1; y = 0; z = 0", "x z")]
    [InlineData("compartment V = 2, W = 3; V' = 1; species A in V, B in W\nA -> B; A*exp(-B)\nA = 4; B = 1", "A")]
    [InlineData("A -> B; k*A\nR := 2*A; k = R; A = 1; B = R", "B")]
    [InlineData("x' = -a*x*y; y' = b*x*y; a = 1; b = 0; x = 2; y = 1", "y")]
    [InlineData("x' = -a*x*y; y' = b*x*y; a = 0; b = 0; x = 2; y = 1", "")]
    [InlineData("x' = -2*x; y' = 3*y; x = 1; y = 1\nflip: at time > 1: y = -y", "x")]
    [InlineData("x' = -3*x; y' = 2*y; x = -exp(1); y = 1", "")]
    [InlineData("x' = -x; y' = y; x = exp(1); y = 0*exp(1)", "")]
    [InlineData(Enzyme + "move: at time > 1: S = S/2, P = P + S/2", "E S")]
    [InlineData(Enzyme + "dose: at time > 1: S = S + 1", "E")]
    public void TheReducedModelBehavesLikeTheOriginal(string model, string eliminated)
    {
        ReducedModel reduced = Reduce(model, new());

        Assert.Equal(eliminated, string.Join(' ', reduced.Eliminated.Keys));
        Assert.InRange(
            reduced.Validate(new() { Duration = 2 }, null, TestContext.Current.CancellationToken).Error!.Relative,
            0,
            1e-6
        );
    }

    [Theory]
    [InlineData("x' = y; y' = -x", "can be solved")]
    [InlineData("x' = x*(z - y); y' = y*(x - z); z' = z*(y - x)", "can be solved")]
    [InlineData(Enzyme + "dose: at time > 1: S = S + 1", "the event dose")]
    public void ALawThatCannotBeUsedIsNamed(string model, string reason) =>
        Assert.Contains(reason, Assert.Single(Reduce(model, new()).Unused).Reason, StringComparison.Ordinal);

    [Fact]
    public void TheUserChoosesWhatGoes()
    {
        Assert.Equal(["C", "P"], Reduce(Enzyme, new() { Keep = ["E", "S"] }).Eliminated.Keys);
        Assert.Equal(["E", "P"], Reduce(Enzyme, new() { Eliminate = ["P"] }).Eliminated.Keys);
        Assert.Contains(
            "--eliminate E,S",
            Assert.Throws<ModelException>(() => Reduce(Enzyme, new() { Keep = ["E", "C"] })).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "A possible choice",
            Assert.Throws<ModelException>(() => Reduce(Enzyme, new() { Eliminate = ["S", "P"] })).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "not conserved",
            Assert
                .Throws<ModelException>(() =>
                    Reduce(Enzyme, new() { Laws = new Dictionary<string, string> { ["T"] = "S + P" } })
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("x' = y; y' = -x; x = 1; y = 0", "x")]
    [InlineData("x' = y; y' = -x; z' = y^2 - x^2; x = 1; y = 1; z = 0", "x")]
    [InlineData("x' = -x; y' = y; x = 0; y = 1", "y")]
    public void AWishDoesNotMakeASolutionSafe(string model, string variable) =>
        Assert.Contains(
            "along the whole solution",
            Assert.Throws<ModelException>(() => Reduce(model, new() { Eliminate = [variable] })).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("x' = 2*x; y' = y; x = 1; y = 1", "(x/T1)^(1/2)")]
    [InlineData("x' = 2*x; y' = y; x = 1; y = -3", "-(x/T1)^(1/2)")]
    [InlineData("x' = 3*x; y' = y; x = 1; y = -3", "-(-x/T1)^(1/3)")]
    [InlineData("x' = -x; y' = -y; x = 1; y = 0", "T1*x")]
    public void ARootHasTheSignThatItsVariableKeeps(string model, string formula)
    {
        ReducedModel reduced = Reduce(model, new() { Eliminate = ["y"] });

        Assert.Equal(formula, reduced.Eliminated["y"]);
        Assert.True(Validated(reduced, 1).Passed);
    }

    [Theory]
    [InlineData("A -> B; A\nB + C -> D; 1e-9*B*C\nA = 1; B = 0; C = 1e12; D = 0", "A C")]
    [InlineData("x' = -a*x*y; y' = b*x*y; a = 1e-9; b = 1; x = 2; y = 1", "x")]
    [InlineData("x' = 9*x; y' = -9*y; x = 1; y = 1", "y")]
    public void NoVariableIsTheSmallDifferenceOfLargeOnes(string model, string eliminated)
    {
        ReducedModel reduced = Reduce(model, new());

        Assert.Equal(eliminated, string.Join(' ', reduced.Eliminated.Keys));
        Assert.InRange(Validated(reduced, 10).Relative, 0, 1e-5);
    }

    [Fact]
    public void ALawThatRoundingWouldSwampIsLeft()
    {
        // x + y + z and (a + b)*x + (a + c)*y + a*z differ only in their twentieth digits.
        const string Model = "x' = c*z; y' = -b*z; z' = (b - c)*z; a = 1; b = 1e-20; c = 2e-20; x = 1; y = 1; z = 1";
        Dictionary<string, string> laws = new() { ["S"] = "x + y + z", ["T"] = "(a + b)*x + (a + c)*y + a*z" };

        ReducedModel reduced = Reduce(Model, new() { Laws = laws });

        Assert.Equal(["S"], reduced.Totals.Keys);
        Assert.Contains("rounding", Assert.Single(reduced.Unused).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void AFailedValidationSaysSo()
    {
        const string Model = "x' = 9*x; y' = -9*y; x = 1; y = 1";

        ReducedModel reduced = Reduce(Model, new() { Eliminate = ["x"] })
            .Validate(null, null, TestContext.Current.CancellationToken);

        Assert.False(reduced.Error!.Passed);
        Assert.StartsWith("Validation FAILED", reduced.ToString().Split('\n')[2], StringComparison.Ordinal);
        Assert.Contains("\"passed\": false", reduced.ToString(OutputFormat.Json), StringComparison.Ordinal);
    }

    [Fact]
    public void SettingAnEliminatedSpeciesPointsToItsStart() =>
        Assert.Contains(
            "--set S_init=7",
            Assert.Throws<ModelException>(() => Run(Reduce(Enzyme, new()).ToModel(), 1, ("S", "7"))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void ATotalThatMakesASpeciesNegativeIsWarnedOf()
    {
        Model file = Reduce(Enzyme, new()).ToModel();

        Assert.Empty(Run(file, 100).Warnings);
        Assert.StartsWith(
            "The species E is negative at time 0",
            Run(file, 1, ("C", "3"), ("T1", "1")).Warnings[0],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(ModelFormat.Antimony)]
    [InlineData(ModelFormat.Sbml)]
    public void TotalsFollowInitialValuesThatAreChangedInTheFile(ModelFormat format)
    {
        Model file = Model.Parse(
            Reduce(Enzyme, new()).ToModel().ToString(format, null, TestContext.Current.CancellationToken)
        );

        Assert.InRange(
            ReductionError
                .Between(
                    Run(Model.Parse(Enzyme), 2, ("S", "7"), ("C", "2")),
                    Run(file, 2, ("S_init", "7"), ("C", "2")),
                    Tolerance
                )
                .Relative,
            0,
            1e-6
        );
    }

    [Fact]
    public void UnitsAndAnnotationsSurvive()
    {
        const string Sbml = """
            <sbml xmlns="http://www.sbml.org/sbml/level2/version4" xmlns:my="urn:mine" level="2" version="4"><model id="m">
            <listOfUnitDefinitions><unitDefinition id="substance"><listOfUnits><unit kind="mole" scale="-3"/></listOfUnits></unitDefinition></listOfUnitDefinitions>
            <listOfCompartments><compartment id="c" size="1"/></listOfCompartments>
            <listOfSpecies><species metaid="meta" id="A" name="Alpha" compartment="c" initialAmount="1" substanceUnits="item"><notes>Plain</notes><annotation><my:mark/><my:other/></annotation></species></listOfSpecies>
            </model></sbml>
            """;

        string written = Reduce(Sbml, new())
            .ToModel()
            .ToString(ModelFormat.Sbml, null, TestContext.Current.CancellationToken);

        Assert.All(
            [
                "<assignmentRule variable=\"A\">",
                "name=\"Alpha\"",
                "metaid=\"meta\"",
                "substanceUnits=\"item\"",
                "<my:mark",
                "<carried",
                "xhtml\">Plain</div>",
                "scale=\"-3\"",
            ],
            part => Assert.Contains(part, written, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("sbml-test-suite", "*-sbml-l3v2.xml", 150)]
    [InlineData("biomodels", "*.xml", 50)]
    public void SharedModelsAgreeWithTheirReductionsAlsoFromAnotherStart(string folder, string pattern, int least)
    {
        var differing = new List<string>();
        int compared = 0;
        foreach (string path in Outside.Models(folder, pattern))
        {
            try
            {
                Model model = Model.Load(path);
                if (
                    model.Quantities.Count(quantity => quantity.Kind == QuantityKind.Species) > 25
                    || ReducedModel.Of(model, new() { Degree = 1 }, null, TestContext.Current.CancellationToken)
                        is not { Eliminated.Count: > 0 } reduced
                )
                    continue;
                (string name, Trajectory original) = (reduced.Eliminated.Keys.First(), Run(model, 1));
                string start = (1.25 * original.Values[0][original.Names.ToList().IndexOf(name)]).ToString(
                    "e6",
                    System.Globalization.CultureInfo.InvariantCulture
                );
                Trajectory moved = Run(model, 1, (name, start));
                compared++;
                if (
                    Math.Max(
                        ReductionError.Between(original, Run(reduced.ToModel(), 1), Tolerance).Relative,
                        ReductionError
                            .Between(moved, Run(reduced.ToModel(), 1, ($"{name}_init", start)), Tolerance)
                            .Relative
                    ) > 1e-4
                )
                    differing.Add(Path.GetFileName(path));
            }
            catch (ModelException refusal) when (!refusal.Message.Contains("circular", StringComparison.Ordinal))
            {
                // What cannot be read or simulated is not compared.
            }
        }

        Assert.Empty(differing);
        Assert.InRange(compared, least, int.MaxValue);
    }

    private static ReducedModel Reduce(string model, ReduceOptions options) =>
        ReducedModel.Of(Model.Parse(model), options, null, TestContext.Current.CancellationToken);

    private static ReductionError Validated(ReducedModel reduced, double duration) =>
        reduced.Validate(new() { Duration = duration }, null, TestContext.Current.CancellationToken).Error!;

    private static Trajectory Run(Model model, double duration, params (string Name, string Value)[] values) =>
        Trajectory.Of(
            model,
            new()
            {
                Duration = duration,
                Steps = 10,
                Values = values.ToDictionary(),
            },
            null,
            TestContext.Current.CancellationToken
        );

    private static void AssertSame(string expected, string actual) =>
        Assert.True(
            VectorField.Of(Model.Parse($"probe' = {expected} - ({actual})"), new()).Rates[0].IsIdenticallyZero(),
            actual
        );
}
