using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Models;

public class FieldTests
{
    private static readonly FindOptions Numeric = new() { Numeric = true };

    [Theory]
    [InlineData("compartment u = 2, v = 3; species A in u = 1, B in v = 5; A -> B; k*A", "u*A + v*B", "17")]
    [InlineData("compartment u = 2, v = 3; u' = u; species A in u = 1, B in v = 5; A -> B; k*A", "A + v*B", "17")]
    [InlineData("compartment u; u := 2 + time; species A in u = 1, B in u = 5; A -> B; k*A", "A + B", "12")]
    [InlineData("compartment u; u := exp(1 + time); species A in u = 1/u, B in u = 5/u; A -> B; k*A", "A + B", "6")]
    [InlineData(
        "compartment u = 2; substanceOnly species A in u = 1; species B in u = 5; A -> B; k*A",
        "A + u*B",
        "11"
    )]
    [InlineData("A -> 2 B; r; r := s*A; s := k/(1 + B); A = 1; B = 3*A", "2*A + B", "5")]
    [InlineData("$S + A -> B; k*S*A; A = 0.1; B = 0.2", "A + B", "3/10")]
    [InlineData("x' = -exp(x*y); y' = 2*exp(y*x); x = 1; y = 1", "2*x + y", "3")]
    [InlineData("x' = -x; y' = x; x = z; y = 1; z = 100; 0 = z - 2", "x + y", null)]
    public void TheLawAndItsTotal(string model, string law, string? total)
    {
        FindResult result = Find.In(model, 1);
        result.AssertLaws(law);
        Assert.Equal(total, result.Laws[0].Total);
    }

    [Theory]
    [InlineData("x' = -exp(x); y' = exp(y)", 2)]
    [InlineData("x' = -delay(x, 1); y' = x", 0)]
    [InlineData("x' = -delay(x, 1); y' = delay(y, 1)", 1)]
    [InlineData("x' = z*x; y' = 1; 0 = z^3 + z - x", 0)]
    [InlineData("x' = time; y' = 1", int.MaxValue)]
    public void AnUnknownFunctionGivesNoFalseLawAndIsNamedWhereTheProofEnds(string model, int proved)
    {
        const int Degree = 2;
        FindResult result = Find.In(model, Degree);
        Assert.Equal((0, proved), (result.Laws.Count, result.ExhaustiveUpTo));
        Assert.Equal(
            proved < Degree,
            result.Assumptions.Any(sentence => sentence.Contains("unknown function", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("V*A^n/(K^n + A^n)", true)]
    [InlineData("piecewise(A, K > 1, A^2)", true)]
    [InlineData("piecewise(A, B > 1, A^2)", false)]
    [InlineData("A^(1/n)", false)]
    [InlineData("exp(A)^n", false)]
    public void TheHintAtNumericIsTrue(string rate, bool helps)
    {
        var model = Model.Parse($"A -> B; {rate}\nV = 1; K = 2; n = 4");
        IEnumerable<string> hints = VectorField.Of(model, new()).Assumptions;
        Assert.NotEmpty(hints);
        Assert.Equal(helps, hints.All(hint => hint.EndsWith("With --numeric it is exact.", StringComparison.Ordinal)));
        Assert.Equal(helps, VectorField.Of(model, Numeric).IsRational);
    }

    [Fact]
    public void HillRatesWithNumericExponentsAreExact()
    {
        FindResult result = Find.In("x' = x^4/(K^4 + x^4); y' = K^4/(K^4 + x^4); z' = 1", 1);
        result.AssertLaws("x + y - z");
        Assert.NotEqual(0, result.ExhaustiveUpTo);
    }

    [Theory]
    [InlineData("x' = (a + b + c + d + e + x)^1000", "1000000 terms")]
    [InlineData("x' = x^10001", "exponent")]
    [InlineData("x' = a; a := b; b := a", "circular")]
    [InlineData("x' = 1/(x - x)", "division by zero")]
    public void IsRefused(string model, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Find.In(model, 1)).Message);

    [Fact]
    public void WhatAnAlgebraicRuleMayDetermineCannotBeSet() =>
        Assert.Contains(
            "algebraic rule",
            Assert
                .Throws<ModelException>(() =>
                    Find.In("x' = z; 0 = z - x", 1, new() { Values = new Dictionary<string, string> { ["z"] = "1" } })
                )
                .Message
        );

    [Fact]
    public void ASwollenRateIsOneUnknownFunctionWhereverItRecurs()
    {
        string rate = string.Concat(Enumerable.Range(0, 30).Select(i => $"(x + k{i})*")) + "exp(x)";
        FindResult result = Find.In($"x' = 0 - {rate}; y' = 1 - {rate}; z' = 1", 1);
        result.AssertLaws("x - y + z");
        Assert.True(result.IsExhaustiveForAllDegrees);
        Assert.Contains("too many terms", Assert.Single(result.Source!.Assumptions));
    }

    [Fact]
    public void ALargeRateIsExactIfNothingElseIsUnknown()
    {
        var field = VectorField.Of(
            Model.Parse($"x' = {string.Join('*', Enumerable.Range(0, 12).Select(i => $"(x + k{i})"))}"),
            new()
        );
        Assert.Equal((0, 4096), (field.Unknowns.Count, field.Rates[0].TermCount));
    }
}
