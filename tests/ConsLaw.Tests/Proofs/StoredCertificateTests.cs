using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>The files are as the first release wrote them, and are never written again.</summary>
public class StoredCertificateTests
{
    [Theory]
    [InlineData("functions", "x + y")]
    [InlineData("slow-sinks", "")]
    [InlineData("predator-prey", "")]
    [InlineData("michaelis-menten", "E + ES; ES + P + S")]
    public void ACertificateOfTheFirstVersionStillHolds(string name, string laws)
    {
        string stem = Repository.PathOf($"tests/stored/certificates-1/{name}");

        FindResult result = ConservationLaws.VerifyFile(
            Model.Load($"{stem}.ant"),
            $"{stem}.json",
            null,
            TestContext.Current.CancellationToken
        );

        Assert.Equal(laws, string.Join("; ", result.Laws));
        Assert.Empty(result.OtherLaws);
    }
}
