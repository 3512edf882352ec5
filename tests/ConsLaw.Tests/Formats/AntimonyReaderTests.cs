using System.Text;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class AntimonyReaderTests
{
    [Theory]
    [InlineData("y' = k*x; x' = -k*x", "y' = k*x; x' = -k*x")]
    [InlineData(
        "dx/dt = y\nd y / dt = z\nd(z)/dt = w\nd[w]/dt = 1\ndd/dt = d",
        "x' = y; y' = z; z' = w; w' = 1; d' = d"
    )]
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
    [InlineData("A + 2 B -> C; k", "A' = -k; B' = -2*k; C' = k")]
    [InlineData("J: 0.5A => 1/3 B + 2*C; 6", "A' = -3; B' = 2; C' = 12")]
    [InlineData("-> A; a\nA -> ; b\n0 → A; c\nA <-> ∅; d", "A' = a - b + c - d")]
    [InlineData("$G + n A -> 2 $H; k*G; n = 2", "A' = -G*k*n")]
    [InlineData("const G; G -> A; G", "A' = G")]
    [InlineData("J = k*A; J: A -> B;\nx' = 2*J", "A' = -k*A; B' = k*A; x' = 2*k*A")]
    [InlineData("species A in c, B\nA -> B; k in d", "A' = -k/c; B' = k/d")]
    [InlineData("substanceOnly species A in c; J in d: A -> B; k", "A' = -k; B' = k/d")]
    [InlineData("A -> B; k\nmodel.conversionFactor = f; B.conversionFactor = g", "A' = -f*k; B' = g*k")]
    [InlineData("J: A -> ; k*I\ni: I -| J;\nI -o J\nI -( J", "A' = -k*I; I' = 0")]
    [InlineData("x' = v; v := 2*x", "x' = 2*x")]
    [InlineData("x' = exp(x)\nfunction exp(a)\n a*k;\nend", "x' = k*x")]
    [InlineData("x' = k; k = ;", "x' = k")]
    [InlineData("function f(x) pow(x, 2) end; model *m(y) y' = f(y + 1) - 1; end", "y' = y^2 + 2*y")]
    [InlineData("x' = 2 mole * x / 4 hour; unit hour = 3600 seconds; x has mole/litre; x = 3 mM", "x' = x/2")]
    [InlineData("x' = pi*time; pi' = 1; time' = 2", "x' = pi*time; pi' = 1; time' = 2")]
    [InlineData(
        "gene -> gene + end; var\nat' = in; model' = unit; unit = 1",
        "gene' = 0; end' = var; at' = in; model' = unit"
    )]
    [InlineData(
        "x' = 1; x.sboTerm = SBO:0000236; x part \"a;#\",\n \"b\"\nmodel notes ```\n y' = \" \n```\n0 <= x; constraint c: x < 2; maximize x",
        "x' = 1"
    )]
    public void ReadsEquations(string text, string expected) =>
        Assert.Equal(expected, Systems.Equations(Model.Parse(text)));

    [Theory]
    [InlineData("2E+3B -> C; 1", "E' = -2; B' = -3; C' = 1")]
    [InlineData("A -> 2e+1.5B + 2E1 + 1/2E+3$G; 2", "A' = -2; e' = 4; B' = 3; E1' = 4; E' = 1")]
    [InlineData("2E+3 B + 1e-1A -> 1e2*C; 1", "B' = -2000; A' = -1/10; C' = 100")]
    [InlineData("model E\nJ: A -> ; k\nE1-o J\nend", "A' = -k; E1' = 0")]
    [InlineData("J: => A; k", "A' = k")]
    [InlineData("species $A; var species A; A -> B; k", "A' = -k; B' = k")]
    [InlineData("$A -> B; k\nvar A", "A' = -k; B' = k")]
    [InlineData("var species A; $A -> B; k", "B' = k")]
    [InlineData("A -> B; k*$A", "B' = A*k")]
    [InlineData("A -> B; k\n@ time > 1: $A = 0", "B' = k")]
    [InlineData("x' = True + 2*TRUE + False + FALSE + equals(1, 1)", "x' = 4")]
    [InlineData("inf' = -k*inf", "inf' = -k*inf")]
    [InlineData("x' = 2mM*x + 1mole; x = 3mg; y : = x", "x' = 2*x + 1")]
    [InlineData("A in c + B <==> C in d; k", "A' = -k/c; B' = -k; C' = k/d")]
    [InlineData("J0: A -> B;\nE -o J0; k*E - (A)", "A' = A - k*E; B' = -A + k*E; E' = 0")]
    [InlineData(
        "J0: A -> ; k\nE -| J0; F -o J0; x' = 1\nE -( J0; species G",
        "A' = -k; E' = 0; F' = 0; x' = 1; G' = 0"
    )]
    public void ReadsAsLibAntimonyDoes(string text, string expected) =>
        Assert.Equal(expected, Systems.Equations(Model.Parse(text)));

    [Fact]
    public void AModelsNameMayHaveDashes()
    {
        Model model = Model.Parse("model *two-state-2()\nstate' = 1\nend\ntwo-state-2 is \"Two states\"");
        Assert.Equal(("two-state-2", null), (model.Name, model.Quantities[0].DisplayName));
    }

    [Theory]
    [InlineData("c = 2; A = 6", true)]
    [InlineData("c = 1; A = 6", false)]
    public void TheInitialValueOfASubstanceOnlySpeciesIsAnAmount(string values, bool isNoted)
    {
        Model model = Model.Parse($"substanceOnly species A in c; A -> ; k\n{values}");
        Assert.Equal(6, VectorField.Of(model, new()).Symbols.Variables[0].Value);
        Assert.Equal(isNoted, model.Notes.Any(note => note.Contains("to be amounts", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("a ! = b & & a <> c | | a = = d", "or(and(a != b, a != c), a == d)")]
    [InlineData("inf + nan + NAN", "infinity + notanumber + notanumber")]
    [InlineData("log(x) + log(2, x) + log10(x)", "ln(x) + log(2, x) + log(10, x)")]
    [InlineData("sqrt(x)*acos(pi)", "root(2, x)*arccos(pi)")]
    [InlineData("a < b <= c", "and(a < b, b <= c)")]
    [InlineData("a && !b || c != 1 or d", "or(and(a, not(b)), c != 1, d)")]
    [InlineData("2*a % b*c", "rem(2*a, b)*c")]
    public void FunctionsAndRelationsGetTheirMathMLNames(string formula, string expected) =>
        Assert.Equal(expected, new FormulaText().Write(Model.Parse($"x' = {formula}").Quantities[0].Rate!));

    [Theory]
    [InlineData("x' = time", true)]
    [InlineData("dx/dt = t", true)]
    [InlineData("x' = t", false)]
    public void TheTimeIsABuiltin(string text, bool isTime) =>
        Assert.Equal(isTime, Model.Parse(text).Quantities[0].Rate is Builtin { Name: "time" });

    [Fact]
    public void EventsKeepTheirAttributes()
    {
        Model model = Model.Parse(
            "x' = 1; E: at 2 after x > 5, priority = 3, t0 = false, persistent = false, fromTrigger = false:\n x = 0,\n k = x\nat (x < 0): x = 1; E is \"reset\""
        );
        ModelEvent first = model.Events[0],
            second = model.Events[1];
        Assert.Equal(
            ["2", "x > 5", "3", "0", "x"],
            new[] { first.Delay!, first.Trigger!, first.Priority! }
                .Concat(first.Assignments.Select(assignment => assignment.Value))
                .Select(FormulaText.Excerpt)
        );
        Assert.Equal(
            ("E", "reset", false),
            (first.Name, first.DisplayName, first.InitialValue || first.IsPersistent || first.UsesValuesFromTriggerTime)
        );
        Assert.Equal(
            ("_E1", true),
            (
                second.Name,
                second is { InitialValue: true, IsPersistent: true, UsesValuesFromTriggerTime: true, Delay: null }
            )
        );
    }

    [Fact]
    public void WhatAnAlgebraicRuleMayDetermineIsInNoLaw() =>
        Find.In("A -> B; k*A*y\nspecies y; const k, T; rule: 0 = A + y - T", 1).AssertLaws("A + B");

    [Fact]
    public void AReactionNeedsNoRate() => Find.In("A -> 2 B;\nB + C => D", 1).AssertLaws("C + D", "2*A + B + D");

    [Theory]
    [InlineData("v = k*x; x' = -v", "write v := k*x")]
    [InlineData("v = k*x; w = 2*v; x -> ; w", "write w := 2*v")]
    [InlineData("v = k*x; x' = -v; const v", null)]
    [InlineData("v = 2*k; total = x; x' = -v", null)]
    public void AValueThatLooksLikeARuleGetsANote(string text, string? advice) =>
        Assert.Equal(
            advice,
            Model.Parse(text).Notes.SingleOrDefault() is { } note
                ? note[note.LastIndexOf("write", StringComparison.Ordinal)..^1]
                : null
        );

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
    [InlineData("x' = 2k", 1, 7, "Write * between")]
    [InlineData("x' = k; k = 1d-3", 1, 14, "not a unit")]
    [InlineData("2E2F -> C; k", 1, 1, "2 of E2F, or 2E2 of F")]
    [InlineData("x' = k(1 - x)", 1, 6, "'k' is used as a function")]
    [InlineData("x' = k*x\nk = 0,5", 2, 6, "comma")]
    [InlineData("x' = (1,5*x)", 1, 8, "comma")]
    [InlineData("{ diff(x, t) = 0,5*x }", 1, 17, "comma")]
    [InlineData("x' = 1\ny' = 1\ndx/dt = 2", 3, 1, "already has an equation, on line 1")]
    [InlineData("x' = k*time; time = 1", 1, 14, "is the time")]
    [InlineData("dx/dt = t*x; t = 0", 1, 9, "is the time")]
    [InlineData("x' = 2 x", 1, 8, "not a unit")]
    [InlineData("x' = k*x; k = 2 x", 1, 17, "not a unit")]
    [InlineData("x' = v; v := 1; v = 2", 1, 17, "has an assignment rule")]
    [InlineData("x' = 1; x := 1", 1, 9, "already has an equation")]
    [InlineData("A -> B; k*A\nA' = 1", 2, 1, "also changed by the reaction")]
    [InlineData("A B -> C; k\nA -> ; 1", 1, 1, "stands where a stoichiometry")]
    [InlineData("A -> 0,5 B; k", 1, 7, "comma")]
    [InlineData("0,5 A -> B; k", 1, 2, "comma")]
    [InlineData("species A = 0,5", 1, 14, "comma")]
    [InlineData("A <- B", 1, 3, "'->'")]
    [InlineData("A -> B, k*A", 1, 7, "'+' or ';'")]
    [InlineData("J: A -> B; 1\nJ: B -> A; 1", 2, 1, "already taken")]
    [InlineData("A: A -> B; 1", 1, 1, "names both")]
    [InlineData("species A in A", 1, 14, "both as a species and as a compartment")]
    [InlineData("x' = piecewise(1, a || b && c, 0)", 1, 26, "two ways")]
    [InlineData("x' = exp(x, 2)", 1, 6, "takes 1 argument")]
    [InlineData("x' = 1; at x > 1, when = 2: x = 0", 1, 19, "priority")]
    [InlineData("model a\nx' = 1", 1, 1, "no 'end'")]
    [InlineData("model a\nx' = k\nend\nk = 1", 4, 1, "outside the model")]
    [InlineData("import \"other.ant\"", 1, 1, "no folder")]
    [InlineData("x' = 1; x.speed = 2", 1, 9, "no known property")]
    [InlineData("x' = 1; x is \"open", 1, 14, "never closed")]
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
        Assert.Contains(
            "nested beyond",
            Assert.Throws<ModelException>(() => Nested(100_000)).Message,
            StringComparison.Ordinal
        );

        Model Nested(int depth) =>
            Model.Parse(
                $"x' = {string.Concat(Enumerable.Repeat(before, depth))}x{string.Concat(Enumerable.Repeat(after, depth))}"
            );
    }

    [Fact]
    public void ALongSumIsNotDeep() =>
        Assert.Equal(
            "x' = -50000*x",
            Systems.Equations(Model.Parse("x' = 0" + string.Concat(Enumerable.Repeat(" - x", 50_000))))
        );

    [Fact]
    public void EveryEncodingReadsTheSame()
    {
        const string Text = "x’ = –µ×x\r\n";
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        ];
        IEnumerable<byte[]> marked = encodings
            .Append(Encoding.UTF32)
            .Select(encoding => (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]);
        Assert.All(marked.Concat(encodings.Select(encoding => encoding.GetBytes(Text))), bytes =>
            Assert.Equal("x' = -μ*x", Systems.Equations(Model.Load(new MemoryStream(bytes), "model")))
        );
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
            Exception? failure = Record.Exception(() =>
                Model.Parse(new string(text, 0, random.Next(text.Length / 2, text.Length + 1)))
            );
            Assert.True(failure is null or ModelException, $"{new string(text)}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 1999);
    }
}
