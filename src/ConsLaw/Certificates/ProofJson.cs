using System.Numerics;
using System.Text.Json;
using ConsLaw.Laws.Proofs;
using ConsLaw.Reports;
using static ConsLaw.Certificates.NumberJson;

namespace ConsLaw.Certificates;

/// <summary>
/// The data of each kind of proof as JSON.
/// </summary>
internal static class ProofJson
{
    public static void Write(Utf8JsonWriter json, string name, Proof? proof)
    {
        if (proof is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        switch (proof)
        {
            case TimeScaleProof timeScales:
                json.WriteString("kind", timeScales.IsNested ? "timeScales" : "changingZeros");
                WriteRationals(json, "values", timeScales.Values);
                WriteRow(json, "weights", timeScales.Weights);
                WriteZeros(json, timeScales);
                break;
            case RemainderProof remainder:
                json.WriteString("kind", "remainder");
                Write(json, "fast", remainder.Fast);
                Write(json, "rest", remainder.Rest);
                break;
            case SqueezeProof squeeze:
                json.WriteString("kind", "squeeze");
                json.WriteNumber("degree", squeeze.Degree);
                json.WriteNumber("prime", squeeze.Prime);
                break;
            case AttractorProof attractor:
                json.WriteString("kind", attractor.Repels ? "repeller" : "attractor");
                Write(json, attractor.Equilibrium);
                Write(json, "factor", attractor.Factor);
                break;
            case SaddleProof saddle:
                json.WriteString("kind", "saddle");
                Write(json, saddle.Equilibrium);
                json.WriteNumber("degree", saddle.Degree);
                WriteRow(json, "realParts", saddle.Spectrum.Values.Select(value => value.Real));
                WriteRow(json, "imaginaryParts", saddle.Spectrum.Values.Select(value => value.Imaginary));
                Write(json, "eigenvectors", saddle.Spectrum.Vectors);
                break;
            case SlowFlowProof slowFlow:
                json.WriteString("kind", "slowFlow");
                WriteRow(json, "slow", slowFlow.Slow);
                Write(json, "fast", slowFlow.Fast);
                json.WriteObjects("others", slowFlow.Others, other =>
                {
                    WriteRow(json, "offset", other.Offset);
                    WriteRow(json, "radii", other.Radii);
                });
                break;
        }

        json.WriteEndObject();
    }

    /// <exception cref="FormatException">
    /// Or another of those that <see cref="JsonElement"/> throws: the data are malformed.
    /// </exception>
    public static Proof? Read(JsonElement proof)
    {
        if (proof.ValueKind == JsonValueKind.Null)
            return null;
        return CertificateFile.Text(proof.GetProperty("kind")) switch
        {
            "timeScales" => ReadTimeScales(proof, proof.List("zeros", zero => ZeroChange.Adding(ReadInteger(zero)))),
            "changingZeros" => ReadTimeScales(proof, proof.List("changes", ReadChange)),
            "remainder" => new RemainderProof(Read<TimeScaleProof>(proof, "fast"), Read<Proof>(proof, "rest")),
            "squeeze" => new SqueezeProof(
                proof.GetProperty("degree").GetInt32(),
                proof.GetProperty("prime").GetUInt32()
            ),
            "attractor" => ReadAttractor(proof, repels: false),
            "repeller" => ReadAttractor(proof, repels: true),
            "saddle" => ReadSaddle(proof),
            "slowFlow" => ReadSlowFlow(proof),
            _ => throw new FormatException(),
        };
    }

    /// <summary>A proof within another, which must be of this kind.</summary>
    public static T Read<T>(JsonElement parent, string name)
        where T : Proof => Read(parent.GetProperty(name)) as T ?? throw new FormatException();

    private static void Write(Utf8JsonWriter json, Equilibrium equilibrium)
    {
        WriteRationals(json, "parameters", equilibrium.Parameters);
        WriteRow(json, "state", equilibrium.State);
        WriteRow(json, "offset", equilibrium.Offset);
        WriteRow(json, "radii", equilibrium.Radii);
    }

    private static void Write(Utf8JsonWriter json, string name, RealMatrix matrix) =>
        json.WriteArray(name, Enumerable.Range(0, matrix.RowCount), row =>
            json.WriteRawValue($"\n{Row(matrix[row].ToArray())}")
        );

    private static void WriteZeros(Utf8JsonWriter json, TimeScaleProof proof)
    {
        if (proof.IsNested)
        {
            WriteRow(json, "zeros", proof.Changes.Select(change => change.Zeroed[0]));
            return;
        }

        json.WriteObjects("changes", proof.Changes, change =>
        {
            WriteRow(json, "freed", change.Freed);
            WriteRow(json, "zeroed", change.Zeroed);
        });
    }

    private static TimeScaleProof ReadTimeScales(JsonElement proof, ZeroChange[] changes) =>
        new(proof.List("values", ReadRational), proof.List("weights", ReadInteger), changes);

    private static ZeroChange ReadChange(JsonElement change) =>
        new(change.List("freed", ReadInteger), change.List("zeroed", ReadInteger));

    private static AttractorProof ReadAttractor(JsonElement proof, bool repels) =>
        new(ReadEquilibrium(proof), repels, ReadMatrix(proof, "factor"));

    private static SaddleProof ReadSaddle(JsonElement proof)
    {
        double[] realParts = proof.List("realParts", ReadDouble);
        double[] imaginaryParts = proof.List("imaginaryParts", ReadDouble);
        Complex[] values = [.. realParts.Zip(imaginaryParts, (real, imaginary) => new Complex(real, imaginary))];
        var spectrum = new Eigensystem(values, ReadMatrix(proof, "eigenvectors"));
        return new(ReadEquilibrium(proof), spectrum, proof.GetProperty("degree").GetInt32());
    }

    private static SlowFlowProof ReadSlowFlow(JsonElement proof) =>
        new(
            proof.List("slow", ReadInteger),
            Read<EquilibriumProof>(proof, "fast"),
            proof.List("others", ReadCompanion)
        );

    private static Companion ReadCompanion(JsonElement other) =>
        new(other.List("offset", ReadDouble), other.List("radii", ReadDouble));

    private static Equilibrium ReadEquilibrium(JsonElement proof) =>
        new(
            proof.List("parameters", ReadRational),
            proof.List("state", ReadDouble),
            proof.List("offset", ReadDouble),
            proof.List("radii", ReadDouble)
        );

    private static RealMatrix ReadMatrix(JsonElement proof, string name)
    {
        double[][] rows = proof.List(name, row => row.EnumerateArray().Select(ReadDouble).ToArray());
        if (rows.Any(row => row.Length != rows.Length))
            throw new FormatException();
        return new(rows.Length, rows.Length, (row, column) => rows[row][column]);
    }
}
