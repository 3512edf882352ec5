using ConsLaw.Formats.Singular;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class SingularTests
{
    [Theory]
    [InlineData("ring r = 0, (x, y), dp; ideal I = 2x2y - 1/2y, -(xy)^2;", "x' = 2*x^2*y - y/2; y' = -x^2*y^2")]
    [InlineData(
        "LIB \"a.lib\";\nproc p(int d) {\n int n = 2; ring r = (0, k(1..n)), (x(2..1)), (dp,c);\n poly v = k(1)*x(1); ideal I = v,\n -v/k(2); def r = laws(I, d);\n};",
        "x2' = k1*x1; x1' = -k1*x1/k2"
    )]
    [InlineData("ring r = QQ[x(1), x1]; ideal I = ideal(x1, number(1)/(2));", "x1' = x1_; x1_' = 1/2")]
    [InlineData("ring r = (0, a), x, lp; ideal I = 3ax2; ideal J = std(I); J;", "x' = 3*a*x^2")]
    public void ReadsARingAndItsFirstIdeal(string text, string expected) =>
        Assert.Equal(expected, Systems.Equations(Model.Parse(text)));

    [Theory]
    [InlineData("ideal I = x;", "1 generator and the ring 2 variables")]
    [InlineData("ideal I = 2x^2, y;", "2x^2 is 4*x^2")]
    [InlineData("ideal I = x/y, y;", "drops the remainder")]
    [InlineData("ideal I = 1 / 2*x, y;", "drops the remainder")]
    [InlineData("ideal I = x^2/3, y;", "whole number as an exponent")]
    [InlineData("ideal I = x^2^3, y;", "whole number as an exponent")]
    [InlineData("ideal I = xz, y;", "'xz' is not defined")]
    [InlineData("ideal I = x, y; I[2] = x;", "'I' is changed")]
    [InlineData("poly f = x; f = f + 1; ideal I = f, y;", "'f' is changed")]
    [InlineData("ideal I = x, y; ring s = 0, z, dp;", "second ring")]
    [InlineData("poly f = x;", "no ideal")]
    public void WhatSingularWouldReadOtherwiseIsRefused(string script, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ModelException>(() => Model.Parse($"ring r = 0, (x, y), dp;\n{script}")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void TheCharacteristicIsZero() =>
        Assert.Equal(10, Assert.Throws<ModelException>(() => Model.Parse("ring r = 7, x, dp; ideal I = x;")).Column);

    [Fact]
    public void WhatIsWrittenReadsBack()
    {
        Model model = Model.Parse("species B in V, A in V; A -> 2 B; k*A^2/3\nx' = 2/3; y' = 0");
        Assert.Equal(Systems.Equations(model), Systems.Equations(Model.Parse(SingularWriter.Write(model, new()))));
    }

    [Fact]
    public void SingularReadsWhatIsWritten()
    {
        string script = SingularWriter.Write(Model.Parse("x' = 2/3 - x^2/2; ring' = x/(a + 1); z' = 0"), new());
        Assert.Equal(
            "1",
            Outside
                .Run(
                    "Singular",
                    ["-q"],
                    script + "(6*rates[1] == 4 - 3*x^2) && ((a + 1)*rates[2] == x) && (ncols(rates) == 3); quit;"
                )
                .Trim()
        );
    }

    [Theory]
    [InlineData("x' = 1/x", "divides by a variable")]
    [InlineData("x' = x/(1 + x)", "divides by a variable")]
    [InlineData("x' = exp(x)", "needs explicit rates")]
    public void OnlyPolynomialsAreWritten(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ModelException>(() => SingularWriter.Write(Model.Parse(text), new())).Message,
            StringComparison.Ordinal
        );
}
