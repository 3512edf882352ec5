using System.Globalization;
using System.Text.Json;
using ConsLaw.Models;
using ConsLaw.Simulation;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reduction;

public class ReducedFormulaTests
{
    private const string Hill =
        "S -> P; V*S^n/(K^n + S^n)\nP -> S; k*P\nV = 1; K = 0.1; n = 1.5; k = 1; S = 1; P = 0.2";

    // The coefficients of its second law are products of the rules.
    private const string Branching = """
        A -> B; p*A
        A -> C; q*A
        B -> D; r*B
        B -> C; s*B
        p := p1 + p2 + p3; q := q1 + q2 + q3; r := r1 + r2 + r3; s := s1 + s2 + s3
        p1 = 1; p2 = 2; p3 = 3; q1 = 1; q2 = 1; q3 = 4; r1 = 2; r2 = 2; r3 = 1; s1 = 3; s2 = 1; s3 = 3
        A = 1; B = 2; C = 3; D = 4
        """;

    private const string Swollen = """
        function f(u, v) (u + v + a)^6/(1 + (u + v + b)^4) end
        J: x -> y; f(x, w)*exp(-y)
        K: y -> x; f(y, w) + m
        w' = -m; m := a*w^2
        a = 0.1; b = 0.2; x = 0.5; y = 0.25; w = 0.3
        """;

    [Fact]
    public void TextShowsTheRealRate() =>
        Assert.Contains(
            "P' = V*(T1 - P)^n/((T1 - P)^n + K^n) - k*P\n",
            Reduce(Hill).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void JsonKeepsItsPlaceholdersBesideTheRealFormulas()
    {
        using var json = JsonDocument.Parse(Reduce(Hill).ToString(OutputFormat.Json));
        JsonElement answer = json.RootElement;

        Assert.Equal("V*u1/(u1 + u2) - k*P", answer.GetProperty("equations").GetProperty("P").GetString());
        Assert.Equal(2, answer.GetProperty("unknownFunctions").EnumerateObject().Count());
        Assert.Equal(
            "V*(T1 - P)^n/((T1 - P)^n + K^n) - k*P",
            answer.GetProperty("formulas").GetProperty("equations").GetProperty("P").GetString()
        );
    }

    [Fact]
    public void LongCoefficientsAreWrittenInTheModelsRules()
    {
        ReducedModel reduced = Reduce(Branching);

        Assert.Equal(2, reduced.Totals.Count);
        Assert.All(reduced.Readable.Totals, total =>
            Assert.DoesNotContain("p1", FormulaText.Excerpt(total.Formula), StringComparison.Ordinal)
        );
        Assert.True(reduced.Validate(null, null, TestContext.Current.CancellationToken).Error!.Passed);
    }

    [Theory]
    [InlineData("960", 50_000)]
    [InlineData("505", 200_000)]
    public void SwollenBioModelsStayShort(string number, int length)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var reduced = ReducedModel.Of(
            Model.Load(Outside.Models("biomodels", $"*{number}*")[0]),
            null,
            null,
            cancellation
        );

        Assert.InRange(reduced.ToString().Length, 1, length);
        Assert.InRange(reduced.ToModel().ToString(ModelFormat.Antimony, null, cancellation).Length, 1, length);
    }

    [Fact]
    public void AMissingRateIsAFunctionInSymPy()
    {
        string script = Reduce("J: A -> B;\nK: B -> C; k*B").ToString(OutputFormat.SymPy);

        Assert.Equal(
            "True",
            Python($"{script}\nprint(all(rate.diff(x).has(sympy.Derivative) for x, rate in equations[:1]))")
        );
    }

    [Theory]
    [InlineData(Hill)]
    [InlineData(Branching)]
    [InlineData(Swollen)]
    [InlineData(
        "x -> y; piecewise(x, 0 < y < 2 && !(x == 3), 2*x, y, 5) + (x > y)*abs(-x) + max(x, y, 1/3)\nx = 0.7; y = 0.2"
    )]
    [InlineData(
        "x -> y; log(2, x) + root(3, -x) + sqrt(y)/2 + arcsec(1 + x) + exp(-time) + pi*2^x + 2^(1/2)/3\nx = 0.7; y = 0.2"
    )]
    [InlineData(
        "x -> y; rem(-7*x, 2) + quotient(-7*x, y) + floor(9*x) + x^(-y) + (x^y)^y + x^y^2 - tanh(x)^2\nx = 0.7; y = 0.2"
    )]
    [InlineData("compartment V = 2; V' = 1; species A in V, B in V\nA -> B; A*exp(-B)\nA = 4; B = 1")]
    public void SymPyGivesTheRatesOfTheSimulator(string text)
    {
        ReducedModel reduced = Reduce(text);
        SymbolTable symbols = reduced.Full.Symbols;
        IEnumerable<string> values = symbols
            .Variables.Concat(symbols.Parameters)
            .Select(symbol => $"'{symbol.Name}': '{symbol.Value}'");
        double[] rates = Rates(text);

        string printed = Python(
            $$"""
            {{reduced.ToString(OutputFormat.SymPy)}}
            at = {sympy.Symbol(name): sympy.S(value) for name, value in {'time': 0, {{string.Join(
                ", ",
                values
            )}}}.items()}
            at.update({total: law.subs(at) for total, law in totals})
            for gone, _ in eliminated:
                del at[gone]
            for name, rate in equations:
                print(name, float(sympy.S(rate).subs(at)))
            """
        );

        Assert.NotEmpty(reduced.Totals);
        Assert.All(printed.Split('\n').Select(line => line.Split(' ')), pair =>
        {
            int variable = symbols.Variables.ToList().FindIndex(symbol => symbol.Name == pair[0]);
            Assert.Equal(rates[variable], double.Parse(pair[1], CultureInfo.InvariantCulture), 1e-10);
        });
    }

    private static double[] Rates(string text)
    {
        var compiled = new CompiledModel(Model.Parse(text), new Dictionary<string, string>());
        return compiled.Rates(compiled.State);
    }

    private static string Python(string script) => Outside.Run("/usr/bin/python3", ["-"], script).Trim();

    private static ReducedModel Reduce(string model) =>
        ReducedModel.Of(Model.Parse(model), new() { Degree = 1 }, null, TestContext.Current.CancellationToken);
}
