using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class ErodeReaderTests
{
    [Theory]
    [InlineData("reactions\n2*A -> B , k\nend reactions", "A' = -2*k*A^2; B' = k*A^2; C' = 0")]
    [InlineData(
        "reactions\nA + A -> B , 1 [r1]\n2*B -> C, 3\nend reactions",
        "A' = -2*A^2; B' = A^2 - 6*B^2; C' = 3*B^2"
    )]
    [InlineData(
        "reactions\nA + B -> C , arbitrary k*A\n + 1\nend reactions",
        "A' = -k*A - 1; B' = -k*A - 1; C' = k*A + 1"
    )]
    [InlineData("ODE\nd(B) = k*A d(A) = -pow(A, 2)\nend ODE", "A' = -A^2; B' = k*A; C' = 0")]
    public void ReadsReactionsAndEquations(string section, string expected) =>
        Assert.Equal(expected, Systems.Equations(Parse(section)));

    [Fact]
    public void KeepsNamesAndValues()
    {
        Model model = Parse("reactions\nA -> B , k\nend reactions");
        Assert.Equal(("small (2)", "free A", 0), (model.Name, model.Quantities[0].DisplayName, model.Notes.Count));
        Assert.Equal("1/2", Find.In(model, 1).Laws.Single(law => law.Expression == "A + B").Total?.ToString());
    }

    [Fact]
    public void UndeclaredNamesAreReadAndNoted()
    {
        Model model = Parse("reactions\nA -> B , j\nB -> R1 , 1\nend reactions");
        Assert.Equal("A' = -j*A; B' = j*A - B; C' = 0; R1' = B", Systems.Equations(model));
        Assert.Equal(
            [
                "Undeclared names were taken to be species without initial values: R1.",
                "Undeclared names were taken to be constant parameters: j.",
            ],
            model.Notes
        );
    }

    [Theory]
    [InlineData("A + B", "5*A^2/(k + A^2)*B^3/(7 + B^3)", 0)]
    [InlineData("B + A", "5*A^2/(k + A^2)*B^3/(7 + B^3)", 1)]
    [InlineData("2*B", "5*B^2/(k + B^2)*B^3/(7 + B^3)", 0)]
    public void AHillRateTakesItsReactantsInTheOrderOfTheirDeclarations(string reactants, string rate, int notes)
    {
        Model model = Parse($"reactions\n{reactants} -> C , Hill h_K 5 h_R1 k h_R2 7 h_n1 2 h_n2 3\nend reactions");
        Assert.Equal((rate, notes), (FormulaText.Excerpt(model.Reactions[0].Rate!), model.Notes.Count));
    }

    [Fact]
    public void AHillRateOfOneReactantIsUnknown() =>
        Find.In(Parse("reactions\nA -> B , Hill h_K 1 h_R1 k h_R2 2 h_n1 2 h_n2 2\nend reactions"), 1)
            .AssertLaws("A + B", "C");

    [Theory]
    [InlineData("-A^2", "-A^2", true)]
    [InlineData("B*-A^2", "-A^2*B", true)]
    [InlineData("A^2^3", "A^8", true)]
    [InlineData("-A^3", "-A^3", false)]
    [InlineData("-A**2 + A**2**3", "A^8 - A^2", false)]
    [InlineData("0 - A^2 + (-A)^4 + -(B^2) + (B^2)^3", "B^6 + A^4 - A^2 - B^2", false)]
    public void APowerThatErodeReadsOtherwiseGetsANote(string rate, string expected, bool isNoted)
    {
        Model model = Parse($"ODE\nd(C) = {rate}\nend ODE");
        Assert.Equal($"A' = 0; B' = 0; C' = {expected}", Systems.Equations(model));
        Assert.Equal(isNoted, model.Notes.Any(note => note.Contains("ERODE itself", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("\n")]
    public void LineEndsMeanNothing(string space)
    {
        const string Text =
            "precision = 8 begin model m begin parameters k = 2 j = k end parameters "
            + "begin init A = 3 B = k C end init begin reactions A + B -> C , k 2*C -> A , 1 end reactions end model";
        Model model = Model.Parse(Text.Replace(" ", space, StringComparison.Ordinal));
        Assert.Equal("m", model.Name);
        Assert.Equal("A' = -k*A*B + C^2; B' = -k*A*B; C' = k*A*B - 2*C^2", Systems.Equations(model));
    }

    [Fact]
    public void ACoefficientThatNamesItsReactantGetsANote() =>
        Assert.Contains(
            "'arbitrary'",
            Assert.Single(Parse("reactions\nA -> B , k*A\nB -> A , B\nend reactions").Notes),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("reactions\nA -> k , 1\nend reactions", "12:6: 'k' is a parameter")]
    [InlineData("reactions\nA -> B , 0,5\nend reactions", "12:11: a number holds a comma")]
    [InlineData("init\nD = 2 k\nend init", "12:7: expected an operator")]
    [InlineData("parameters\nj = 2 m\nend parameters", "12:7: expected an operator")]
    [InlineData("reactions\nA -> B , k", "11:1: this section has no 'end reactions'")]
    [InlineData("ODE\nd(A) = log(A)\nend ODE", "12:8: 'log' has no agreed base")]
    [InlineData("ODE end ODE importSBML(fileIn=\"a.xml\")", "another file")]
    public void FaultsHaveAPlaceAndACause(string section, string message) =>
        Assert.Contains(message, Assert.Throws<ModelException>(() => Parse(section)).Message, StringComparison.Ordinal);

    private static Model Parse(string section) =>
        Model.Parse(
            $$"""
            begin model small (2)
            begin parameters
              k = 1/2
            end parameters
            begin init
              A = k ( "free A" )
              B
              C = 2.0E1
            end init
            begin partition {A, B}, {C} end partition
            begin {{section}}
            begin views total = A + B end views
            this=reduceBE(reducedFile="end(.ode") // A comment.
            end model
            """
        );
}
