using System.Text;
using ConsLaw.Models;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.Sbml;

namespace ConsLaw.Tests.Formats;

public class SbmlReaderTests
{
    private const string Cell = "<listOfCompartments><compartment id='c' size='2'/></listOfCompartments>";
    private const string Pair =
        "<listOfSpecies><species id='A' compartment='c' initialAmount='3'/><species id='B' compartment='c' initialConcentration='0.5'/></listOfSpecies>";
    private const string Constant = "<listOfParameters><parameter id='k' value='0.1'/></listOfParameters>";

    [Fact]
    public void InitialAmountsAndConcentrationsGiveTheTotal()
    {
        FindResult result = Find.In(Document(Cell + Pair + Constant + Conversion()), 1);
        result.AssertLaws("A + B");
        Assert.Equal("2", result.Laws[0].Total);
    }

    [Theory]
    [InlineData("", "", "c*A + d*B")]
    [InlineData("spatialDimensions='0'", "", "c*A + B")]
    [InlineData("", "hasOnlySubstanceUnits='true'", "c*A + B")]
    [InlineData("", "conversionFactor='k'", "c*k*A + d*B")]
    [InlineData("", "boundaryCondition='true'")]
    [InlineData("", "constant='true'")]
    public void CompartmentsAndFlagsWeighTheSpecies(string compartment, string species, params string[] laws) =>
        Find.In(
                Document(
                    List("Compartments", "<compartment id='c'/>", $"<compartment id='d' {compartment}/>")
                        + List(
                            "Species",
                            "<species id='A' compartment='c'/>",
                            $"<species id='B' compartment='d' {species}/>"
                        )
                        + Constant
                        + Conversion()
                ),
                1
            )
            .AssertLaws(laws);

    [Fact]
    public void ASpeciesConversionFactorOverridesTheModels() =>
        Find.In(
                Document(
                    Cell
                        + Pair.Replace("id='B'", "id='B' conversionFactor='k'", StringComparison.Ordinal)
                        + List("Parameters", "<parameter id='k'/><parameter id='m'/>")
                        + Conversion(),
                    modelAttributes: "conversionFactor='m'"
                ),
                1
            )
            .AssertLaws("k*A + m*B");

    [Theory]
    [InlineData(2, "stoichiometry='0.1'/>", "", "A + 10*B")]
    [InlineData(1, "stoichiometry='2' denominator='3'/>", "", "2*A + 3*B")]
    [InlineData(2, "><stoichiometryMath><math><ci>k</ci></math></stoichiometryMath></speciesReference>", "", "k*A + B")]
    [InlineData(3, "id='n' stoichiometry='2'/>", "", "2*A + B")]
    [InlineData(3, "id='n'/>", "", "n*A + B")]
    [InlineData(
        3,
        "id='n' stoichiometry='2'/>",
        "<listOfInitialAssignments><initialAssignment symbol='n'><math><cn>5</cn></math></initialAssignment></listOfInitialAssignments>",
        "5*A + B"
    )]
    [InlineData(
        3,
        "id='n' stoichiometry='2'/>",
        "<listOfRules><assignmentRule variable='n'><math><ci>A</ci></math></assignmentRule></listOfRules>"
    )]
    [InlineData(3, "/>", "")]
    public void StoichiometryIsExactAndNeverGuessed(int level, string product, string rest, params string[] laws) =>
        Find.In(Document(Cell + Pair + Constant + rest + Conversion(product: product), level), 1).AssertLaws(laws);

    [Fact]
    public void ALocalParameterHidesASpeciesAndGetsAFreeName()
    {
        Model model = Model.Parse(
            Document(
                Cell
                    + Pair
                    + List("Parameters", "<parameter id='r_A'/>")
                    + Conversion(law: Math("A") + List("Parameters", "<parameter id='A' value='7'/>"))
            )
        );
        Quantity local = model.Quantities[^1];
        Assert.Equal(("r_A_2", "A", "r"), (local.Name, local.Id, local.Reaction));
        Assert.Equal("r_A_2", Text(model.Reactions[0].Rate));
    }

    [Fact]
    public void FunctionsAndRulesArePutIn() =>
        Find.In(
                Document(
                    List(
                        "FunctionDefinitions",
                        $"<functionDefinition id='f'>{Math($"<lambda><bvar><ci>y</ci></bvar><bvar><ci>x</ci></bvar>{Apply("minus", "y", "x")}</lambda>")}</functionDefinition>"
                    )
                        + List("Parameters", "<parameter id='x'/><parameter id='y'/><parameter id='z'/>")
                        + List(
                            "Rules",
                            Rule("rate", "x", "y"),
                            Rule("rate", "y", "z"),
                            Rule("assignment", "z", Apply("<ci>f</ci>", "0", "x")),
                            "<rateRule variable='z'/>"
                        )
                ),
                2
            )
            .AssertLaws("x^2 + y^2");

    [Theory]
    [InlineData(2, "k*A + B")]
    [InlineData(1)]
    public void AnAlgebraicRuleMayDetermineWhatIsNotConstantAtItsLevel(int level, params string[] laws) =>
        Find.In(
                Document(
                    Cell
                        + Pair
                        + List("Parameters", "<parameter id='k'/><parameter id='u' constant='false'/>")
                        + List(
                            "Rules",
                            $"<algebraicRule>{Math(Apply("minus", Apply("times", "k", "u"), "A"))}</algebraicRule>"
                        )
                        + Conversion(
                            product: $"><stoichiometryMath>{Math("k")}</stoichiometryMath></speciesReference>"
                        ),
                    level
                ),
                1
            )
            .AssertLaws(laws);

    [Theory]
    [InlineData("fast='true'", "<math><cn>0</cn></math>", false)]
    [InlineData("", "", true)]
    public void AFastOrMissingRateIsUnknown(string attributes, string law, bool isProved)
    {
        FindResult result = Find.In(Document(Cell + Pair + Conversion(attributes: attributes, law: law)), 1);
        result.AssertLaws("A + B");
        Assert.Equal(isProved ? int.MaxValue : 0, result.ExhaustiveUpTo);
    }

    [Fact]
    public void EventsKeepTheirAttributes()
    {
        string dose =
            $"<event><trigger persistent='false'>{Math("<true/>")}</trigger><delay>{Math("2")}</delay>{List("EventAssignments", $"<eventAssignment variable='A'>{Math("1")}</eventAssignment>")}</event>";
        Model model = Model.Parse(
            Document(Cell + Pair + Constant + Conversion() + List("Events", dose, "<event id='idle'/>"))
        );
        Assert.True(
            model.Events
                is [
                    { IsPersistent: false, InitialValue: true, UsesValuesFromTriggerTime: true, Delay: Number },
                    { Trigger: null },
                ]
        );
        Assert.Equal(["event1"], Find.In(model, 1).Laws.Single().BrokenBy);
    }

    [Theory]
    [InlineData("<cn type='e-notation'> 1.5 <sep/> -2 </cn>", "0.015")]
    [InlineData("<cn type='rational'>1<sep/>3</cn>", "1/3")]
    [InlineData("<cn>-INF</cn>", "-infinity")]
    [InlineData("<cn type='integer'>+4</cn>", "4")]
    [InlineData("<apply><plus/></apply>", "0")]
    [InlineData("<apply><times/></apply>", "1")]
    [InlineData("<apply><log/><ci>k</ci></apply>", "log(10, k)")]
    [InlineData("<apply><log/><logbase><cn>3</cn></logbase><ci>k</ci></apply>", "log(3, k)")]
    [InlineData("<apply><root/><ci>k</ci></apply>", "root(2, k)")]
    [InlineData("<semantics><pi/><annotation-xml><x/></annotation-xml></semantics>", "pi")]
    [InlineData("<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>k</csymbol>", "time")]
    [InlineData(
        "<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/><ci>k</ci><cn>1</cn></apply>",
        "delay(k, 1)"
    )]
    [InlineData(
        "<piecewise><otherwise><cn>2</cn></otherwise><piece><cn>1</cn><false/></piece></piecewise>",
        "piecewise(1, false, 2)"
    )]
    [InlineData(
        "<apply><minus/><apply><minus/><cn>1</cn><cn>2</cn></apply><apply><minus/><cn>3</cn><cn>4</cn></apply></apply>",
        "1 - 2 - (3 - 4)"
    )]
    [InlineData(
        "<apply><divide/><apply><divide/><cn>1</cn><cn>2</cn></apply><apply><times/><cn>3</cn><cn>4</cn></apply></apply>",
        "1/2/(3*4)"
    )]
    public void MathMLIsRead(string formula, string expected) => Assert.Equal(expected, Text(RateOf(formula)));

    [Fact]
    public void AFaultyFunctionMattersOnlyIfItIsCalled()
    {
        string faulty =
            List(
                "FunctionDefinitions",
                $"<functionDefinition id='f'>{Math("<lambda><ci>missing</ci></lambda>")}</functionDefinition>"
            ) + Constant;
        Assert.IsType<Unspecified>(Model.Parse(Document(faulty)).Functions[0].Body);
        Assert.Throws<ModelException>(() =>
            Model.Parse(Document(faulty + List("Rules", Rule("rate", "k", Apply("<ci>f</ci>")))))
        );
    }

    [Fact]
    public void ARandomDrawIsLeftOpen() =>
        Assert.IsType<Unspecified>(RateOf(Apply(Symbol("distrib/normal"), "0", "1")));

    [Theory]
    [InlineData("-k^2", "(-k)^2")]
    [InlineData("k^2^3", "(k^2)^3")]
    [InlineData("log(k) - sqr(k)/log10(k)", "ln(k) - k^2/log(10, k)")]
    [InlineData("pow(k, -1)*exp(k)", "k^(-1)*exp(k)")]
    public void Level1FormulasHaveTheirOwnGrammar(string formula, string expected) =>
        Assert.Equal(
            expected,
            Text(
                Model
                    .Parse(
                        Document(
                            Constant + List("Rules", $"<parameterRule name='k' type='rate' formula='{formula}'/>"),
                            1
                        )
                    )
                    .Quantities[0]
                    .Rate
            )
        );

    [Fact]
    public void Level1Version1HasItsOwnSpellings()
    {
        FindResult result = Find.In(
            Document(
                List("Compartments", "<compartment name='c'/>")
                    + List(
                        "Species",
                        "<specie name='A' compartment='c' initialAmount='1'/><specie name='B' compartment='c' initialAmount='2'/><specie name='T' compartment='c'/>"
                    )
                    + List("Rules", "<specieConcentrationRule specie='T' formula='2*A'/>")
                    + List(
                        "Reactions",
                        $"<reaction name='r'>{List("Reactants", "<specieReference specie='A'/>")}{List("Products", "<specieReference specie='B'/>")}<kineticLaw formula='uui(T, 1, 1)'/></reaction>"
                    ),
                1
            ),
            1
        );
        result.AssertLaws("A + B");
        Assert.Equal("3", result.Laws[0].Total);
    }

    [Fact]
    public void ALongChainOfBinarySumsIsFlat() =>
        Assert.Equal(
            20_001,
            RateOf(
                Repeat("<apply><plus/>", 20_000) + Repeat("<ci>k</ci>", 1) + Repeat("<ci>k</ci></apply>", 20_000)
            ).Operands.Count
        );

    [Theory]
    [InlineData("<apply><sin/>", "</apply>", 600, "limit of 500 levels")]
    [InlineData("<a>", "</a>", 100_001, "limit of 100000 levels")]
    public void DeepNestingIsRefused(string open, string close, int depth, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<ModelException>(() => RateOf($"{Repeat(open, depth)}<ci>k</ci>{Repeat(close, depth)}"))
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("qual", "<p:listOfQualitativeSpecies><p:qualitativeSpecies/></p:listOfQualitativeSpecies>")]
    [InlineData("arrays", "<p:listOfDimensions><p:dimension/></p:listOfDimensions>")]
    [InlineData("multi", "<p:listOfSpeciesTypes><p:speciesType/></p:listOfSpeciesTypes>")]
    [InlineData("spatial", "<p:diffusionCoefficient/>")]
    public void APackageIsRefusedOnlyWhenUsed(string package, string use)
    {
        string declaration = $"xmlns:p='http://www.sbml.org/sbml/level3/version1/{package}/version1' p:required='true'";
        Assert.Single(Model.Parse(Document(Constant, 3, declaration)).Quantities);
        Assert.Contains(
            $"package {package}",
            Assert.Throws<ModelException>(() => Model.Parse(Document(Constant + use, 3, declaration))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("\n<!doctype html><p>Not found<br>", "an HTML page")]
    [InlineData("<?xml version='1.0'?><!-- x --><html><br></html>", "an HTML page")]
    [InlineData("<sbml level='2'><model><listOfSpecies>", "cut short, inside <listOfSpecies>")]
    [InlineData("<sbml level='2'><model><notes><p>te", "cut short")]
    [InlineData("<sbml level='2'><model id='a", "cut short")]
    [InlineData("<sbml level='2'><model></sbml>", "not well formed")]
    [InlineData("<sbml level='2'><model/></sbml><sbml/>", "not well formed")]
    [InlineData(
        "<!DOCTYPE sbml [<!ENTITY e 'x'>]><sbml level='2'><model id='&e;'/></sbml>",
        "DTDs are never processed"
    )]
    [InlineData("<sedML/>", "SED-ML")]
    [InlineData("<svg/>", "root element <svg>")]
    [InlineData("<sbml level='3'/>", "holds no model")]
    [InlineData("<sbml level='4'><model/></sbml>", "Level 4")]
    [InlineData("{ \"reactions\": [] }", "JSON")]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("\u0001\0\0\0\0\u0002", "nor any known kind")]
    public void AFileOfAnotherKindIsNamed(string content, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<ModelException>(() => Model.Load(new MemoryStream(Encoding.UTF8.GetBytes(content)), "m.xml"))
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("<listOfParameters><parameter id='q' value='0,5'/></listOfParameters>", "'0,5' is not a number")]
    [InlineData("<listOfParameters><parameter id='k'/></listOfParameters>", "'k' is already in use")]
    [InlineData("<listOfSpecies><species id='A' compartment='k'/></listOfSpecies>", "no compartment 'k'")]
    [InlineData(
        "<listOfRules><rateRule variable='k'><math><ci>kk</ci></math></rateRule></listOfRules>",
        "'kk' is not defined"
    )]
    [InlineData(
        "<listOfRules><assignmentRule variable='k'><math><ci>k</ci></math></assignmentRule></listOfRules>",
        "circular"
    )]
    [InlineData(
        "<listOfRules><rateRule variable='k'><math><apply><divide/><cn>1</cn></apply></math></rateRule></listOfRules>",
        "<divide> cannot have 1 operand"
    )]
    [InlineData(
        "<listOfRules><rateRule variable='k'><math><apply><int/><cn>1</cn></apply></math></rateRule></listOfRules>",
        "<int> is not part"
    )]
    [InlineData("<listOfReaction/>", "<listOfReaction> is not part")]
    [InlineData("<listOfReactions xmlns='urn:other'/>", "of urn:other is not part")]
    public void AFaultHasItsPlace(string content, string cause)
    {
        ModelException fault = Assert.Throws<ModelException>(() =>
            Model.Parse("\n" + Document($"{Constant}\n{content}"))
        );
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.Equal(3, fault.Line);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void TheBytesDecideTheEncoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. encoding.Preamble,
            .. encoding.GetBytes(
                "<?xml version='1.0' encoding='windows-1252'?>"
                    + Document(List("Parameters", "<parameter id='k' name='µé'/>"))
            ),
        ];
        Assert.Equal("µé", Model.Load(new MemoryStream(bytes), "m").Quantities[0].DisplayName);
    }

    [Theory]
    [InlineData("FLUX_VALUE", false)]
    [InlineData("<apply><ci>LOWER_BOUND</ci><ci>UPPER_BOUND</ci></apply>", false)]
    [InlineData("0", false)]
    [InlineData("<apply><times/><ci>UPPER_BOUND</ci><ci>A</ci></apply>", true)]
    public void CobrasBoundsAreNoRate(string formula, bool hasRate)
    {
        string[] names = ["LOWER_BOUND", "UPPER_BOUND", "FLUX_VALUE"];
        string bounds = List("Parameters", [.. names.Select(name => $"<parameter id='{name}' value='0'/>")]);
        Model model = Model.Parse(Document(Cell + Pair + Conversion(law: Math(formula) + bounds)));
        Assert.Equal((hasRate, hasRate ? 0 : 1), (model.Reactions[0].Rate is not null, model.Notes.Count));
    }

    [Theory]
    [InlineData("", "", "A + B", "3")]
    [InlineData("size='2'", "", "A + d*B", null)]
    [InlineData("", "<math><ci>k</ci></math>", "c*A + d*B", null)]
    public void WithoutRatesOrSizesSpeciesAreAmounts(string size, string law, string expected, string? total)
    {
        string compartments = List("Compartments", "<compartment id='c'/>", $"<compartment id='d' {size}/>");
        string species = List(
            "Species",
            "<species id='A' compartment='c' initialAmount='3'/>",
            "<species id='B' compartment='d' initialConcentration='0'/>"
        );
        FindResult result = Find.In(Document(compartments + species + Constant + Conversion(law: law)), 1);
        result.AssertLaws(expected);
        if (total is not null)
            Assert.Equal(total, result.Laws[0].Total);
    }

    private static string Conversion(
        string product = "stoichiometry='1'/>",
        string attributes = "",
        string? law = null
    ) =>
        List(
            "Reactions",
            $"<reaction id='r' {attributes}>{List("Reactants", "<speciesReference species='A' stoichiometry='1'/>")}{List("Products", $"<speciesReference species='B' {product}")}",
            $"<kineticLaw>{law ?? Math(Apply("times", "k", "A"))}</kineticLaw></reaction>"
        );

    private static Expression RateOf(string formula) =>
        Model.Parse(Document(Constant + List("Rules", Rule("rate", "k", formula)))).Quantities[0].Rate!;

    private static string Text(Expression? formula) => new FormulaText().Write(formula!);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
