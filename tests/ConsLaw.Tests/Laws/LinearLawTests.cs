using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Laws;

public class LinearLawTests
{
    [Fact]
    public void ManyRatesOfOneVariableNeedManySamples()
    {
        FindResult result = Find.In(Lines(20, i => $"y{i}' = 1/({i} + x)") + "x' = x/(1 + x) - 1", 1);
        result.AssertLaws("x + y1");
        Assert.NotEqual(0, result.ExhaustiveUpTo);
    }

    [Fact]
    public void AChainWithSideBranchesHasShortLaws()
    {
        FindResult result = Find.In(Lines(25, i => $"s{i} -> s{i + 1}; k{i}*s{i}\ns{i} -> d{i}; m{i}*s{i}"), 1);
        Assert.Equal(26, result.Counts()[0]);
        Assert.All(result.Laws.Where(law => law.IsParametric), law => Assert.InRange(law.Value.Count, 1, 60));
    }

    // The second law weights each species by its chance to end in A: a sum over all spanning forests.
    [Fact]
    public void ALawThatSwellsIsOmittedAndTheTotalAmountIsKept()
    {
        string text =
            "compartment u, v; species A in u, B in v\ns0 -> A; a*s0\ns1 -> B; b*s1\n"
            + Lines(12, i =>
                $"species s{i} in {(i % 2 == 0 ? 'u' : 'v')}\n"
                + Lines(12, j => i == j ? "" : $"s{i} -> s{j}; k{i}_{j}*s{i}")
            );
        var field = VectorField.Of(Model.Parse(text), new());
        var notes = new List<string>();
        var laws = LinearLaws.Of(field, Scalars.ParametersOf(field.Symbols), notes);
        Assert.Equal((1, 14), (laws.Omitted, Assert.Single(laws.Basis).Count));
        Assert.True(field.Conserves(laws.Basis[0]));
        Assert.Contains("--numeric", Assert.Single(notes));
    }

    [Fact]
    public void AMonomialLawWithHugeExponentsIsLeftOut()
    {
        var notes = new List<string>();
        Assert.Empty(MonomialLaws.Of(VectorField.Of(Model.Parse("x' = x; y' = -0.123456789123*y"), new()), notes));
        Assert.Contains("exponents", Assert.Single(notes));
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));
}
