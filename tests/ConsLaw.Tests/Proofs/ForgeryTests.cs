using ConsLaw.Certificates;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>Certificates with a right checksum and fingerprint, which only the mathematics can refuse.</summary>
public class ForgeryTests
{
    private const int Alterations = 60;
    private const string Turning = "x' = y*(z - x); y' = -x*(z - x); ";
    private const string Decay = "A' = -a*A^2 - b*A; C' = a*A^2; ";
    private const string Scaling = "x' = x*(z - x); y' = k*y*(z - x); ";

    public static TheoryData<string> Models => [.. RealRateTests.Examples.Select(example => example.Data.Item1)];

    [Theory]
    [MemberData(nameof(Models))]
    public void AnAlteredProofIsRefusedOrGivesTheSameLaws(string model)
    {
        FindResult found = Find.In(model);
        Certificate certificate = found.Certified();
        int refused = 0;

        RandomAlgebra.ForSeeds(Alterations, random =>
        {
            FindResult? verified = TryVerify(model, Forger.Alter(certificate, random));
            refused += verified is null ? 1 : 0;
            Assert.Equal(found.Dimensions, (verified ?? found).Dimensions);
        });

        Assert.InRange(refused, Alterations / 4, Alterations);
    }

    // On x = 0 the root is 1 - y where y is small and y - 1 where it is large. The first rate stops only in the first
    // case, and the second runs only in the other. In truth their ratio is a/b.
    [Fact]
    public void TimeScalesCannotUseTwoBranchesOfOneRoot()
    {
        const string Root = "sqrt((y - 1)^2 + x)";
        const string Model = $"x' = a*x*y/({Root} - y + 1); y' = b*y*({Root} + y - 1); z' = c";
        var scales = new TimeScaleProof([1, 1, 1], [0, 1, 2], [ZeroChange.Adding(0), ZeroChange.Adding(1)]);
        FindResult found = Find.In(Model, 1);
        Certificate honest = found.Certified() with { Laws = [], Dimensions = ["0"], UsesGenerators = false };
        Certificate forged = honest with
        {
            RateProofs = [new LocalProof([1, 2, 1, 1, 1, 1], [], scales)],
            ExhaustiveUpTo = Proof.AllDegrees,
        };

        Assert.NotNull(TryVerify(Model, honest));
        Assert.Null(TryVerify(Model, forged));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void NoClaimCanBeRaised(string model)
    {
        Certificate certificate = Find.In(model).Certified();

        if (certificate.ExhaustiveUpTo != Proof.AllDegrees)
            Assert.Null(TryVerify(model, certificate with { ExhaustiveUpTo = certificate.ExhaustiveUpTo + 1 }));
        if (certificate.IsAnalyticallyExhaustive)
            return;

        // The claim is written only beside a proof, so one is made up where there is none.
        Rational[] anchor = [.. Enumerable.Repeat((Rational)2, Find.In(model, 1).Findings!.Rates!.InputCount)];
        DependenceProof proof = certificate.Dependence ?? new DirectionsProof(anchor, certificate.Laws.Length);
        Assert.Null(TryVerify(model, certificate with { IsAnalyticallyExhaustive = true, Dependence = proof }));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void NoLawThatAProofUsesCanBeDropped(string model)
    {
        Certificate whole = Find.In(model).Certified();
        if (whole.Dependence is not { LawCount: > 0 } proof)
            return;

        // Only the linear laws are still counted, so that no squeeze notices the loss of another.
        Certificate fewer = CountedUpTo(1, whole) with
        {
            Laws = [.. whole.Laws.Take(proof.LawCount - 1)],
            OtherLaws = [],
            ExhaustiveUpTo = 0,
            RateProofs = [],
            Proof = null,
            Closure = null,
            Dependence = proof with { LawCount = proof.LawCount - 1 },
        };
        Assert.Null(TryVerify(model, fewer));
        if (fewer.Dependence is BasinProof basin)
            Assert.Null(TryVerify(model, fewer with { Dependence = basin with { Feedback = Feedback.None } }));
    }

    // The twin has the same symbols, the same laws up to the degree that is counted, and a further one.
    [Theory]
    [InlineData("x' = -a*exp(x); y' = a*exp(x) - b*y", "x' = -a*exp(x)*y; y' = b*x*exp(x)", 1, 2)]
    [InlineData("x' = -a*x^n; y' = a*x^n - b*y", "x' = -a*x^n*y; y' = b*x*x^n", 1, 2)]
    [InlineData("x' = y^n; y' = z; z' = 1 + x^2", "x' = y^n; y' = z; z' = x*y^n", 1, 2)]
    [InlineData("x' = y; y' = piecewise(-x, x > 1, -2*x)", "x' = y; y' = piecewise(-x, x > 1, -tan(arctan(x)))", 4, 2)]
    [InlineData(Decay + "B' = 2*b*A - c*B*C", Decay + "B' = c*A^2*(a*A + b)", 1, 2)]
    [InlineData("x' = time; y' = 1", "x' = time*y; y' = -time*x", 1, 2)]
    [InlineData("x' = 2 - x - y; y' = exp(x - 1) - y", "x' = 1 - y; y' = tan(arctan(x)) - 1", 1, 2)]
    [InlineData(Turning + "z' = a - b*z", Turning + "z' = a*b*x^2*y*(z - x)", 2, 3)]
    [InlineData(Scaling + "z' = a - b*z", Scaling + "z' = a*b*x^2*(z - x)", 1, 2)]
    public void NoProofCarriesOverToAModelWithAFurtherLaw(string model, string twin, int counted, int further) =>
        AssertNoneCarriesOver(CountedUpTo(counted, Find.In(model).Certified()), twin, further, Alterations);

    [Fact]
    public void NoProofSurvivesTheClosingOfALeak()
    {
        const int Systems = 12;
        RandomAlgebra.ForSeeds(Systems, random =>
        {
            PlantedExchange system = PlantedExchange.Of(random, "1/#");
            Certificate certificate = CountedUpTo(1, Find.In(system.Leaking, 2).Certified());
            AssertNoneCarriesOver(certificate, system.Text, further: 2, Alterations / 4);
        });
    }

    [Fact]
    public void NoWeightsMakeASquareGenerateItsRoot()
    {
        const string Centre = "x' = y; y' = -x";
        Certificate square = CountedUpTo(1, Find.In(Centre).Certified()) with { Laws = ["(x^2 + y^2)^2"] };

        Assert.NotNull(TryVerify(Centre, square with { ExhaustiveUpTo = 1, Closure = null }));
        Assert.Null(TryVerify(Centre, square));
        RandomAlgebra.ForSeeds(Alterations, random => Assert.Null(TryVerify(Centre, Forger.Alter(square, random))));
    }

    private static void AssertNoneCarriesOver(Certificate certificate, string twin, int further, int alterations)
    {
        string fingerprint = Certificate.FingerprintOf(VectorField.Of(Model.Parse(twin), certificate.Options));
        Certificate moved = certificate with { Fingerprint = fingerprint };
        Assert.Null(TryVerify(twin, moved));

        // With no claim, a certificate passes if its proofs do, and the answer says what they show.
        Certificate modest = moved with { ExhaustiveUpTo = 0, IsAnalyticallyExhaustive = false };
        Assert.NotNull(
            TryVerify(twin, modest with { Proof = null, RateProofs = [], Dependence = null, Closure = null })
        );
        Certificate[] parts = [modest, modest with { Proof = null }, modest with { Proof = null, RateProofs = [] }];
        RandomAlgebra.ForSeeds(alterations, random =>
        {
            if (TryVerify(twin, Forger.Alter(random.Pick(parts), random)) is { } verified)
                Assert.True(verified.ExhaustiveUpTo < further && !verified.IsAnalyticallyExhaustive, twin);
        });
    }

    private static Certificate CountedUpTo(int degree, Certificate certificate)
    {
        Dictionary<int, uint> primes = Enumerable.Range(1, degree).ToDictionary(d => d, _ => certificate.Primes[1]);
        return certificate with { Dimensions = certificate.Dimensions[..degree], Primes = new(primes) };
    }

    private static FindResult? TryVerify(string model, Certificate certificate) =>
        TryVerify(model, CertificateFile.Write(certificate));

    // Null if it is refused. Any other exception fails the test.
    private static FindResult? TryVerify(string model, string certificate)
    {
        try
        {
            return Proving.Verify(model, certificate);
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
