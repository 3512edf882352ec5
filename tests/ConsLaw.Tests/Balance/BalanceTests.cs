using System.Text.Json;
using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Balance;

public class BalanceTests
{
    private static readonly string Glycolysis = File.ReadAllText(Repository.PathOf("examples/leaky-glycolysis.ant"));

    private static MassBalance Balance(string text, BalanceOptions? options = null) =>
        MassBalance.Of(Model.Parse(text), options);

    [Fact]
    public void ALostProductIsFoundAndExplained()
    {
        MassBalance balance = Balance(Glycolysis, new() { Explain = "ADP" });
        Assert.Equal(["uptake", "drain"], balance.Ignored);
        Assert.Equal(["ADP"], balance.Unconserved);
        Assert.Equal(
            ["kinase:-1", "phosphatase:-1", "synthase:-1"],
            balance.Explanation!.Select(term => $"{term.Key}:{term.Value}")
        );
        Assert.Contains("In all: nothing -> ADP", balance.ToString());
        Assert.True(Balance(Glycolysis, new() { Ignore = ["kinase"] }).IsConsistent);
    }

    [Fact]
    public void ExchangesBoundariesAndGrowthAreLeftOut()
    {
        MassBalance balance = Balance(
            "a: -> A;\nb: $X -> A;\nBIOMASS: A -> 2 A;\nd: A -> 3 A;\nd is \"Growth\"\ne: A -> 2 B;"
        );
        Assert.Equal(["a", "b", "BIOMASS", "d"], balance.Ignored);
        Assert.Equal(["2", "1"], balance.Masses.Values);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void InRandomNetworksEachExplanationIsALeakWithNoReactionToSpare(ulong seed)
    {
        const int Networks = 25;
        var random = new SeededRandom(seed);
        string Side() =>
            string.Join(
                " + ",
                Enumerable.Range(0, random.Next(1, 2)).Select(_ => $"{random.Next(1, 2)} S{random.Next(0, 9)}")
            );
        int explained = 0;
        for (int i = 0; i < Networks; i++)
        {
            string[] names = [.. Enumerable.Range(0, random.Next(3, 9)).Select(number => $"r{number}")];
            string text = string.Join('\n', names.Select(name => $"{name}: {Side()} -> {Side()};"));
            foreach (string species in Balance(text).Unconserved.Take(2))
            {
                string[] needed = [.. Balance(text, new() { Explain = species }).Explanation!.Keys];
                bool Leaks(IEnumerable<string> kept) =>
                    Balance(text, new() { Ignore = [.. names.Except(kept)] }).Unconserved.Contains(species);
                Assert.True(Leaks(needed), text);
                Assert.All(needed, spared => Assert.False(Leaks(needed.Except([spared])), text));
                explained++;
            }
        }

        Assert.True(explained > Networks / 2);
    }

    [Theory]
    [InlineData("x' = 1", "", "the model has no reaction")]
    [InlineData("r: A -> B;", "--ignore s", "no reaction named 's'")]
    [InlineData("r: A -> B;", "--explain C", "no inner reaction has a species named 'C'")]
    [InlineData("r: A -> n B;", "", "has no exact value")]
    public void ARefusalSaysWhy(string model, string options, string cause)
    {
        (ExitStatus status, _, string errors) = CommandLine.Run(
            model,
            ["balance", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        );
        Assert.Equal(2, (int)status);
        Assert.Contains(cause, errors);
    }

    [Fact]
    public void CobraJsonKeepsItsIdsAndGetsTheNamesOfSbml()
    {
        Model model = Model.Load(Repository.PathOf("tests/seeds/cobra/small.json"));
        var matrix = StoichiometricMatrix.Of(model);
        Assert.Equal(
            "species,SPLIT,EX_glc,G\n2pg_c,2,0,-0.001\nglc-D[e],-1,-1,0\nh,0.5,0,1\n",
            matrix.ToString(OutputFormat.Csv)
        );
        Assert.Equal("-1/1000", matrix[0, 2]);
        Assert.Equal(["M_2pg_c", "M_glc__45__D__91__e__93__", "M_h"], model.Quantities.Select(species => species.Name));
        Assert.Equal(
            ["EX_glc", "G"],
            MassBalance.Of(model, cancellationToken: TestContext.Current.CancellationToken).Ignored
        );
    }

    [Theory]
    [InlineData("""{"a": 1}""", "no COBRA model")]
    [InlineData("""{"metabolites": [""", "not valid JSON")]
    [InlineData("""{"metabolites": [{}], "reactions": []}""", "metabolites[0] has no id")]
    [InlineData("""{"metabolites": [{"id": "a"}, {"id": "a"}], "reactions": []}""", "listed twice")]
    [InlineData(
        """{"metabolites": [], "reactions": [{"id": "r", "metabolites": {"a": 1}}]}""",
        "not among the metabolites"
    )]
    [InlineData(
        """{"metabolites": [{"id": "a"}], "reactions": [{"id": "r", "metabolites": {"a": NaN}}]}""",
        "not a number"
    )]
    [InlineData(
        """{"metabolites": [{"id": "a"}], "reactions": [{"id": "r", "metabolites": {"a": -1, "a": 2}}]}""",
        "'a' twice"
    )]
    public void FaultyJsonIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Model.Parse(text)).Message);

    [Fact]
    public void AZeroCoefficientLeavesAnExchangeOne()
    {
        const string Text = """
            {"metabolites": [{"id": "a"}, {"id": "b"}], "reactions": [{"id": "r", "metabolites": {"a": -1, "b": 0}}]}
            """;
        Assert.Equal(["r"], Balance(Text).Ignored);
    }

    [Fact]
    public void CobraJsonHasTheLawsAndTheVerdictOfItsSbml()
    {
        string[] Answer(string pattern)
        {
            string path = Assert.Single(Outside.Models("genome", pattern));
            JsonElement Json(string command) =>
                JsonElement.Parse(CommandLine.Run("", command, path, "--format", "json").Output);
            IEnumerable<string> laws = Json("find")
                .GetProperty("laws")
                .EnumerateArray()
                .Select(law => $"{law.GetProperty("expression")}");
            JsonElement balance = Json("balance");
            return [.. laws, $"{balance.GetProperty("consistent")} {balance.GetProperty("ignored").GetArrayLength()}"];
        }

        Assert.Equal(Answer("textbook.xml.gz"), Answer("textbook.json"));
    }
}
