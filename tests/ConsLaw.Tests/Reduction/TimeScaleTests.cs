using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reduction;

/// <summary>Reductions by time scales whose answers are known.</summary>
public class TimeScaleTests
{
    private const string Enzyme = "E + S -> ES; k1*E*S - k2*ES\nES -> E + P; k3*ES\n";
    private const string LittleEnzyme = Enzyme + "k1 = 2; k2 = 1; k3 = 3; E = 0.02; S = 5; ES = 0; P = 0";
    private const string TightBinding = Enzyme + "k1 = 200; k2 = 5; k3 = 0.02; E = 1; S = 2; ES = 0; P = 0";
    private const string Exchange = "J: A -> B; kf*A - kr*B\nB -> ; k*B\nkf = 600; kr = 200; k = 1; A = 1; B = 0\n";
    private const string Cubic = "x' = 200*(y - x - x^3); y' = -y; x = 0; y = 2";

    private static ApproximateModel Reduce(string text, ApproximationOptions? options = null) =>
        ApproximateModel.Of(Model.Parse(text), options);

    private static double ValueAt(Model model, string name, double time)
    {
        var run = Trajectory.Of(model, new() { Duration = time, Steps = 1 });
        return run.Values[1][run.Names.ToList().IndexOf(name)];
    }

    [Fact]
    public void TheComplexAtSteadyStateGivesTheTextbookRateLaw()
    {
        ApproximateModel reduced = Reduce(LittleEnzyme, new() { QuasiSteady = ["ES"] });
        Assert.Equal("-k1*k3*T1*S/(k1*S + k2 + k3)", Assert.Single(reduced.Equations, pair => pair.Key == "S").Value);
        Assert.Equal("k1*T1*S/(k1*S + k2 + k3)", reduced.Eliminated["ES"]);
        Assert.InRange(reduced.Error!.Value, 1e-4, 0.01);
    }

    [Fact]
    public void WithoutValuesTheFormulasAreGivenAndNoError()
    {
        ApproximateModel reduced = Reduce(Enzyme, new() { QuasiSteady = ["ES"] });
        Assert.Equal("-k1*k3*T1*S/(k1*S + k2 + k3)", reduced.Equations["S"]);
        Assert.Null(reduced.Error);
        Assert.Contains("The error is not measured", reduced.ToString());
        Assert.All(reduced.ToModel().Quantities.Where(i => i.Name.StartsWith('k')), k => Assert.Null(k.Initial));
    }

    [Fact]
    public void TightBindingGivesTheQuadraticsPhysicalRoot()
    {
        ApproximateModel reduced = Reduce(TightBinding, new() { Automatic = true, ErrorBound = 0.01 });
        Assert.Single(reduced.Equations);
        Assert.Contains("sqrt", reduced.Eliminated["ES"]);
        double middle = 1 + 2 + (5.02 / 200);
        Assert.Equal((middle - Math.Sqrt((middle * middle) - 8)) / 2, ValueAt(reduced.ToModel(), "ES", 1e-9), 1e-6);
    }

    [Fact]
    public void AFastReactionLeavesItsSumAndProjectsTheStart()
    {
        ApproximateModel reduced = Reduce(Exchange, new() { FastReactions = ["J"] });
        Assert.Equal("A + B", reduced.Totals["A_pool"]);
        Assert.Equal("-k*kf*A_pool/(kf + kr)", reduced.Equations["A_pool"]);
        Assert.Equal(0.75 * Math.Exp(-0.75), ValueAt(reduced.ToModel(), "B", 1), 1e-6);
    }

    [Theory]
    [InlineData("A = A + 1", 1.0, 1.0)]
    [InlineData("B = 0", 0.25, 0.0)]
    public void AnEventIsProjectedOntoTheSlowManifold(string assignment, double kept, double added)
    {
        var options = new ApproximationOptions { FastReactions = ["J"], Duration = 4 };
        ApproximateModel reduced = Reduce($"{Exchange}at time > 1.01: {assignment}", options);
        double after = (kept * Math.Exp(-0.75 * 1.01)) + added;
        Assert.Equal(0.25 * after * Math.Exp(-0.75 * 0.99), ValueAt(reduced.ToModel(), "A", 2), 1e-6);
    }

    [Fact]
    public void TheLawOfATruncationMayBeAProduct()
    {
        const string Text = "x' = x*(y - x) - d*x; y' = y*(x - y); d = 0.002; x = 9; y = 1";
        ApproximateModel reduced = Reduce(
            Text,
            new()
            {
                Automatic = true,
                Truncation = new() { Small = "d" },
            }
        );
        Assert.Equal(("x*y", "-d*T1"), (reduced.Totals["T1"], reduced.Equations["T1"]));
        Assert.Equal(3 * Math.Exp(-0.1), ValueAt(reduced.ToModel(), "y", 100), 1e-6);
    }

    [Fact]
    public void NothingGoesWithoutASeparation()
    {
        ApproximateModel reduced = Reduce("x' = y; y' = -x; x = 1; y = 0");
        Assert.Equal(2, reduced.Equations.Count);
        Assert.Equal(20, reduced.Duration);
        Assert.Contains("Nothing was found that can go within an error of 5%.", reduced.Remarks);
    }

    [Fact]
    public void TheTimeReachesBeyondAPlateau() =>
        Assert.Equal(5_000, Reduce("x' = 1000*(y - x); y' = -0.001*y; x = 0; y = 1").Duration);

    [Fact]
    public void AVariableThatGrowsForEverIsNotSaidToSettle() =>
        Assert.Contains("while others go on changing", Reduce("x' = 1 - x; y' = x; x = 0; y = 0").ToString());

    [Fact]
    public void AVeryShortTimeIsNoReasonToRefuse() =>
        Assert.Single(Reduce(Exchange, new() { FastReactions = ["J"], Duration = 1e-200 }).Equations);

    [Fact]
    public void AVariableThatIsKeptStays()
    {
        ApproximateModel reduced = Reduce(LittleEnzyme, new() { Automatic = true, Keep = ["ES", "S"] });
        Assert.Equal(["ES", "S"], reduced.Equations.Keys.Order());
    }

    [Fact]
    public void AnUnsolvedEquationStaysAsARuleOnlyOnRequest()
    {
        ApproximateModel reduced = Reduce(Cubic, new() { QuasiSteady = ["x"], Implicit = true });
        Assert.Contains(
            "<algebraicRule",
            reduced.ToModel().ToString(ModelFormat.Sbml, cancellationToken: TestContext.Current.CancellationToken)
        );
        Assert.Equal(1, ValueAt(reduced.ToModel(), "x", 1e-9), 1e-6);
        Assert.Equal(2, Reduce(Cubic).Equations.Count);
    }

    [Theory]
    [InlineData("x' = 9*(x - y); y' = -y; x = 1; y = 1", "--qss x --time 1", "does not attract")]
    [InlineData(
        "A -> B; 300*A - 100*B\n-> A; 1\nA = 1; B = 0",
        "--qss A,B",
        "not complete for the fast system. A choice that works is --qss A."
    )]
    [InlineData(Cubic, "--qss x", "no closed form that is linear or quadratic. With --implicit")]
    [InlineData(LittleEnzyme, "--qss ES --keep E", "a variable that is to be kept would have to go")]
    [InlineData(Exchange + "at 1 after time > 1: B = 3", "--fast-reactions J", "a delayed event would give")]
    [InlineData("x' = 100*(x - x^3 + y); y' = -x; x = 1; y = 0", "--qss x --implicit", "integrated beyond time 0.4")]
    [InlineData("compartment C = 5; species S in C; S = 1; C' = 2; S' = 4", "--keep S --to sbml", "Use --keep C")]
    [InlineData(Exchange, "--qss C", "no variable named 'C'")]
    [InlineData(Exchange, "--fast-reactions K", "no reaction named 'K'")]
    [InlineData(Exchange, "--qss A --keep A", "'A' is also to be fast")]
    [InlineData(Exchange, "--qss auto --error 1", "not between 0 and 1")]
    [InlineData(Exchange, "--qss A --small k", "a truncation already says what is fast")]
    [InlineData(Exchange, "--qss auto --degree 2", "--degree does not apply")]
    [InlineData(Exchange, "--implicit", "needs something fast")]
    [InlineData(Exchange, "--qss auto --format singular", "Use --format sympy")]
    [InlineData(Enzyme, "--qss auto", "has no value")]
    public void ARefusalSaysWhy(string model, string options, string message)
    {
        (ExitStatus status, string output, string errors) = CommandLine.Run(
            model,
            ["reduce", "-", .. options.Split(' ')]
        );
        Assert.Equal((2, ""), ((int)status, output));
        Assert.Contains(message, errors);
    }

    [Theory]
    [InlineData("--qss A,B", ExitStatus.Answered)]
    [InlineData("--qss A,B --error 0.1", ExitStatus.LimitReached)]
    internal void ALargeErrorComesFirstAndWithABetterChoice(string options, ExitStatus expected)
    {
        (ExitStatus status, string output, _) = CommandLine.Run(Exchange, ["reduce", "-", .. options.Split(' ')]);
        Assert.Equal(expected, status);
        Assert.StartsWith("Warning: the error is 100%", output.Split('\n')[2]);
        Assert.Contains("A choice that works is --qss A.", output);
    }

    [Theory]
    [InlineData("E", "E = 0.02; ES = 0")]
    [InlineData("ES", "E = 0; ES = 0.02")]
    [InlineData("E,ES", "E = 0; ES = 0.02")]
    public void ANamedVariableIsFastEvenIfItIsTheLargestOfALaw(string names, string start)
    {
        string text = $"{Enzyme}k1 = 2; k2 = 1; k3 = 3; S = 5; P = 0; {start}";
        ApproximateModel reduced = Reduce(text, new() { QuasiSteady = names.Split(',') });
        Assert.Equal("-k1*k3*T1*S/(k1*S + k2 + k3)", Assert.Single(reduced.Equations).Value);
    }

    // The amount of A and B together starts at 1, and only the event changes it.
    [Theory]
    [InlineData("A -> B; 600*A - 200*B; at time > 1.01: v = 2", 1.0)]
    [InlineData("A -> B; 600*A - 200*B; at time > 1.01: v = 2, B = 3", 3.25)]
    [InlineData("A -> B; 600*A - 200*B; v := 1 + p; p = 0; at time > 1.01: p = 1, B = 3", 3.25)]
    [InlineData("A' = 200*B - 600*A; B' = 600*A - 200*B; at time > 1.01: v = 2", 1.0)]
    [InlineData("A' = 200*B - 600*A; B' = 600*A - 200*B; v := 1 + p; p = 0; at time > 1.01: p = 1", 1.0)]
    public void AnEventThatResizesACompartmentKeepsAmounts(string dynamics, double amount)
    {
        string size = dynamics.Contains(":=") ? "v" : "v = 1";
        string text = $"compartment {size}; species A in v, B in v; A = 1; B = 0; {dynamics}";
        ApproximateModel reduced = Reduce(text, new() { QuasiSteady = ["B"], Duration = 2 });
        Assert.Equal(0.75 * amount / 2, ValueAt(reduced.ToModel(), "B", 2), 1e-6);
    }

    [Fact]
    public void AnAlgebraicRuleNamesItsUnknownAndAddsNoStiffness()
    {
        const string Text = "J: A -> B; 1000*(A^3 + A - 2); B -> ; 3*B; A = 30; B = 0";
        ApproximateModel reduced = Reduce(
            Text,
            new()
            {
                FastReactions = ["J"],
                Implicit = true,
                Duration = 1,
            }
        );
        string written = reduced.ToModel().ToString(ModelFormat.Antimony, null, TestContext.Current.CancellationToken);
        Assert.Contains("(A_pool - B)^3", written);
        Assert.Equal(29 * Math.Exp(-3), ValueAt(reduced.ToModel(), "B", 1), 1e-6);
        Assert.Equal(3, reduced.Result.Stiffness!.Value.After, 1e-6);
    }

    [Theory]
    [InlineData("var k; k = 600; x' = k*(y - x - x^3); y' = -y; x = 0; y = 2", "x")]
    [InlineData(Exchange + "var z; z = 1; 0 = z - 2*B", "A")]
    public void ParametersThatAreNotDeclaredConstantStayOutOfAlgebraicRules(string text, string fast) =>
        Assert.InRange(Reduce(text, new() { QuasiSteady = [fast], Implicit = true }).Error!.Value, 1e-6, 0.01);

    [Theory]
    [InlineData("C' = 0.2; S' = 0.4; C = 5")]
    [InlineData("C' = 1000*(S - C); S' = -0.1*S; C = 1")]
    public void ACompartmentIsNotGivenByAConcentrationInIt(string dynamics)
    {
        string text = $"compartment C; species S in C; S = 1; {dynamics}";
        Model reduced = Reduce(text, new() { Automatic = true, Duration = 2 }).ToModel();
        string written = reduced.ToString(ModelFormat.Antimony, null, TestContext.Current.CancellationToken);
        Assert.DoesNotMatch(@"C := .*\bS\b", written);
    }

    [Fact]
    public void AFrozenConcentrationIsNotDiluted()
    {
        const string Text = "compartment v = 1; species A in v; v' = 0.5; A' = -1e-6*A; A = 1";
        ApproximateModel reduced = Reduce(Text, new() { Automatic = true, Duration = 2 });
        Assert.Equal(["v"], reduced.Equations.Keys);
        Assert.Equal(1, ValueAt(reduced.ToModel(), "A", 2), 1e-9);
    }

    [Fact]
    public void WhatOnlyAnEventSetsIsNamedIfItIsFarOff()
    {
        ApproximateModel reduced = Reduce($"{Exchange}z = 0; at B > 0.3: z = 1", new() { FastReactions = ["J"] });
        Assert.Contains(reduced.Remarks, remark => remark.Contains("z is off by 100%"));
    }

    [Fact]
    public void ATruncationThatTiesKeptVariablesIsPassedOver()
    {
        const string Text = "x' = y - x; y' = x - y - d*y; x = 1; y = 0; d = 0.001";
        string output = CommandLine.Run(Text, ["reduce", "-", "--small", "d", "--qss", "auto", "--keep", "x,y"]).Output;
        Assert.Contains("not used, because its laws cannot be solved with these variables kept.", output);
    }

    [Fact]
    public void CancellationLeavesTheBestSoFar()
    {
        using var source = new CancellationTokenSource();
        Model model = Model.Load(Repository.PathOf("examples/gene-expression.ant"));
        var reduced = ApproximateModel.Of(model, null, new CancelAt("2 variables left", source), source.Token);
        Assert.Equal(2, reduced.Equations.Count);
        Assert.InRange(reduced.Error!.Value, 0, 0.05);
        Assert.Contains("best reduction so far", reduced.Limit);
    }

    [Theory]
    [InlineData(TightBinding, "--qss auto")]
    [InlineData(Enzyme, "--qss ES")]
    [InlineData(Exchange + "z' = -1e-9*z; z = 1", "--fast-reactions J --qss auto --time 5")]
    [InlineData(Cubic, "--qss x --implicit")]
    public void TheJsonFitsTheSchema(string model, string options) =>
        PublishedSchema.AssertValid(
            "reduceByTimeScales",
            CommandLine.Run(model, ["reduce", "-", "--format", "json", .. options.Split(' ')]).Output
        );

    [Fact]
    public void SymPyGetsRatesInTheSlowVariablesAlone()
    {
        string script = Reduce(TightBinding).ToString(OutputFormat.SymPy);
        const string Question = "\nprint(sorted(map(str, equations[0][1].free_symbols)))";
        Assert.Equal("['P', 'T1', 'T2', 'k1', 'k2', 'k3']", Outside.Run("python3", ["-"], script + Question).Trim());
    }

    [Fact]
    public void TheReportDrawsBothModels()
    {
        string page = HtmlReport
            .Of(Model.Parse(Exchange), cancellationToken: TestContext.Current.CancellationToken)
            .ToHtml();
        Assert.Contains("<h2>Time scales</h2>", page);
        Assert.Contains("<tr><th scope=\"row\">0.001</th>", page);
        Assert.Contains("B in the original and in the reduced model", page);
    }
}
