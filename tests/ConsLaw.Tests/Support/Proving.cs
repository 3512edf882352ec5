using ConsLaw.Certificates;
using ConsLaw.Laws.Proofs;

namespace ConsLaw.Tests.Support;

/// <summary>Certificates as tests make, name and check them.</summary>
internal static class Proving
{
    public static Certificate Certified(this FindResult result) => Certificate.Of(result, result.Findings!);

    public static FindResult Verify(string model, string certificate) =>
        ConservationLaws.Verify(Model.Parse(model), certificate, null, TestContext.Current.CancellationToken);

    /// <summary>It is written with a right checksum, so that this cannot be the reason to refuse it.</summary>
    public static FindResult Verify(string model, Certificate certificate) =>
        Verify(model, CertificateFile.Write(certificate));

    /// <summary>The kinds of the proofs of an answer, such as "Attractor, Basin".</summary>
    public static string KindsOfProof(this FindResult result)
    {
        Certificate certificate = result.Certified();
        object?[] proofs = [certificate.Proof, .. certificate.RateProofs, certificate.Dependence, certificate.Closure];
        return string.Join(", ", proofs.OfType<object>().Select(KindOf));
    }

    private static string KindOf(object? proof) =>
        proof switch
        {
            null => "",
            LocalProof { Special: [] } local => $"Local({KindOf(local.Inner)})",
            LocalProof local => $"Special({KindOf(local.Inner)})",
            BasinProof { Feedback.Levels: not [] } => "Feedback",
            _ => proof.GetType().Name.Replace("Proof", "", StringComparison.Ordinal),
        };
}
