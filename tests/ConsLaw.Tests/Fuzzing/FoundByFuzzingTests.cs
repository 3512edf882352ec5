using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Fuzzing;

/// <summary>A case of each kind of failure that fuzzing has shown, with the right result.</summary>
public class FoundByFuzzingTests
{
    private const string Variable = "<listOfParameters><parameter id='x' constant='false'/></listOfParameters>";

    [Theory]
    [InlineData("x' = @@", "(", ")", 495, "x' = x")]
    [InlineData("x' = @@", "(1 + ", ")", 495, "x' = x + 495")]
    [InlineData("x' = @@", "piecewise(", ")", 245, "x' = x")]
    [InlineData("function f(x) @@ end\nx' = f(@@)", "(1 + ", ")", 490, "x' = x + 980")]
    public Task TheDeepestFormulasFitASmallStack(
        string model,
        string before,
        string after,
        int depth,
        string expected
    ) =>
        Fuzzer.OnSmallStack(() =>
        {
            Model read = Model.Parse(model.Replace("@@", Nested(before, "x", after, depth), StringComparison.Ordinal));
            Assert.All(
                [read, Model.Parse(Write(read, ModelFormat.Antimony)), Model.Parse(Write(read, ModelFormat.Sbml))],
                same => Assert.Equal(expected, Systems.Equations(same))
            );
        });

    [Fact]
    public Task ALongChainOfFunctionsIsWritten() =>
        Fuzzer.OnSmallStack(() =>
        {
            string chain = string.Concat(
                Enumerable.Range(0, 5000).Select(link => $"function f{link}(a) f{link + 1}(a) end\n")
            );
            Assert.StartsWith(
                "function f5000(a)",
                Write(Model.Parse($"{chain}function f5000(a) a end\nx' = 1"), ModelFormat.Antimony),
                StringComparison.Ordinal
            );
        });

    [Theory]
    [InlineData("function f(u) delay(g, u) end\ng := f(1) + x", true)]
    [InlineData("function f(u) delay(h, u) end\nfunction e(u) rateOf(g) end\ng := f(1); h := e(1)", true)]
    [InlineData("function f(u) delay(h, u) + time end\ng := f(1); h := x", false)]
    public void AFunctionOfAQuantitysPastIsWrittenWithoutACircleOrRefused(string definitions, bool isRefused)
    {
        Model model = Model.Parse($"{definitions}\nx' = -g");
        if (isRefused)
            Assert.Contains(
                "SBML cannot express",
                Assert.Throws<ModelException>(() => Write(model, ModelFormat.Sbml)).Message,
                StringComparison.Ordinal
            );
        else
            Assert.Contains(
                "g := f(1, h, time)",
                Write(Model.Parse(Write(model, ModelFormat.Sbml)), ModelFormat.Antimony),
                StringComparison.Ordinal
            );
    }

    [Fact]
    public void TheIndentationOfDeepFormulasCountsTowardsTheLimits()
    {
        Model model = Model.Parse(
            string.Concat(Enumerable.Range(0, 20).Select(number => $"x{number}' = {Nested("-(", "k", ")", 200)}\n"))
        );
        Assert.Null(
            Budget.TryWithin(1_000_000, () => ConsLaw.Formats.ModelWriter.Write(model, ModelFormat.Sbml, new()))
        );
        Assert.InRange(Write(model, ModelFormat.Sbml).Length, 2_000_000, 4_000_000);
    }

    [Fact]
    public Task DeepXmlIsConvertedOrRefused() =>
        Fuzzer.OnSmallStack(() =>
        {
            Model sum = Model.Parse(
                Sbml.Document(
                    Variable
                        + Sbml.List(
                            "Rules",
                            Sbml.Rule("rate", "x", Nested("<apply><plus/>", "<ci>x</ci>", "</apply>", 50_000))
                        )
                )
            );
            Assert.Equal("x' = x", Systems.Equations(Model.Parse(Write(sum, ModelFormat.Sbml))));
            Model noted = Model.Parse(Sbml.Document($"<notes>{Nested("<a>", "", "</a>", 50_000)}</notes>"));
            Assert.Contains(
                "limit of 500 levels",
                Assert.Throws<ModelException>(() => Write(noted, ModelFormat.Sbml)).Message,
                StringComparison.Ordinal
            );
        });

    [Theory]
    [InlineData("&#0;", ' ')]
    [InlineData("&#xFFFF;", ' ')]
    [InlineData("&#xD800;", '\uFFFD')]
    public void CharactersThatXmlForbidsAreReplaced(string reference, char replacement)
    {
        string written = Write(
            Model.Parse(Sbml.Document($"<notes>c{reference}d</notes>", modelAttributes: $"name='a{reference}b'")),
            ModelFormat.Sbml
        );
        Assert.Equal($"a{replacement}b", Model.Parse(written).Name);
        Assert.Contains($"c{replacement}d", written, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, "", "earlier in it")]
    [InlineData(1, "assignment", "by an assignment rule")]
    public void AnEventSetsOnlyWhatNothingElseSets(int times, string rule, string cause) =>
        AssertRefused(
            cause,
            Sbml.Document(
                Variable
                    + (rule is "" ? "" : Sbml.List("Rules", Sbml.Rule(rule, "x", "1")))
                    + Sbml.List(
                        "Events",
                        $"<event>{Sbml.List("EventAssignments", [.. Enumerable.Repeat($"<eventAssignment variable='x'>{Sbml.Math("1")}</eventAssignment>", times)])}</event>"
                    )
            )
        );

    [Fact]
    public void ArgumentsOfOneNameAreWrittenApart()
    {
        Model model = Model.Parse(
            Sbml.Document(
                Sbml.List(
                    "FunctionDefinitions",
                    $"<functionDefinition id='f'>{Sbml.Math("<lambda><bvar><ci>a</ci></bvar><bvar><ci>a</ci></bvar><ci>a</ci></lambda>")}</functionDefinition>"
                )
                    + Variable
                    + Sbml.List("Rules", Sbml.Rule("rate", "x", Sbml.Apply("<ci>f</ci>", "2", "3")))
            )
        );
        Assert.Equal("x' = 2", Systems.Equations(Model.Parse(Write(model, ModelFormat.Antimony))));
    }

    [Theory]
    [InlineData("J: A -> B; k\nA.conversionFactor = J", "names both")]
    [InlineData("ring r = (0, a(1..60000), b(1..60000)), x, dp;", "limit of 100000 names")]
    [InlineData(@"{""metabolites"": [], ""react\ud800"": []}", "half of a surrogate pair")]
    public void WhatCouldNotBeUsedIsRefused(string model, string cause) => AssertRefused(cause, model);

    [Theory]
    [InlineData(".01e-1000", "0.01e-1000")]
    [InlineData("125e1000", "125e1000")]
    public void ANumberIsWrittenWithAnExponentThatCanBeRead(string number, string written)
    {
        string text = Write(Model.Parse($"x' = k; k = {number}"), ModelFormat.Antimony);

        Assert.Contains($"k = {written};", text, StringComparison.Ordinal);
        Assert.Equal("x' = k", Systems.Equations(Model.Parse(text)));
    }

    [Theory]
    [InlineData("(a^99999999)^99999999\n", 1, "this entry is too large")]
    [InlineData("(a + b + c + 1)^20\n", 300, "the matrix has too many terms")]
    public void AMatrixTakesBoundedWork(string row, int count, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ModelException>(() => ParametricMatrix.Parse(Nested(row, "", "", count))).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(ModelFormat.Antimony, "<reaction id='r@@'/>", "@@")]
    [InlineData(
        ModelFormat.Sbml,
        "<speciesReference species='x' denominator='3'/>",
        "<reaction id='r'><listOfProducts>@@</listOfProducts></reaction>"
    )]
    public void NamesThatAreMadeUpStayShort(ModelFormat format, string item, string around)
    {
        string items = string.Concat(
            Enumerable.Range(0, 300).Select(number => item.Replace("@@", $"{number}", StringComparison.Ordinal))
        );
        Model model = Model.Parse(
            Sbml.Document(
                Sbml.List("Compartments", "<compartment id='c'/>")
                    + Sbml.List("Species", "<species id='x' compartment='c'/>")
                    + Sbml.List("Reactions", around.Replace("@@", items, StringComparison.Ordinal))
            )
        );
        Assert.DoesNotContain("___", Write(model, format), StringComparison.Ordinal);
    }

    // A reader that starts a search or a string again at every repeat takes minutes on these.
    [Theory]
    [InlineData("begin species\n1 A 1\nend species\nbegin reactions\n1 1 0 2 # @@\nend reactions", "1S", "S1' = -2*S1")]
    [InlineData("x' = 1 # @@", ";ring r=", "x' = 1")]
    [InlineData("ring r = 0, x, dp; @@ ideal I = x;", "a[;", "x' = x")]
    [InlineData("ring r = 0, x, dp; a@@; ideal I = x;", "(1)", "x' = x")]
    [InlineData("begin init A end init begin reactions A -> 2*A , 1 [@@] end reactions", "word ", "A' = A")]
    public void RepeatsAreReadInLinearTime(string model, string part, string expected) =>
        Assert.Equal(
            expected,
            Systems.Equations(Model.Parse(model.Replace("@@", Nested(part, "", "", 200_000), StringComparison.Ordinal)))
        );

    private static string Write(Model model, ModelFormat format) =>
        model.ToString(format, null, TestContext.Current.CancellationToken);

    private static void AssertRefused(string cause, string model) =>
        Assert.Contains(
            cause,
            Assert.Throws<ModelException>(() => Model.Parse(model)).Message,
            StringComparison.Ordinal
        );

    private static string Nested(string before, string inner, string after, int depth) =>
        string.Concat([.. Enumerable.Repeat(before, depth), inner, .. Enumerable.Repeat(after, depth)]);
}
