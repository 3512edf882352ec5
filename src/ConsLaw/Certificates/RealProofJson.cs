using System.Text.Json;
using ConsLaw.Laws.Proofs;
using ConsLaw.Reports;
using static ConsLaw.Certificates.NumberJson;

namespace ConsLaw.Certificates;

/// <summary>The data of the proofs about real rates and about laws of any kind, as JSON.</summary>
internal static class RealProofJson
{
    /// <summary>Writes the fields for those that the certificate has.</summary>
    public static void Write(Utf8JsonWriter json, Certificate certificate)
    {
        if (certificate.RateProofs.Length > 0)
            json.WriteObjects("rateProofs", certificate.RateProofs, proof => Write(json, proof));
        if (certificate.Dependence is { } dependence)
        {
            json.WriteBoolean("analyticallyExhaustive", certificate.IsAnalyticallyExhaustive);
            Write(json, dependence, certificate.Proof);
        }

        if (certificate.Closure is { } closure)
        {
            json.WriteStartObject("closure");
            WriteRow(json, "weights", closure.Weights);
            json.WriteEndObject();
        }
    }

    public static RateProof[] ReadRateProofs(JsonElement proofs) => [.. proofs.EnumerateArray().Select(ReadRateProof)];

    private static RateProof ReadRateProof(JsonElement proof) =>
        KindOf(proof) switch
        {
            "local" => new LocalProof(
                proof.List("anchor", ReadRational),
                proof.List("special", ReadInteger),
                ProofJson.Read(proof.GetProperty("proof"))
            ),
            "samples" => new SampleProof(proof.GetProperty("degree").GetInt32(), proof.List("samples", ReadRationals)),
            _ => throw new FormatException(),
        };

    /// <param name="proof">The JSON.</param>
    /// <param name="polynomial">The certificate's proof about polynomials, whose equilibrium a basin may share.</param>
    public static DependenceProof ReadDependence(JsonElement proof, Proof? polynomial)
    {
        Rational[] anchor = proof.List("anchor", ReadRational);
        int lawCount = proof.GetProperty("lawCount").GetInt32();
        if (KindOf(proof) == "directions")
            return new DirectionsProof(anchor, lawCount);
        if (
            KindOf(proof) != "basin"
            || (ProofJson.Read(proof.GetProperty("proof")) ?? polynomial) is not AttractorProof attractor
        )
            throw new FormatException();
        var feedback = new Feedback(proof.List("levels", ReadRational), proof.List("gains", ReadRationals));
        return new BasinProof(anchor, lawCount, feedback, attractor);
    }

    public static Closure ReadClosure(JsonElement closure) => new(closure.List("weights", ReadInteger));

    private static string KindOf(JsonElement proof) => CertificateFile.Text(proof.GetProperty("kind"));

    private static void Write(Utf8JsonWriter json, RateProof proof)
    {
        switch (proof)
        {
            case LocalProof local:
                json.WriteString("kind", "local");
                WriteRationals(json, "anchor", local.Anchor);
                WriteRow(json, "special", local.Special);
                ProofJson.Write(json, "proof", local.Inner);
                break;
            case SampleProof samples:
                json.WriteString("kind", "samples");
                json.WriteNumber("degree", samples.Degree);
                WriteRationalRows(json, "samples", samples.Samples);
                break;
        }
    }

    private static void Write(Utf8JsonWriter json, DependenceProof proof, Proof? polynomial)
    {
        json.WriteStartObject("dependence");
        json.WriteString("kind", proof is BasinProof ? "basin" : "directions");
        WriteRationals(json, "anchor", proof.Anchor);
        json.WriteNumber("lawCount", proof.LawCount);
        if (proof is BasinProof basin)
        {
            WriteRationals(json, "levels", basin.Feedback.Levels);
            WriteRationalRows(json, "gains", basin.Feedback.Gains);
            ProofJson.Write(json, "proof", ReferenceEquals(basin.Attractor, polynomial) ? null : basin.Attractor);
        }

        json.WriteEndObject();
    }
}
