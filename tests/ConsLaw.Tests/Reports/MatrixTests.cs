using ConsLaw.Reports;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reports;

/// <summary>Laws and networks as numbers.</summary>
public class MatrixTests
{
    private const string Dimer =
        "b: 2 A -> D; k*A^2\nc: D -> 2 B; V*D/(K + D)\nA = 1/3; D = 0.25; B = 0; k = 1; V = 1; K = 1";

    private static string Output(string model, string call) => CommandLine.Run(model, [.. call.Split(' '), "-"]).Output;

    [Fact]
    public void TheLawsAreRowsWithTheirTotals() =>
        Assert.Equal("law,A,D,B,total\n1,1,2,1,0.8333333333333334\n", Output(Dimer, "find --format csv"));

    [Fact]
    public void ACoefficientIsANumberIfItHasAValue()
    {
        Assert.Equal("law,x,y,total\n1,3,2,\n", Output("x' = -a*x; y' = b*x; a = 2; b = 3", "find --format csv"));
        Assert.Equal("law,x,y,total\n1,b,a,\n", Output("x' = -a*x; y' = b*x", "find --format csv"));
    }

    [Theory]
    [InlineData("1e400/3", "3.33333333333333", "e399")]
    [InlineData("-1e-400/3", "-0.33333333333333", "e-400")]
    public void ANumberBeyondTheDoublesKeepsItsSize(string value, string digits, string power) =>
        Assert.Matches($",{digits}[0-9]*{power}\n$", Output($"x' = 0; x = {value}", "find --format csv"));

    [Fact]
    public void NoTwoColumnsShareATitle() =>
        Assert.StartsWith("law_,total,law,total_\n", Output("total' = -total; law' = total", "find --format csv"));

    [Fact]
    public void WhatIsLeftOutIsSaid() =>
        Assert.Contains(
            "not linear are left out: 1",
            CommandLine.Run("x' = y; y' = -x", "find", "-", "--format", "csv").Errors
        );

    [Fact]
    public void TheLinkMatrixGivesEachVariable() =>
        Assert.Equal(
            "variable,A,B,T1\nA,1,0,0\nD,-0.5,-0.5,0.5\nB,0,1,0\n",
            Output(Dimer, "reduce --format csv --eliminate D")
        );

    [Fact]
    public void AnyRatesHaveAStoichiometricMatrix()
    {
        Assert.Equal("species,b,c\nA,-2,0\nD,1,-1\nB,0,2\n", Output(Dimer, "network --format csv"));
        PublishedSchema.AssertValid("networkOfReactions", Output(Dimer, "network --format json"));
    }

    [Fact]
    public void PolynomialRatesGiveTheirOwnReactionsOnRequest()
    {
        const string Exchange = "J: A -> B; a*A - b*B";
        Assert.Equal("species,a*A,b*B\nA,-1,1\nB,1,-1\n", Output(Exchange, "network --format csv"));
        Assert.Equal("species,J\nA,-1\nB,1\n", Output(Exchange, "network --reactions --format csv"));
    }

    [Fact]
    public void AnIdStaysTextInASpreadsheet()
    {
        const string Json =
            """{"metabolites": [{"id": "=1,2"}], "reactions": [{"id": "@r", "metabolites": {"=1,2": -1}}]}""";
        Assert.Equal("species,'@r\n\"'=1,2\",-1\n", Output(Json, "network --format csv"));
    }

    [Theory]
    [InlineData("x + y", "x + y")]
    [InlineData("-x + y", "'-x + y")]
    [InlineData("\t@SUM(A1)", " '@SUM(A1)")]
    [InlineData("a; =b", "\"a; '=b\"")]
    [InlineData("a;\"+b\"", "\"a;\"\"'+b\"\"\"")]
    [InlineData("＝1", "'＝1")]
    public void NoCellIsAFormula(string text, string cell) => Assert.Equal($"{cell}\n", MatrixCsv.Of(text, [], []));

    [Fact]
    public void ALongCellIsCutToFitASpreadsheet() =>
        Assert.Equal($"{new string('x', 32_000)}…\n", MatrixCsv.Of(new string('x', 40_000), [], []));
}
