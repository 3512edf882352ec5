using System.Text.Json.Nodes;
using ConsLaw.Certificates;
using ConsLaw.Laws.Proofs;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.Proving;

namespace ConsLaw.Tests.Proofs;

public class CertificateTests
{
    private const string Top = "x' = a*y*z; y' = b*z*x; z' = c*x*y";
    private const string DrivenByCentre = "x' = y; y' = -x; z' = x*z - z^2 + y^3";
    private const string Attracting = "x' = 1 - x - x*y; y' = x*y - 2*y + 1/(1 + x^2)";

    [Theory]
    [MemberData(nameof(AllDegreesTests.Examples), MemberType = typeof(AllDegreesTests))]
    [InlineData(Top, null, Proof.AllDegrees)]
    [InlineData(DrivenByCentre, null, 6)]
    [InlineData("c' = 0; x' = y; y' = -c*x", null, Proof.AllDegrees)]
    [InlineData("x' = 2*x + y; y' = -3*y", nameof(SaddleProof), Proof.AllDegrees)]
    [InlineData("x' = k*x; y' = 2*k*y; k = 3", nameof(AttractorProof), Proof.AllDegrees)]
    [InlineData("α -> β; exp(α)", null, Proof.AllDegrees)]
    public void ACertificateProvesWhatWasFound(string model, string? kind, int reach)
    {
        FindResult found = Find.In(model, 6),
            verified = Verify(model, found.ToCertificate()!);

        Assert.Equal((kind, reach), (verified.Findings!.Proof?.GetType().Name, verified.ExhaustiveUpTo));
        Assert.Equal(found.Laws.Select(law => law.Expression), verified.Laws.Select(law => law.Expression));
        Assert.Equal(found.Dimensions, verified.Dimensions);
    }

    [Fact]
    public void TheOptionsTravelWithTheCertificate()
    {
        var options = new FindOptions
        {
            Values = new Dictionary<string, string> { ["a"] = "1/2", ["b"] = "1" },
            Unconditional = true,
        };

        Verify(Top, Find.In(Top, 2, options).ToCertificate()!).AssertLaws("2*x^2 - y^2");
    }

    [Fact]
    public void LayoutAndTheOrderOfEquationsDoNotMatter() =>
        Assert.True(
            Verify(
                string.Join(';', Enumerable.Reverse(Attracting.Split(';'))),
                JsonNode
                    .Parse(Find.In(Attracting).ToCertificate()!)!
                    .ToJsonString()
                    .Replace("E-", "e-", StringComparison.Ordinal)
            ).IsExhaustiveForAllDegrees
        );

    [Fact]
    public void EveryAlteredDigitIsNoticed()
    {
        string certificate = Find.In(Attracting).ToCertificate()!;

        // The last digits of a double may not change its value.
        foreach (
            int at in Enumerable
                .Range(8, certificate.Length - 8)
                .Where(at => char.IsAsciiDigit(certificate[at]) && !certificate[(at - 8)..at].All(char.IsAsciiDigit))
        )
            Assert.Throws<ModelException>(() =>
                Verify(Attracting, certificate.Remove(at, 1).Insert(at, certificate[at] == '7' ? "3" : "7"))
            );
    }

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("[1]", "not a certificate")]
    [InlineData("{\"certificateVersion\": 1}", "missing")]
    [InlineData("{\"certificateVersion\": 9}", "version 9")]
    public void WhatIsNoCertificateIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Verify(Top, text)).Message);

    [Fact]
    public void AnotherModelIsRefused() =>
        Assert.Contains(
            "model other than",
            Assert.Throws<ModelException>(() => Verify(Top + " + 1", Find.In(Top).ToCertificate()!)).Message
        );

    // These are written with a right checksum and fingerprint, so only the mathematics can refuse them.
    [Fact]
    public void ForgeriesAreRefused()
    {
        Certificate top = Of(Top),
            attracting = Of(Attracting),
            centre = Of("x' = y; y' = -x"),
            saddle = Of("x' = x + y; y' = x"),
            slow = Of("x' = 1 - x^3; u' = x; v' = x^2; w' = 1");
        var attractor = (AttractorProof)attracting.Proof!;
        Equilibrium equilibrium = attractor.Equilibrium;

        Refused(Top, top with { Laws = top.Laws[1..] }, "does not show");
        Refused(Top, top with { Laws = [.. top.Laws, "x*y"] }, "not conserved");
        Refused(Top, top with { Laws = [.. top.Laws, "a"] }, "form of a law");
        Refused(Top, top with { Dimensions = [.. top.Dimensions[..^1], "6"] }, "numbers of laws");
        Refused(Top, top with { Closure = null }, "higher degree");
        Refused(DrivenByCentre, Of(DrivenByCentre) with { ExhaustiveUpTo = Proof.AllDegrees }, "higher degree");
        Refused(Top, top with { Primes = new() { [1] = 4 } }, "does not show");
        Refused(
            "x' = y; y' = -x",
            centre with
            {
                Laws = [],
                Dimensions = ["0"],
                ExhaustiveUpTo = Proof.AllDegrees,
                Proof = attractor with { Equilibrium = equilibrium with { State = [0, 0] } },
            },
            "proof does not hold"
        );
        Refused(Attracting, attracting with { Proof = attractor with { Repels = true } }, "proof does not hold");
        Refused(Attracting, attracting with { Proof = attractor with { Factor = new(2, 2) } }, "proof does not hold");
        Refused(
            Attracting,
            attracting with
            {
                Proof = attractor with { Equilibrium = equilibrium with { Offset = [1e-6, 0] } },
            },
            "proof does not hold"
        );
        Refused(
            Attracting,
            attracting with
            {
                Proof = attractor with { Equilibrium = equilibrium with { Radii = [-1e-9, 1e-9] } },
            },
            "proof does not hold"
        );
        Refused(
            Attracting,
            attracting with
            {
                Proof = attractor with { Equilibrium = equilibrium with { Parameters = [1] } },
            },
            "proof does not hold"
        );
        Refused(
            "x' = x + y; y' = x",
            saddle with
            {
                Proof = (SaddleProof)saddle.Proof! with { Spectrum = new([1, 2], RealMatrix.Identity(2)) },
            },
            "proof does not hold"
        );
        Refused(
            "x' = 1 - x^3; u' = x; v' = x^2; w' = 1",
            slow with
            {
                Proof = (SlowFlowProof)slow.Proof! with { Others = [] },
            },
            "proof does not hold"
        );

        static Certificate Of(string model) => Find.In(model, 4).Certified();

        static void Refused(string model, Certificate forged, string cause) =>
            Assert.Contains(cause, Assert.Throws<ModelException>(() => Verify(model, forged)).Message);
    }
}
