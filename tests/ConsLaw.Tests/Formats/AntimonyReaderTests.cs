using System.Text;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class AntimonyReaderTests
{
    [Theory]
    [InlineData("y' = k*x; x' = -k*x", "y' = k*x; x' = -k*x")]
    [InlineData("dx/dt = y\nd y / dt = z\nd(z)/dt = w\nd[w]/dt = 1\ndd/dt = d", "x' = y; y' = z; z' = w; w' = 1; d' = d")]
    [InlineData("ẋ = v; v\u0307 = -x", "x' = v; v' = -x")]
    [InlineData("# a\nx' = 1 // b\n/* c\nd */ y' = /* e */ 2;;", "x' = 1; y' = 2")]
    [InlineData("x' = a \\ \n + b", "x' = a + b")]
    [InlineData("x' = -x^2", "x' = -x^2")]
    [InlineData("x' = x^2^3", "x' = x^8")]
    [InlineData("x' = x**-2*a", "x' = a/x^2")]
    [InlineData("x' = a/b/c*x", "x' = a*x/(b*c)")]
    [InlineData("x' = a - b - -c", "x' = a - b + c")]
    [InlineData("x' = .5*x + 1.e1 + 2E-1*x^2", "x' = x^2/5 + x/2 + 10")]
    [InlineData("x′\u00A0=\u2009−α×x² – k₁·x⁻¹\u200B", "x' = -α*x^2 - k1/x")]
    [InlineData("𝑥’ = 𝛼⋅𝑥 + \u00B5 + \u03BC", "x' = α*x + 2*μ")]
    [InlineData("x' = 1\ry' = 2\r\nz' = 3\u2028w' = 4", "x' = 1; y' = 2; z' = 3; w' = 4")]
    [InlineData("dt/dt = 1; dx/dt = t", "t' = 1; x' = t")]
    public void ReadsEquations(string text, string expected) => Assert.Equal(expected, Systems.Equations(Model.Parse(text)));

    [Fact]
    public void ValuesAreExactFormulasAndTheLastOneCounts()
    {
        Model model = Model.Parse("k = 7; x' = k*x; k = 3*j; j = 0.1; x(0) = 1/3");
        Assert.Equal("x' = 3*x/10", Systems.Equations(model, numeric: true));
        Assert.Equal(new Rational(1, 3), VectorField.Of(model, new()).Symbols.Variables[0].Value);
    }

    [Theory]
    [InlineData("x' = k*\ny' = 1", 1, 8, "found the end of the line")]
    [InlineData("x' = 1\r\ny' = (a + b", 2, 12, "opens at line 2, column 6")]
    [InlineData("/* a\n b */ x' = a)", 2, 13, "Remove the bracket")]
    [InlineData("x' = 2x", 1, 7, "Write * between")]
    [InlineData("x' = exp(x)", 1, 6, "'exp' is used as a function")]
    [InlineData("x' = k*x\nk = 0,5", 2, 6, "comma")]
    [InlineData("x' = (1,5*x)", 1, 8, "comma")]
    [InlineData("{ diff(x, t) = 0,5*x }", 1, 17, "comma")]
    [InlineData("x' = 1\ny' = 1\ndx/dt = 2", 3, 1, "already has an equation, on line 1")]
    [InlineData("x' = k*time", 1, 8, "is the time")]
    [InlineData("dx/dt = t*x; t = 0", 1, 9, "is the time")]
    [InlineData("x'' = -x", 1, 3, "second derivative")]
    [InlineData("x' = v; v := 2*x", 1, 11, "assignment rules")]
    [InlineData("x' = 1 /* open", 1, 8, "never closed")]
    [InlineData("x' = 1e99999", 1, 6, "beyond the limits")]
    [InlineData("x' = a/(x - x)", 1, 7, "division by zero")]
    [InlineData("x' = \u0001", 1, 6, "U+0001")]
    [InlineData(" \n", null, null, "is empty")]
    [InlineData("# nothing\nk = 1", null, null, "no differential equation")]
    [InlineData("<html>", null, null, "an HTML page")]
    [InlineData("PK\0\0", null, null, "not a text file")]
    public void FaultsHaveAPlaceAndACause(string text, int? line, int? column, string cause)
    {
        ModelException fault = Assert.Throws<ModelException>(() => Systems.Equations(Model.Parse(text)));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.Equal((line, column), (fault.Line, fault.Column));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("1^", "")]
    [InlineData("1 - 1/(", ")^1")]
    public void DeepNestingIsRefused(string before, string after)
    {
        Assert.Single(Nested(100).Quantities);
        Assert.Contains("nested beyond", Assert.Throws<ModelException>(() => Nested(100_000)).Message, StringComparison.Ordinal);

        Model Nested(int depth) => Model.Parse($"x' = {string.Concat(Enumerable.Repeat(before, depth))}x{string.Concat(Enumerable.Repeat(after, depth))}");
    }

    [Fact]
    public void ALongSumIsNotDeep() => Assert.Equal("x' = -50000*x", Systems.Equations(Model.Parse("x' = 0" + string.Concat(Enumerable.Repeat(" - x", 50_000)))));

    [Fact]
    public void EveryEncodingReadsTheSame()
    {
        const string Text = "x’ = –µ×x\r\n";
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        IEnumerable<byte[]> marked = encodings.Append(Encoding.UTF32).Select(encoding => (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]);
        Assert.All(
            marked.Concat(encodings.Select(encoding => encoding.GetBytes(Text))),
            bytes => Assert.Equal("x' = -μ*x", Systems.Equations(Model.Load(new MemoryStream(bytes), "model"))));
    }

    [Fact]
    public void DamagedTextIsReadOrRefusedButNeverCrashes()
    {
        const string Alphabet = "xd/t'=()[]{}^*-+,;.e01\\\n#²⁻α\uD835";
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            char[] text = [.. trial % 2 == 0 ? "dx/dt = -(a + 1.5)*x^2\ny' = x/k; k = 2" : "{ diff(x, t) = (-1)*k*x }"];
            text[random.Next(text.Length)] = Alphabet[random.Next(Alphabet.Length)];
            Exception? failure = Record.Exception(() => Model.Parse(new string(text, 0, random.Next(text.Length / 2, text.Length + 1))));
            Assert.True(failure is null or ModelException, $"{new string(text)}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 1999);
    }
}
