using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class BioNetGenReaderTests
{
    [Theory]
    [InlineData("1 1,1 2 0.5*k #Rule1", "S1' = -k*S1^2; S2' = k*S1^2/2")]
    [InlineData("1 3 1 k\n2 0 2 K\n3 2 0 1", "S1' = k*S3; S2' = -S2 + K")]
    [InlineData("1 1 2 f", "S1' = -k*S1^2 - 2*k*S1*S2; S2' = k*S1^2 + 2*k*S1*S2")]
    [InlineData("1 1 2 2*Sat k", "S1' = -2*k; S2' = 2*k")]
    public void ReadsReactions(string reactions, string expected) =>
        Assert.Equal(expected, Systems.Equations(Parse(reactions)));

    [Theory]
    [InlineData("Sat k K", "k*S1*S3/(K + S1)")]
    [InlineData("Sat k K 2", "k*S1*S3/(K + S1)/(2 + S3)")]
    [InlineData("Hill k K 2", "k*S1^2*S3/(K^2 + S1^2)")]
    public void RateLawsSaturateInTheFirstReactants(string law, string expected) =>
        Assert.Equal(expected, FormulaText.Excerpt(Parse($"1 1,3 2,3 {law}").Reactions[0].Rate!));

    [Fact]
    public void MichaelisMentenUsesTheFreeSubstrate()
    {
        // With a total of 4, Km = 2 and an enzyme of 4, the free substrate is 2: 2 + 4*2/(2 + 2) = 4.
        string rate = new FormulaText(name => name == "K" ? "2" : "4").Write(
            Parse("1 1,3 2,3 MM 3 K").Reactions[0].Rate!
        );
        Assert.Equal("x' = 6", Systems.Equations(Model.Parse($"x' = {rate}")));
    }

    [Theory]
    [InlineData("2 g() 2*tfun([0,1,2],[10,20,30],time,method=>\"step\")")]
    [InlineData("2 g() tfun('data//a #(1.tfun',total) # A comment.")]
    [InlineData("2 g() TFUN(total,\"data.dat\")*k")]
    public void ATableIsAnUnknownFunction(string function)
    {
        Model model = Parse("1 1 2 g", functions: function);
        Assert.Single(VectorField.Of(model, new()).Unknowns);
        Find.In(model, 1).AssertLaws("S1 + S2");
    }

    [Theory]
    [InlineData("2 g() h(K,3)\n3 h(k,n) = twice(k)^n\n4 twice(x) 2*x", "8*K^3")]
    [InlineData("2 local(x) k*total(x)\n3 g() k", "k")]
    [InlineData("2 g() if(1~=2,k,K)*if(~0,2,3)", "2*k")]
    public void ReadsFunctions(string functions, string rate) =>
        Assert.Equal($"S1' = {rate}; S2' = 0", Systems.Equations(Parse("1 0 1 g", functions: functions)));

    [Theory]
    [InlineData("2 g() tfun([0,1],[1,2],time", "8:7: this call of 'tfun' is not closed")]
    [InlineData("2 g() h(k)", "8:7: 'h' is used as a function")]
    [InlineData("2 g() h(k,k)\n3 h(x) x", "'h' takes 1 argument")]
    public void FaultyFunctionsHaveAPlaceAndACause(string functions, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ModelException>(() => Parse("1 0 1 g", functions: functions)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void SpeciesAreShownByTheirPatterns() =>
        Assert.Equal(
            ["A(b~0,c)", "@EC::A(b!1).A(b!1)", "@PM::Source()"],
            Parse("1 1 2 k").Quantities.Select(quantity => quantity.DisplayName).OfType<string>()
        );

    [Fact]
    public void SpeciesNamesAvoidTheModelsOwn() =>
        Assert.Equal("S_1' = -S_1^2; S_2' = S_1^2", Systems.Equations(Parse("1 1 2 S2", "2 S2 1")));

    [Fact]
    public void AGroupMayShareAParametersNameUnlessAFunctionUsesIt()
    {
        Assert.Equal("S1' = -K*S1; S2' = K*S1", Systems.Equations(Parse("1 1 2 K", "2 K 1")));
        Assert.Contains(
            "'k' is already declared",
            Assert.Throws<ModelException>(() => Parse("1 1 2 K", "2 k 1")).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("1 1 4 k", "17:5: expected the number of a species")]
    [InlineData("1 1 2 j", "17:7: 'j' is not declared")]
    [InlineData("1 1 2 MM k K", "MM cannot have 2 constants and 1 reactants")]
    public void FaultsHaveAPlaceAndACause(string reactions, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ModelException>(() => Parse(reactions)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void RulesAloneAreRefused() =>
        Assert.Contains(
            "generate_network",
            Assert
                .Throws<ModelException>(() =>
                    Model.Parse("begin model\nbegin reaction rules\nA() -> B() k\nend reaction rules\nend model")
                )
                .Message,
            StringComparison.Ordinal
        );

    private static Model Parse(string reactions, string group = "", string functions = "") =>
        Model.Parse(
            $"""
            substanceUnits("Number");
            begin parameters
              1 k 0.5 # Constant
              2 K 2*k
            end parameters
            begin functions
              1 f() k*total
            {functions}
            end functions
            begin species
              1 A(b~0,c) K
              2 @EC::A(b!1).A(b!1) 0
              3 @PM::$Source() 1

            end species
            begin reactions
            {reactions}
            end reactions
            begin groups
              1 total 1,2*2
              {group}
            end groups
            """
        );
}
