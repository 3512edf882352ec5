using ConsLaw.Formats.Antimony;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class AntimonyWriterTests
{
    [Theory]
    [InlineData("species A in c; substanceOnly species B in c; $G + A => 1/3 B + -1 C; k*G*A - (a - b)^2\n-> A; 1")]
    [InlineData("model constants k = 1 end")]
    [InlineData("n A -> n B; k*A\nB.conversionFactor = f")]
    [InlineData("x' = g(x) - v; v := -x/2\nfunction g(a) h(a)*a end\nfunction h(a) a - 1 end")]
    public void TheEquationsReadBack(string text) =>
        Assert.Equal(Systems.Equations(Model.Parse(text)), Systems.Equations(ReadBack(Model.Parse(text))));

    [Fact]
    public void ReservedAndGreekNamesAreReplaced() =>
        Assert.Equal(
            "time_' = alpha*gamma_*gamma__*time_",
            Systems.Equations(ReadBack(Model.Parse("time' = α*gamma*gamma_*time")))
        );

    [Theory]
    [InlineData("species V in c; V' = 1; V = -43/c", "V = -(43/c);")]
    [InlineData("substanceOnly species V in c; V' = 1; V = -4.5*c", "V = -(4.5*c);")]
    [InlineData("species V in c; V' = 1; V = -1 + 2/c", "V = -1 + 2/c;")]
    [InlineData("x' = -o*(-omega)", "x' = - o*(- omega);")]
    [InlineData("x' = 1; at (3): x = 0", "at (3 != 0)")]
    [InlineData("x' = volume*length*area*substance*extent", "volume_*length_*area_*substance_*extent_;")]
    [InlineData(
        "TRUE' = time_unit*equals*__main*truncatedNormal",
        "TRUE_' = time_unit_*equals_*__main_*truncatedNormal_;"
    )]
    public void WhatLibAntimonyMisreadsIsAvoided(string text, string expected) =>
        Assert.Contains(expected, AntimonyWriter.Write(Model.Parse(text)), StringComparison.Ordinal);

    [Fact]
    public void WritingIsStable()
    {
        string once = AntimonyWriter.Write(
            Model.Parse(
                "A -> B; k*y\nvar y; const k; 0 = y - A; A = 1; A is \"a\"\nat 1 after time > 2 && A < 1, priority = 2, t0 = false: A = B, B = A"
            )
        );
        Assert.Contains(
            "_E0: at 1 after (and(time > 2, A < 1)), priority = 2, t0 = false: A = B, B = A;",
            once,
            StringComparison.Ordinal
        );
        Assert.Equal(once, AntimonyWriter.Write(Model.Parse(once)));
    }

    [Fact]
    public void AFastReactionHasAnUnknownFlux()
    {
        Model model = Model.Parse("x -> y; a*x\nx -> z; b*x");
        model.Reactions[0].IsFast = true;
        Find.In(ReadBack(model), 1).AssertLaws("x + y + z");
    }

    [Fact]
    public void AnOpenValueStaysOneUnknown()
    {
        Model model = ReadBack(Model.Parse("u := normal(0, 1); x' = u; y' = 2*u; z' = normal(0, 1)"));
        Find.In(model, 1).AssertLaws("2*x - y");
        Assert.DoesNotContain(model.Quantities, quantity => quantity.Assignment is Unspecified);
    }

    [Theory]
    [InlineData("formats/antimony", "*.txt")]
    [InlineData("formats/bionetgen", "*.net")]
    [InlineData("formats/erode", "BIOMD*.ode")]
    public void SharedModelsKeepTheirLaws(string folder, string pattern) =>
        Assert.All(
            Outside.Models(folder, pattern).Where(path => new FileInfo(path).Length < 30_000).Select(Model.Load),
            model => Assert.Equal(Find.In(model, 1).Counts(), Find.In(ReadBack(model), 1).Counts())
        );

    private static Model ReadBack(Model model) => Model.Parse(AntimonyWriter.Write(model));
}
