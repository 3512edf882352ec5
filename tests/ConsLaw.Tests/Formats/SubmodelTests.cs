using ConsLaw.Models;
using ConsLaw.Tests.Simulation;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.Sbml;

namespace ConsLaw.Tests.Formats;

public sealed class SubmodelTests
{
    private const string Flattener = """
        import sys
        try:
            import libsbml
        except ImportError:
            sys.exit(print("missing"))
        document = libsbml.readSBMLFromFile(sys.argv[1])
        options = libsbml.ConversionProperties()
        options.addOption("flatten comp", True)
        options.addOption("performValidation", False)
        assert document.convert(options) == 0, document.getErrorLog().toString()
        print(libsbml.writeSBMLToString(document))
        """;

    private static string Nested => Bundle.Seed("comp/nested.xml");

    [Theory]
    [InlineData("k", 0.5)] // The submodel's element, under the outer name.
    [InlineData("M__B__clock", 1.0 / 6)] // Two time factors.
    [InlineData("A__held", 6)] // Its rule is deleted through a port.
    [InlineData("M__B__held", 6 + (1.0 / 6))]
    [InlineData("x", 2 + (1 / System.Math.E))] // The initial assignment and the rule are passed on, and converted.
    public void ValuesAreAsWorkedOut(string name, double atOne)
    {
        Model model = Model.Parse(Nested);
        var probe = new Quantity("probe", default) { Assignment = new Reference(name) };
        Assert.Equal(atOne, Runs.ValueAt(model.With([.. model.Quantities, probe]), probe.Name, 1), 1e-6);
    }

    [Fact]
    public void TheSeedSimulatesAsLibSbmlFlattensIt() => Compare(Repository.PathOf("tests/seeds/comp/nested.xml"));

    [Fact]
    public void TheTestSuiteSimulatesAsLibSbmlFlattensIt()
    {
        static bool IsComposite(string path) =>
            File.ReadAllText(path) is var text
            && text.Contains("<comp:submodel ", StringComparison.Ordinal)
            && !text.Contains("symbols/delay", StringComparison.Ordinal);
        Assert.All(Outside.Models("sbml-test-suite", "*-sbml-l3v1.xml").Where(IsComposite), Compare);
    }

    [Fact]
    public void AnExternalModelIsRead() =>
        Assert.Equal("A__x' = -A__x", Systems.Equations(Bundle.Load(Bundle.Seed("comp/external.txt"))));

    [Theory]
    [InlineData(
        "comp:id=\"B\" comp:modelRef=\"part\"",
        "comp:id=\"B\" comp:modelRef=\"top\"",
        "defined through itself"
    )]
    [InlineData("comp:modelRef=\"middle\"", "comp:modelRef=\"midle\"", "no model 'midle'")]
    [InlineData(
        "comp:deletion comp:portRef=\"rule\"",
        "comp:deletion comp:portRef=\"rul\"",
        "nothing for the portRef 'rul'"
    )]
    [InlineData("comp:deletion comp:portRef=\"rule\"", "comp:deletion comp:idRef=\"clock\"", "'clock'")]
    [InlineData(
        "comp:submodelRef=\"A\" comp:idRef=\"n\"",
        "comp:submodelRef=\"A\" comp:idRef=\"P\"",
        "of another kind"
    )]
    [InlineData(
        "comp:submodelRef=\"A\" comp:idRef=\"n\"",
        "comp:submodelRef=\"A\" comp:idRef=\"twice\"",
        "only a function"
    )]
    [InlineData("comp:timeConversionFactor=\"slow\"", "comp:timeConversionFactor=\"S\"", "is no parameter")]
    [InlineData("id=\"count\"", "id=\"A__held\"", "two things are called 'A__held'")]
    [InlineData(
        "comp:idRef=\"w\" comp:conversionFactor=\"more\"/>",
        "comp:idRef=\"w\"/><comp:replacedElement comp:submodelRef='A' comp:idRef='flux'/>",
        "also by a rule"
    )]
    public void FaultsHaveAPlaceAndACause(string old, string by, string cause)
    {
        ModelException fault = Assert.Throws<ModelException>(() => Model.Parse(Nested.Changed(old, by)));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.NotNull(fault.Column);
    }

    [Theory]
    [InlineData(40, 2, "parts")]
    [InlineData(60, 1, "levels")]
    public void ExplosiveNestingIsRefused(int levels, int copies, string limit)
    {
        string Uses(int level) =>
            List(
                    "Submodels",
                    [
                        .. Enumerable
                            .Range(0, level < levels ? copies : 0)
                            .Select(i => $"<submodel id='s{i}' modelRef='m{level}'/>"),
                    ]
                )
                .Changed("<listOfSubmodels>", "<listOfSubmodels xmlns='urn:comp'>");
        string[] definitions =
        [
            .. Enumerable
                .Range(0, levels)
                .Select(level => $"<modelDefinition id='m{level}'>{Uses(level + 1)}</modelDefinition>"),
        ];
        string text = Document(Uses(0), level: 3)
            .Changed("</model>", $"</model>{List("ModelDefinitions", definitions)}");
        Assert.Matches($@"beyond the limit of \d+ {limit}", Bundle.RefusalOf(text));
    }

    private static void Compare(string path)
    {
        string flat = Outside.Run("/usr/bin/python3", ["-c", Flattener, path]);
        Outside.Require(flat.Trim() != "missing", "python3-sbml5 is not installed");
        (Dictionary<string, double> expected, Dictionary<string, double> actual) = (
            End(Model.Parse(flat)),
            End(Model.Load(path))
        );
        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        Assert.All(expected, entry =>
            Assert.Equal(entry.Value, actual[entry.Key], 1e-6 * (1 + System.Math.Abs(entry.Value)))
        );

        static Dictionary<string, double> End(Model model) =>
            Runs.Of(model, new() { Duration = 1, Steps = 1 }) is var run
                ? run.Names.Zip(run.Values[^1]).ToDictionary()
                : [];
    }
}
