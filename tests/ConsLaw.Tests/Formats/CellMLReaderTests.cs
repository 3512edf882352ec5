using ConsLaw.Tests.Simulation;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.Sbml;

namespace ConsLaw.Tests.Formats;

public sealed class CellMLReaderTests
{
    private const string Dx = "<apply><diff/><bvar><ci>t</ci></bvar><ci>x</ci></apply>";

    private static string Tanks => Bundle.Seed("cellml/units.cellml");

    private static string Pair => Bundle.Seed("cellml/imports.txt");

    [Fact]
    public void ConnectionsConvertValuesAndTimeExactly()
    {
        Model model = Model.Parse(Tanks);
        Assert.Equal(["upper__x", "k", "flow", "lower__x"], model.Quantities.Select(quantity => quantity.Name));
        Find.In(model, 1, new() { Numeric = true }).AssertLaws("1000*upper__x + lower__x");
        Assert.Equal(2 * System.Math.Exp(-0.5), Runs.ValueAt(model, "upper__x", 1000), 1e-6);
    }

    [Theory]
    [InlineData("<unit units='metre' prefix='centi' exponent='3'/>", "<unit units='liter'/>", 1e-3)]
    [InlineData("<unit units='second' multiplier='60' exponent='-1'/>", "<unit units='hertz'/>", 60)]
    [InlineData(
        "<unit units='metre' prefix='deka' exponent='0.5'/>",
        "<unit units='meter' exponent='0.5'/>",
        3.16227766
    )]
    [InlineData(
        "<unit units='volt'/><unit units='siemens' prefix='nano'/>",
        "<unit units='ampere' prefix='pico'/>",
        1e3
    )]
    [InlineData("<unit units='celsius' exponent='-1'/>", "<unit units='kelvin' exponent='-1'/>", 1)]
    public void UnitsGiveTheirFactor(string given, string wanted, double factor) =>
        Assert.Equal(factor, Runs.ValueAt(Model.Parse(Converting(given, wanted)), "x", 1), 1e-6 * factor);

    [Theory]
    [InlineData("<unit units='celsius'/>", "an offset is not converted")]
    [InlineData("<unit units='second'/>", "measure different things")]
    [InlineData("<unit units='given'/>", "defined through itself")]
    [InlineData("<unit units='furlong'/>", "no units 'furlong'")]
    [InlineData("<unit units='kelvin' prefix='1e300'/>", "of moderate size")]
    public void UnitsWithoutAFactorAreRefused(string given, string cause) =>
        Assert.Contains(cause, Bundle.RefusalOf(Converting(given, "<unit units='kelvin'/>")), StringComparison.Ordinal);

    [Fact]
    public void EachImportIsACopyWithWhatItEncapsulates()
    {
        Model model = Bundle.Load(Pair);
        Assert.Equal(
            ["a__gate__g", "a__v", "b__gate__g", "b__v", "da__v_dt", "start", "y"],
            model.Quantities.Select(quantity => quantity.Name).Order(StringComparer.Ordinal)
        );
        Assert.Contains("a__v + 2*y", Find.In(model, 1).Laws.Select(law => law.Expression));
        Assert.Equal(4.5, Runs.ValueAt(model, "y", 10), 1e-6);
    }

    [Theory]
    [InlineData("1.1", true)]
    [InlineData("2.0", false)]
    public void OnlyCellML1KeepsTheConnectionsWithinAnImport(string version, bool isKept)
    {
        string text = Pair.Changed("/2.0#", $"/{version}#")
            .Changed("name=\"b\" component_ref=\"cell\"", "name=\"b\" component_ref=\"unused\"")
            .Changed("component_2=\"b\"><map_variables variable_1=\"t\" variable_2=\"t\"/>", "component_2=\"b\">")
            .Changed(" initial_value=\"7\"", "");
        Assert.Equal(isKept, Bundle.Load(text).Quantities.Any(quantity => quantity.Name == "v"));
    }

    [Fact]
    public void EquationsAreSolvedInAnyOrderAndForm()
    {
        string text = Single(
            "x=1 k=3 C=2 a b",
            Apply("eq", Apply("plus", Apply("times", "C", Dx), "b"), "0"),
            Apply("eq", Apply("divide", "b", "2"), "a"),
            Apply("eq", Apply("times", "k", "x"), "a")
        );
        Assert.Equal("x' = -3*x", Systems.Equations(Model.Parse(text), numeric: true));
    }

    [Fact]
    public void AnEquationOverridesAStrayInitialValue() =>
        Assert.Equal(
            "x' = 2*x",
            Systems.Equations(
                Model.Parse(Single("x=1 a=0", Apply("eq", Dx, "a"), Apply("eq", "a", Apply("times", "2", "x"))))
            )
        );

    [Theory]
    [InlineData("a b")]
    [InlineData("a=1 b")]
    public void ALoopBecomesAnAlgebraicRule(string unknowns)
    {
        Model model = Model.Parse(
            Single(
                $"x=0 {unknowns}",
                Apply("eq", Dx, "a"),
                Apply("eq", "a", Apply("minus", "6", "b")),
                Apply("eq", "b", Apply("times", "2", "a"))
            )
        );
        Assert.Single(model.AlgebraicRules);
        Assert.Equal(2, Runs.ValueAt(model, "x", 1), 1e-6);
    }

    [Theory]
    [InlineData("+2.")]
    [InlineData(".2E+01")]
    [InlineData("200e-002")]
    public void NumbersHaveManySpellings(string two) =>
        Assert.Equal(
            "x' = 2",
            Systems.Equations(Model.Parse(Single($"x=1 k={two}", Apply("eq", Dx, "k"))), numeric: true)
        );

    [Fact]
    public void AVariableThatNothingGivesIsNoted() =>
        Assert.EndsWith(
            "constant: u.",
            Model.Parse(Single("x=1 u idle", Apply("eq", Dx, "u"))).Notes.Single(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("<variable name=\"k\"", "<reset variable='x'/><variable name=\"k\"", "resets are not read")]
    [InlineData(
        "<variable name=\"k\"",
        "<reaction><variable_ref><role delta_variable='x' stoichiometry='1'/></variable_ref></reaction><variable name=\"k\"",
        "by its stoichiometry"
    )]
    [InlineData("<variable name=\"k\"", "<varable/><variable name=\"k\"", "<varable> is not part")]
    [InlineData("<ci>t</ci></bvar>", "<ci>t</ci><degree><cn>2</cn></degree></bvar>", "higher derivative")]
    [InlineData("<map_variables variable_1=\"time\" variable_2=\"t\"/>", "", "which are not connected")]
    [InlineData("variable_2=\"above\"", "variable_2=\"abov\"", "has no variable 'abov'")]
    [InlineData("component_2=\"valve\"", "component_2=\"vale\"", "no component 'vale'")]
    [InlineData("name=\"above\"", "name=\"above\" initial_value=\"2\"", "connected to a variable with another")]
    [InlineData("component=\"valve\"", "component=\"upper\"", "round in a circle")]
    [InlineData("<eq/><ci>flow</ci>", "<leq/><ci>flow</ci>", "not an equation")]
    [InlineData("\"1e-2\"", "\"0,01\"", "decimal point")]
    public void FaultsHaveAPlaceAndACause(string old, string by, string cause)
    {
        ModelException fault = Assert.Throws<ModelException>(() => Model.Parse(Tanks.Changed(old, by)));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.NotNull(fault.Column);
    }

    [Fact]
    public void ASecondEquationIsRefused() =>
        Assert.Contains(
            "already determine",
            Bundle.RefusalOf(Single("x=1", Apply("eq", Dx, "1"), Apply("eq", Dx, "2"))),
            StringComparison.Ordinal
        );

    [Fact]
    public void ACircleOfImportsIsRefused()
    {
        const string Back =
            "<import xlink:href='../main'><component name='gate' component_ref='a'/></import><component name='old'>";
        Assert.Contains(
            "defined through itself",
            Bundle.RefusalOf(Pair.Changed("<component name=\"gate\">", Back)),
            StringComparison.Ordinal
        );
    }

    private static string Document(string content) =>
        $"<model name='m' xmlns='http://www.cellml.org/cellml/1.1#'>{content}</model>";

    // Variables are written as name or name=value.
    private static string Single(string variables, params string[] equations)
    {
        IEnumerable<string> declared =
            from variable in $"t {variables}".Split(' ')
            let parts = variable.Split('=')
            select $"<variable name='{parts[0]}' units='dimensionless' initial_value='{parts.ElementAtOrDefault(1)}'/>";
        return Document($"<component name='c'>{string.Concat(declared)}{Math(string.Concat(equations))}</component>");
    }

    // x grows by the value, in the wanted units, of one of the given units.
    private static string Converting(string given, string wanted) =>
        Document(
            $"""
            <units name='given'>{given}</units>
            <component name='a'><variable name='u' units='given' initial_value='1'/></component>
            <component name='b'>
              <units name='wanted'>{wanted}</units>
              <variable name='u' units='wanted'/><variable name='t' units='second'/><variable name='x' units='second' initial_value='0'/>
              {Math(Apply("eq", Dx, "u"))}
            </component>
            <connection><map_components component_1='a' component_2='b'/><map_variables variable_1='u' variable_2='u'/></connection>
            """
        );
}
