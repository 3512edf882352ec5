using System.Numerics;
using System.Text.Json;
using ConsLaw.Cli;
using ConsLaw.Models;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.SingularOracle;

namespace ConsLaw.Tests.Syzygies;

public class SyzygyTests
{
    public const string Tiny = "x1' = x2; x2' = x1; x3' = x1*x2";
    public const string Decays = "x1' = -k1*x1; x2' = -k2*x2; x3' = (k1 + k2)*x1*x2";
    public const string TwoBindings =
        "x1' = -k2*x1*x3 + k3*x2; x2' = k2*x1*x3 - k3*x2 - k4*x2*x4 + k5*x5; x3' = -k2*x1*x3 + k3*x2; x4' = -k4*x2*x4 + k5*x5; x5' = k4*x2*x4 - k5*x5";

    /// <summary>Three or four variables, and rates of up to two terms with a few parameters.</summary>
    internal static string RandomSystem(SeededRandom random)
    {
        int n = random.Next(3, 4);
        string Term() =>
            $"{random.NextNonZero(2)}{(random.Next(0, 1) == 0 ? "" : $"*k{random.Next(1, 2)}")}{string.Concat(Enumerable.Range(0, random.Next(1, 2)).Select(_ => $"*x{random.Next(1, n)}"))}";
        return string.Join(
            "; ",
            Enumerable
                .Range(1, n)
                .Select(i =>
                    $"x{i}' = {string.Join(" + ", Enumerable.Range(0, random.Next(1, 2)).Select(_ => $"({Term()})"))}"
                )
        );
    }

    [Theory]
    [InlineData("x1' = x1; x2' = x2", "(x2, -x1)")]
    [InlineData(Tiny, "(x1, -x2, 0)", "(x1, 0, -1)")]
    [InlineData(Decays, "(k2*x2, -k1*x1, 0)", "(x2, x1, 1)")]
    [InlineData("z' = a*x; x' = b*z/V", "(b*z, -V*a*x)")]
    [InlineData("x' = a*x/(1 + b); y' = x", "(b + 1, -a)")]
    [InlineData("x' = 0; y' = 0", "(1, 0)", "(0, 1)")]
    [InlineData("x' = k*x")]
    public void SmallSystemsHaveTheKnownGenerators(string model, params string[] expected)
    {
        SyzygyModule module = Of(model);
        Assert.True(module.GeneratesAll);
        Assert.Equal(expected.Length, module.Generators.Count);
        var oracle = new SingularOracle();
        FindResult names = Find.In(model, 1);
        IEnumerable<Polynomial[]> known = expected.Select(text =>
            text[1..^1].Split(", ").Select(entry => names.Formula(entry)).ToArray()
        );
        oracle.Claim(
            model,
            Ring(module.Symbols),
            $"spansame({Module(known)}, {Module(module.Generators.Select(syzygy => syzygy.InModelOrder.ToArray()))})"
        );
        oracle.Check();
    }

    [Theory]
    [InlineData(Tiny, 4, 40)]
    [InlineData(Decays, 3, 20)]
    [InlineData(TwoBindings, 1, 18)]
    [InlineData(TwoBindings, 2, 64)]
    [InlineData(TwoBindings, 4, 399)]
    [InlineData("x' = 0; y' = 0", 2, 12)]
    [InlineData("x' = 1; y' = x^2; z' = x^2 + y", 1, 1)]
    public void DimensionsAreThoseKnown(string model, int degree, int dimension) =>
        Assert.Equal(dimension, Of(model, degree).Dimension);

    [Fact]
    public void GradientsAreTold()
    {
        Assert.Equal([true, true, true, false], Of(TwoBindings).Generators.Select(syzygy => syzygy.IsGradient));
        Assert.True(Of("q' = p; p' = -q^3").Generators.Single().IsGradient);
    }

    [Fact]
    public void ADegreeSaysWhetherItsGeneratorsAreAll()
    {
        Assert.Equal(
            [false, false, true, true],
            Enumerable.Range(0, 4).Select(degree => Of(TwoBindings, degree).GeneratesAll)
        );
        Assert.False(Of("x' = x; y' = y; z' = z; w' = w^3 + x", 2).GeneratesAll);
    }

    [Fact]
    public void RandomSystemsHaveSingularsModules()
    {
        var oracle = new SingularOracle();
        RandomAlgebra.ForSeeds(25, random =>
        {
            string text = RandomSystem(random);
            Claim(oracle, text, Model.Parse(text), null);
            Claim(oracle, text, Model.Parse(text), 2);
        });
        oracle.Check();
    }

    [Fact]
    public void SharedModelsHaveSingularsModulesAndTheKnownDimensions()
    {
        var oracle = new SingularOracle();
        foreach (string path in Outside.Models("odebase", "*.ant"))
        {
            var model = Model.Load(path);
            if (
                File.ReadLines(path)
                    .FirstOrDefault(line => line.StartsWith("# syzygy-dimension:", StringComparison.Ordinal))
                    is not { } note
                || VectorField.Of(model, new()).SymbolCount > 14
            )
                continue;
            SyzygyModule module = SyzygyModule.Of(
                model,
                new() { Degree = 4 },
                null,
                TestContext.Current.CancellationToken
            );
            Assert.Equal(BigInteger.Parse(note.Split(':')[1], null), module.Dimension);
            if (module.Symbols.Parameters.Count <= 8)
                Claim(oracle, path, model, null);
        }

        oracle.Check();
    }

    [Fact]
    public void JsonEntriesFollowTheModelsVariables()
    {
        (ExitStatus status, string output, _) = CommandLine.Run(
            "z' = a; b' = z",
            "syzygies",
            "-",
            "--degree",
            "1",
            "--format",
            "json"
        );
        var json = JsonElement.Parse(output);
        Assert.Equal(ExitStatus.Answered, status);
        Assert.Equal(
            ["z", "b"],
            json.GetProperty("model")
                .GetProperty("variables")
                .EnumerateArray()
                .Select(variable => variable.GetProperty("name").GetString())
        );
        Assert.Equal(
            ["-z", "a"],
            json.GetProperty("generators").EnumerateArray().Single().EnumerateArray().Select(entry => entry.GetString())
        );
        Assert.Equal(
            (1, "yes", true),
            (
                json.GetProperty("dimension").GetInt32(),
                json.GetProperty("generatesAll").GetString(),
                json.GetProperty("gradients")[0].GetBoolean()
            )
        );
    }

    [Fact]
    public void TheSingularScriptRuns()
    {
        string script =
            Of("z' = a*x; x' = b*z/V; y' = 0").ToString(OutputFormat.Singular)
            + "print(size(ideal(matrix(ideal(a*x, b*z/V, 0)) * matrix(syzygies)))); size(syzygies); quit;\n";
        Assert.Equal("0\n2\n", Outside.Run("Singular", ["-q", "--no-rc"], script));
    }

    [Theory]
    [InlineData("s' = -V*s/(K + s); p' = s", "the rate of s divides by a variable")]
    [InlineData("x' = y/x; y' = 1", "the rate of x divides by a variable")]
    [InlineData("x' = exp(x); y' = 1", "needs explicit rates")]
    public void OtherRatesAreRefused(string model, string cause)
    {
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Of(model)).Message, StringComparison.Ordinal);
        Assert.Equal(ExitStatus.BadInput, CommandLine.Run(model, "find", "-", "--method", "syzygy").Status);
    }

    [Fact]
    public void ALimitLeavesVerifiedSyzygies()
    {
        using var source = new CancellationTokenSource();
        SyzygyModule module = SyzygyModule.Of(
            Model.Parse(TwoBindings),
            null,
            new CancelAt("computing a Gröbner basis", source),
            source.Token
        );
        Assert.Equal(
            (4, null, "Interrupted while computing a Gröbner basis."),
            (module.Generators.Count, module.GeneratesAll, module.Limit)
        );
        (ExitStatus status, string output, _) = CommandLine.Run(
            TwoBindings,
            "syzygies",
            "-",
            "--degree",
            "1000",
            "--timeout",
            "0.3"
        );
        Assert.Equal(ExitStatus.LimitReached, status);
        Assert.Contains("Incomplete: ", output, StringComparison.Ordinal);
    }

    private static SyzygyModule Of(string model, int? degree = null) =>
        SyzygyModule.Of(Model.Parse(model), new() { Degree = degree }, null, TestContext.Current.CancellationToken);

    private static string Ring(SymbolTable symbols) =>
        $"(0,{Names(Enumerable.Range(symbols.VariableCount, symbols.Parameters.Count + 1))}),({Names(Enumerable.Range(0, symbols.VariableCount))}),dp";

    private static void Claim(SingularOracle oracle, string label, Model model, int? degree)
    {
        SyzygyModule module = SyzygyModule.Of(
            model,
            new() { Degree = degree },
            null,
            TestContext.Current.CancellationToken
        );
        string rates = Ideal(VectorField.Of(model, new()).Rates.Select(rate => rate.AsPolynomial!));
        oracle.Claim(
            label,
            Ring(module.Symbols),
            $"spansame(syz({rates}), {Module(module.Generators.Select(syzygy => syzygy.Vector))}) == {(module.GeneratesAll!.Value ? 1 : 0)}"
        );
    }
}
