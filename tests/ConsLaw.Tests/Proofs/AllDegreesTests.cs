using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

public class AllDegreesTests
{
    public const string SharedConstant = """
        R + A -> RA; a*R*A
        R + B -> RB; b*R*B
        RA + A -> P; c*RA*A
        RB + A -> Q; c*RB*A
        """;

    /// <summary>A model for each kind of proof, with the degree that it reaches when 6 is asked for.</summary>
    public static TheoryData<string, string, int> Examples =>
        new()
        {
            { "x' = 0; y' = 0", nameof(TimeScaleProof), Proof.AllDegrees },
            { "S -> I; b*S*I\nI -> R; g*I", nameof(TimeScaleProof), Proof.AllDegrees },
            { "S -> P; V*(S - P/Keq)/(K + S + P)\nP -> Q; W*P/(L + P)", nameof(TimeScaleProof), Proof.AllDegrees },
            { SharedConstant, nameof(TimeScaleProof), Proof.AllDegrees },
            { "x' = 1 - x - x*y; y' = x*y - 2*y + 1/(1 + x^2)", nameof(AttractorProof), Proof.AllDegrees },
            { "x' = x + y; y' = y + z; z' = z", nameof(AttractorProof), Proof.AllDegrees },
            { "x' = x + y; y' = x", nameof(SaddleProof), 6 },
            { "x' = 1 - x^2; u' = x", nameof(SlowFlowProof), Proof.AllDegrees },
            { "x' = 1 - x^3; u' = x; v' = x^2; w' = 1", nameof(SlowFlowProof), Proof.AllDegrees },
        };

    [Theory]
    [MemberData(nameof(Examples))]
    public void EachKindOfProofIsFound(string model, string kind, int reach)
    {
        FindResult result = Find.In(model, 6);

        Assert.Equal((kind, reach), (result.Findings!.Proof?.GetType().Name, result.ExhaustiveUpTo));
        Assert.Null(Elimination.FirstNonlinearDegree(result.Findings.Field, 6));
    }

    // One rate constant drives two reactions, which only different zeros tell apart.
    [Fact]
    public void TimeScalesMayFreeAZeroAgain()
    {
        FindResult result = Find.In(SharedConstant, 4);

        TimeScaleProof proof = Assert.IsType<TimeScaleProof>(result.Findings!.Proof);
        Assert.False(proof.IsNested);
        Assert.True(result.IsExhaustiveForAllDegrees);
        Assert.Null(Elimination.FirstNonlinearDegree(result.Findings.Field, 4));
    }

    [Fact]
    public void AnyDegreeIsCountedWithoutElimination()
    {
        FindResult result = Find.In("E + S -> C; a*E*S - b*C\nC -> E + P; c*C", FindOptions.MaxDegree);

        Assert.Equal((1002 * 1001 / 2) - 1, result.Counts()[^1]);
        Assert.Empty(result.Findings!.Primes);
    }

    [Fact]
    public void ASaddleSettlesTheDegreesBelowItsResonanceAndEliminationTheRest()
    {
        FindResult result = Find.In("x' = 2*x + y; y' = -3*y", 6);

        Assert.Equal([0, 0, 0, 0, 1, 1], result.Counts());
        Assert.Equal(4, result.Findings!.Reach);
        Assert.Equal([5, 6], result.Findings.Primes.Keys);
    }

    [Fact]
    public void TheProofCarriesOverToUnconditionalLaws()
    {
        FindResult result = Find.In("x -> y; a*x\nx -> z; b*x", 3, new() { Unconditional = true });

        Assert.True(result.IsExhaustiveForAllDegrees);
        Assert.Equal([1, 2, 3], result.Counts());
    }

    [Fact]
    public void AFunctionWithoutAFormulaLeavesNothingExhaustive() =>
        Assert.Equal(0, Find.In("x -> y; z*x; 0 = z^3 + z - x").ExhaustiveUpTo);

    [Theory]
    [InlineData("odebase", "*.ant")]
    [InlineData("biomodels", "*.xml")]
    [InlineData("classic", "*.ant")]
    public void ProofsAndEliminationAgreeOnTheSharedModels(string folder, string pattern)
    {
        int compared = 0;
        foreach (
            Model model in Outside
                .Models(folder, pattern)
                .Where(path => new FileInfo(path).Length is > 0 and < 150_000)
                .Select(TryLoad)
                .OfType<Model>()
        )
        {
            var field = VectorField.Of(model, new());
            if (
                field.Unknowns.Count > 0
                || field.Dimension > 40
                || Find.In(model, 1) is not { ExhaustiveUpTo: > 1 } result
            )
                continue;

            // The elimination below would meet the listed laws themselves.
            if (result.Laws.Any(law => law.Degree > 1))
                continue;
            Budget.TryWithin(100_000_000, () =>
            {
                Assert.Null(
                    Elimination.FirstNonlinearDegree(
                        field,
                        Math.Min(result.ExhaustiveUpTo, field.Dimension < 12 ? 5 : 3)
                    )
                );
                compared++;
            });
        }

        Assert.NotEqual(0, compared);

        static Model? TryLoad(string path)
        {
            try
            {
                return Model.Load(path);
            }
            catch (ModelException)
            {
                return null;
            }
        }
    }

    [Theory]
    [InlineData("0205.ant")]
    [InlineData("0667.ant")]
    public void TheLargestModelsAreSettledForAllDegrees(string file)
    {
        Model model = Model.Load(Outside.Models("odebase", file).Single());

        string certificate = Find.In(model, 5).ToCertificate()!;

        Assert.True(
            ConservationLaws
                .Verify(model, certificate, null, TestContext.Current.CancellationToken)
                .IsExhaustiveForAllDegrees
        );
    }
}
