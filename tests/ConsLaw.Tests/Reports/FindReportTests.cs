using System.Numerics;
using System.Text.Json;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reports;

/// <summary>The results here are assembled rather than found: the right-hand sides of a model serve as its laws.</summary>
public class FindReportTests
{
    private const string Awkward =
        "lambda' = I*lambda^2 + (E + ring)*α; α' = lambda^2/α; alpha' = laws*_x + sympy*ϕ + φ; _x' = 0";

    [Theory]
    [InlineData("y + x^2*k + 1 + a*y", "k*x^2 + a*y + y + 1", "k*x^2 + (a + 1)*y + 1")]
    [InlineData("x - 2*a*c*y - 4*b*c*y", "x - 2*a*c*y - 4*b*c*y", "x - 2*c*(a + 2*b)*y")]
    [InlineData("-x^2/y", "-x^2/y", "-x^2/y")]
    [InlineData("1/x/y^2", "1/(x*y^2)", "1/(x*y^2)")]
    [InlineData("0", "0", "0")]
    public void WritesPolynomials(string formula, string expanded, string collected)
    {
        VectorField field = VectorField.Of(Model.Parse($"x' = {formula}; y' = 0"), new());
        var text = new PolynomialText(field.Symbols);
        Assert.Equal(
            (expanded, collected),
            (text.Expanded(field.Rates[0].AsPolynomial!), text.Collected(field.Rates[0].AsPolynomial!))
        );
    }

    [Fact]
    public void TextGivesLawsTotalsAndWhatIsProved() =>
        Assert.Equal(
            """
            model: 2 variables, 1 parameter

            Linear law
              x + y = 1.25

            Polynomial law
              x^2 + (a + 1)*y

            The 2 laws are functionally independent.
            Linearly independent polynomial laws up to degree 1, 2: 1, 3.
            Proved: for generic values of the parameters, every polynomial law of degree at most 2 is a linear combination of products of these.
            How: By counting.
            In short: no other polynomial of degree up to 2 is conserved, unless the parameters take special values; other laws are not ruled out.

            """,
            Result("x' = x + y; y' = x^2 + a*y + y; x = 1; y = 1/4").ToString()
        );

    [Theory]
    [InlineData("x' = 0", 3, false, "Proved: there is no polynomial law of degree at most 3.")]
    [InlineData("x' = k*x", int.MaxValue, false, "parameters, every polynomial law of any degree is")]
    [InlineData(
        "x' = x; k = 1",
        3,
        true,
        "Proved: every polynomial law of degree at most 3 that is free of parameters"
    )]
    [InlineData("x' = x", 0, false, "it is not proved that there are no others")]
    [InlineData("x' = 0", 0, false, "It is not proved that there is no law")]
    public void TheClaimMatchesTheProof(string text, int exhaustiveUpTo, bool unconditional, string claim) =>
        Assert.Contains(claim, Result(text, exhaustiveUpTo, unconditional).ToString(), StringComparison.Ordinal);

    [Fact]
    public void JsonHasTheFixedFields()
    {
        BigInteger huge = BigInteger.Pow(10, 30);
        JsonElement json = JsonElement.Parse(
            Result("y' = x^2/y; x' = x + k*y; k = 0.5; x = 1; y = 1", int.MaxValue, dimensions: [1, huge])
                .ToString(OutputFormat.Json)
        );
        JsonElement expected = JsonElement.Parse(
            $$"""
            {
              "schemaVersion": 1,
              "model": {
                "name": "model",
                "variables": [{ "name": "y", "id": "y", "quantity": "value", "initial": "1" }, { "name": "x", "id": "x", "quantity": "value", "initial": "1" }],
                "parameters": [{ "name": "k", "id": "k", "value": "1/2", "fixed": false }]
              },
              "laws": [
                { "expression": "x + k*y", "kind": "linear", "degree": 1, "parametric": true, "exact": true, "total": "3/2", "brokenBy": [] },
                { "expression": "x^2/y", "kind": "monomial", "degree": null, "parametric": false, "exact": true, "total": "1", "brokenBy": [] }
              ],
              "otherLaws": [], "timeLaws": [],
              "moieties": null, "functionallyIndependent": 2, "degree": 2, "dimensions": [1, {{huge}}],
              "exhaustiveUpTo": "all", "proof": "By counting.",
              "analyticallyExhaustive": false, "analyticProof": null, "assumptions": [], "limit": null
            }
            """
        );
        Assert.True(JsonElement.DeepEquals(expected, json), json.ToString());
    }

    [Fact]
    public void LatexEscapesTextAndKeepsNamesApart()
    {
        string latex = Result("x1' = k_on*x1^2/x_1; x_1' = β2*x1 + gamma*a_b_c*x_1", name: @"50% \input{a}_$")
            .ToString(OutputFormat.Latex);
        Assert.StartsWith(@"50\% \textbackslash{}input\{a\}\_\$: ", latex, StringComparison.Ordinal);
        Assert.Contains(@"\frac{k_{\mathrm{on}}\,\mathrm{x1}^{2}}{\text{x\_1}}", latex, StringComparison.Ordinal);
        Assert.Contains(
            @"\beta_{2}\,\mathrm{x1} + \text{a\_b\_c}\,\gamma\,\text{x\_1}",
            latex,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void SymPyRunsWithAwkwardNamesAndLongSums()
    {
        string script = Result(
                $"{Awkward}; z' = {string.Join(" + ", Enumerable.Range(1, 300).Select(i => $"z^{i}"))}",
                name: "coding: a\nb"
            )
            .ToString(OutputFormat.SymPy);
        string output = Outside.Run(
            "python3",
            ["-"],
            script
                + "print(len(set(variables + parameters)), lambda_**2/alpha_ in laws, lambda_, I.is_Symbol, max(len(law.args) for law in laws))"
        );
        Assert.Equal("12 True lambda True 300", output.Trim());
    }

    [Fact]
    public void SingularRunsWithAwkwardNames()
    {
        string script = Result(Awkward, name: "a\nb\\").ToString(OutputFormat.Singular);
        string output = Outside.Run(
            "Singular",
            ["-q"],
            script
                + "nvars(basering); npars(basering); laws[2] == I*lambda^2 + (E + ring_)*alpha_; string(quotientLaws[1]); quit;"
        );
        Assert.Equal("4\n7\n1\nlambda^2,alpha_", output.Trim());
    }

    [Fact]
    public void NoNameThatSingularKnowsIsDeclared()
    {
        string[] words = Outside
            .Run("Singular", ["-q"], "string(reservedNameList()) + \",\" + string(names(Top)); quit;")
            .Trim()
            .Split(',');
        string[] names =
        [
            .. words.Distinct().Where(word => word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')),
        ];
        string script = Result(
                $"x' = {string.Join(" + ", names)}" + string.Concat(names.Select(name => $"\n{name}' = 0"))
            )
            .ToString(OutputFormat.Singular);
        Assert.Equal($"{names.Length}", Outside.Run("Singular", ["-q"], script + "size(laws[1]); quit;").Trim());
    }

    private static FindResult Result(
        string text,
        int exhaustiveUpTo = 2,
        bool unconditional = false,
        BigInteger[]? dimensions = null,
        string? name = null
    )
    {
        Model model = Model.Parse(text, name);
        var options = new FindOptions { Degree = 2, Unconditional = unconditional };
        VectorField field = VectorField.Of(model, options);
        Law[] laws =
        [
            .. field
                .Rates.Select(rate => rate.AsPolynomial!)
                .Where(law => !law.IsZero)
                .Select(law => new Law(law, field.Symbols, field.Symbols.InitialValue(law))),
        ];
        return new(model, field.Symbols, options)
        {
            Laws = laws,
            Degree = 2,
            Dimensions = dimensions ?? [1, 3],
            IndependentCount = laws.Length,
            ExhaustiveUpTo = exhaustiveUpTo,
            Proof = "By counting.",
        };
    }
}
